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
	Lang grammar.Lang `placeholder:"NAME" help:"The language: untyped, typed, limp or while."`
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
		render.Report(c.Err, problem)
		return exitCode(render.Refused.ExitCode())
	}
	return nil
}
