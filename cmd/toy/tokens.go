package main

import (
	"slices"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/grammar"
)

type tokensCommand struct {
	OneProgram
	Lang grammar.Lang `placeholder:"NAME" help:"The language: untyped, typed, limp or while."`
}

func (*tokensCommand) Help() string {
	return `Example:

	toy tokens -e 'x := 12/2*3'`
}

func (t *tokensCommand) Run(c *console.Console) error {
	src, err := t.input().read(c)
	if err != nil {
		return err
	}
	tree, failure := grammar.Tokenize(src, t.Lang)
	buffered(c.Out, func(w *console.Stream) {
		for _, token := range tree.Tokens() {
			w.Printf("%#v\t%s\t%s\n", token.Span, token.Kind, console.Safe(token.Span.Text()))
		}
	})
	if slices.ContainsFunc(tree.Tokens(), func(token grammar.Token) bool { return token.Kind == grammar.Invalid }) {
		_, failure = grammar.Parse(src, grammar.Options{Lang: t.Lang})
	}
	if failure != nil {
		render.Report(c.Err, failure)
		return exitCode(render.Refused.ExitCode())
	}
	return nil
}
