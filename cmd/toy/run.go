package main

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"strings"

	"github.com/toy/toy/cmd/internal/load"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/render"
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

// A result is what --json prints.
type result struct {
	name     string
	lang     grammar.Lang
	state    interp.State
	threads  iter.Seq[interp.Thread] // nil if there are none
	warnings []*grammar.Diagnostic
	err      error
}

func unrun(in input, failure error) result {
	r := result{name: in.name(), err: failure}
	if refusal, refused := errors.AsType[*interp.Refusal](failure); refused {
		r.lang = refusal.Lang
	}
	return r
}

// write writes one object, a thread at a time, since there may be very many.
func (r result) write(out *console.Stream) {
	head := struct {
		File   string        `json:"file"`
		Lang   grammar.Lang  `json:"lang"`
		Status render.Status `json:"status"`
		Steps  int64         `json:"steps"`
		Out    []string      `json:"out"`
	}{r.name, r.lang, render.StatusOf(r.err), r.state.Steps, append([]string{}, r.state.Out.Items...)}
	tail := struct {
		render.JSONTables
		Diagnostics []render.JSONDiagnostic `json:"diagnostics"`
	}{render.NewJSONState(r.state).JSONTables, render.JSONDiagnostics(append(r.warnings, render.Diagnostics(r.err)...)...)}
	buffered(out, func(w *console.Stream) {
		w.Printf(`%s,"threads":[`, strings.TrimSuffix(render.JSON(head), "}"))
		if separator := ""; r.threads != nil {
			for t := range r.threads {
				w.Printf("%s%s", separator, render.JSON(render.NewJSONThread(t)))
				separator = ","
			}
		}
		w.Printf("],%s\n", render.JSON(tail)[1:])
	})
}

func (r *runCommand) Run(c *console.Console) error {
	return r.each(c, func(in input) error { return r.runOne(c, in) })
}

func (r *runCommand) runOne(c *console.Console, in input) error {
	ctx, done := begin(c, r.Limits)
	defer done()
	program, failure, err := in.compile(ctx, c, r.Language)
	if failure != nil && r.JSON {
		unrun(in, failure).write(c.Out)
	}
	if program == nil {
		return err
	}
	config, err := r.prepare(ctx, in, program, interp.Limits{})
	if err != nil {
		return err
	}
	if config.KeepOut, config.ForgetThreads = r.JSON || r.State, !r.JSON && !r.State; !r.JSON {
		config.Output = c.Out
	}
	m := program.Start(config)
	if err = m.Run(ctx); r.JSON {
		defer load.Frugal()() // or else a huge state would take twice its size
		state, threads, late := m.Describe(ctx, render.Whole())
		err = cmp.Or(err, late)
		result{in.name(), program.Lang(), state, threads, program.Warnings(), err}.write(c.Out)
	} else if r.State {
		err = cmp.Or(err, showState(ctx, c, m, program.Lang()))
	}
	return finish(c, err)
}

func showState(ctx context.Context, c *console.Console, m *interp.Machine, lang grammar.Lang) error {
	state, threads, err := m.Describe(ctx, interp.Detail{Frames: 3})
	for t := range threads {
		if len(state.Threads.Items) < render.Screenful {
			state.Threads.Items = append(state.Threads.Items, t)
		} else {
			state.Threads.Omitted++
		}
	}
	c.Out.Printf("%s", render.State(state, lang, ""))
	return err
}
