package main

import (
	"errors"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/interactive/debugger"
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
	if err := d.mapFiles(c, true); err != nil {
		return err
	}
	if d.File == "-" {
		return errors.New("the debugger reads its commands from standard input, " +
			"so give the program as a file or with -e")
	}
	program, config, err := d.start(c)
	if program != nil {
		debugger.Run(c, program, config)
	}
	return err
}

// start compiles the program and prepares its run. If the program is nil, the command should return the error.
func (d *debugCommand) start(c *console.Console) (*interp.Program, interp.Config, error) {
	ctx, done := begin(c, d.Limits)
	defer done()
	in := d.input()
	program, _, err := in.compile(ctx, c, d.Language)
	if program == nil {
		return nil, interp.Config{}, err
	}
	config, err := d.prepare(ctx, in, program, interp.Limits{})
	if err != nil {
		return nil, config, err
	}
	return program, config, nil
}
