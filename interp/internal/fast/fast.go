package fast

import (
	"cmp"
	"context"

	"github.com/toy/toy/interp/internal/machine"
)

const (
	entryCost   = 10   // entering the code takes as long as this many steps, plus one for every two variables
	warmUpSteps = 2000 // the machine takes this many steps alone at the start, and whenever the code does not pay
	searchSteps = 200  // how many steps the machine may take to reach a loop or a call
)

// A Path runs one machine, and decides when to use compiled code. It is not safe for concurrent use.
type Path struct {
	avoid     func(machine.Stmt) bool
	vm        *vm   // nil until it is needed
	taken     int64 // the steps that the code has taken
	gain      int64 // the steps that the latest entries took, minus their cost
	slowUntil int64 // the machine runs alone up to this number of steps
}

// New returns a path that leaves a statement to the machine if avoid returns true for it. The function may be nil.
func New(avoid func(machine.Stmt) bool) *Path { return &Path{avoid: avoid, slowUntil: warmUpSteps} }

// Taken returns how many steps the compiled code has taken.
func (p *Path) Taken() int64 { return p.taken }

// Run has the same effect as m.Run. But it does not call until inside compiled code.
// So until may return true only before a statement that is avoided, or after a fork.
func (p *Path) Run(ctx context.Context, m *machine.Machine, target int64, until func() bool) (err error) {
	paused := false
	pause := func() bool {
		paused = until != nil && until()
		return paused
	}
	start := m.Steps()
	for m.Steps() < target && !m.Done() && !paused && err == nil {
		switch {
		case m.Steps() < p.slowUntil && until == nil:
			err = m.Run(ctx, min(target, p.slowUntil), nil)
		case m.Steps() < p.slowUntil:
			err = m.Run(ctx, min(target, p.slowUntil), pause)
		default:
			p.enter(ctx, m, target)
			if m.Steps() == start || !pause() {
				err = p.stepToNextEntry(ctx, m, target, pause)
			}
		}
	}
	return cmp.Or(err, m.Err())
}

// stepToNextEntry lets the machine take the step that the code could not take, and go on to a loop or a call.
func (p *Path) stepToNextEntry(ctx context.Context, m *machine.Machine, target int64, pause func() bool) error {
	if m.Alone() == nil {
		p.slowUntil = m.Steps() + warmUpSteps
		return nil
	}
	stop := min(target, m.Steps()+searchSteps)
	err := m.Run(ctx, stop, func() bool { return pause() || threadAtLoopOrCall(m) != nil })
	if m.Steps() == stop && threadAtLoopOrCall(m) == nil {
		p.addGain(m, -4*entryCost)
	}
	return err
}

// threadAtLoopOrCall returns the only live thread, if its next statement is a loop or a call. Otherwise it returns nil.
func threadAtLoopOrCall(m *machine.Machine) *machine.Thread {
	if t := m.Alone(); t != nil {
		switch t.Top().(type) {
		case *machine.WhileStmt, *machine.CallStmt:
			return t
		}
	}
	return nil
}

func (p *Path) enter(ctx context.Context, m *machine.Machine, target int64) {
	t := threadAtLoopOrCall(m)
	if t == nil {
		return
	}
	if p.vm == nil || p.vm.isFull() && m.Steps() > p.vm.builtAt+renewAfterSteps {
		p.vm = newVM(m, p.avoid)
	}
	steps := p.vm.run(ctx, m, t, target-m.Steps())
	p.taken += steps
	p.addGain(m, steps-entryCost-int64(len(t.Frame(0))/2))
}

// addGain counts a gain or a loss. After several losses, it lets the machine run alone for a while.
func (p *Path) addGain(m *machine.Machine, steps int64) {
	p.gain = min(p.gain+steps, 200*entryCost)
	if p.gain < -8*entryCost {
		p.gain = 0
		p.slowUntil = m.Steps() + warmUpSteps
	}
}
