package main

import (
	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/interactive/repl"
)

type replCommand struct{ Reading }

func (*replCommand) Help() string {
	return `The language is typed Toy, unless you give --lang. The first assignment to a variable also declares it.

Examples:

	toy repl
	toy repl --lang limp --set n=5`
}

func (r *replCommand) Run(c *console.Console) error {
	if err := r.mapFiles(c, true); err != nil {
		return err
	}
	return repl.Run(c, r.Options(), r.configure)
}
