package interp

import (
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/grammar"
)

// workOf counts the bytes that a compilation allocates. Unlike its time, that is the same on a busy computer.
// A test that calls it must not run beside others.
func workOf(text string, options Options) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, _ = Compile(source(text), options) // Most of these programs are refused, and that is what we measure.
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

// assertLinear checks that four times as many repeats take not much more than four times the work.
func assertLinear(t *testing.T, text func(repeats int) string, repeats int, options Options) {
	t.Helper()
	const startUp = 1 << 20 // for the tables that are built when they are first needed
	small, large := workOf(text(repeats/4), options), workOf(text(repeats), options)
	assert.True(t, large < 6*small+startUp, "%q with %+v: %d bytes, and then %d", text(2), options, small, large)
}

func TestARefusalTakesLinearWork(t *testing.T) {
	tokens := strings.Fields(`! - + * / < == && || ( ) { } [ ; , = := ? : | @ % ++ . " ' /* // x 1 "s" x= 1+ rH( Print(
		if then else while for repeat until as do switch case default fork procedure call int bool string ref true
		and not nop skip endif endwhile value heap PrintStmt end`)
	random := rand.New(rand.NewPCG(1, 1))
	pick := func(options ...string) string { return options[random.IntN(len(options))] }
	for _, token := range tokens {
		for _, options := range []Options{{}, {Printed: true}, {Lang: grammar.Lang(pick("limp", "while"))}} {
			start, space, end := pick("", "x = ", "(int x; x = ", "x := "), pick("", " ", "\n"), pick("", "1", ")")
			text := func(n int) string { return start + strings.Repeat(token+space, n) + end }
			assertLinear(t, text, 2400, options)
		}
	}
}

func TestDeepPrintedTextTakesLinearWork(t *testing.T) {
	for _, form := range [][3]string{
		{"(s=1; ", "s=2", ")"}, {"while (s > 1) (", "s=2", ")"}, {"if (s) then (nop) else ", "nop", ""},
		{"CompStmt{first=NopStmt{}, second=", "NopStmt{}", "}"}, {"fork(s=1; ", "nop", ")"},
	} {
		text := func(n int) string { return strings.Repeat(form[0], n) + form[1] + strings.Repeat(form[2], n) }
		assert.NotZero(t, mustCompile(t, text(100), Options{Printed: true}))
		assertLinear(t, text, 900, Options{Printed: true})
	}
}
