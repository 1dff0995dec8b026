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
	return `Example:

	toy grammar limp`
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
