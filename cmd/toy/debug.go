package main

import (
	"errors"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/toy/internal/debugger"
	"github.com/toy/toy/interp"
)

type debugCommand struct {
	OneProgram
	Replaying
}

func (*debugCommand) Help() string {
	return `Type help at the prompt to see the debugger's commands.

Examples:

	toy debug sum.toy
	printf 'break 4 if i == 3\ncontinue\nprint total\n' | toy debug sum.toy`
}

func (d *debugCommand) Run(c *console.Console) error {
	if d.File == "-" {
		return errors.New("the debugger reads its commands from standard input, " +
			"so give the program as a file or with -e")
	}
	ctx, done := begin(c, d.Limits)
	program, config, err := d.start(ctx, c, d.input(), interp.Limits{})
	done()
	if program != nil {
		debugger.Run(c, program, config)
	}
	return err
}
