package interp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/grammar"
)

func source(text string) *grammar.Source { return grammar.NewSource("test", []byte(text)) }

func codeOf(err error) grammar.Code {
	if d, ok := errors.AsType[*grammar.Diagnostic](err); ok {
		return d.Code
	}
	return ""
}

func valueOf(t *testing.T, m *Machine, text string) string {
	t.Helper()
	e, err := m.program.ParseExpr(source(text))
	assert.NoError(t, err)
	v, err := m.Eval(t.Context(), 1, e)
	assert.NoError(t, err)
	return v
}

func TestArithmeticAgreesWithBigNearTheLimitsOfInt64(t *testing.T) {
	var edges []*big.Int
	for _, bits := range []uint{0, 31, 32, 62, 63, 64} {
		for _, offset := range []int64{-1, 0, 1} {
			n := new(big.Int).Add(new(big.Int).Lsh(big.NewInt(1), bits), big.NewInt(offset))
			edges = append(edges, n, new(big.Int).Neg(n))
		}
	}
	// The loop gets hot on harmless values, so the edges meet the fast path too.
	program := `x = 1; y = 1; for (i = 0; i < 300; i = i + 1) {
		If i == 299 Then {x = a; y = b}
		sum = x + y; difference = x - y; product = x * y; less = x < y; low = x - x / 8 * 8; half = x / 2
		If y Then {quotient = x / y; rest = x - x / y * y} Else {quotient = 0; rest = 0}
	}
	Print(sum); Print(difference); Print(product); Print(less); Print(low); Print(half); Print(quotient); Print(rest)`
	for _, a := range edges {
		for _, b := range edges {
			quotient := new(big.Int)
			rest := new(big.Int)
			less := max(0, -a.Cmp(b))
			if b.Sign() != 0 {
				quotient.QuoRem(a, b, rest)
			}
			want := fmt.Sprintln(new(big.Int).Add(a, b), new(big.Int).Sub(a, b), new(big.Int).Mul(a, b), less,
				new(big.Int).Rem(a, big.NewInt(8)), new(big.Int).Quo(a, big.NewInt(2)), quotient, rest)
			var got strings.Builder
			compiled := mustCompile(t, program, Options{Set: []string{"a=" + a.String(), "b=" + b.String()}})
			assert.NoError(t, compiled.Run(t.Context(), Config{Output: &got}))
			assert.Equal(t, strings.Fields(want), strings.Fields(got.String()), "%v and %v", a, b)
		}
	}
}

func TestOneProgramRunsConcurrently(t *testing.T) {
	program := mustCompile(t, "int sum; for (i=1; i<=5000; i=i+1) {sum = sum + i}; fork(wait(1)); Print(sum)",
		Options{})
	outputs := make([]strings.Builder, 8)
	var runs sync.WaitGroup
	for i := range outputs {
		runs.Go(func() { _ = program.Run(t.Context(), Config{Output: &outputs[i]}) })
	}
	runs.Wait()
	for i := range outputs {
		assert.Equal(t, "12502500\n1\n", outputs[i].String())
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func TestOutputStreamsAndCancellingCanBeResumed(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	output := writerFunc(func(p []byte) (int, error) { cancel(); return len(p), nil })
	m := mustCompile(t, "Print(1); while (1) {nop}", Options{}).Start(Config{Output: output})
	assert.Equal(t, grammar.Interrupted, codeOf(m.Run(ctx)))
	assert.False(t, m.Done())
	target := m.Steps() + 10
	assert.NoError(t, m.RunTo(t.Context(), target))
	assert.Equal(t, target, m.Steps())
}

func TestTheTimeLimitStopsSlowSteps(t *testing.T) {
	// The assignment to y has many slow operations. The context ends in the middle of them.
	text := "x = 3; for (i=0; i<18; i=i+1) {x = x*x}; Print(0); y = x" + strings.Repeat("*x/x", 20) + "; Print(1)"
	m := mustCompile(t, text, Options{}).Start(Config{})
	for step, _ := m.Next(); !step.Prints; step, _ = m.Next() {
		assert.NoError(t, m.RunTo(t.Context(), step.Number))
	}
	assert.NoError(t, m.RunTo(t.Context(), m.Steps()+2))
	before := m.Steps()
	assert.Equal(t, grammar.Interrupted, codeOf(m.Run(&endsAfterPolls{Context: t.Context(), polls: 3})))
	assert.Equal(t, before, m.Steps())

	limited := Config{Limits: Limits{Time: time.Millisecond}}
	assert.Equal(t, grammar.Limit, codeOf(Run(t.Context(), "while (1) {nop}", limited)))
}

// endsAfterPolls is a context that ends when it has been asked a number of times.
type endsAfterPolls struct {
	context.Context
	polls int
}

func (c *endsAfterPolls) Err() error {
	c.polls--
	if c.polls < 0 {
		return context.Canceled
	}
	return nil
}

func TestAWrongStartingValueIsAVarError(t *testing.T) {
	_, err := Compile(source("y := x"), Options{Lang: grammar.Limp, Set: []string{"x=-1"}})
	assert.Equal[error](t, &VarError{Setting: "x=-1", Reason: "Limp has no negative numbers"}, err)
	assert.EqualError(t, err, "--set x=-1: Limp has no negative numbers")
}

func TestEarlierProceduresCallANewDefinition(t *testing.T) {
	var out strings.Builder
	m := mustCompile(t, "procedure f(a) {Print(1)}; procedure g() {call f(0)}", Options{}).Start(Config{Output: &out})
	enter := func(text string) []*grammar.Diagnostic {
		warnings, err := m.Load(source(text))
		assert.NoError(t, err)
		assert.NoError(t, m.Run(t.Context()))
		return warnings
	}
	assert.Zero(t, enter("procedure f(a) {Print(2)}; call g()"))
	warnings := enter("procedure f(a, b) {Print(3)}; call g(); call f(0, 0)")
	assert.Equal(t, grammar.LikelySlip, warnings[0].Code) // The call in g does not fit, so g keeps the old f.
	assert.Equal(t, "2\n2\n3\n", out.String())
}

func TestAFailedWriteIsAnError(t *testing.T) {
	full := writerFunc(func([]byte) (int, error) { return 0, io.ErrShortWrite })
	for _, text := range []string{"Print(1)", "while (1) {Print(1)}", "x := 1"} {
		assert.IsError(t, Run(t.Context(), text, Config{Output: full}), io.ErrShortWrite)
	}
}

func TestNoFileOpensUnlessTheConfigAllowsIt(t *testing.T) {
	assert.Equal(t, grammar.FileUnreadable, codeOf(Run(t.Context(), `openRFile("interp.go")`, Config{})))
}

func TestLongLoopsHoldLittleMemory(t *testing.T) {
	m := mustCompile(t, "Ref int p; for (i=0; i<300000; i=i+1) {new(p, i); Print(i)}", Options{}).Start(Config{})
	assert.NoError(t, m.Run(t.Context()))
	state := m.State(Detail{})
	assert.True(t, m.Size() < 1<<18 && len(state.Out.Items) < 1000)
	assert.Equal(t, []Cell{{Address: 300000, Value: "299999"}}, state.Heap.Items)
	assert.Equal(t, 300000, state.Out.Omitted+int64(len(state.Out.Items)))
}

func TestStateIsShortenedOnRequest(t *testing.T) {
	text := `procedure f(n) {If n Then {call f(n-1)} Else {a=1; b=2; c=3; Print(1); Print(2); Print(3); x=1/0}}; ` +
		`call f(5)`
	m := mustCompile(t, text, Options{}).Start(Config{})
	assert.Equal(t, grammar.DivisionByZero, codeOf(m.Run(t.Context())))
	state := m.State(Detail{Items: 2, Width: 3, Frames: 1})
	assert.Equal(t, List[string]{[]string{"2", "3"}, 1}, state.Out)
	assert.Equal(t, Thread{
		ID: 1, Procedure: "f", Stack: List[string]{[]string{"x=1...", "return"}, 5},
		Vars:    List[Var]{[]Var{{Name: "n", Value: "0"}, {Name: "a", Value: "1"}}, 2},
		Callers: List[Frame]{[]Frame{{"f", List[Var]{Items: []Var{{Name: "n", Value: "1"}}}}}, 5},
	}, state.Threads.Items[0])
}

func TestPauseAt(t *testing.T) {
	program := mustCompile(t, "i = 0; seen = 0\nwhile (i < 9000) {\n  i = i + 1\n\n  If i == 7000 Then {\n"+
		"seen = i\n  }\n}", Options{})
	assert.Equal(t, []int{5, 0}, []int{program.StatementLine(4), program.StatementLine(7)})
	seen, err := program.ParseExpr(source("seen + nothing"))
	assert.NoError(t, err)
	assert.Equal(t, []string{"nothing"}, seen.Unknown())
	for _, pause := range []Pause{{Lines: []int{6}}, {Changes: []*Expr{seen}}} {
		m := program.Start(Config{})
		assert.NoError(t, m.RunTo(t.Context(), 10))
		m.PauseAt(pause)
		assert.NoError(t, m.RunTo(t.Context(), math.MaxInt64))
		next, _ := m.Next()
		assert.True(t, m.Paused() && next.Line == 6)
		assert.Equal(t, "7000", valueOf(t, m, "i + seen"))
	}
}

func TestLoadGoesOnInOneState(t *testing.T) {
	m := mustCompile(t, "", Options{Lang: grammar.Typed}).Start(Config{})
	for _, line := range []string{
		"new(p, 1)", "procedure twice(q) wH(q, rH(q) * 2)", "fork(call twice(p))", "n = 1 / 0",
		"call twice(p)",
	} {
		_, err := m.Load(source(line))
		assert.NoError(t, err)
		_ = m.Run(t.Context())
	}
	_, err := m.Load(source("p = true"))
	assert.Equal(t, grammar.TypeMismatch, codeOf(err))
	assert.Equal(t, "4", valueOf(t, m, "rH(p)"))
}

func TestCompileTree(t *testing.T) {
	five := &grammar.Expr{First: &grammar.Operand{Number: "5"}}
	block := &grammar.Block{Stmts: []*grammar.Stmt{
		{Builtin: &grammar.Builtin{Name: "Print", Args: []*grammar.Expr{five}}}, {Nop: true},
	}}
	program, err := CompileTree(&grammar.Tree{Source: source(""), Lang: grammar.Untyped, Toy: block}, Options{})
	assert.NoError(t, err)
	assert.Equal(t, "Print(5);\nnop\n", program.Source().Text())
}

func TestRunWritesTheResultOnlyAtTheEnd(t *testing.T) {
	var out strings.Builder
	m := mustCompile(t, "a := 1;\nb := 2", Options{}).Start(Config{Output: &out})
	m.PauseAt(Pause{Lines: []int{2}})
	assert.NoError(t, m.Run(t.Context()))
	assert.Equal(t, "", out.String())
	assert.NoError(t, m.Run(t.Context()))
	assert.Equal(t, "a = 1\nb = 2\n", out.String())
}

func TestStepAndErrReportAFailedWrite(t *testing.T) {
	config := Config{Output: writerFunc(func([]byte) (int, error) { return 0, io.ErrShortWrite })}
	_, err := mustCompile(t, "Print(1)", Options{}).Start(config).Step(t.Context())
	assert.IsError(t, err, io.ErrShortWrite)
	m := mustCompile(t, "x := 1", Options{}).Start(config)
	assert.IsError(t, m.Run(t.Context()), io.ErrShortWrite)
	assert.IsError(t, m.Err(), io.ErrShortWrite)
}

func TestAnUnknownLanguageIsAnError(t *testing.T) {
	_, err := Compile(source("int a; a = true"), Options{Lang: "Typed"})
	assert.EqualError(t, err, `there is no language "Typed": use one of the constants of the package grammar`)
}

func TestOneTreeCompilesWithSeveralStartingValues(t *testing.T) {
	tree, _ := grammar.Parse(source("procedure f(a) {Print(a)}\ncall f(n)"), grammar.Options{})
	var out strings.Builder
	for _, setting := range []string{"n=1", "n=2"} {
		program, err := CompileParsed(tree, Options{Set: []string{setting}})
		assert.NoError(t, err)
		assert.NoError(t, program.Run(t.Context(), Config{Output: &out}))
		assert.Equal(t, []string{"f"}, program.Procedures())
	}
	assert.Equal(t, "1\n2\n", out.String())
}

func TestAFailedStepLeavesTheHeapInView(t *testing.T) {
	program := mustCompile(t, "Ref int b; fork{nop; new(b,7)}; sleep(1); print(1/0)", Options{})
	stopped := program.Start(Config{})
	failed := program.Start(Config{})
	assert.Error(t, failed.Run(t.Context()))
	assert.NoError(t, stopped.RunTo(t.Context(), failed.Steps()))
	assert.Equal(t, stopped.State(Detail{}), failed.State(Detail{}))
}

func TestAPictureTellsAddressesFromNumbers(t *testing.T) {
	text := "procedure f(q) {Print(q)}\nnew(a, 1); new(b, a); new(c, 1); n = 2; next = a + 1; gap = c - a; " +
		"back = rH(b); b = 0; call f(c)"
	program, err := Compile(grammar.NewSource("", []byte(text)), Options{})
	assert.NoError(t, err)
	m := program.Start(Config{Picture: true})
	assert.NoError(t, m.RunTo(t.Context(), 17))
	state := m.Clone(nil).State(Detail{})
	refers := map[string]int64{}
	for _, v := range slices.Concat(state.Threads.Items[0].Vars.Items,
		state.Threads.Items[0].Callers.Items[0].Vars.Items) {
		refers[v.Name] = v.Refers
	}
	assert.Equal(t, map[string]int64{"a": 1, "b": 0, "c": 3, "n": 0, "next": 2, "gap": 0, "back": 1, "q": 3}, refers)
	assert.Equal(t, []Cell{
		{Address: 1, Value: "1"}, {Address: 2, Value: "1", Refers: 1}, {Address: 3, Value: "1"},
	}, state.Heap.Items)
}

func TestTheMethodsThatASearchUses(t *testing.T) {
	program, err := Compile(grammar.NewSource("",
		[]byte("procedure f() {nop}\nRef int p; new(p, 1); new(p, 2); Print(rH(p))")), Options{})
	assert.NoError(t, err)
	assert.Equal(t, []string{"f"}, program.Procedures())
	m := program.Start(Config{})
	assert.False(t, m.ReadsHeap())
	assert.NoError(t, m.RunTo(t.Context(), 6))
	assert.True(t, m.ReadsHeap())
	size := m.Size()
	state := m.State(Detail{})
	m.Collect()
	assert.True(t, m.Size() < size)
	assert.Equal(t, state, m.State(Detail{}))
}
