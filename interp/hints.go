package interp

import (
	"errors"
	"fmt"
	"slices"

	"github.com/toy/toy/grammar"
)

// The functions in this file improve hints by compiling the program again. That takes time, so they have limits.
const (
	maxEditsTried  = 12      // for one program
	bytesPerEdit   = 1 << 14 // in a long program, one edit counts once more for each part of this size
	maxPrintedSize = 1 << 17 // a longer text is not tried as toString() output
)

// verifyHints tries the edit that each hint proposes. It drops the hint if the edit does not fix the problem.
// The function diagnose returns the diagnostics of an edited program.
func verifyHints(diagnostics []*grammar.Diagnostic, diagnose func(*grammar.Source) []*grammar.Diagnostic) {
	tried := 0
	for _, d := range diagnostics {
		if d.Edit == nil || d.Code == grammar.Syntax { // The parser has tried its own edits.
			continue
		}
		tried += 1 + len(d.Span.Source.Text())/bytesPerEdit
		if tried > maxEditsTried {
			d.DropHint()
		}
		d.Verify(diagnose)
	}
}

// diagnose returns the errors and warnings of a text under these options.
func (o Options) diagnose(src *grammar.Source) []*grammar.Diagnostic {
	return diagnosticsOf(compile(src, o))
}

// accepts reports whether a text compiles under these options.
func (o Options) accepts(src *grammar.Source) bool {
	_, err := compile(src, o)
	return err == nil
}

// diagnosticsOf returns the diagnostics in the result of a compilation, whether it failed or not.
func diagnosticsOf(p *Program, err error) []*grammar.Diagnostic {
	if refusal, ok := errors.AsType[*Refusal](err); ok {
		return refusal.Diagnostics
	}
	if p == nil {
		return nil
	}
	return p.warnings
}

// noteWhyTyped adds a note to a type error in a program that declares nothing. The student probably meant
// untyped Toy, so the note says which value made the program typed.
func noteWhyTyped(tree *grammar.Tree, typeError *grammar.Diagnostic) {
	tokens := tree.Tokens()
	cause := slices.IndexFunc(tokens, func(t grammar.Token) bool {
		return t.Kind == grammar.String || isKeyword(t, "true", "false")
	})
	declares := slices.ContainsFunc(tokens, func(t grammar.Token) bool { return isKeyword(t, "int", "bool", "string") })
	if cause < 0 || declares {
		return
	}
	const note = "%s on line %d makes this typed Toy, in which every variable is declared; " +
		"untyped Toy has no strings, true or false"
	at := tokens[cause].Span
	typeError.Notes = append(typeError.Notes, fmt.Sprintf(note, grammar.Excerpt(at.Text()), at.Line()))
}

func isKeyword(t grammar.Token, words ...string) bool {
	return t.Kind == grammar.Keyword && slices.Contains(words, t.Value)
}

// suggestPrinted adds the flag --printed to the hint of a refused program, if the program compiles with that flag.
func suggestPrinted(src *grammar.Source, options Options, err error) {
	refusal, refused := errors.AsType[*Refusal](err)
	if !refused || options.Printed || !refusal.Lang.IsToy() || len(src.Text()) > maxPrintedSize {
		return
	}
	first, _ := errors.AsType[*grammar.Diagnostic](err)
	if first.Flag != nil { // A hint suggests only one flag, and that one fits the error more closely.
		return
	}
	if first.Code == grammar.AmbiguousBody || first.Edit != nil && options.accepts(first.Edit.Apply()) {
		return
	}
	options.Printed = true
	if !options.accepts(src) {
		return
	}
	advice := "if a toString() printed this text, read it with --printed"
	if first.Hint != "" {
		advice = "or " + advice
	}
	first.SuggestFlag("--printed", "", advice)
}
