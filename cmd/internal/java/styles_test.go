package java

import (
	"testing"
	"time"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/java/report"
)

func TestAnUnusualControllerIsFound(t *testing.T) {
	folder := copyOf(t, example, added(t, "Scheduler"), edit{"Controller", "public void allStep", "private void run"})
	r := test(t, folder, Options{})
	assert.Equal(t, "cell-behind-cell in GarbageCollector.mark", summary(r, report.Fail))
	assert.Contains(t, resultOf(r, "cell-behind-cell").Reason, "throws ToyException at Table.java")
	assert.Equal(t, report.Pass, resultOf(r, "cells-of-other-thread").Verdict)
	assert.Equal(t, report.Pass, resultOf(r, "controller-runs-threads").Verdict)
}

func TestUnusualClassesAreFoundByTheirBehaviour(t *testing.T) {
	bug := edit{"Lab", "new Both(body, new Loop(body, isNotDone))", "new Loop(body, isNotDone)"}
	folder := copyOf(t, early, bug)
	r := test(t, folder, Options{})
	interpreter := open(t, folder, Options{})
	assert.Equal(t, "agrees", compared(t, interpreter, "int v; v = 2; Print(v); Print(v < 1)"))
	assert.Equal(t, "2 RepeatStmt Lab.java", compared(t, interpreter, "int v;\nrepeat { v = 5 } until 1 < 2;\nPrint(v)"))
	assert.Equal(t, "repeat-once in Lab.perform", summary(r, report.Fail))
	assert.Equal(t, "lab.Lab$Loop", r.Classes["while"])
	assert.Equal(t, "lab.Lab$Store", r.Classes["assignment"])
	assert.Equal(t, report.Pass, resultOf(r, "nested-while").Verdict)
	assert.Equal(t, report.Untested, resultOf(r, "fork").Verdict)
}

func TestTheUserCanNameAClassAndAState(t *testing.T) {
	folder := copyOf(t, early, edit{"Lab", "new Both(body, this)", "body"})
	assert.Equal(t, report.Untested, resultOf(test(t, folder, Options{}), "while").Verdict)
	options := Options{Classes: map[string]string{"while": "Loop"}, State: "Lab.start(program)"}
	assert.Equal(t, "while in Lab.perform", summary(test(t, folder, options), report.Fail))
}

func TestUnusualParametersAreBuilt(t *testing.T) {
	interpreter := open(t, correctExample(t,
		edit{"Exp", "record ValueExp(Value value) implements Exp {", `class ValueExp implements Exp { final Value value;
			ValueExp(Value.IntValue v) { value = v; } ValueExp(Value.BoolValue v) { value = v; }`},
		edit{"RelationalExp", "String operator)", "Value.StringValue operator)"},
		edit{"RelationalExp", "switch (operator)", "switch (operator.text())"},
		edit{"SleepStmt", "", `package toy; import java.util.*; interface Plain extends Stmt {
				default void typecheck(Table<String, Type> types) { } }
			record SleepStmt(Value.IntValue n) implements Plain { public PrgState execute(PrgState s) { return null; } }
			class MyList<T> { final List<T> items = new ArrayList<>(); void add(T item) { items.add(item); } }
			record SwitchStmt(Exp subject, List<Exp> cases, List<Stmt> branches) implements Plain {
				public PrgState execute(PrgState state) {
					int i = cases.stream().map(c -> c.eval(state)).toList().indexOf(subject.eval(state));
					return branches.get(i < 0 ? cases.size() : i).execute(state); } }
			record ProcedureStmt(String name, Stmt body, String... parameters) implements Plain {
				static final Map<String, ProcedureStmt> ALL = new HashMap<>();
				public PrgState execute(PrgState state) { ALL.put(name, this); return null; } }
			record CallStmt(String name, MyList<Exp> arguments) implements Plain {
				public PrgState execute(PrgState state) {
					ProcedureStmt callee = ProcedureStmt.ALL.get(name);
					for (int i = 0; i < arguments.items.size(); i++) {
						state.symTable.entries.put(callee.parameters()[i], arguments.items.get(i).eval(state)); }
					return callee.body().execute(state); } }`},
	), Options{})
	program := parse(t, `procedure show(int a, int b) { Print(a < b) }
		sleep(1); switch (3) (case 1: Print(1)) (case 2: Print(2)) (default: call show(1, 2))`)
	run, err := interpreter.Run(t.Context(), program, ".", time.Minute)
	assert.NoError(t, err)
	assert.Equal(t, Run{Out: []string{"true"}}, run)
	code, err := interpreter.Write(program)
	assert.NoError(t, err)
	assert.Contains(t, code, `new String[] {"a", "b"}`)
	assert.Contains(t, code, `new StringValue("<")`)
}
