// Package analysis tells an editor what it needs to know about a program's text: its errors with their fixes, its
// colours and its standard layout. It asks the real lexer, parser and checker, and has no grammar of its own.
package analysis

import (
	"context"
	"errors"
	"io/fs"

	"github.com/toy/toy/cmd/internal/edit/format"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// maxProblems is how many problems a Document lists. Nobody reads more, and an editor is slow to draw them.
const maxProblems = 100

// A Document is one version of an editor's text, after it has been compiled.
type Document struct {
	Source  *grammar.Source
	Lang    grammar.Lang    // known even if the program has errors
	Program *interp.Program // nil if Err is not nil
	Err     error           // from [interp.Compile]

	options   interp.Options
	positions positionTable
}

// New compiles an editor's text, and does not run it. The text may have any errors and any line ends.
// The extension of name helps to detect the language.
func New(name, text string, options interp.Options) *Document {
	src := grammar.NewSource(name, []byte(text))
	d := &Document{Source: src, options: options, positions: newPositionTable(text, src.Text())}
	d.Program, d.Err = interp.Compile(src, options)
	d.Lang = d.language()
	return d
}

func (d *Document) language() grammar.Lang {
	if d.Err == nil {
		return d.Program.Lang()
	}
	if refusal, isRefused := errors.AsType[*interp.Refusal](d.Err); isRefused {
		return refusal.Lang
	}
	if _, isWrongValue := errors.AsType[*interp.VarError](d.Err); isWrongValue {
		scanned, _ := grammar.Tokenize(d.Source, d.options.Lang)
		return scanned.Lang
	}
	return grammar.Untyped
}

// An Edit writes Text in place of a range.
type Edit struct {
	Range Range
	Text  string
}

// A Problem is an error or a warning, with its place in the editor.
type Problem struct {
	*grammar.Diagnostic
	Range Range
	Fix   *Edit // nil if there is none; a fix has been tried, and it removes the problem
}

// Problems returns the first errors and warnings, in the order of the text.
// A mistake in the options has no place in the text, so it is only in Err.
func (d *Document) Problems() (problems []Problem) {
	var diagnostics []*grammar.Diagnostic
	if refusal, isRefused := errors.AsType[*interp.Refusal](d.Err); isRefused {
		diagnostics = refusal.Diagnostics
	} else if d.Err == nil {
		diagnostics = d.Program.Warnings()
	}
	for _, diagnostic := range diagnostics[:min(len(diagnostics), maxProblems)] {
		problem := Problem{Diagnostic: diagnostic, Range: d.Range(diagnostic.Span)}
		if edit := diagnostic.Edit; edit != nil {
			problem.Fix = &Edit{d.Range(edit.Span), edit.Replacement}
		}
		problems = append(problems, problem)
	}
	return problems
}

// A Highlight is a token with its place in the editor. A comment may have several lines.
type Highlight struct {
	grammar.Token
	Range Range
}

// Highlights returns every token and comment in order, also those after an error.
func (d *Document) Highlights() (highlights []Highlight) {
	for _, token := range grammar.Scan(d.Source, d.Lang) {
		highlights = append(highlights, Highlight{token, d.Range(token.Span)})
	}
	return highlights
}

// Format returns the text in the standard layout, with "\n" for line ends. Its arguments and errors are those of
// [format.Program]. So it runs a program that has a comment such as "// error: deadlock", until ctx ends.
func (d *Document) Format(ctx context.Context, open func(string) (fs.File, error)) (string, error) {
	return format.Program(ctx, d.Source, d.options, open)
}
