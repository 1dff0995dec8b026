package main

import (
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/grammar"
)

type grammarCommand struct {
	Lang string `arg:"" help:"toy (or untyped, or typed), limp or while."`
}

func (*grammarCommand) Help() string {
	return `Example:

	toy grammar limp`
}

func (g *grammarCommand) run(c *console.Console) int {
	lang := grammar.Typed
	if !strings.EqualFold(g.Lang, "toy") {
		if err := lang.UnmarshalText([]byte(g.Lang)); err != nil {
			return usage(c, err)
		}
	}
	c.Out.Printf("%s\n", grammar.EBNF(lang))
	return 0
}
