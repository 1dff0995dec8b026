package java

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/report"
)

// without deletes the files of some classes from a copy of the example.
func without(t *testing.T, folder string, classes ...string) string {
	t.Helper()
	for _, class := range classes {
		assert.NoError(t, os.Remove(filepath.Join(folder, "src", "toy", class+".java")))
	}
	return folder
}

func TestEachLabGetsItsLine(t *testing.T) {
	lazy := edit{"Controller", "GarbageCollector.collect", "if (threads.size() > 1) GarbageCollector.collect"}
	folder := without(t, correctExample(t, edit{"LogicExp", "a || b", "a ^ b"}, lazy), "WriteHeapStmt", "ForkStmt")
	r := test(t, folder, Options{})
	assert.Equal(t, "A2 1 bug; A3 complete; A4 1 remark to fix; wH is missing; A5 not started; "+
		"A6 not finished: fork and wH are missing; exam not started", labs(r))

	r, err := open(t, folder, Options{Lab: checks.A3}).Test(t.Context(), "files")
	assert.NoError(t, err)
	assert.Equal(t, len(r.Checks), len(r.With(report.Pass)))
	assert.True(t, len(r.Checks) > 0 && !r.HasFailed() && len(r.Labs) == 0)
}

// firstDays is a project with only print and the sequence.
const firstDays = `package lab; import java.util.*;
	interface Value { } record IntValue(int number) implements Value { }
	record State(Stack<Stmt> stack, Map<Name, Value> table, List<Value> out) { }
	record Name(String text) { }
	interface Exp { Value eval(State state); }
	record ValueExp(Value value) implements Exp { public Value eval(State state) { return value; } }
	interface Stmt { void execute(State state); }
	record PrintStmt(Exp e) implements Stmt { public void execute(State state) { state.out().add(e.eval(state)); } }
	record CompStmt(Stmt a, Stmt b) implements Stmt {
		public void execute(State state) { state.stack().push(b); state.stack().push(a); } }`

// wrappedNames adds variables to it. Their names are wrapped, and the assignment has a bug.
const wrappedNames = `package lab;
	interface Type { } record IntType() implements Type { }
	record VarExp(Name name) implements Exp { public Value eval(State state) { return state.table().get(name); } }
	record DeclStmt(Name name, Type type) implements Stmt {
		public void execute(State state) { state.table().put(name, new IntValue(0)); } }
	record AssignStmt(Name name, Exp e) implements Stmt {
		public void execute(State state) { state.table().putIfAbsent(name, e.eval(state)); } }`

func TestAProjectInItsFirstDaysIsTestedAsFarAsItGoes(t *testing.T) {
	write := func(files ...string) string {
		folder := t.TempDir()
		for i, text := range files {
			assert.NoError(t, os.WriteFile(filepath.Join(folder, fmt.Sprintf("Part%d.java", i)), []byte(text), 0o600))
		}
		return folder
	}
	r := test(t, write(firstDays), Options{})
	assert.Equal(t, report.Pass, resultOf(r, "nested-sequence").Verdict)
	assert.Equal(t, report.Unfinished, r.Labs[0].Status)
	assert.Contains(t, r.Labs[0].Summary, "the controller")
	assert.Equal(t, report.NotStarted, r.Labs[4].Status)
	assert.False(t, r.HasFailed() || r.LacksBasics())

	typed := strings.Replace(firstDays, "Value { }", "Value { default Type getType() { return new IntType(); } }", 1)
	assert.Equal(t, "variable in Part1.execute", summary(test(t, write(typed, wrappedNames), Options{}), report.Fail))
}
