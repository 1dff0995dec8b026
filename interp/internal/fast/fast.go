// Package fast is all that is there for speed. While one thread is live, it
// compiles hot loops and calls to code for a register machine on 64-bit words,
// and runs that in the stack machine's place.
//
// It knows only the common case. At overflow, an error, a limit, a collection
// or a statement that it has no code for, it hands back the state that the
// machine would have had, and the machine takes the step. So no message is
// written here a second time.
package fast

import (
	"context"

	"github.com/toy/toy/interp/internal/machine"
)

const (
	// An entry to the code costs about this many plain steps, and one more for every two variables.
	entryCost = 10

	// warmUp is how many plain steps come before the first entry, and after
	// entries that did not pay.
	warmUp = 2000

	// seek is how many steps the machine may take in search of a loop or a call.
	seek = 200
)

// A Path runs one machine. It is not safe for concurrent use.
type Path struct {
	avoid   func(machine.Stmt) bool
	vm      *vm   // nil until it is needed
	credit  int64 // steps gained by the latest entries, less their cost
	taken   int64 // steps of the code
	plainTo int64 // the count of steps up to which the machine runs by itself
}

// New returns a path that leaves to the machine every statement for which
// avoid, which may be nil, holds.
func New(avoid func(machine.Stmt) bool) *Path { return &Path{avoid: avoid} }

// Taken returns how many steps the machine has been spared.
func (p *Path) Taken() int64 { return p.taken }

// Run has the effect of m.Run. But until is asked only after the machine's
// own steps and where the code hands back, so it may hold only before an
// avoided statement or after a fork.
func (p *Path) Run(ctx context.Context, m *machine.Machine, target int64, until func() bool) error {
	paused := false
	pause := func() bool {
		paused = until != nil && until()
		return paused
	}
	for start := m.Steps(); m.Steps() < target && !m.Done() && !paused; {
		var err error
		if plainTo := max(p.plainTo, warmUp); m.Steps() < plainTo {
			err = m.Run(ctx, min(target, plainTo), ifAny(until, pause))
		} else if p.enter(ctx, m, target); m.Steps() == start || !pause() {
			err = p.leadOn(ctx, m, target, pause)
		}
		if err != nil {
			return err
		}
	}
	return m.Err()
}

// ifAny returns nil for no until, which spares the machine a call at each step.
func ifAny(until, pause func() bool) func() bool {
	if until == nil {
		return nil
	}
	return pause
}

// leadOn has the machine take the step that the code could not, and go on to the next entry.
func (p *Path) leadOn(ctx context.Context, m *machine.Machine, target int64, pause func() bool) error {
	stop := min(target, m.Steps()+seek)
	if m.Alone() == nil {
		p.plainTo = m.Steps() + warmUp
		return nil
	}
	err := m.Run(ctx, stop, func() bool { return pause() || entrant(m) != nil })
	if m.Steps() == stop && entrant(m) == nil {
		p.settle(m, -entryCost*4)
	}
	return err
}

// entrant returns the thread that is alone, if a loop or a call is on top of it.
func entrant(m *machine.Machine) *machine.Thread {
	if t := m.Alone(); t != nil {
		switch t.Top().(type) {
		case *machine.WhileStmt, *machine.CallStmt:
			return t
		}
	}
	return nil
}

func (p *Path) enter(ctx context.Context, m *machine.Machine, target int64) {
	t := entrant(m)
	if t == nil {
		return
	}
	if p.vm == nil || p.vm.isFull() && m.Steps() > p.vm.builtAt+renewAfter {
		p.vm = newVM(m, p.avoid)
	}
	steps := p.vm.run(ctx, m, t, target-m.Steps())
	p.taken += steps
	p.settle(m, steps-entryCost-int64(len(t.Frame(0))/2))
}

// settle keeps the accounts, and leaves the machine alone for a while once they are well in debt.
func (p *Path) settle(m *machine.Machine, gain int64) {
	if p.credit = min(p.credit+gain, 200*entryCost); p.credit < -8*entryCost {
		p.credit, p.plainTo = 0, m.Steps()+warmUp
	}
}
