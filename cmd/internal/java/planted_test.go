package java

import (
	"io/fs"
	"os"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/report"
	"github.com/toy/toy/cmd/internal/view/styled"
)

// withProcedures returns the edits that give the example a stack of SymTables and a table of procedures.
func withProcedures() []edit {
	return []edit{
		{"PrgState", "final Table<String, Value> symTable;", `Table<String, Value> symTable;
			final Deque<Table<String, Value>> callers = new ArrayDeque<>();
			Table<String, java.util.Map.Entry<List<String>, Stmt>> procedures = new Table<>();`},
		{"ForkStmt", "return new PrgState(", "PrgState child = new PrgState("},
		{"ForkStmt", "state.heap);", "state.heap); child.procedures = state.procedures; return child;"},
		{"GarbageCollector", "for (Value value : thread.symTable", `
			thread.callers.forEach(table -> table.entries.values().forEach(v -> mark(v, cells, reachable)));
			for (Value value : thread.symTable`},
		{"CallStmt", "", `package toy; record CallStmt(String name, Exp... arguments) implements Stmt {
			public PrgState execute(PrgState state) {
				Table<String, Value> inner = new Table<>();
				for (int i = 0; i < arguments.length; i++) {
					inner.add(state.procedures.get(name).getKey().get(i), arguments[i].eval(state));
				}
				state.callers.push(state.symTable);
				state.symTable = inner;
				state.exeStack.push(new ReturnStmt());
				state.exeStack.push(state.procedures.get(name).getValue());
				return null; }
			public void typecheck(Table<String, Type> types) { } }
			record ReturnStmt() implements Stmt {
				public PrgState execute(PrgState state) { state.symTable = state.callers.pop(); return null; }
				public void typecheck(Table<String, Type> types) { } }`},
	}
}

func TestACorrectInterpreterPassesEveryCheckAndIsNotChanged(t *testing.T) {
	writes := edit{"NopStmt", "return null;", `
		try { new java.io.FileWriter("logs/written.txt").close(); }
		catch (java.io.IOException e) { throw new ToyException("no folder"); }
		return null;`}
	folder := correctExample(t, append(withProcedures(), added(t, "Exam"), writes)...)
	before := contents(t, folder)
	r := test(t, folder, Options{Lab: checks.ExamLab})
	for _, result := range r.Checks {
		assert.Equal(t, report.Pass, result.Verdict, "%s: %s", result.Name, result.Reason)
	}
	assert.False(t, r.HasFailed())
	assert.Equal(t, []report.UnusedClass{}, r.Unused)
	assert.Equal(t, before, contents(t, folder))
	_, err := os.Stat("logs")
	assert.IsError(t, err, fs.ErrNotExist)
}

// Each case plants bugs that do not hide each other. Each bug must give exactly one failure or remark, at its place.
func TestPlantedBugs(t *testing.T) {
	cases := map[string]struct {
		edits           []edit
		lab             checks.Lab
		failed, remarks string
	}{
		"operators and a controller that stops early": {lab: checks.A3, edits: []edit{
			{"RelationalExp", `">" -> a > b`, `">" -> a < b`},
			{"RelationalExp", `"==" -> a == b`, `"==" -> (Integer) a == (Integer) b`},
			{"LogicExp", "a || b", "a ^ b"},
			{"ArithExp", "a / b", "Math.floorDiv(a, b)"},
			{"Controller", "!threads.isEmpty()", "!threads.isEmpty() && threads.get(0).exeStack.size() > 1"},
		}, failed: "controller-runs-program in Controller.allStep, divide-negative in ArithExp.eval, " +
			"or in LogicExp.eval, " +
			"greater in RelationalExp.eval, equal-large-numbers in RelationalExp.eval"},
		"files, threads, types and a lazy collector": {edits: []edit{
			{"ReadFileStmt", "lines.hasNextInt() ? lines.nextInt() : 0", "lines.nextInt()"},
			{"CloseRFileStmt", "state.fileTable.entries.remove(name);", ""},
			{"ForkStmt", "state.symTable.copy()", "state.symTable"},
			{"WhileStmt", "types.copy()", "types"},
			{"PrintStmt", "value.typecheck(types);", ""},
			{"Controller", "GarbageCollector.collect", "if (threads.size() > 1) GarbageCollector.collect"},
		},
			failed: "end-of-file in ReadFileStmt.execute, open-again in CloseRFileStmt.execute, " +
				"fork-copies-variables in ForkStmt.execute",
			remarks: "frees-garbage in Controller.allStep, scope-of-while in WhileStmt.typecheck, " +
				"type-in-print in PrintStmt.typecheck"},
		"exam": {edits: append(withProcedures(),
			added(t, "Exam"),
			edit{"Exam", "new Exp.VarExp(name), bound", `new Exp.VarExp("v"), bound`},
			edit{"Exam", "new SleepStmt(steps - 1)", "new NopStmt()"},
			edit{"Exam", "create(state, name, constant(1))", "create(state, name, constant(2))"},
			edit{"Exam", "state.exeStack.push(new IfStmt(cond", "yes.eval(state); state.exeStack.push(new IfStmt(cond"},
			edit{"Exam", "new WhileStmt(test, body).typecheck(types);", "body.typecheck(types);"},
			edit{"Exam", "List.of(first, second, byDefault)", "List.of(first, second)"},
			edit{"Exam", "body.typecheck(inner);", ""},
			edit{"Exam", "ReleaseStmt(String name) implements Simple {\n        public void run(PrgState state) {",
				"ReleaseStmt(String name) implements Simple { public void run(PrgState state) { COUNTERS.remove(7);"},
			edit{"CallStmt", "inner = new Table<>()", "inner = state.symTable.copy()"},
			mainClass(), edit{"Controller", "threads.add(child);", ""},
		),
			failed: "controller-runs-threads in Controller.allStep, for-other-name in Exam.run, " +
				"sleep-delays in Exam.run, " +
				"lock-excludes in Exam.run, semaphore in Exam.run, conditional-assignment-is-lazy in Exam.run, " +
				"call-by-value in CallStmt.execute",
			remarks: "type-in-for-declared in Exam.typecheck, type-of-repeat-condition in Exam.typecheck, " +
				"type-in-switch in Exam.typecheck"},
		"helpers": {edits: []edit{
			{"Heap", "int allocate(Value value) {", `int allocate(Value value) {
				if (!entries.isEmpty() && value instanceof Value.IntValue) { entries.put(1, value); return 1; }`},
			{"Table", "return copy;", "return this;"},
			{"Type", "new Value.BoolValue(false)", "new Value.BoolValue(true)"},
		}, failed: "default-bool in Type.defaultValue, two-cells in Heap.allocate, " +
			"fork-copies-variables in Table.copy", remarks: "scope-of-while in Table.copy"},
		"a type, the type of a comparison, and statements that return their state": {edits: []edit{
			{"Type", "record RefType(Type inner) implements Type {", `record RefType(Type inner) implements Type {
				public boolean equals(Object other) { return other instanceof RefType r && r.inner == inner; }`},
			{"LogicExp", "return new Type.BoolType()", "return new Type.IntType()"},
			{"ForkStmt", "types.copy()", "types"},
			{"NopStmt", "return null;", "return state;"},
			{"WhileStmt", "return null;", "return state;"},
		}, failed: "nop in NopStmt.execute, logic-is-bool in LogicExp.typecheck, new in Type.equals, " +
			"same-name-after-fork in ForkStmt.typecheck"},
		"a collector that forgets threads, and a declaration that knows few types": {lab: checks.A5, edits: []edit{
			{"GarbageCollector", "thread : threads", "thread : threads.subList(0, 1)"},
			{"VarDeclStmt", "state.sym", `ToyException.require(type.toString().length() < 50, "unknown"); state.sym`},
			mainClass(), {"Controller", "while (!threads.isEmpty())",
				`for (PrgState first = threads.get(0);
				!threads.isEmpty() && (!first.exeStack.isEmpty() || first.out.size() != 1);)`},
		}, failed: "chain-of-references in VarDeclStmt.execute, controller-runs-threads in Controller.allStep, " +
			"cells-of-other-thread in GarbageCollector.collect"},
		"a collector that frees nothing, and a heap that loses a write": {lab: checks.A4, edits: []edit{
			{"GarbageCollector", "cells.keySet().retainAll(reachable);", ""},
			{"WriteHeapStmt", "state.heap.entries.put(", "state.heap.update("},
			{"Heap", "int allocate(", "void update(int at, Value v) { entries.putIfAbsent(at, v); } int allocate("},
			{"PrintStmt", "value.eval(state)", `value.eval(state) instanceof Value.IntValue v
				? new Value.IntValue(Math.abs(v.number())) : value.eval(state)`},
		},
			failed:  "print-negative in PrintStmt.execute, write-heap in Heap.update",
			remarks: "frees-garbage in GarbageCollector.collect"},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			r := test(t, correctExample(t, c.edits...), Options{Lab: c.lab})
			assert.Equal(t, c.failed, summary(r, report.Fail))
			assert.Equal(t, c.remarks, summary(r, report.Remark))
		})
	}
}

func TestTheReportLeadsToTheBug(t *testing.T) {
	folder := copyOf(t, example,
		edit{"GarbageCollector", "static void collect", "void collect"},
		edit{"GarbageCollector", "private GarbageCollector", "GarbageCollector"},
		edit{"Controller", "GarbageCollector.collect", "new GarbageCollector().collect"},
		edit{"EmptyCollectionException", "", "package toy; class EmptyCollectionException extends Exception { }"},
		edit{"Controller", "public void allStep()", "public void allStep() throws EmptyCollectionException"},
		edit{"Table", `key + " is not defined"`, `"\u001b[31m" + key + " is not defined\u001b[0m"`},
		edit{"WhileStmt", "types.copy()", "null"},
		edit{"PrgState", "exeStack.push(program);", "if (out.isEmpty() && symTable.entries.isEmpty() && " +
			"program instanceof PrintStmt) { program.typecheck(new Table<>()); } exeStack.push(program);"},
		edit{"WaitStmt", "", `package toy; public record WaitStmt(int steps) implements Stmt {
			public PrgState execute(PrgState state) { return null; }
			public void typecheck(Table<String, Type> types) { } }`},
		edit{"SleepStmt", "", "package toy; record SleepStmt(int steps) implements Stmt { Missing missing; }"},
		edit{"SwapStmt", "", `package toy; record SwapStmt(String a, String b) implements Stmt {
			public PrgState execute(PrgState state) { return null; }
			public void typecheck(Table<String, Type> types) { } }`},
	)
	rename(t, folder, "GarbageCollector", "Memory")
	r := test(t, folder, Options{})
	assert.Equal(t, "while in WhileStmt.typecheck, cell-behind-cell in Memory.mark", summary(r, report.Fail))
	assert.Equal(t, checks.A6, resultOf(r, "while").Lab)
	assert.Contains(t, resultOf(r, "while").Advice, "null")
	assert.Contains(t, resultOf(r, "cell-behind-cell").Reason, ": 1 is not defined")
	assert.Equal(t, report.Pass, resultOf(r, "add-bool").Verdict)
	text := styled.Text(func(w *styled.Stream) { r.Write(w, false) })
	for _, want := range []string{"--class wait=WaitStmt", "not compile: src/toy/SleepStmt.java:1", "SwapStmt"} {
		assert.Contains(t, text, want)
	}
	assert.NotContains(t, text, "latch")

	named, err := open(t, folder, Options{Classes: map[string]string{"wait": "WaitStmt"}}).Test(t.Context(), "wait")
	assert.NoError(t, err)
	assert.Equal(t, "wait in WaitStmt.execute", summary(named, report.Fail))
}
