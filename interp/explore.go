package interp

import (
	"cmp"
	"context"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/explore"
	"github.com/toy/toy/interp/internal/machine"
)

// ExploreOptions say how to search.
type ExploreOptions struct {
	// Free lets any thread take the next step. Otherwise the search tries every
	// order of the threads within each round.
	Free bool

	// Progress is called from time to time with the numbers found so far. It may be nil.
	Progress func(states, outcomes int)
}

// An Exploration is what a search found.
type Exploration struct {
	States   int
	Outcomes []Outcome // sorted by Out
	Endless  []Endless // sorted by Out

	// Stopped is the limit or interruption that left the search incomplete, or nil.
	Stopped *grammar.Diagnostic
}

// An Outcome is one way for the program to end. Any two outcomes differ in Out or in the error code.
type Outcome struct {
	Out      []string
	Err      *grammar.Diagnostic // nil if the run ends without an error
	Schedule Schedule            // a run with this schedule gives the outcome
}

func (o Outcome) code() grammar.Code {
	if o.Err == nil {
		return ""
	}
	return o.Err.Code
}

// An Endless is a run that can never finish, whatever the threads do next.
type Endless struct {
	Out      []string // what it printed before it got stuck
	Schedule Schedule // a run with this schedule gets stuck
	Sentence string   // which threads repeat which lines
}

// Explore finds every result that the program can give, and the runs that can never finish.
// It uses only the fields Open and Limits of config. The time limit is for the whole search.
func (p *Program) Explore(ctx context.Context, config Config, options ExploreOptions) Exploration {
	ctx, cancel := config.Limits.Context(ctx)
	defer cancel()
	config.Output = nil
	config.KeepOut = true
	config.Schedule = Schedule{machine.Schedule{Free: options.Free}}
	return newExploration(explore.Search(ctx, p.Start(config).core, explore.Options{
		Free:      options.Free,
		MaxStates: config.Limits.WithDefaults().States,
		Limits:    config.forMachine().Limits,
		Progress:  options.Progress,
		NewRunner: newRunner,
	}))
}

// newExploration converts a result to the public types, and sorts it.
func newExploration(found explore.Result) Exploration {
	result := Exploration{States: found.States, Stopped: found.Stopped}
	for _, o := range found.Outcomes {
		result.Outcomes = append(result.Outcomes, Outcome{o.Out, o.Err, Schedule{o.Schedule}})
	}
	for _, e := range found.Endless {
		result.Endless = append(result.Endless, Endless{e.Out, Schedule{e.Schedule}, e.Sentence})
	}
	slices.SortStableFunc(result.Outcomes, func(a, b Outcome) int {
		return cmp.Or(slices.Compare(a.Out, b.Out), cmp.Compare(a.code(), b.code()))
	})
	slices.SortStableFunc(result.Endless, func(a, b Endless) int { return slices.Compare(a.Out, b.Out) })
	return result
}
