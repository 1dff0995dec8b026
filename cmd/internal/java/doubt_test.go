package java

import (
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/report"
)

func TestAControllerThatMayNotBeTheRealOneIsNotAccused(t *testing.T) {
	drop := edit{"Controller", "threads.add(child);", ""}
	cases := map[string][]edit{
		"nothing calls it": {drop},
		"a window takes the steps": {drop, mainClass(), {"Window", "", `package toy; import javafx.stage.Stage;
			class Window { Stage stage; PrgState click(PrgState thread) { return thread.oneStep(); } }`}},
		"it takes one step": {drop, mainClass(), {"Controller", "while (!threads", "if (!threads"}},
		"it throws":         {mainClass(), {"Controller", "threads.add(child);", "throw new IllegalStateException();"}},
	}
	for name, edits := range cases {
		interpreter := open(t, correctExample(t, edits...), Options{Lab: checks.A5})
		r, err := interpreter.Test(t.Context(), "controller-runs-threads")
		assert.NoError(t, err)
		assert.Equal(t, "", summary(r, report.Fail), name)
		assert.Contains(t, resultOf(r, "controller-runs-threads").Reason, "in another way", name)
	}
}

func TestTrapsGiveNoFailure(t *testing.T) {
	r := test(t, correctExample(t,
		// An old heap that looks more likely than the real one.
		edit{"Heap", "public class Heap", `class OldHeap extends Heap { int allocate(Value v) { return 0; } }
			class Storage extends Heap { }
			class Uses { Heap a = new OldHeap(); Heap b = new Storage(); }
			public abstract class Heap`},
		edit{"NopStmt", "package toy;", "package toy; import javafx.scene.control.Alert;\nimport javafx.scene.*;"},
		edit{"NopStmt", "return null;", `return new javafx.util.Pair<PrgState, String>(null, "a").getKey();`},
		edit{"Window", "", "package toy; import javafx.stage.Stage; class Window { Stage stage; }"},
		edit{"Main", "", "package toy; class Main { Window window; }"},
		// An annotation from a library, and data files in a folder of their own.
		edit{"ForkStmt", "package toy;", "package toy; import org.jetbrains.annotations.Contract;"},
		edit{"ForkStmt", "public PrgState", `@Contract("(_) -> new") public PrgState`},
		edit{"OpenRFileStmt", "new File(name)", `new File("src/data/" + name)`},
		// A table that needs its classes, and a controller with a message box.
		edit{"Table", "V> {", `V> {
			Class<V> type; Table(Class<K> keys, Class<V> values) { type = values; }`},
		edit{"Table", "new Table<>();", "new Table<>(null, type); ToyException.require(type != null, \"no class\");"},
		edit{"Heap", "Value> {", "Value> { Heap() { super(Integer.class, Value.class); }"},
		edit{"Controller", "package toy;", "package toy; import javafx.scene.control.Alert;"},
		edit{"Controller", "threads.add(program);", "threads.add(program); new Alert(Alert.AlertType.NONE).show();"},
		// An old class for constants, which the student hardly uses.
		edit{"ConstExp", "", `package toy; public record ConstExp(Value value) implements Exp {
			public Value eval(PrgState state) { return value; }
			public Type typecheck(Table<String, Type> types) { return null; }
			Exp[] examples() { return new Exp[] {new ConstExp(value), new ValueExp(value), new ValueExp(value)}; } }`},
		// Names compared with ==, and a static counter that must start afresh for each program.
		edit{"RelationalExp", "int a =", `ToyException.require(operator == operator.intern(), ""); int a =`},
		edit{"Controller", "public void allStep() {",
			`static int runs; public void allStep() { ToyException.require(++runs == 1, "second run");`},
	), Options{})
	assert.Equal(t, "", summary(r, report.Fail))
	assert.Equal(t, report.Pass, resultOf(r, "chain-of-references").Verdict)
	for _, name := range []string{"nop", "add", "read-file", "fork"} {
		assert.Equal(t, report.Pass, resultOf(r, name).Verdict, name)
	}
}

func TestNamesInAnotherLanguageGiveNoFailure(t *testing.T) {
	folder := correctExample(t,
		edit{"Controller", "PrgState program) {", `PrgState program, java.nio.file.Path log, java.io.File copy,
			java.util.concurrent.ExecutorService executor) { log.resolve(copy.getName());`},
		// A do-while loop, which passes the first check of while too.
		edit{"Bucla", "", `package toy; public record Bucla(Exp condition, Stmt body) implements Stmt {
			public PrgState execute(PrgState state) {
				return new CompStmt(body, new WhileStmt(condition, body)).execute(state); }
			public void typecheck(Table<String, Type> types) { }
			Stmt copy() { return new Bucla(condition, body); } }`},
	)
	rename(t, folder, "typecheck", "verifica", "type()", "tip()", "oneStep", "unPas", "allStep", "totiPasii",
		"Controller", "Serviciu", "GarbageCollector", "Curatenie", "NewStmt", "Creare", "WriteHeapStmt", "Scriere",
		"WhileStmt", "CatTimp")
	r := test(t, folder, Options{})
	assert.Equal(t, "", summary(r, report.Fail))
	assert.Equal(t, "toy.Scriere", r.Classes["write-heap"])
	assert.Contains(t, resultOf(r, "while-never").Reason, "--class while=")
	for _, name := range []string{"shared-cell", "type-of-assignment", "cell-behind-cell"} {
		assert.Equal(t, report.Pass, resultOf(r, name).Verdict, name)
	}
}

func TestAFailureThatMayBeOursIsUntested(t *testing.T) {
	r := test(t, correctExample(t,
		edit{"PrgState", "void store(", "Object scope() { return new ArrayDeque<Object>().getFirst(); } void store("},
		edit{"ForkStmt", "execute(PrgState state) {", "execute(PrgState state) { state.scope();"},
		edit{"RelationalExp", `case "!=" -> a != b;`, ""},
		edit{"LogicExp", "implements Exp {", `implements Exp {
			LogicExp(Exp left, Exp right, String sign) { this(left, right, sign.equals("!=") ? 3 : 1); }`},
		edit{"OpenRFileStmt", "new File(name)", `new File("../missing/" + name)`},
		edit{"AWriteStmt", "", `package toy; public record AWriteStmt(String name, Exp content) implements Stmt {
			public PrgState execute(PrgState state) { return new WriteHeapStmt(name, content).execute(state); }
			public void typecheck(Table<String, Type> types) { content.typecheck(types).mustBe(new Type.IntType()); }
			Stmt copy() { return new AWriteStmt(name, content); } }`},
	), Options{})
	assert.Equal(t, "", summary(r, report.Fail))
	assert.Contains(t, resultOf(r, "fork").Reason, "--state")
	assert.Contains(t, resultOf(r, "read-file").Reason, "seems to open files in ../missing/")
	assert.Contains(t, resultOf(r, "end-of-file").Reason, "seems to open files in ../missing/")
	assert.Contains(t, resultOf(r, "write-reference").Reason, "--class write-heap=")
}
