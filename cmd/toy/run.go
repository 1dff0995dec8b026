package main

import (
	"cmp"
	"context"
	"slices"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/load"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

type runCommand struct {
	ManyPrograms
	State bool `help:"Show the final state after the output."`
	JSON  bool `help:"Print one JSON object for each program, in place of its output."`
	Replaying
}

func (*runCommand) Help() string {
	return `Examples:

	toy run sum.toy
	toy run -e "v=2; Print(v)" --state
	toy run gcd.while --set a=12 --set b=18
	cat prices.txt | toy run stats.toy --file data.in=-
	toy run --json --max-steps 100000 a.toy b.toy`
}

func (r *runCommand) Run(c *console.Console) error {
	if err := r.mapFiles(c, slices.Contains(r.Files, "-")); err != nil {
		return err
	}
	return r.each(c, func(in input) error { return r.runOne(c, in) })
}

func (r *runCommand) runOne(c *console.Console, in input) error {
	ctx, done := begin(c, r.Limits)
	defer done()
	program, reason, err := in.compile(ctx, c, r.Language)
	if reason != nil && r.JSON {
		notCompiled(in, reason).write(c.Out)
	}
	if program == nil {
		return err
	}
	r.warnAboutNames(c, program)
	config, err := r.prepare(ctx, in, program, interp.Limits{})
	if err != nil {
		return err
	}
	config.KeepOut = r.JSON || r.State
	config.ForgetThreads = !config.KeepOut
	if !r.JSON {
		config.Output = c.Out
	}
	m := program.Start(config)
	err = m.Run(ctx)
	switch {
	case r.JSON:
		restore := load.UseEagerGC() // Otherwise writing a huge state would double the memory in use.
		defer restore()
		state, threads, describeErr := m.Describe(ctx, render.Whole())
		err = cmp.Or(err, describeErr)
		jsonResult{in.name(), program.Lang(), state, threads, program.Warnings(), err}.write(c.Out)
	case r.State:
		err = cmp.Or(err, showState(ctx, c, m, program.Lang()))
	}
	return finish(c, err)
}

func showState(ctx context.Context, c *console.Console, m *interp.Machine, lang grammar.Lang) error {
	state, threads, err := m.Describe(ctx, interp.Detail{Frames: 3})
	for t := range threads {
		if len(state.Threads.Items) < render.MaxListed {
			state.Threads.Items = append(state.Threads.Items, t)
		} else {
			state.Threads.Omitted++
		}
	}
	c.Out.Printf("%s", render.State(state, lang, ""))
	return err
}
