package main

import (
	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/toy/internal/repl"
)

type replCommand struct{ Running }

func (*replCommand) Help() string {
	return `It speaks typed Toy, in which a first assignment declares its variable, unless --lang says otherwise.

Examples:

	toy repl
	toy repl --lang limp --set n=5`
}

func (r *replCommand) Run(c *console.Console) error {
	return repl.Run(c, r.Options(), r.configure)
}
