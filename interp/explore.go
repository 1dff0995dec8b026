package interp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/explore"
	"github.com/toy/toy/interp/internal/machine"
)

// A Schedule is an order of the threads' steps. The zero value is the default
// order: rounds, oldest thread first.
type Schedule struct{ order machine.Schedule }

// String returns the schedule's text, such as "rounds:12=3,15=2,end=69".
func (s Schedule) String() string { return s.order.String() }

// UnmarshalText sets s to the schedule that text spells.
func (s *Schedule) UnmarshalText(text []byte) (err error) {
	s.order, err = machine.ParseSchedule(string(text))
	return err
}

// CheckSchedule returns the reason why config.Schedule does not fit the program,
// or nil if it does. It runs the program, without output, as far as the
// schedule reaches; if a limit or ctx stops that, it finds no fault.
func (p *Program) CheckSchedule(ctx context.Context, config Config) error {
	order := config.Schedule.order
	reach := int64(0) // the last step that the schedule speaks of
	if len(order.Picks) > 0 {
		reach = order.Picks[len(order.Picks)-1].Step
	}
	if reach == 0 && !order.Ends {
		return nil
	}
	config.Output, config.KeepOut = nil, false
	m := p.Start(config)
	err := m.RunTo(ctx, max(reach, min(order.End, math.MaxInt64-1)+1))
	failure, isProgramError := errors.AsType[*grammar.Diagnostic](err)
	tried := m.Steps()
	if _, failed := m.Next(); failed && err != nil {
		tried++
	}
	switch {
	case isProgramError && (failure.Code == grammar.Limit || failure.Code == grammar.Interrupted):
		return nil
	case err != nil && !isProgramError:
	case tried < reach:
		err = fmt.Errorf("it speaks of step %d, but the run ends after %d steps", reach, m.Steps())
	case order.Ends && m.Steps() > order.End:
		err = fmt.Errorf("it ends after %d steps, but the run goes on", order.End)
	case order.Ends && m.Steps() < order.End:
		err = fmt.Errorf("it ends after %d steps, but the run ends after %d", order.End, m.Steps())
	default:
		return nil
	}
	return fmt.Errorf("the schedule does not fit this program: %w", err)
}

// ExploreOptions say how to search.
type ExploreOptions struct {
	// Free lets any thread take the next step. Otherwise the search tries every
	// order of the threads within each round.
	Free bool

	// Progress, unless nil, is called now and then with the counts so far.
	Progress func(states, outcomes int)
}

// An Exploration is what a search found.
type Exploration struct {
	States   int
	Outcomes []Outcome // in order of Out
	Endless  []Endless // likewise

	// Stopped is the limit or interruption that left the search incomplete, or nil.
	Stopped *grammar.Diagnostic
}

// An Outcome is a distinct Out and error code, with a schedule that gives it.
type Outcome struct {
	Out      []string
	Err      *grammar.Diagnostic // nil if the run ends well
	Schedule Schedule
}

func (o Outcome) code() grammar.Code {
	if o.Err == nil {
		return ""
	}
	return o.Err.Code
}

// An Endless is an Out with which the program can come to states from which no
// order of the threads ends. If it goes on printing there, Out is what came first.
type Endless struct {
	Out      []string
	Schedule Schedule // it leads there
	Sentence string   // which threads go round which lines
}

// Explore finds every result that the program can give, and how it can run for ever.
// Of config it uses Open and Limits; the time limit is for the whole search.
func (p *Program) Explore(ctx context.Context, config Config, options ExploreOptions) Exploration {
	limits := config.Limits.WithDefaults()
	ctx, cancel := limits.Context(ctx)
	defer cancel()
	config.Output, config.KeepOut, config.Schedule = nil, true, Schedule{machine.Schedule{Free: options.Free}}
	found := explore.Search(ctx, p.Start(config).core, explore.Options{
		Free: options.Free, MaxStates: limits.States, Limits: config.forMachine().Limits, Progress: options.Progress, NewRunner: newRunner,
	})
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
