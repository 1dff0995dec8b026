package main

import (
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/grammar"
)

type grammarCommand struct {
	Lang string `arg:"" complete:"toy,untyped,typed,limp,while" help:"toy, untyped, typed, limp or while."`
}

func (*grammarCommand) Help() string {
	return `Examples:

	toy grammar limp
	toy grammar toy | go run github.com/alecthomas/participle/v2/cmd/railroad -w -o grammar.html`
}

func (g *grammarCommand) Run(c *console.Console) error {
	lang := grammar.Typed
	if !strings.EqualFold(g.Lang, "toy") {
		if err := lang.UnmarshalText([]byte(g.Lang)); err != nil {
			return err
		}
	}
	c.Out.Printf("%s\n", grammar.EBNF(lang))
	return nil
}
