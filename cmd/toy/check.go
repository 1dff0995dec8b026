package main

import (
	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/show"
	"github.com/toy/toy/interp"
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
		program, refusal, err := in.compile(c, k.Language)
		switch {
		case k.JSON && refusal != nil:
			show.WriteJSON(c.Out, newResult(in, refusal.Lang, interp.State{}, nil, refusal))
		case k.JSON && program != nil:
			show.WriteJSON(c.Out, newResult(in, program.Lang(), interp.State{}, program.Warnings(), nil))
		case program != nil && c.Out.Terminal:
			c.Out.Printf("%s: no errors (%s)\n", console.Safe(in.name()), program.Lang().Title())
		}
		return err
	})
}
