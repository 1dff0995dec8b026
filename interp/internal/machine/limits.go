package machine

import (
	"context"
	"errors"
	"math"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/toy/toy/grammar"
)

// Limits say how much a run may use. Every field must be above 0.
type Limits struct {
	Steps, Output, Memory int64
	Depth, Threads, Heap  int
}

// LimitError returns the error for a program that needs more than a limit allows. The error has no place yet.
func LimitError(name, amount, flag string) *grammar.Diagnostic {
	return reached(name, amount).SuggestFlag(flag, "", "if it needs more, raise the limit with "+flag)
}

func reached(name, amount string) *grammar.Diagnostic {
	return grammar.Errorf(grammar.Limit, grammar.Span{}, "the program has reached the %s limit of %s", name, amount)
}

// StepLimitError is [LimitError] for the limit on steps.
func StepLimitError(limit int64) *grammar.Diagnostic {
	return reached("step", humanize.Comma(limit)).
		Hintf("check that every loop can end").
		SuggestFlag("--max-steps", "", "if it needs more steps, raise the limit with --max-steps")
}

// MemoryLimitError is [LimitError] for the limit on memory.
func MemoryLimitError(limit int64) *grammar.Diagnostic {
	return LimitError("memory", byteSize(limit), "--max-memory")
}

// OutputLimitError is [LimitError] for the limit on the output that is kept.
func OutputLimitError(limit int64) *grammar.Diagnostic {
	return LimitError("output", byteSize(limit), "--max-output")
}

func depthLimitError(limit int) *grammar.Diagnostic {
	return reached("call depth", humanize.Comma(int64(limit))).
		Hintf("check that the recursion can end").
		SuggestFlag("--max-depth", "", "if it needs more, raise the limit with --max-depth")
}

// byteSize returns n exactly, as "16 MiB" or as "1,000 bytes".
func byteSize(n int64) string {
	if n >= humanize.MiByte && n%humanize.MiByte == 0 {
		return humanize.Comma(n/humanize.MiByte) + " MiB"
	}
	return humanize.Comma(n) + " bytes"
}

// lastStep returns the highest number of steps that the step limit allows.
func (m *Machine) lastStep() int64 {
	return m.limitStart + min(m.config.Limits.Steps, math.MaxInt64-m.limitStart)
}

func (m *Machine) checkStepLimit() {
	if m.steps >= m.lastStep() {
		panic(StepLimitError(m.config.Limits.Steps))
	}
}

// pollInterval returns how many steps may pass between two calls of poll.
// One step of a long program can take longer, so a long program is polled more often.
func (m *Machine) pollInterval() int64 {
	programSize := len(m.round[m.turn].Top().Span().Source.Text())
	return int64(max(16, (1<<24)/(programSize+256)))
}

// An interruption is the value that poll panics with. Unlike an error of the program, it does not end the run.
type interruption struct{ *grammar.Diagnostic }

// poll stops the current step if the context has ended. It also writes output that has waited long enough.
func (m *Machine) poll() {
	if m.ctx.Err() != nil {
		panic(interruption{Interruption(m.ctx, "here, after "+humanize.Comma(m.steps)+" steps")})
	}
	if err := m.out.flushIfDue(); err != nil {
		panic(outputError{err})
	}
}

// A Timeout is the cause of a context that has ended at a time limit. Its value is that limit.
type Timeout time.Duration

func (t Timeout) Error() string { return time.Duration(t).String() }

// Interruption returns the error for a context that has ended. The error has no place yet.
// If the cause was not a time limit, the message is "the program was interrupted " followed by when.
func Interruption(ctx context.Context, when string) *grammar.Diagnostic {
	if timeout, ok := errors.AsType[Timeout](context.Cause(ctx)); ok {
		return LimitError("time", timeout.Error(), "--timeout")
	}
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return grammar.Errorf(grammar.Limit, grammar.Span{}, "the program has reached its time limit")
	}
	return grammar.Errorf(grammar.Interrupted, grammar.Span{}, "the program was interrupted %s", when)
}
