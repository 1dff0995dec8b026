package interp

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"math"
	"time"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// A Config is all that a run gets from the outside world. With the zero value, the
// output goes nowhere, no file can be opened, and the default limits apply.
type Config struct {
	// Output gets each printed value on a line of its own. In Limp and While it gets the final variables.
	Output io.Writer

	// KeepOut makes a [State] hold all that was printed, up to Limits.Output.
	// Otherwise it holds only the latest values.
	KeepOut bool

	// ForgetThreads lets a run that is short of memory drop the variables of
	// forked threads that have finished. A [State] then shows them with none.
	ForgetThreads bool

	// Picture prepares the heap of a [State] for drawing. If not all cells fit,
	// the State has the newest cells and the cells that variables point to.
	//
	// In untyped Toy any integer can be used as an address, so two more things change. The State also has
	// the cells that no variable leads to. And Refers is set only for an integer that came from new.
	// The machine tracks that in the first 100,000 steps, and in steps that are taken one at a time.
	// It does not pause in those steps.
	Picture bool

	// Open opens a file. It gets the name exactly as the program wrote it. You can use the Open method of
	// an [fs.FS], but that refuses a name such as "./d.in". Open may be called many times for one file.
	// The file that it returns is closed before the step ends.
	Open func(name string) (fs.File, error)

	Limits   Limits
	Schedule Schedule
}

// Limits say how much a run may use. A field that is 0 gets its default.
type Limits struct {
	Steps   int64         // by default there is no limit
	Time    time.Duration // for each call that takes steps; by default there is no limit
	Output  int64         // bytes of Out that are kept; the default is 16 MiB
	Memory  int64         // bytes of everything else, roughly; the default is 1 GiB
	Depth   int           // calls in progress in one thread; the default is 100,000
	Threads int           // threads started, with the first one; the default is 100,000
	Heap    int           // cells in use; the default is 5,000,000
	States  int           // states in [Program.Explore]; the default is 10,000,000
}

// WithDefaults returns a copy of l in which each field that is 0 has its default.
func (l Limits) WithDefaults() Limits {
	l.Output = cmp.Or(l.Output, 16<<20)
	l.Memory = cmp.Or(l.Memory, 1<<30)
	l.Depth = cmp.Or(l.Depth, 100_000)
	l.Threads = cmp.Or(l.Threads, 100_000)
	l.Heap = cmp.Or(l.Heap, 5_000_000)
	l.States = cmp.Or(l.States, 10_000_000)
	return l
}

// Context returns a context that ends at the time limit. Use it when several calls must share one limit.
// The caller must call the returned function afterwards.
func (l Limits) Context(ctx context.Context) (context.Context, context.CancelFunc) {
	if l.Time == 0 {
		return ctx, func() {}
	}
	return context.WithTimeoutCause(ctx, l.Time, machine.Timeout(l.Time))
}

func (c Config) forMachine() machine.Config {
	if c.Open == nil {
		c.Open = func(string) (fs.File, error) { return nil, errors.New("this run may not open files") }
	}
	l := c.Limits.WithDefaults()
	return machine.Config{
		Output:   c.Output,
		KeepOut:  c.KeepOut,
		Forget:   c.ForgetThreads,
		Open:     c.Open,
		Schedule: c.Schedule.order,
		Limits: machine.Limits{
			Steps:   cmp.Or(l.Steps, math.MaxInt64),
			Output:  l.Output,
			Memory:  l.Memory,
			Depth:   l.Depth,
			Threads: l.Threads,
			Heap:    l.Heap,
		},
	}
}

// Interruption returns the error for a context from [Limits.Context] that has ended. The error has no place.
// If the time limit was not the cause, the message is "the program was interrupted " followed by when.
func Interruption(ctx context.Context, when string) *grammar.Diagnostic {
	return machine.Interruption(ctx, when)
}
