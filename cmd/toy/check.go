package main

import (
	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/view/styled"
)

type checkCommand struct {
	ManyPrograms
	JSON bool `help:"Print one JSON object for each program, as 'toy run' does."`
	flags.Language
}

func (*checkCommand) Help() string {
	return `Examples:

	toy check sum.toy
	toy check --strict *.limp`
}

func (k *checkCommand) Run(c *console.Console) error {
	return k.each(c, func(in input) error {
		ctx, done := c.Busy()
		defer done()
		program, reason, err := in.compile(ctx, c, k.Language)
		switch {
		case k.JSON && reason != nil:
			notCompiled(in, reason).write(c.Out)
		case k.JSON && program != nil:
			jsonResult{name: in.name(), lang: program.Lang(), warnings: program.Warnings()}.write(c.Out)
		case program != nil && c.Out.Terminal:
			c.Out.Printf("%s: no errors (%s)\n", styled.Safe(in.name()), program.Lang().Title())
		}
		return err
	})
}
