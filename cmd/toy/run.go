package main

import (
	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/show"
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
	toy run -e 'v=2; Print(v)' --state
	toy run gcd.while --set a=12 --set b=18
	toy run --json --max-steps 100000 a.toy b.toy`
}

// A result is the object that --json prints.
type result struct {
	File   string       `json:"file"`
	Lang   grammar.Lang `json:"lang"`
	Status show.Status  `json:"status"`
	Steps  int64        `json:"steps"`
	Out    []string     `json:"out"`
	show.JSONState
	Diagnostics []show.JSONDiagnostic `json:"diagnostics"`
}

func newResult(in input, lang grammar.Lang, state interp.State, warnings []*grammar.Diagnostic, err error) result {
	return result{
		in.name(), lang, show.StatusOf(err), state.Steps, append([]string{}, state.Out.Items...),
		show.NewJSONState(state), show.JSONDiagnostics(append(warnings, show.Diagnostics(err)...)...),
	}
}

func (r *runCommand) Run(c *console.Console) error {
	return r.each(c, func(in input) error { return r.runOne(c, in) })
}

func (r *runCommand) runOne(c *console.Console, in input) error {
	program, refusal, err := in.compile(c, r.Language)
	if refusal != nil && r.JSON {
		show.WriteJSON(c.Out, newResult(in, refusal.Lang, interp.State{}, nil, refusal))
	}
	if program == nil {
		return err
	}
	config, err := r.prepare(c, in, program, interp.Limits{})
	if err != nil {
		return err
	}
	if config.KeepOut = r.JSON || r.State; !r.JSON {
		config.Output = c.Out
	}
	m := program.Start(config)
	ctx, done := c.Busy()
	err = m.Run(ctx)
	done()
	if r.JSON {
		show.WriteJSON(c.Out, newResult(in, program.Lang(), m.State(show.Whole()), program.Warnings(), err))
	} else if r.State {
		c.Out.Printf("%s", show.State(m.State(interp.Detail{Frames: 3}), program.Lang(), ""))
	}
	return finish(c, err)
}
