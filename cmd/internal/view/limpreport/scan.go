package limpreport

import (
	"strings"
	"unicode/utf8"

	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/cmd/internal/view/syntaxtree"
	"github.com/toy/toy/grammar"
)

// writeTokens stops at the first character that begins no token of this phase, and returns its place.
// It returns the zero Span if there is no such character.
func (r *report) writeTokens(tokens []grammar.Token) grammar.Span {
	for _, t := range tokens {
		// Our lexer takes "/*" and "1.5" as one invalid token each, to give a better error.
		// The course's scanner reads "/" and "*", and it reads "1" before it fails at ".".
		unscanned := t.Kind == grammar.Invalid && r.Phase.stage() == scanning
		dot := strings.IndexByte(t.Value, '.')
		switch {
		case t.Span.Start == t.Span.End: // The lexer inserted it.
		case unscanned && t.Value == "/*":
			r.writeToken(0, syntaxtree.Symbol, "/")
			r.writeToken(0, syntaxtree.Symbol, "*")
		case unscanned && dot > 0:
			r.writeToken(0, syntaxtree.Number, t.Value[:dot])
			t.Span.Start += dot
			return firstCharacter(t.Span)
		case t.Kind == grammar.Invalid, r.Phase.isLexp() && (t.Value == ":=" || t.Value == ";"):
			return firstCharacter(t.Span)
		default:
			r.writeToken(0, syntaxtree.KindOf(t), t.Value)
		}
	}
	return grammar.Span{}
}

func firstCharacter(span grammar.Span) grammar.Span {
	_, size := utf8.DecodeRuneInString(span.Text())
	span.End = span.Start + size
	return span
}

// writeScannedLines writes each line with its tokens. A bad character ends only its own line.
func (r *report) writeScannedLines() error {
	const maxErrors = 10
	tree, d := grammar.Tokenize(r.src, grammar.Limp)
	if d != nil {
		r.writeLine(0, d.Error())
		return refusal(d)
	}
	var errs []*grammar.Diagnostic
	rest := tree.Tokens()
	for line := 1; line <= r.src.Lines(); line++ {
		count := 0
		for count < len(rest) && rest[count].Span.Line() == line {
			count++
		}
		if strings.TrimSpace(grammar.Plain(r.src.Line(line))) != "" {
			r.writeLine(0, "Line: "+styled.Safe(r.src.Line(line)))
		}
		bad := r.writeTokens(rest[:count])
		if bad.Source != nil {
			r.writeLine(0, `ERROR READING "`+styled.Safe(bad.Text())+`"`)
			character := grammar.Excerpt(bad.Text())
			errs = append(errs, grammar.Errorf(grammar.Syntax, bad, "no token begins with '%s'", character))
		}
		rest = rest[count:]
	}
	switch {
	case r.full:
		return grammar.Errorf(grammar.Limit, grammar.Span{Source: r.src},
			"the report has reached the output limit of %s", render.Count(r.Limits.Output, "byte"))
	case errs == nil:
		return nil
	}
	r.suggestPhase(errs[0])
	return refusal(errs[:min(len(errs), maxErrors)]...)
}
