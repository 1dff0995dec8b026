package main

import (
	"context"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/load"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/interp"
)

type exploreCommand struct {
	OneProgram
	Free bool `help:"Let any thread take the next step, even if it has moved in this round."`
	JSON bool `help:"Print one JSON object."`
	Reading
	MaxStates flags.Count `group:"limits" placeholder:"N" help:"States to search. Default: 10,000,000."`
}

func (*exploreCommand) Help() string {
	return `Examples:

	toy explore examples/threads/lost-update.toy
	toy explore --free --json race.toy`
}

func (e *exploreCommand) Run(c *console.Console) error {
	if err := e.mapFiles(c, e.File == "-"); err != nil {
		return err
	}
	ctx, done := begin(c, e.Limits)
	defer done()
	program, reason, err := e.input().compile(ctx, c, e.Language)
	if reason != nil && e.JSON {
		nothing := render.NewJSONExploration(interp.Exploration{})
		nothing.Complete = false
		nothing.Diagnostics = render.JSONDiagnostics(render.Diagnostics(reason)...)
		render.WriteJSON(c.Out, nothing)
	}
	if program == nil {
		return err
	}
	found := e.search(ctx, c, program)
	if e.JSON {
		render.WriteJSON(c.Out, render.NewJSONExploration(found))
	} else {
		buffered(c.Out, func(w *styled.Stream) { e.list(w, found) })
	}
	if found.Stopped != nil {
		err = found.Stopped
		render.Error(c.Err, err)
	}
	if hasBadRun(found) && render.StatusOf(err) != render.Interrupted {
		return exitFailed
	}
	return codeOf(err)
}

func (e *exploreCommand) search(ctx context.Context, c *console.Console, program *interp.Program) interp.Exploration {
	restore := load.UseEagerGC() // The saved states have few pointers, so collecting is cheap.
	defer restore()
	defer c.EndProgress()
	showProgress := func(states, outcomes int) {
		c.Progress("%s, %s", render.Count(states, "state"), render.Count(outcomes, "outcome"))
	}
	config := e.config(ctx, e.input(), interp.Limits{States: int(e.MaxStates)})
	return program.Explore(ctx, config, interp.ExploreOptions{Free: e.Free, Progress: showProgress})
}

// hasBadRun reports whether some run ends with an error, or never ends.
func hasBadRun(found interp.Exploration) bool {
	hasError := func(o interp.Outcome) bool { return o.Err != nil }
	return found.Endless != nil || slices.ContainsFunc(found.Outcomes, hasError)
}

func (e *exploreCommand) list(w *styled.Stream, found interp.Exploration) {
	for i, o := range found.Outcomes {
		w.Printf("%d. %s\n", i+1, w.Paint(styled.Bold, outText(o.Out)))
		if o.Err != nil {
			for _, line := range append([]string{o.Err.Error()}, o.Err.Notes...) {
				w.Printf("   %s\n", styled.Safe(line))
			}
		}
		w.Printf("   %s\n", w.Paint(styled.Dim, e.replayCommand(o.Schedule)))
	}
	for _, run := range found.Endless {
		w.Printf("%s\n", w.Paint(styled.Bold, "Endless, after "+outText(run.Out)))
		w.Printf("   %s\n", run.Sentence)
		w.Printf("   %s\n", w.Paint(styled.Dim, e.replayCommand(run.Schedule)))
	}
	w.Printf("%s\n", render.Exploration(found))
}

func outText(out []string) string { return "Out = {" + styled.Safe(strings.Join(out, ", ")) + "}" }
