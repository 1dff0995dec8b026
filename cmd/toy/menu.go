package main

import (
	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/menu"
	"github.com/toy/toy/interp"
)

type menuCommand struct {
	Files []string `arg:"" predictor:"file" optional:"" name:"file" help:"Programs to load first."`
	Running
}

func (*menuCommand) Help() string {
	return `Examples:

	toy menu
	toy menu sum.toy gcd.while`
}

func (m *menuCommand) Run(c *console.Console) error {
	configure := func(path string) interp.Config { return m.config(input{path: path}, interp.Limits{}) }
	menu.Run(c, m.Options(), configure, m.Files)
	return nil
}
