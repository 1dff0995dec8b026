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

// A Config is everything that a run has from outside. With the zero value, the
// output goes nowhere, no file can be opened and the default limits apply.
type Config struct {
	// Output gets each printed value on a line, or the result of Limp or While.
	Output io.Writer

	// KeepOut makes a [State] hold all that was printed, up to Limits.Output.
	// Otherwise it holds only the latest values.
	KeepOut bool

	// ForgetThreads lets a run that is short of memory drop the variables of
	// forked threads that have finished. A [State] then shows them with none.
	ForgetThreads bool

	// Picture makes the heap of a [State] one to draw. If it cannot have all cells, it
	// has the newest and those that its variables refer to. In untyped Toy it has
	// those that no variable leads to as well, since they can still be read; and a
	// value refers to a cell only if it came from new, as far as that was seen in the
	// first 100,000 steps and in single ones, in which the machine does not pause.
	Picture bool

	// Open opens a file by the name that the program gives, exactly as written.
	// The Open method of an [fs.FS] will do, but refuses a name such as "./d.in".
	// It may be called many times for one file, and what it
	// returns is closed before the step ends.
	Open func(name string) (fs.File, error)

	Limits   Limits
	Schedule Schedule
}

// Limits bound a run. A field that is 0 has its default.
type Limits struct {
	Steps   int64         // no limit
	Time    time.Duration // for each call that takes steps; no limit
	Output  int64         // bytes of Out that are kept; 16 MiB
	Memory  int64         // bytes of all else that the run holds, roughly; 1 GiB
	Depth   int           // calls in progress in one thread; 100,000
	Threads int           // threads started, the first included; 100,000
	Heap    int           // live cells; 5,000,000
	States  int           // in [Program.Explore]; 10,000,000
}

// WithDefaults returns l with the default in each field that is 0 and has one.
func (l Limits) WithDefaults() Limits {
	l.Output, l.Memory = cmp.Or(l.Output, 16<<20), cmp.Or(l.Memory, 1<<30)
	l.Depth, l.Threads = cmp.Or(l.Depth, 100_000), cmp.Or(l.Threads, 100_000)
	l.Heap, l.States = cmp.Or(l.Heap, 5_000_000), cmp.Or(l.States, 10_000_000)
	return l
}

// Context returns a context that ends at the time limit, for work of several
// calls that is to have one limit. The caller must call the function afterwards.
func (l Limits) Context(ctx context.Context) (context.Context, context.CancelFunc) {
	if l.Time == 0 {
		return ctx, func() {}
	}
	return context.WithTimeoutCause(ctx, l.Time, machine.Timeout(l.Time))
}

func (c Config) forMachine() machine.Config {
	l := c.Limits.WithDefaults()
	if c.Open == nil {
		c.Open = func(string) (fs.File, error) { return nil, errors.New("this run may not open files") }
	}
	return machine.Config{
		Output: c.Output, KeepOut: c.KeepOut, Forget: c.ForgetThreads, Open: c.Open, Schedule: c.Schedule.order,
		Limits: machine.Limits{Steps: cmp.Or(l.Steps, math.MaxInt64), Output: l.Output, Memory: l.Memory, Depth: l.Depth, Threads: l.Threads, Heap: l.Heap},
	}
}

// Interruption returns the error, without a place, for work under [Limits.Context]
// that ctx has ended: the time limit, or else that it was interrupted then.
func Interruption(ctx context.Context, when string) *grammar.Diagnostic {
	return machine.Interruption(ctx, when)
}
