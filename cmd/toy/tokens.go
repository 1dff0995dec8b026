package main

import (
	"slices"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/grammar"
)

type tokensCommand struct {
	OneProgram
	Lang   grammar.Lang `placeholder:"NAME" help:"The language: untyped, typed, limp or while."`
	Parser bool         `help:"List the tokens as the parser gets them, with each added ';' and the kinds that the tags use."`
}

func (*tokensCommand) Help() string {
	return `Example:

	toy tokens -e "x := 12/2*3"`
}

func (t *tokensCommand) Run(c *console.Console) error {
	src, err := t.input().read(c)
	if err != nil {
		return err
	}
	if t.Parser {
		return t.listForParser(c, src)
	}
	tree, problem := grammar.Tokenize(src, t.Lang)
	buffered(c.Out, func(w *styled.Stream) {
		for _, token := range tree.Tokens() {
			w.Printf("%#v\t%s\t%s\n", token.Span, token.Kind, styled.Safe(token.Span.Text()))
		}
	})
	isInvalid := func(token grammar.Token) bool { return token.Kind == grammar.Invalid }
	if slices.ContainsFunc(tree.Tokens(), isInvalid) { // The parser can explain what is wrong.
		_, problem = grammar.Parse(src, grammar.Options{Lang: t.Lang})
	}
	if problem != nil {
		return refuse(c, problem)
	}
	return nil
}

func (t *tokensCommand) listForParser(c *console.Console, src *grammar.Source) error {
	in, problem := grammar.Inspect(src, grammar.Options{Lang: t.Lang}, false)
	if problem != nil {
		return refuse(c, problem)
	}
	buffered(c.Out, func(w *styled.Stream) { printLines(w, in.Tokens) })
	return nil
}

func printLines(w *styled.Stream, lines []string) {
	for _, line := range lines {
		w.Printf("%s\n", styled.Safe(line))
	}
}

// refuse prints why a program cannot be read, and returns the exit code for that.
func refuse(c *console.Console, problem *grammar.Diagnostic) error {
	render.Report(c.Err, problem)
	return exitCode(render.Refused.ExitCode())
}
