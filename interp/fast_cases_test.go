package interp

import (
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// assertFastAgrees runs a program with and without the fast path, and compares all that a user could see.
func assertFastAgrees(t *testing.T, text string, lang grammar.Lang, limits Limits) {
	t.Helper()
	program := mustCompile(t, text, Options{Lang: lang, NoCheck: true})
	fast := program.Start(Config{KeepOut: true, Limits: limits})
	plain := program.Start(Config{KeepOut: true, Limits: limits})
	plain.run = machine.Run
	assert.Equal(t, observe(t, plain), observe(t, fast), "%s", text)
}

// inHotLoop returns typed Toy that runs a statement in the last passes of a long loop.
// The fast path has started by then. k counts the passes, and top is the largest number that a register holds.
func inHotLoop(stmt string) string {
	return `procedure f(int n, bool c, Ref int q) {If n > 0 Then {wH(q, rH(q) + n); call f(n - 1, c, q); wH(q, rH(q) + n)}}
		int a = 7; int b = 3; int x; int top = 4611686018427387903; bool ok; bool yes = true; string s = "s"
		Ref int p; Ref int r; Ref int none; Ref bool pb; Ref string ps; new(p, 5); new(r, 9); new(pb, true); new(ps, s)
		for (k = 0; k < 1300; k = k + 1) {If k > 1200 Then {` + stmt + `; Print(x); Print(ok)}}`
}

func TestTheFastPathAtTheEdgesOfItsInstructions(t *testing.T) {
	t.Parallel()
	for stmt := range strings.Lines(`x = x + top; x = x + x + top
		x = x - top; x = x - top - k
		x = 0 - top; x = x - top + x
		x = top * (k - 1200); x = x + x
		x = 3037000499 * 3037000499 + top + k
		x = a / (1250 - k)
		x = (0 - top - 1) / (1250 - k - 1); x = x + x
		wH(p, top + top); x = rH(p) + rH(p) + rH(p)
		x = rH(none)
		wH(none, 1)
		wH(none, rH(none) + 1)
		wH(p, top * 4); wH(p, k); x = rH(p)
		wH(p, rH(r) + k); x = rH(p)
		wH(p, rH(p) - k); x = rH(p)
		wH(p, rH(p) * 1 + k); x = rH(p)
		wH(p, rH(p) + k + a); x = rH(p)
		wH(p, k + a + rH(p) * 0); x = rH(p)
		wH(p, ok)
		wH(pb, k)
		new(p, ok)
		new(ps, s); Print(rH(ps))
		x = rH(a)
		x = MUL(a, ok)
		x = MUL(k, a)
		ok = k > 1250 and a < b
		ok = k > 1250 or a < b
		ok = a > b and k > 1250
		ok = k > 1250 and yes; yes = not yes
		ok = k > 1250 or not yes; yes = not yes
		ok = yes and (k > 1280 or k < 1220)
		ok = k > 1290 or (k > 1250 and yes)
		x = k + a + b; x = x - a + k; x = x * b + k; x = a + x / b
		x = k / a * a
		x = k / a * b
		x = k / a * a * a
		x = (k + a) * a
		x = k - k / a * a
		x = k - k / a * b
		x = k - k / a
		x = b - k / a * a
		x = k + k / a * a
		x = k - (k - k / a * a) * a
		x = k - k * a * a
		call f(3, ok, p); x = rH(p)
		call f(ok, ok, p)
		call f(1, k, p)
		If k == 1250 or k == 1260 and yes Then {x = k}
		If not (k > 1250 and k < 1260) Then {x = k}
		If k Then {x = k}`) {
		assertFastAgrees(t, inHotLoop(strings.TrimSpace(stmt)), grammar.Typed, Limits{})
	}
}

// The last instruction of a loop's body also jumps, and a type error can be met before the code is compiled.
func TestTheFastPathAtTheEndOfALoop(t *testing.T) {
	t.Parallel()
	const start = `procedure f(int n) {Print(n)}
		int k; int x; bool ok; string s; Ref int p; Ref string ps; new(p, 1); new(ps, s); `
	for _, stmt := range []string{
		"x = x * 1", "x = rH(p)", "wH(p, k)", "x = k / 3 * 3 * 3", "x = " + strings.Repeat("(k + k) * (k - k) - ", 600) + "1",
		"If k == 1400 Then {wH(p, ok)}", "If k == 1400 Then {call f(ok)}", "If k == 1400 Then {x = MUL(k, ok)}",
		"If k == 1400 Then {x = rH(k)}", "If k > 1400 Then {s = rH(ps); Print(s)}", "If k > 1400 Then {int late = k; bool later}",
		strings.Repeat("x = x + 1; ", 200) + "nop", "If k == 1400 Then {x = 4611686018427387903 * 9}; If k > 1450 Then {x = ok}",
	} {
		assertFastAgrees(t, start+"while (k < 1500) {k = k + 1; "+stmt+"}", grammar.Typed, Limits{})
	}
}

func TestTheFastPathStopsAtTheSameLimit(t *testing.T) {
	t.Parallel()
	for _, limits := range []Limits{{Depth: 59}, {Depth: 60}, {Memory: 9000}, {Heap: 5}} {
		assertFastAgrees(t, inHotLoop("new(r, k); call f(k - 1200, ok, p)"), grammar.Typed, limits)
	}
}

func TestTheFastPathKnowsTheConditionsOfLimp(t *testing.T) {
	t.Parallel()
	for _, cond := range []string{"(k - 50) + (50 - k)", "(k - 90) + (50 - k)", "(k - 90) - (k - 95)", "(k - 90) + n / 900", "n + (k - 9)"} {
		text := "n := 0; k := 1500; while k do if " + cond + " then n := n + 1 else skip endif; k := k - 1 endwhile"
		assertFastAgrees(t, text, grammar.Limp, Limits{})
	}
}
