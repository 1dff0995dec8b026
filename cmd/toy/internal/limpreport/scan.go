package limpreport

import (
	"strings"
	"unicode/utf8"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/grammar"
)

// tokens writes tokens up to the first character that the phase has none for, and returns that character.
func (r *report) tokens(tokens []grammar.Token) (bad grammar.Span) {
	for _, t := range tokens {
		switch bad = t.Span; {
		case bad.Start == bad.End: // it was not typed
			continue
		case t.Kind == grammar.Invalid && r.Phase.stage() == "1" && t.Value == "/*":
			r.token(0, grammar.Symbol, "/")
			r.token(0, grammar.Symbol, "*")
			continue
		case t.Kind == grammar.Invalid && r.Phase.stage() == "1" && strings.IndexByte(t.Value, '.') > 0: // a decimal number
			digits := strings.IndexByte(t.Value, '.')
			r.token(0, grammar.Number, t.Value[:digits])
			bad.Start += digits
		case t.Kind != grammar.Invalid && (!r.Phase.isLexp() || t.Value != ":=" && t.Value != ";"):
			r.token(0, t.Kind, t.Value)
			continue
		}
		_, size := utf8.DecodeRuneInString(bad.Text())
		bad.End = bad.Start + size
		return bad
	}
	return grammar.Span{}
}

// scan writes the tokens of each line. A bad character ends only its line.
func (r *report) scan() error {
	const shown = 10
	tree, d := grammar.Tokenize(r.src, grammar.Limp)
	if d != nil {
		r.line(0, d.Error())
		return refusal(d)
	}
	var errs []*grammar.Diagnostic
	for n, rest := 1, tree.Tokens(); n <= r.src.Lines(); n++ {
		count := 0
		for count < len(rest) && rest[count].Span.Line() == n {
			count++
		}
		if strings.TrimSpace(grammar.Plain(r.src.Line(n))) != "" {
			r.line(0, "Line: "+console.Safe(r.src.Line(n)))
		}
		if bad := r.tokens(rest[:count]); bad.Source != nil {
			r.line(0, `ERROR READING "`+console.Safe(bad.Text())+`"`)
			errs = append(errs, grammar.Errorf(grammar.Syntax, bad, "no token begins with '%s'", grammar.Excerpt(bad.Text())))
		}
		rest = rest[count:]
	}
	switch {
	case r.full:
		return r.tooLong()
	case errs == nil:
		return nil
	}
	r.hintPhase(errs[0])
	return refusal(errs[:min(len(errs), shown)]...)
}
