package interp

import (
	"fmt"
	"strings"
	"testing"

	fastpath "github.com/toy/toy/interp/internal/fast"
	"github.com/toy/toy/interp/internal/machine"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/grammar"
)

// hotStmt returns a statement of the kinds that the fast path runs in Toy, with their uncommon cases.
func (g *generator) hotStmt(depth int) string {
	v := g.variable()
	bounded := func(e string) string { return fmt.Sprintf("%s = %s; %[1]s = %[1]s - %[1]s / 1009 * 1009", v, e) }
	switch n := g.shape.IntN(16); {
	case n < 2 && depth > 0:
		return fmt.Sprintf("If %s Then {%s} Else {%s}", g.condition(2), g.hotBlock(depth-1), g.hotBlock(depth-1))
	case n == 2 && depth > 0:
		return g.counted(1+g.shape.IntN(4), g.hotBlock(depth-1))
	case n == 3:
		return "new(p, " + g.integer(1) + ")"
	case n == 4:
		return g.one("new(q, p)", "wH(q, p)", "p = rH(q)", bounded("rH(rH(q))"),
			"new(p, a); new(q, p); new(p, 1); new(q, rH(q)); "+bounded("rH(rH(q))")) // only the new cell keeps the old one
	case n == 5:
		return g.one("wH(p, rH(p) + "+g.integer(1)+")", "wH(p, "+g.integer(1)+")",
			"wH(p, rH(p) "+g.one("+", "-")+" 10000000000000000)") // it overflows after about 1,000 passes
	case n == 6: // an operand overflows, or fails, where the other decides
		return fmt.Sprintf("flag = flag; If a < b %s %s > 0 Then {%s}", g.one("and", "or"),
			g.one("c*c*c*c*c*c*c", "d * 9223372036854775807", "c / (d + 77)"), bounded("a + 1"))
	case n == 7:
		return "Print(" + g.one(g.integer(1), "flag", "p") + ")"
	case n == 8 && g.lang == grammar.Typed:
		return g.one(`Print(s)`, `s = "other"`, `flag = s == "other"`, `s = ""`)
	case n == 9: // a variable that only some passes make
		g.names++
		return fmt.Sprintf("If flag Then {%s}", g.assign(g.declared("int", fmt.Sprint("t", g.names%3+10*depth)), v))
	case n == 10 || n == 11:
		return fmt.Sprintf("If n > 0 Then {call %s(n - %s, %s, %s, %s, %s, not flag, p, q, s)}", g.one("f", "h"),
			g.one("1", "2", "9"), g.variable(), v, g.integer(1), g.variable())
	case n == 12 && g.chance(4): // an error, but late
		return g.one("wH(w, 1)", "a = a / (rH(p) - 333)", "sleep(1)", "If a == 500 Then {wH(p, a / 0)}")
	}
	return bounded(g.integer(2))
}

func (g *generator) hotBlock(depth int) string {
	stmts := make([]string, 1+g.shape.IntN(4))
	for i := range stmts {
		stmts[i] = g.hotStmt(depth)
	}
	return strings.Join(stmts, "; ")
}

// hotProgram returns a program in Toy that spends its time in calls and on the heap.
func (g *generator) hotProgram() string {
	params := "n, a, b, c, d, flag, p, q, s"
	start := "s = 0"
	if g.lang == grammar.Typed {
		params = "int n, int a, " + g.one("int b", "b") +
			", int c, int d, bool flag, Ref int p, Ref Ref int q, string s"
		start = "Ref int p; Ref Ref int q; string s; int n; int a; int b; int c; int d; bool flag"
	}
	text := fmt.Sprintf("procedure f(%s) {%s}\nprocedure h(%[1]s) {%[3]s}\n", params, g.hotBlock(2), g.hotBlock(1)) +
		fmt.Sprintf("%s; new(p, 5); new(q, p); a = 1; b = 20; c = 3000; d = 4; flag = a < b; n = %s\n", start,
			g.one("1", "3", "8", "400")) +
		g.counted(100_000, g.hotBlock(2))
	return strings.ReplaceAll(text, "wH(w, 1)", "If a == 7 Then {wH(w, 1)}")
}

func TestTheFastPathChangesNothing(t *testing.T) {
	var steps, taken, collected, failedInCall int64
	forEachProgram(t, func(lang grammar.Lang, n uint64) {
		g := newGenerator(lang, n, n)
		g.threads = n%9 == 0
		g.sloppy = n%7 == 0 && lang == grammar.Typed
		text := g.program(20_000, 3)
		if g.isToy() && n%3 != 0 {
			g.quiet = false
			text = g.hotProgram()
		}
		program := mustCompile(t, text, Options{Lang: lang, NoCheck: true})
		config := Config{KeepOut: true, Limits: Limits{Steps: 3000 + g.shape.Int64N(80_000), Memory: 1 << 22}}
		if g.chance(3) {
			config.Limits.Heap = 20 + g.shape.IntN(600)
			config.Limits.Depth = 2 + g.shape.IntN(500)
			config.Limits.Output = 2000 + g.shape.Int64N(20_000)
			config.Limits.Memory = 4000 + g.shape.Int64N(200_000)
		}
		fast := program.Start(config)
		plain := program.Start(config)
		first := fastpath.New(nil)
		second := fastpath.New(nil)
		plain.run = machine.Run
		fast.run = first.Run
		_ = fast.RunTo(t.Context(), g.shape.Int64N(config.Limits.Steps)) // an error stays, to be observed
		rest := fast.Clone(nil)
		rest.run = second.Run
		assert.Equal(t, observe(t, plain), observe(t, rest), "%s", text)
		steps += rest.Steps()
		taken += first.Taken() + second.Taken()
		if next, _ := rest.Next(); second.Taken() > 0 {
			collected += min(rest.core.Heap.Freed, 1)
			failedInCall += min(int64(next.Depth), 1)
		}
	})
	t.Logf("the fast path took %d of %d steps; with it %d runs collected, and %d stopped in a call", taken, steps,
		collected, failedInCall)
	assert.True(t, taken > steps/4 && collected > 0 && failedInCall > 0)
}

func TestACellThatOverflowsInALoopKeepsItsValue(t *testing.T) {
	var out strings.Builder
	assert.NoError(t, Run(t.Context(), `Ref int p; new(p, 0)
		for (i=0; i<200000; i=i+1) {wH(p, rH(p) + 100000000000000)}; Print(rH(p))`, Config{Output: &out}))
	assert.Equal(t, "20000000000000000000\n", out.String())
}

func TestTheCollectorKeepsWhatANewCellRefersTo(t *testing.T) {
	program := mustCompile(t, `Ref int p; Ref Ref int q; new(p, 7); new(q, p); new(p, 1)
		for (i=0; i<10000; i=i+1) {new(q, rH(q))}; Print(rH(rH(q)))`, Options{})
	fast := program.Start(Config{KeepOut: true})
	plain := program.Start(Config{KeepOut: true})
	plain.run = machine.Run
	for _, m := range []*Machine{fast, plain} {
		assert.NoError(t, m.Run(t.Context()))
		assert.Equal(t, []string{"7"}, m.State(Detail{}).Out.Items)
	}
}

func TestThreadsKeepTheirOrderWhenAnOperandOverflows(t *testing.T) {
	var out strings.Builder
	assert.NoError(t, Run(t.Context(), `c=3000000; new(p,0);
		fork { for (k=0; k<300; k=k+1) { if (k<0 and c*c*c>0) {nop} }; print(1) };
		fork { for (i=0; i<210; i=i+1) { sleep(1); wH(p,i) }; sleep(27); print(2) }`, Config{Output: &out}))
	assert.Equal(t, "1\n2\n", out.String())
}

func TestTheFastPathTakesCallsTheHeapAndPrinting(t *testing.T) {
	for _, body := range []string{"wH(p, rH(p) + i)", "new(p, i)", "Print(i)", `Print("text")`, "call f(5, p)"} {
		text := "procedure f(int n, Ref int p) {If n > 0 Then {int m = n - 1; call f(m, p)}}\n" +
			"Ref int p; new(p, 0); for (i=0; i<50000; i=i+1) {" + body + "}"
		m := mustCompile(t, text, Options{}).Start(Config{})
		path := fastpath.New(nil)
		m.run = path.Run
		assert.NoError(t, m.Run(t.Context()))
		assert.True(t, path.Taken() > m.Steps()*9/10, "%s: %d of %d steps", body, path.Taken(), m.Steps())
	}
}

func TestDivisionByAConstantAgreesWithTheMachine(t *testing.T) {
	divisors := []string{
		"1", "2", "3", "7", "10", "64", "641", "4294967296", "2305843009213693953", "4611686018427387903",
	}
	for _, start := range []string{"-20", "-4611686018427387904", "4611686018427387903 - 40", "4294967280"} {
		text := "for (k = 0; k < 600; k = k + 1) {nop}; for (k = 0; k <= 40; k = k + 1) {x = " + start + " + k"
		for _, d := range divisors {
			text += fmt.Sprintf("; Print(x / %s); Print(x / %[1]s * %[1]s); Print(x - x / %[1]s * %[1]s)", d)
		}
		assertFastAgrees(t, text+"}", grammar.Untyped, Limits{})
	}
}
