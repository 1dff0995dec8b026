package interp

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/grammar"
)

func FuzzToy(f *testing.F)   { fuzzLanguage(f, grammar.Auto, grammar.Untyped, grammar.Typed) }
func FuzzLimp(f *testing.F)  { fuzzLanguage(f, grammar.Limp, grammar.Limp) }
func FuzzWhile(f *testing.F) { fuzzLanguage(f, grammar.While, grammar.While) }

// fuzzLanguage checks that any text is refused at a place inside it, or else
// runs, and prints as a text that means the same.
func fuzzLanguage(f *testing.F, lang grammar.Lang, like ...grammar.Lang) {
	for _, model := range like {
		for n := range uint64(8) {
			g := newGenerator(model, n, n)
			g.threads = n%2 == 0
			f.Add(g.stmt(2), false)
			f.Add(g.program(2, 1), n%4 == 0)
		}
	}
	f.Add("procedure f(a) if a then call f(a-1) else nop\n(while (x) s=\"a\"; Ref (int) p); openRFile(f, 'a')", false)
	f.Add("(1 + -a) / 0", false)
	empty := mustCompile(f, "", Options{Lang: like[0]})
	f.Fuzz(func(t *testing.T, text string, strict bool) {
		src := grammar.NewSource("fuzz", []byte(text))
		if e, err := empty.ParseExpr(src); err == nil {
			_, _ = empty.Start(Config{Limits: Limits{Time: 50 * time.Millisecond}}).Eval(t.Context(), 1, e)
		}
		program, err := Compile(src, Options{Lang: lang, Strict: strict, NoCheck: true})
		if refusal, refused := errors.AsType[*Refusal](err); refused {
			for _, d := range refusal.Diagnostics {
				assert.True(t, d.Span.Line() >= 1 && d.Span.Start <= d.Span.End && d.Span.End <= len(src.Text()), "%v",
					d)
				assert.False(t, d.Message == "" || strings.ContainsAny(d.Message+d.Hint, "\n\x1b"), "%v", d)
			}
			return
		}
		assert.NoError(t, err)
		m := program.Start(Config{Limits: Limits{Steps: 5000, Time: 50 * time.Millisecond, Memory: 1 << 16}})
		_ = m.Run(t.Context())
		assert.NotZero(t, m.State(Detail{Items: 3, Width: 20}).Threads.Items)
		if printed := program.String(); len(printed) < 1<<16 && !strings.ContainsAny(printed, "\x00\x1a“”") {
			assert.Equal(t, printed, mustCompile(t, printed, Options{Lang: program.Lang(), NoCheck: true}).String())
		}
	})
}
