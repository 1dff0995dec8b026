package main

import (
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/load"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/interp"
)

type exploreCommand struct {
	OneProgram
	Free bool `help:"Let any thread take the next step, not only each once a round."`
	JSON bool `help:"Print one JSON object."`
	Running
	MaxStates flags.Count `group:"Limits (0 lifts one):" placeholder:"N" help:"States to search. Default: 10,000,000."`
}

func (*exploreCommand) Help() string {
	return `Examples:

	toy explore examples/threads/lost-update.toy
	toy explore --free --json race.toy`
}

func (e *exploreCommand) Run(c *console.Console) error {
	ctx, done := begin(c, e.Limits)
	defer done()
	program, failure, code := e.input().compile(ctx, c, e.Language)
	if failure != nil && e.JSON {
		refused := render.NewJSONExploration(interp.Exploration{})
		refused.Complete, refused.Diagnostics = false, render.JSONDiagnostics(render.Diagnostics(failure)...)
		render.WriteJSON(c.Out, refused)
	}
	if program == nil {
		return code
	}
	defer load.Frugal()() // the graph has few pointers, so collecting costs little
	found := program.Explore(ctx, e.config(e.input(), interp.Limits{States: int(e.MaxStates)}), interp.ExploreOptions{
		Free: e.Free, Progress: func(states, outcomes int) {
			c.Progress("%s, %s", render.Count(states, "state"), render.Count(outcomes, "outcome"))
		},
	})
	c.EndProgress()
	if e.JSON {
		render.WriteJSON(c.Out, render.NewJSONExploration(found))
	} else {
		buffered(c.Out, func(w *console.Stream) { e.list(w, found) })
	}
	if found.Stopped != nil {
		code = found.Stopped
		render.Error(c.Err, code)
	}
	if render.StatusOf(code) != render.Interrupted && (found.Endless != nil || slices.ContainsFunc(found.Outcomes, func(o interp.Outcome) bool { return o.Err != nil })) {
		return exitFailed
	}
	return codeOf(code)
}

func (e *exploreCommand) list(w *console.Stream, found interp.Exploration) {
	for i, o := range found.Outcomes {
		w.Printf("%d. %s\n", i+1, w.Paint(console.Bold, "Out = {"+console.Safe(strings.Join(o.Out, ", "))+"}"))
		if o.Err != nil {
			for _, line := range append([]string{o.Err.Error()}, o.Err.Notes...) {
				w.Printf("   %s\n", console.Safe(line))
			}
		}
		w.Printf("   %s\n", w.Paint(console.Dim, e.replay(o.Schedule)))
	}
	for _, run := range found.Endless {
		w.Printf("%s\n   %s\n", w.Paint(console.Bold, "Endless, after Out = {"+console.Safe(strings.Join(run.Out, ", "))+"}"), run.Sentence)
		w.Printf("   %s\n", w.Paint(console.Dim, e.replay(run.Schedule)))
	}
	w.Printf("%s\n", render.Exploration(found))
}
