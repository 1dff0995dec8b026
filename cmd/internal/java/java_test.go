package java

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/project"
	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// The interpreters that the tests use. Their styles differ as much as those of students do.
const (
	example = "../../../examples/java"
	early   = "testdata/early"
)

func TestMain(m *testing.M) {
	// Keep the tests out of the user's cache. Each system finds the cache by one of these variables.
	cache, err := os.MkdirTemp("", "toy-cache")
	if err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(cache) }()
	_ = os.Setenv("XDG_CACHE_HOME", cache)
	_ = os.Setenv("LocalAppData", cache)
	m.Run()
}

func needJDK(t *testing.T) {
	t.Helper()
	_, err := jvm.FindJDK(t.Context(), "")
	if err != nil && os.Getenv("TOY_REQUIRE_JDK") == "" {
		t.Skip(err)
	}
	assert.NoError(t, err)
	t.Parallel()
}

// An edit replaces a text in the file of a class. If there is no old text, it writes a new file.
type edit struct{ class, old, new string }

// copyOf copies a project into a folder whose name needs care, and edits the copy.
func copyOf(t *testing.T, project string, edits ...edit) string {
	t.Helper()
	folder := filepath.Join(t.TempDir(), "my lab & ă")
	assert.NoError(t, os.CopyFS(folder, os.DirFS(project)))
	packages, err := os.ReadDir(filepath.Join(folder, "src"))
	assert.NoError(t, err)
	for _, e := range edits {
		path := filepath.Join(folder, "src", packages[0].Name(), e.class+".java")
		text, _ := os.ReadFile(path)
		assert.Contains(t, string(text), e.old)
		assert.NoError(t, os.WriteFile(path, []byte(strings.Replace(string(text), e.old, e.new, 1)), 0o600))
	}
	return folder
}

// added returns the edit that adds a class from testdata/exam to the example.
func added(t *testing.T, class string) edit {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", "exam", class+".java"))
	assert.NoError(t, err)
	return edit{class, "", string(text)}
}

// mainClass returns the edit that adds a class which starts the example's controller.
func mainClass() edit {
	return edit{"Main", "", "package toy; class Main { void start(Controller c) { c.allStep(); } }"}
}

// correctExample returns the example without its bug, and with the edits.
func correctExample(t *testing.T, edits ...edit) string {
	t.Helper()
	fix := edit{"GarbageCollector", "reachable.add(reference.address());",
		"reachable.add(reference.address()); mark(cells.get(reference.address()), cells, reachable);"}
	return copyOf(t, example, append([]edit{fix}, edits...)...)
}

func open(t *testing.T, folder string, options Options) *Interpreter {
	t.Helper()
	interpreter, err := Open(t.Context(), folder, options)
	assert.NoError(t, err)
	t.Cleanup(interpreter.Close)
	return interpreter
}

func test(t *testing.T, folder string, options Options) *Report {
	t.Helper()
	report, err := open(t, folder, options).Test(t.Context())
	assert.NoError(t, err)
	return report
}

// summary returns the name and the class to look at for each result with a verdict.
func summary(report *Report, verdict Verdict) string {
	var parts []string
	for _, result := range report.With(verdict) {
		parts = append(parts, result.Name+" in "+strings.TrimSuffix(filepath.Base(result.File), ".java"))
	}
	return strings.Join(parts, ", ")
}

func resultOf(report *Report, name string) Result {
	for _, result := range report.Checks {
		if result.Name == name {
			return result
		}
	}
	return Result{}
}

func parse(t *testing.T, text string) tree.Node {
	t.Helper()
	options := interp.Options{Lang: grammar.Typed, NoCheck: true}
	program, err := interp.Compile(grammar.NewSource("test", []byte(text)), options)
	assert.NoError(t, err)
	node, err := tree.Of(program)
	assert.NoError(t, err)
	return node
}

func TestACorrectInterpreterPassesEveryCheck(t *testing.T) {
	needJDK(t)
	for _, result := range test(t, correctExample(t, added(t, "Exam")), Options{}).Checks {
		assert.Equal(t, Pass, result.Verdict, "%s: %s", result.Name, result.Reason)
	}
}

// contents returns the text of each file in a folder, and "" for each folder in it.
func contents(t *testing.T, folder string) map[string]string {
	t.Helper()
	texts := map[string]string{}
	assert.NoError(t, filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		text, _ := os.ReadFile(path)
		texts[path] = string(text)
		return err
	}))
	return texts
}

func TestTheFolderIsNotChanged(t *testing.T) {
	needJDK(t)
	folder := copyOf(t, example, edit{"PrintStmt", "return null;", `
		try { new java.io.FileWriter("written.txt").close(); } catch (java.io.IOException e) { }
		return null;`})
	before := contents(t, folder)
	assert.Equal(t, Pass, resultOf(test(t, folder, Options{}), "print").Verdict)
	assert.Equal(t, before, contents(t, folder))
	_, err := os.Stat("written.txt")
	assert.IsError(t, err, fs.ErrNotExist)
}

// Each case plants bugs that do not hide each other. Each bug must give exactly one failure or remark.
func TestPlantedBugs(t *testing.T) {
	needJDK(t)
	cases := map[string]struct {
		edits           []edit
		failed, remarks string
	}{
		"operators": {edits: []edit{
			{"RelationalExp", `">" -> a > b`, `">" -> a < b`},
			{"RelationalExp", `"==" -> a == b`, `"==" -> (Integer) a == (Integer) b`},
			{"LogicExp", "a || b", "a ^ b"},
			{"ArithExp", "a / b", "Math.floorDiv(a, b)"},
		}, failed: "divide-negative in ArithExp, greater in RelationalExp, " +
			"equal-large-numbers in RelationalExp, or in LogicExp"},
		"comparison has the type int": {edits: []edit{
			{"RelationalExp", "return new Type.BoolType()", "return new Type.IntType()"},
		}, failed: "comparison-is-bool in RelationalExp"},
		"files, threads and scopes": {edits: []edit{
			{"ReadFileStmt", "lines.hasNextInt() ? lines.nextInt() : 0", "lines.nextInt()"},
			{"CloseRFileStmt", "state.fileTable.entries.remove(name);", ""},
			{"ForkStmt", "state.symTable.copy()", "state.symTable"},
			{"WhileStmt", "types.copy()", "types"},
		},
			failed:  "end-of-file in ReadFileStmt, open-again in CloseRFileStmt, fork-copies-variables in ForkStmt",
			remarks: "scope-of-while in WhileStmt"},
		"exam": {edits: []edit{
			added(t, "Exam"),
			{"Exam", "new Exp.VarExp(name), bound", `new Exp.VarExp("v"), bound`},
			{"Exam", "new SleepStmt(steps - 1)", "new NopStmt()"},
			{"Exam", "create(state, name, constant(1))", "create(state, name, constant(2))"},
		}, failed: "for-other-name in Exam, sleep-delays in Exam, lock-excludes in Exam"},
		"types in the exam": {edits: []edit{
			added(t, "Exam"),
			{"Exam", "new WhileStmt(test, body).typecheck(types);", "body.typecheck(types);"},
			{"Exam", "List.of(first, second, byDefault)", "List.of(first, second)"},
			{"Exam", "body.typecheck(inner);", ""},
		}, remarks: "type-in-for-declared in Exam, type-of-repeat-condition in Exam, type-in-switch in Exam"},
		"controller drops new threads": {edits: []edit{
			mainClass(), {"Controller", "threads.add(child);", ""},
		}, failed: "controller-runs-threads in Controller"},
		"controller ends with the first thread": {edits: []edit{
			mainClass(), {"Controller", "while (!threads.isEmpty())",
				"for (PrgState first = threads.get(0); !first.exeStack.isEmpty();)"},
		}, failed: "controller-runs-threads in Controller"},
		"print loses the sign": {edits: []edit{
			{"PrintStmt", "value.eval(state)", `value.eval(state) instanceof Value.IntValue v
				? new Value.IntValue(Math.abs(v.number())) : value.eval(state)`},
		}, failed: "print-negative in PrintStmt"},
		"heap": {edits: []edit{
			{"Heap", "int allocate(Value value) {", `int allocate(Value value) {
				if (!entries.isEmpty() && value instanceof Value.IntValue) { entries.put(1, value); return 1; }`},
		}, failed: "two-cells in NewStmt"},
		"collector forgets threads": {edits: []edit{
			{"GarbageCollector", "thread : threads", "thread : threads.subList(0, 1)"},
		}, failed: "cells-of-other-thread in GarbageCollector"},
		"collector frees nothing": {edits: []edit{
			{"GarbageCollector", "cells.keySet().retainAll(reachable);", ""},
		}, remarks: "frees-garbage in GarbageCollector"},
		"exit, flood and endless loop": {edits: []edit{
			{"ArithExp", "int b =", "if (a == 0 && operator == '/') { System.exit(0); } int b ="},
			{"NopStmt", "return null;", `while (true) { System.out.println("again"); }`},
			{"CloseRFileStmt", "return null;", `Exp always = new Exp.ValueExp(new Value.BoolValue(true));
				state.exeStack.push(new WhileStmt(always, new PrintStmt(file))); return null;`},
		}, failed: "nop in NopStmt, divide-zero-by-number in ArithExp, close-file in CloseRFileStmt"},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			report := test(t, correctExample(t, c.edits...), Options{})
			assert.Equal(t, c.failed, summary(report, Fail))
			assert.Equal(t, c.remarks, summary(report, Remark))
		})
	}
}

func TestAnExitGivesOneFailureWithItsPlace(t *testing.T) {
	needJDK(t)
	exitOn := func(condition string) *Report {
		exit := "if (value.eval(state) instanceof Value.IntValue v && v.number() " + condition + ") { System.exit(1); }"
		return test(t, correctExample(t, edit{"PrintStmt", "state.out", exit + " state.out"}), Options{})
	}
	report := exitOn("< 0")
	assert.Equal(t, "print-negative in PrintStmt", summary(report, Fail))
	assert.Equal(t, 5, resultOf(report, "print-negative").Line)
	failures := exitOn("== 0").With(Fail)
	assert.Equal(t, 1, len(failures), "%+v", failures)
	assert.Contains(t, failures[0].Reason, "calls System.exit at PrintStmt.java:5")
}

func TestAControllerThatMayNotBeTheRealOneIsNotAccused(t *testing.T) {
	needJDK(t)
	drop := edit{"Controller", "threads.add(child);", ""}
	cases := map[string][]edit{
		"nothing calls it": {drop},
		"a window takes the steps": {drop, mainClass(), {"Window", "", `package toy; import javafx.stage.Stage;
			class Window { Stage stage; PrgState click(PrgState thread) { return thread.oneStep(); } }`}},
		"it takes one step": {drop, mainClass(), {"Controller", "while (!threads", "if (!threads"}},
		"it throws":         {mainClass(), {"Controller", "threads.add(child);", "throw new IllegalStateException();"}},
	}
	for name, edits := range cases {
		report := test(t, correctExample(t, edits...), Options{})
		assert.Equal(t, "", summary(report, Fail), name)
		assert.Contains(t, resultOf(report, "controller-runs-threads").Reason, "in another way", name)
	}
}

func TestTrapsGiveNoFailure(t *testing.T) {
	needJDK(t)
	report := test(t, correctExample(t,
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
	assert.Equal(t, "", summary(report, Fail))
	assert.Equal(t, Pass, resultOf(report, "chain-of-references").Verdict)
	for _, name := range []string{"nop", "add", "read-file", "fork"} {
		assert.Equal(t, Pass, resultOf(report, name).Verdict, name)
	}
}

// rename replaces words in the names and the texts of the files of a copy of the example.
func rename(t *testing.T, folder string, oldAndNew ...string) {
	t.Helper()
	replacer := strings.NewReplacer(oldAndNew...)
	for path, text := range contents(t, folder) {
		if filepath.Ext(path) == ".java" {
			assert.NoError(t, os.Remove(path))
			renamed := filepath.Join(filepath.Dir(path), replacer.Replace(filepath.Base(path)))
			assert.NoError(t, os.WriteFile(renamed, []byte(replacer.Replace(text)), 0o600))
		}
	}
}

func TestNamesInAnotherLanguageGiveNoFailure(t *testing.T) {
	needJDK(t)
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
	report := test(t, folder, Options{})
	assert.Equal(t, "", summary(report, Fail))
	assert.Equal(t, "toy.Scriere", report.Classes["write-heap"])
	assert.Contains(t, resultOf(report, "while-never").Reason, "--class while=")
	for _, name := range []string{"shared-cell", "type-of-assignment", "cell-behind-cell"} {
		assert.Equal(t, Pass, resultOf(report, name).Verdict, name)
	}
}

func TestTheReportLeadsToTheBug(t *testing.T) {
	needJDK(t)
	folder := copyOf(t, example,
		edit{"GarbageCollector", "static void collect", "void collect"},
		edit{"GarbageCollector", "private GarbageCollector", "GarbageCollector"},
		edit{"Controller", "GarbageCollector.collect", "new GarbageCollector().collect"},
		edit{"WhileStmt", "types.copy()", "null"},
		edit{"WaitStmt", "", `package toy; public record WaitStmt(int steps) implements Stmt {
			public PrgState execute(PrgState state) { return null; }
			public void typecheck(Table<String, Type> types) { } }`},
	)
	rename(t, folder, "GarbageCollector", "Memory")
	report := test(t, folder, Options{})
	assert.Equal(t, "while in WhileStmt, cell-behind-cell in Memory", summary(report, Fail))
	assert.Contains(t, resultOf(report, "while").Advice, "null")
	assert.Contains(t, resultOf(report, "wait").Reason, "--class wait=WaitStmt")
}

func TestAFailureThatMayBeOursIsUntested(t *testing.T) {
	needJDK(t)
	report := test(t, correctExample(t,
		edit{"NopStmt", "return null;", "while (true) { java.util.concurrent.locks.LockSupport.park(); }"},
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
	assert.Equal(t, "", summary(report, Fail))
	assert.Contains(t, resultOf(report, "fork").Reason, "--state")
	assert.Contains(t, resultOf(report, "nop").Reason, "time limit")
	assert.Contains(t, resultOf(report, "read-file").Reason, "seems to open files in ../missing/")
	assert.Contains(t, resultOf(report, "end-of-file").Reason, "seems to open files in ../missing/")
	assert.Contains(t, resultOf(report, "write-reference").Reason, "--class write-heap=")
}

func TestAnUnusualControllerIsFound(t *testing.T) {
	needJDK(t)
	folder := copyOf(t, example, added(t, "Scheduler"), edit{"Controller", "public void allStep", "private void run"})
	report := test(t, folder, Options{})
	assert.Equal(t, "cell-behind-cell in GarbageCollector", summary(report, Fail))
	assert.Contains(t, resultOf(report, "cell-behind-cell").Reason, "throws ToyException at Table.java")
	assert.Equal(t, Pass, resultOf(report, "cells-of-other-thread").Verdict)
	assert.Equal(t, Pass, resultOf(report, "controller-runs-threads").Verdict)
}

func TestUnusualClassesAreFoundByTheirBehaviour(t *testing.T) {
	needJDK(t)
	bug := edit{"Lab", "new Both(body, new Loop(body, isNotDone))", "new Loop(body, isNotDone)"}
	report := test(t, copyOf(t, early, bug), Options{})
	assert.Equal(t, "repeat-once in Lab", summary(report, Fail))
	assert.Equal(t, "lab.Lab$Loop", report.Classes["while"])
	assert.Equal(t, "lab.Lab$Store", report.Classes["assignment"])
	assert.Equal(t, Pass, resultOf(report, "nested-while").Verdict)
	assert.Equal(t, Untested, resultOf(report, "fork").Verdict)
}

func TestTheUserCanNameAClassAndAState(t *testing.T) {
	needJDK(t)
	folder := copyOf(t, early, edit{"Lab", "new Both(body, this)", "body"})
	assert.Equal(t, Untested, resultOf(test(t, folder, Options{}), "while").Verdict)
	options := Options{Classes: map[string]string{"while": "Loop"}, State: "Lab.start(program)"}
	assert.Equal(t, "while in Lab", summary(test(t, folder, options), Fail))
}

func TestWhyNothingCanBeTested(t *testing.T) {
	needJDK(t)
	edited := func(class, old, replacement string) string { return copyOf(t, example, edit{class, old, replacement}) }
	cases := map[string]struct {
		folder  string
		options Options
	}{
		"WhileStmt.java:5: ';' expected": {folder: edited("WhileStmt", "truth()) {", "truth()) { int x")},
		"does not compile":               {folder: edited("Value", "Type type();", "Missing type();")},
		"cannot run the simplest":        {folder: edited("PrintStmt", "state.out.add", "System.out.println")},
		"untyped Toy":                    {folder: copyOf(t, early, edit{"Lab", "Kind getType();", ""})},
		"no interpreter was found":       {folder: "project/javafx"},
		"--state does not compile":       {early, Options{State: "new Nothing()"}},
		"--class while=Show":             {early, Options{Classes: map[string]string{"while": "Show"}}},
	}
	for message, c := range cases {
		_, err := Open(t.Context(), c.folder, c.options)
		assert.Error(t, err, message)
		assert.Contains(t, err.Error(), message)
	}
}

func TestOnlyTheErrorsOfTheCoreAreShown(t *testing.T) {
	menu := project.Dropped{Path: "Menu.java", Code: "new PrintStmt()"}
	table := project.Dropped{Path: "adt/Table.java"}
	statement := project.Dropped{Path: "PrintStmt.java", Code: "Table out;"}
	assert.Equal(t, []project.Dropped{table, statement}, neededByCore([]project.Dropped{menu, table, statement}))
	assert.Equal(t, []project.Dropped{menu}, neededByCore([]project.Dropped{menu}))
}

func TestRun(t *testing.T) {
	needJDK(t)
	data := t.TempDir()
	assert.NoError(t, os.WriteFile(filepath.Join(data, "a.in"), []byte("42\n"), 0o600))
	interpreter := open(t, example, Options{})
	runFor := func(limit time.Duration, text string) Run {
		result, err := interpreter.Run(t.Context(), parse(t, text), data, limit)
		assert.NoError(t, err)
		return result
	}
	run := func(text string) Run { return runFor(time.Minute, text) }
	assert.Contains(t, runFor(time.Second, "while (true) { nop }").Failure, "time limit")
	assert.Equal(t, Run{Out: []string{"42", "(1,Ref int)", "ă \\"}},
		run(`int v; openRFile("a.in"); readFile("a.in", v); Print(v);
			Ref int p; Ref Ref int q; new(q, p); Print(q); Print("ă \")`))
	assert.Contains(t, run("Print(1); Print(1 + true)").Failure, "type checker refuses")
	failed := run("Print(1); Print(1 / 0)")
	assert.Equal(t, []string{"1"}, failed.Out)
	assert.Contains(t, failed.Failure, "ArithmeticException at ArithExp.java:12")
}

// The written code is compiled as a part of the project, and runs in place of the program that Run is given.
func TestWrittenCodeCompilesAndGivesTheSameOutput(t *testing.T) {
	needJDK(t)
	text := `int v = 3; while (v > 0 and true) { Print(v * 2 - 1); v = v - 1 }; Print('"ă\u')`
	code, err := open(t, example, Options{}).Write(parse(t, text))
	assert.NoError(t, err)
	imports, declaration, _ := strings.Cut(code, "\n\n")
	class := "package other;\n" + imports +
		"\npublic class Pasted { public static Stmt get() { " + declaration + " return program; } }"
	options := Options{State: "new PrgState(Pasted.get(), new Table<>(), new ArrayList<>(), new Table<>(), new Heap())"}
	folder := copyOf(t, example, edit{"Pasted", "", class})
	interpreter := open(t, folder, Options{})
	interpreter.options = options
	state, err := interpreter.compileState(t.Context(), interpreter.binding.Core, interpreter.binding.Classpath)
	assert.NoError(t, err)
	interpreter.binding.Setup.State = state
	run, err := interpreter.Run(t.Context(), parse(t, "nop"), ".", time.Minute)
	assert.NoError(t, err)
	assert.Equal(t, Run{Out: []string{"5", "3", "1", `"ă\u`}}, run)
}

func TestTheCacheFollowsTheSources(t *testing.T) {
	needJDK(t)
	compiles := func(folder string) bool {
		stages := 0
		open(t, folder, Options{Progress: func(string) { stages++ }})
		return stages > 0
	}
	now := time.Now().Format("20060102150405")
	unique := edit{"Extra", "", "package lab; class Extra { long made = " + now + "L; }"}
	assert.True(t, compiles(copyOf(t, early, unique)))
	assert.False(t, compiles(copyOf(t, early, unique)))
	assert.True(t, compiles(copyOf(t, early, unique, edit{"Extra", "long", "final long"})))
}
