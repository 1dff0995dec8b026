package java

import (
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/report"
	"github.com/toy/toy/cmd/internal/view/styled"
)

// testUnusual tests the example up to A4, with the edits and with class names that say little.
func testUnusual(t *testing.T, edits ...edit) (r *report.Report, text string) {
	t.Helper()
	folder := correctExample(t, edits...)
	rename(t, folder, "WhileStmt", "Loop", "WriteHeapStmt", "Poke", "VarExp", "Word", "NopStmt", "Idle")
	r = test(t, folder, Options{Lab: checks.A4})
	return r, styled.Text(func(w *styled.Stream) { r.Write(w, false) })
}

func TestAFileThatDoesNotCompileIsNotJustMissing(t *testing.T) {
	r, text := testUnusual(t, edit{"WhileStmt", "return null;", "return null"},
		edit{"Row", "", "package toy; class Row { javafx.beans.property.Property<String> name; }"},
		edit{"ShopController", "", "package toy; class ShopController { int price }"})
	assert.Equal(t, 2, len(r.LeftOut))
	assert.True(t, r.LeftOut[0].IsMistake && r.LeftOut[0].IsNeeded && !r.LeftOut[1].IsNeeded)
	assert.Contains(t, text, "src/toy/Loop.java:")
	assert.Contains(t, text, "';' expected")
	assert.Equal(t, "not finished: while is missing or does not compile", r.Labs[2].Summary)
}

func TestABugInTheBasicsMakesNothingMissing(t *testing.T) {
	r, text := testUnusual(t, edit{"PrgState", "entries.put(name", "entries.putIfAbsent(name"})
	assert.True(t, r.LacksBasics() && !r.HasFailed())
	assert.NotContains(t, text, "missing")
	assert.NotContains(t, text, "not started")
	assert.Contains(t, text, "It should print 5, but it prints 0.")
	assert.Contains(t, text, "in AssignStmt")
}

func TestAStackInTheWrongOrderIsNamedAndTheRestWaits(t *testing.T) {
	r, _ := testUnusual(t,
		edit{"PrgState", "Deque<Stmt> exeStack = new ArrayDeque<>()", "Pile exeStack = new Pile()"},
		edit{"Pile", "", `package toy; class Pile extends java.util.ArrayDeque<Stmt> {
			public void push(Stmt statement) { addLast(statement); } }`})
	assert.Equal(t, "sequence in CompStmt.execute", summary(r, report.Fail))
	assert.Equal(t, "src/toy/Pile.java", resultOf(r, "sequence").Also.File)
	assert.Contains(t, resultOf(r, "sequence").Step, "should run now, but your interpreter runs Print(3).")
	assert.Equal(t, `not fully tested: first fix the failure "sequence"`, r.Labs[2].Summary)
}

func TestAWrongClassWithAnUnusualNameGivesAGuess(t *testing.T) {
	r, text := testUnusual(t, edit{"WriteHeapStmt", "entries.put(", "entries.putIfAbsent("})
	assert.True(t, r.LacksRequired() && !r.HasFailed())
	assert.Contains(t, r.Labs[2].Summary, "try --class write-heap=Poke")
	assert.Contains(t, text, "GUESS If Poke is your class for wH")
	assert.Contains(t, text, "It should print 30, 21, but it prints 20, 21.")
}

func TestTheCallerOfACollectorIsNamedToo(t *testing.T) {
	folder := correctExample(t, mainClass(),
		edit{"Controller", "GarbageCollector.collect(threads);", "collectGarbage();"},
		edit{"Controller", "threads.add(child);", ""},
		edit{"Controller", "public void allStep", "Object collectGarbage() { return null; } public void allStep"})
	interpreter := open(t, folder, Options{Lab: checks.A5})
	r, err := interpreter.Test(t.Context(), "frees-garbage")
	assert.NoError(t, err)
	garbage := resultOf(r, "frees-garbage")
	assert.Equal(t, "collectGarbage or allStep", garbage.Method+" or "+garbage.Also.Method)
	assert.Contains(t, garbage.Advice, "the caller must store")

	// This controller also drops new threads, so compare cannot use it.
	comparison, err := interpreter.Compare(t.Context(), compile(t, "fork(Print(1)); Print(2)"), t.TempDir())
	assert.NoError(t, err)
	assert.Contains(t, comparison.Note, "Run 'toy java test'")
}
