package main

import (
	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/interactive/menu"
)

type menuCommand struct {
	Files []string `arg:"" optional:"" name:"file" help:"Programs to load first."`
	Reading
}

func (*menuCommand) Help() string {
	return `Examples:

	toy menu
	toy menu sum.toy gcd.while`
}

func (m *menuCommand) Run(c *console.Console) error {
	if err := m.mapFiles(c, true); err != nil {
		return err
	}
	menu.Run(c, m.Options(), m.configure, m.Files)
	return nil
}
