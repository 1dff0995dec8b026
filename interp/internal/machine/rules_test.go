package machine_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/lower"
	"github.com/toy/toy/interp/internal/machine"
)

func start(t *testing.T, text, schedule string) *machine.Machine {
	t.Helper()
	tree, d := grammar.Parse(grammar.NewSource("", []byte(text)), grammar.Options{})
	assert.Zero(t, d, text)
	program := lower.Program(tree, tree.Lang, nil)
	if tree.Lang == grammar.Typed {
		program.Check()
	}
	order, err := machine.ParseSchedule(schedule)
	assert.NoError(t, err)
	return machine.New(program.Program, machine.Config{
		KeepOut: true, Open: fstest.MapFS{"n": {Data: []byte("4\n\n5")}}.Open, Schedule: order,
		Limits: machine.Limits{Steps: math.MaxInt64, Output: 1 << 20, Memory: 1 << 24, Depth: 9, Threads: 9, Heap: 9},
	})
}

// stateText returns the state as text: each thread's stack and SymTable, and then the tables that are not empty.
func stateText(m *machine.Machine) string {
	var parts []string
	for _, t := range m.Threads() {
		var stack, vars []string
		for _, s := range slices.Backward(t.Stack()) {
			stack = append(stack, machine.Format(s, m.Dialect().Syntax, 0))
		}
		for name, v := range t.Vars(0) {
			vars = append(vars, name+"="+v.String())
		}
		parts = append(parts, "{"+strings.Join(stack, " | ")+"}", fmt.Sprint(vars))
	}
	if out, count := m.Out(); count > 0 {
		parts = append(parts, fmt.Sprint("out", strings.Fields(string(out))))
	}
	for _, c := range m.Cells() {
		parts = append(parts, fmt.Sprintf("%d->%v", c.Address, c.Value))
	}
	for _, f := range m.Files.Open {
		parts = append(parts, fmt.Sprintf("%s@%d", f.Name, f.Reader.Line()))
	}
	for _, o := range m.Syncs {
		parts = append(parts, fmt.Sprintf("%s:%v%v", o.Kind, o.Count, o.Listed()))
	}
	return strings.Join(parts, " ")
}

// In each case the rule is applied for the first time, and gives that state.
func TestEachRule(t *testing.T) {
	for _, c := range []struct{ rule, program, want string }{
		{"CompStmt", "a=1; b=2; c=3", "{a=1 | b=2; c=3} []"},
		{"AssignStmt", "a=2 + 3 * 4", "{} [a=14]"},
		{"PrintStmt", "a=7; Print(a)", "{} [a=7] out[7]"},
		{"IfStmt", "If 2 Then a=1 Else a=0", "{a=1} []"},
		{"IfStmt", "If 0 Then a=1 Else a=0", "{a=0} []"},
		{"WhileStmt", "while (1) {a=1}", "{a=1 | while (1) {a=1}} []"},
		{"WhileStmt", "while (0) {a=1}", "{} []"},
		{"NopStmt", "nop", "{} []"},
		{"VarDeclStmt", "Ref bool p", "{} [p=(0,bool)]"},
		{"ForStmt", "for (i=0; i<1; i=i+1) nop", "{i=0; while (i < 1) {nop; i=i + 1}} []"},
		{"RepeatStmt", "repeat nop until 1", "{nop; while (not 1) {nop}} []"},
		{"DoWhileStmt", "do nop while (0)", "{nop; while (0) {nop}} []"},
		{"CondAssignStmt", "a = 1 ? 2 : 3", "{If 1 Then a=2 Else a=3} []"},
		{"SwitchStmt", "switch (1) (case 2: a=1)", "{If 1 == 2 Then a=1 Else nop} []"},
		{"SleepStmt", "sleep(1 + 2)", "{sleep(2)} []"},
		{"SleepStmt", "sleep(0)", "{} []"},
		{"WaitStmt", "wait(2)", "{Print(2); wait(1)} []"},
		{"CallStmt", "procedure f(b) {nop}\na=1; call f(a + 1)", "{nop | return} [b=2]"},
		{"ReturnStmt", "procedure f(a) {a=5}\na=1; call f(a)", "{} [a=1]"},
		{"NewStmt", "Ref int p; new(p, 8)", "{} [p=(1,int)] 1->8"},
		{"WriteHeapStmt", "new(p, 8); wH(p, rH(p) + 1)", "{} [p=1] 1->9"},
		{"OpenRFileStmt", `openRFile(f, "n")`, "{} [f=1] n@0"},
		{"ReadFileStmt", `openRFile(f, "n"); readFile(f, a)`, "{} [f=1 a=4] n@1"},
		{"CloseRFileStmt", `openRFile("n"); closeRFile("n")`, "{} []"},
		{"ForkStmt", "a=1; fork(a=2)", "{} [a=1] {a=2} [a=1]"},
		{"NewSemaphoreStmt", "newSemaphore(s, 5, 2)", "{} [s=1] semaphore:3[]"},
		{"LockStmt", "newLock(m); lock(m)", "{} [m=1] lock:1[1]"},
		{"UnlockStmt", "newLock(m); lock(m); unlock(m)", "{} [m=1] lock:1[]"},
		{"AcquireStmt", "newSemaphore(s, 2); acquire(s)", "{} [s=1] semaphore:2[1]"},
		{"ReleaseStmt", "newSemaphore(s, 2); acquire(s); release(s)", "{} [s=1] semaphore:2[]"},
		{"CountDownStmt", "newLatch(l, 2); countDown(l)", "{} [l=1] out[1] latch:1[]"},
		{"AwaitStmt", "newBarrier(b, 2); await(b)", "{await(b)} [b=1] barrier:2[1]"},
		{"AwaitStmt", "newLatch(l, 0); await(l)", "{} [l=1] latch:0[]"},
	} {
		m := start(t, c.program, "rounds:")
		for applied := false; !applied; {
			applied = m.Next().Top().Rule() == c.rule
			assert.NoError(t, m.Run(t.Context(), m.Steps()+1, nil), c.program)
		}
		assert.Equal(t, c.want, stateText(m), c.program)
	}
}

func TestEachExpression(t *testing.T) {
	for expr, want := range map[string]string{
		"5": "5", "x": "7", "10 - 3 - 2": "5", "-x / 2": "-3", "MUL(x, 2)": "5", "not x": "0", "x <= 7": "1",
		"x > 7": "0", "x and 0": "0", "0 or x": "1", "9223372036854775807 + 1": "9223372036854775808",
		"9223372036854775808 - 1 > x": "1",
	} {
		m := start(t, "x = 7; Print("+expr+")", "rounds:")
		assert.NoError(t, m.Run(t.Context(), math.MaxInt64, nil))
		assert.Equal(t, "{} [x=7] out["+want+"]", stateText(m), expr)
	}
}

func TestAFailedStepChangesNothing(t *testing.T) {
	for program, code := range map[string]grammar.Code{
		"a=1; a=a / 0": grammar.DivisionByZero, "Print(a)": grammar.UndefinedVariable,
		"int a; a=true": grammar.TypeMismatch, "a=3; wH(a, 1)": grammar.BadAddress,
		"a=3; lock(a)": grammar.BadHandle, `openRFile("none")`: grammar.FileNotFound,
		`openRFile("n"); openRFile("n")`: grammar.FileAlreadyOpen, `closeRFile("n")`: grammar.FileNotOpen,
		"procedure f(a) {call f(a)}\ncall f(1)": grammar.Limit, "while (1) {new(p, 1)}": grammar.Limit,
		"while (1) {fork(nop)}": grammar.Limit,
	} {
		m := start(t, program, "rounds:")
		for m.Err() == nil {
			before := stateText(m)
			steps := m.Steps()
			if d, failed := errors.AsType[*grammar.Diagnostic](m.Run(t.Context(), steps+1, nil)); failed {
				assert.Equal(t, fmt.Sprint(code, before, steps), fmt.Sprint(d.Code, stateText(m), m.Steps()), program)
			}
		}
	}
}

func TestTheScheduleChoosesTheNextThread(t *testing.T) {
	for schedule, want := range map[string]string{
		"rounds:":    "1 1 1 2 1 2 1 2 3",
		"rounds:5=2": "1 1 1 2 2 1 1 2 3",
		"free:":      "1 1 1 1 1 2 2 2 3",
		"free:3=2":   "1 1 2 2 2 1 1 1 3",
	} {
		m := start(t, "fork(nop; nop); fork(nop); nop", schedule)
		order := []string{}
		for !m.Done() {
			order = append(order, fmt.Sprint(m.Next().ID))
			assert.NoError(t, m.Run(t.Context(), m.Steps()+1, nil))
		}
		assert.Equal(t, want, strings.Join(order, " "), schedule)
	}
}

func TestARoundOfWaitsIsADeadlock(t *testing.T) {
	for schedule, steps := range map[string]int64{"rounds:": 9, "free:": 8} {
		m := start(t, "newLock(m); lock(m); fork(lock(m)); lock(m)", schedule)
		d, _ := errors.AsType[*grammar.Diagnostic](m.Run(t.Context(), math.MaxInt64, nil))
		assert.Equal(t, fmt.Sprint(grammar.Deadlock, steps-1), fmt.Sprint(d.Code, m.Steps()), schedule)
	}
}

func TestTheHeapKeepsAddressesThroughACollection(t *testing.T) {
	m := start(t, "Ref int p; Ref Ref int q; new(p, 1); new(p, 2); new(q, p); for (i=0; i<20; i=i+1) {new(p, i)}",
		"rounds:")
	assert.NoError(t, m.Run(t.Context(), math.MaxInt64, nil))
	assert.Equal(t, "{} [p=(23,int) q=(3,Ref int) i=20] 2->2 3->(2,int) 23->19", stateText(m))
	assert.True(t, m.Heap.Has(2) && !m.Heap.Has(1) && !m.Heap.Has(0) && !m.Heap.Has(-5) && !m.Heap.Has(24) &&
		m.Heap.Next() == 24)
}

func TestACloneSharesNothing(t *testing.T) {
	m := start(t, `new(p, 1); newLock(m); openRFile(f, "n"); fork(wH(p, 2); lock(m)); readFile(f, a); Print(a)`,
		"rounds:")
	assert.NoError(t, m.Run(t.Context(), 8, nil))
	before := stateText(m)
	clone := m.Clone()
	assert.NoError(t, clone.Run(t.Context(), math.MaxInt64, nil))
	assert.Equal(t, before, stateText(m))
	assert.NoError(t, m.Run(t.Context(), math.MaxInt64, nil))
	assert.Equal(t, stateText(clone), stateText(m))
}
