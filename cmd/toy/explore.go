package main

import (
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/load"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/grammar"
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
		render.WriteJSON(c.Out, exploration{Outcomes: []outcome{}, Endless: []endless{}, Diagnostics: render.JSONDiagnostics(render.Diagnostics(failure)...)})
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
		render.WriteJSON(c.Out, newExploration(found))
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

// An exploration is the object that --json prints.
type exploration struct {
	Complete    bool                    `json:"complete"`
	States      int                     `json:"states"`
	Outcomes    []outcome               `json:"outcomes"`
	Endless     []endless               `json:"endless"`
	Diagnostics []render.JSONDiagnostic `json:"diagnostics,omitempty"`
}

type outcome struct {
	Out         []string                `json:"out"`
	Error       *grammar.Code           `json:"error"`
	Schedule    string                  `json:"schedule"`
	Diagnostics []render.JSONDiagnostic `json:"diagnostics,omitempty"`
}

type endless struct {
	Out      []string `json:"out"`
	Schedule string   `json:"schedule"`
	Message  string   `json:"message"`
}

func newExploration(found interp.Exploration) exploration {
	e := exploration{Complete: found.Stopped == nil, States: found.States, Outcomes: make([]outcome, len(found.Outcomes)), Endless: []endless{}}
	for _, run := range found.Endless {
		e.Endless = append(e.Endless, endless{run.Out, run.Schedule.String(), run.Sentence})
	}
	if found.Stopped != nil {
		e.Diagnostics = render.JSONDiagnostics(found.Stopped)
	}
	for i, o := range found.Outcomes {
		if e.Outcomes[i] = (outcome{Out: o.Out, Schedule: o.Schedule.String()}); o.Err != nil {
			e.Outcomes[i].Error, e.Outcomes[i].Diagnostics = &o.Err.Code, render.JSONDiagnostics(o.Err)
		}
	}
	return e
}
