package interp

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// A Schedule says which thread takes each step. The zero value is the default order:
// the threads move in rounds, and the oldest thread moves first.
type Schedule struct{ order machine.Schedule }

// String returns the schedule's text, such as "rounds:12=3,15=2,end=69".
func (s Schedule) String() string { return s.order.String() }

// UnmarshalText reads a text in the form that [Schedule.String] returns, and sets s to that schedule.
func (s *Schedule) UnmarshalText(text []byte) (err error) {
	s.order, err = machine.ParseSchedule(string(text))
	return err
}

// CheckSchedule returns nil if config.Schedule fits the program. Otherwise the error says why it does not.
// To find out, it runs the program without output, up to the last step that the schedule names.
// If a limit or ctx stops that run, it returns nil.
func (p *Program) CheckSchedule(ctx context.Context, config Config) error {
	order := config.Schedule.order
	if len(order.Picks) == 0 && !order.Ends {
		return nil
	}
	config.Output = nil
	config.KeepOut = false
	if err := p.Start(config).trySchedule(ctx, order); err != nil {
		return fmt.Errorf("the schedule does not fit this program: %w", err)
	}
	return nil
}

// trySchedule runs m, which has the given schedule, and returns the reason why the schedule does not fit.
func (m *Machine) trySchedule(ctx context.Context, order machine.Schedule) error {
	lastPick := order.LastPick()
	afterEnd := min(order.End, math.MaxInt64-1) + 1
	err := m.RunTo(ctx, max(lastPick, afterEnd))
	failure, isProgramError := errors.AsType[*grammar.Diagnostic](err)
	tried := m.Steps()
	if _, hasFailedStep := m.Next(); hasFailedStep && err != nil {
		tried++ // A schedule may name the step that fails.
	}
	switch {
	case isProgramError && (failure.Code == grammar.Limit || failure.Code == grammar.Interrupted):
		return nil
	case err != nil && !isProgramError:
		return err
	case tried < lastPick:
		return fmt.Errorf("it names step %d, but the run ends after %d steps", lastPick, m.Steps())
	case order.Ends && m.Steps() > order.End:
		return fmt.Errorf("it ends after %d steps, but the run goes on", order.End)
	case order.Ends && m.Steps() < order.End:
		return fmt.Errorf("it ends after %d steps, but the run ends after %d", order.End, m.Steps())
	}
	return nil
}
