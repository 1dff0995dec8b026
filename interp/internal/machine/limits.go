package machine

import (
	"context"
	"errors"
	"time"

	"github.com/toy/toy/grammar"
)

// Limits bound a run. Every field must be above 0.
type Limits struct {
	Steps, Output, Memory int64
	Depth, Threads, Heap  int
}

// LimitError returns the error, without a place, for needing more than a limit.
func LimitError(name, amount, flag string) *grammar.Diagnostic {
	return grammar.Errorf(grammar.Limit, grammar.Span{}, "the program has reached the %s limit of %s", name, amount).
		Hintf("if it needs more, raise the limit with %s", flag)
}

// StepLimitError is [LimitError] for the limit on steps.
func StepLimitError(limit int64) *grammar.Diagnostic {
	return LimitError("step", Thousands(limit), "--max-steps").
		Hintf("check that every loop can end; if it needs more steps, raise the limit with --max-steps")
}

// lastStep returns the highest count of steps that the limit allows.
func (m *Machine) lastStep() int64 { return m.since + min(m.config.Limits.Steps, noStep-m.since) }

func (m *Machine) checkSteps() {
	if m.steps >= m.lastStep() {
		panic(StepLimitError(m.config.Limits.Steps))
	}
}

// pollInterval returns how many steps may pass between two looks at the clock.
// The longer a program, the longer one step of it can take.
func (m *Machine) pollInterval() int64 {
	return int64(max(16, (1<<24)/(len(m.round[m.turn].Top().Span().Source.Text())+256)))
}

// stopped is what poll panics with when the context has ended.
type stopped struct{ *grammar.Diagnostic }

// poll stops the step if the context has ended, and keeps the output flowing.
func (m *Machine) poll() {
	if m.ctx.Err() != nil {
		panic(stopped{Interruption(m.ctx, "here, after "+Thousands(m.steps)+" steps")})
	}
	if err := m.out.flushIfDue(); err != nil {
		panic(outputError{err})
	}
}

// A Timeout is the cause of a context that has ended at a time limit.
type Timeout time.Duration

func (t Timeout) Error() string { return time.Duration(t).String() }

// Interruption returns the error, without a place, for a context that has
// ended. If that was no time limit, its message ends with when.
func Interruption(ctx context.Context, when string) *grammar.Diagnostic {
	if timeout, ok := errors.AsType[Timeout](context.Cause(ctx)); ok {
		return LimitError("time", timeout.Error(), "--timeout")
	}
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return grammar.Errorf(grammar.Limit, grammar.Span{}, "the program has reached its time limit")
	}
	return grammar.Errorf(grammar.Interrupted, grammar.Span{}, "the program was interrupted %s", when)
}
