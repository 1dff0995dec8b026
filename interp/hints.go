package interp

import (
	"errors"
	"fmt"
	"slices"

	"github.com/toy/toy/grammar"
)

// maxVerified bounds the edits that are tried for one program, since each means compiling it again.
const maxVerified = 12

// maxReread is the size of the largest refused text that is tried as a printed one.
const maxReread = 1 << 17

// verify keeps only those hints with an edit that gets past their diagnostic.
// again returns the diagnostics of an edited program.
func verify(diagnostics []*grammar.Diagnostic, again func(*grammar.Source) []*grammar.Diagnostic) {
	tried := 0
	for _, d := range diagnostics {
		if d.Edit == nil || d.Code == grammar.Syntax { // the parser has tried those
			continue
		}
		if tried += 1 + len(d.Span.Source.Text())>>14; tried > maxVerified {
			d.Hint, d.Edit = "", nil
		}
		d.Verify(again)
	}
}

// diagnosticsOf returns the warnings of a program, or all that its refusal holds.
func diagnosticsOf(p *Program, err error) []*grammar.Diagnostic {
	if refusal, ok := errors.AsType[*Refusal](err); ok {
		return refusal.Diagnostics
	}
	if p == nil {
		return nil
	}
	return p.warnings
}

// noteWhyTyped tells a writer who has declared nothing what made the program typed Toy.
func noteWhyTyped(tree *grammar.Tree, typeErrors []*grammar.Diagnostic) {
	tokens := tree.Tokens()
	has := func(values ...string) func(grammar.Token) bool {
		return func(t grammar.Token) bool { return t.Kind == grammar.Keyword && slices.Contains(values, t.Value) }
	}
	cause := slices.IndexFunc(tokens, func(t grammar.Token) bool { return t.Kind == grammar.String || has("true", "false")(t) })
	if len(typeErrors) == 0 || cause < 0 || slices.ContainsFunc(tokens, has("int", "bool", "string")) {
		return
	}
	at := tokens[cause].Span
	typeErrors[0].Notes = append(typeErrors[0].Notes, fmt.Sprintf("%s on line %d makes this typed Toy, in which every variable is declared; untyped Toy has no strings, true or false",
		grammar.Excerpt(at.Text()), at.Line()))
}

// hintPrinted adds to the hint of a refusal, if the text would compile as a printed one.
func hintPrinted(src *grammar.Source, options Options, err error) {
	refusal, refused := errors.AsType[*Refusal](err)
	if !refused || options.Printed || refusal.Lang == grammar.Limp || refusal.Lang == grammar.While || len(src.Text()) > maxReread {
		return
	}
	d, _ := errors.AsType[*grammar.Diagnostic](err)
	if d.Edit != nil {
		if _, err := compile(d.Edit.Apply(), options); err == nil { // one slip explains it
			return
		}
	}
	options.Printed = true
	if _, err := compile(src, options); err == nil && d.Code != grammar.AmbiguousBody {
		if d.Hint != "" {
			d.Hint += "; or "
		}
		d.Hint += "if a toString() printed this text, read it with --printed"
	}
}
