package main

import (
	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/interactive/menu"
)

type menuCommand struct {
	Files []string `arg:"" optional:"" name:"file" help:"Programs to load first."`
	Running
}

func (*menuCommand) Help() string {
	return `Examples:

	toy menu
	toy menu sum.toy gcd.while`
}

func (m *menuCommand) Run(c *console.Console) error { //nolint:unparam // kong needs this signature.
	menu.Run(c, m.Options(), m.configure, m.Files)
	return nil
}
