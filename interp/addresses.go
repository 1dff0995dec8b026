package interp

import (
	"context"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// In untyped Toy an address is just an integer. After "new(p, 7); n = 1", both p and n hold 1, but a picture of
// the heap should draw an arrow only from p. So for a picture we look at each step before it is taken, and
// remember which integers came from new. This changes nothing in the run.

// maxTrackedSteps is how many steps at the start of a run we look at. Looking is slow.
const maxTrackedSteps = 100_000

// An addressSet has the stored integers that came from new.
type addressSet map[storedInt]bool

// A storedInt is an integer together with the place that holds it: a variable, or a cell.
type storedInt struct {
	variable string
	cell     int64
	value    int64
}

// newAddressSet returns an empty set if the run needs one. Otherwise it returns nil.
func newAddressSet(p *Program, config Config) addressSet {
	if !config.Picture || p.Lang() != grammar.Untyped {
		return nil
	}
	isNew := func(t grammar.Token) bool { return t.Value == "new" }
	if !p.options.Printed && !slices.ContainsFunc(grammar.Scan(p.source, p.Lang()), isNew) {
		return nil
	}
	return addressSet{}
}

// runTrackingAddresses takes steps towards target one by one, and updates m.addresses.
// After maxTrackedSteps it takes a step only if that is the only one to take.
func (m *Machine) runTrackingAddresses(ctx context.Context, target int64) error {
	for m.addresses != nil && !m.Done() && m.Steps() < target {
		if m.Steps() >= maxTrackedSteps && m.Steps() < target-1 {
			break
		}
		tracker := addressTracker{ctx, m.core, m.core.Next(), m.addresses, map[storedInt]bool{}}
		tracker.lookAtNextStep()
		if err := m.core.Run(ctx, m.Steps()+1, nil); err != nil {
			return err
		}
		tracker.commit()
	}
	return nil
}

// An addressTracker finds out which addresses the next step of a thread will store.
type addressTracker struct {
	ctx       context.Context
	core      *machine.Machine
	thread    *machine.Thread
	addresses addressSet
	stores    map[storedInt]bool // what the step will store, and whether that is an address
}

func (a addressTracker) lookAtNextStep() {
	switch s := a.thread.Top().(type) {
	case *machine.AssignStmt:
		a.store(storedInt{variable: s.Var.Name}, s.Value)
	case *machine.NewStmt:
		address := a.core.Heap.Next()
		a.store(storedInt{cell: address}, s.Value)
		a.stores[storedInt{variable: s.Var.Name, value: address}] = true
	case *machine.WriteHeapStmt:
		a.store(storedInt{cell: a.eval(s.Var)}, s.Value)
	case *machine.CallStmt:
		for i, param := range s.Callee().Params {
			a.store(storedInt{variable: param.Var.Name}, s.Args[i])
		}
	}
}

// store notes that a place will get the value of e.
func (a addressTracker) store(place storedInt, e machine.Expr) {
	place.value = a.eval(e)
	a.stores[place] = a.addressesIn(e) == 1
}

// commit updates the set after the step has succeeded.
func (a addressTracker) commit() {
	for stored, isAddress := range a.stores {
		if isAddress {
			a.addresses[stored] = true
		} else {
			delete(a.addresses, stored)
		}
	}
}

// eval returns the value of e. If e fails, it returns 0, and the step will report the error.
func (a addressTracker) eval(e machine.Expr) int64 {
	v, _ := a.core.Eval(a.ctx, a.thread, e, a.thread.Scope())
	return a.core.Dialect().Address(v)
}

// addressesIn returns the number of addresses that e adds, minus the number that it subtracts.
// So it is 1 for p+1, which is an address. It is 0 for p-q, which is a distance.
func (a addressTracker) addressesIn(e machine.Expr) int {
	var place storedInt
	switch e := e.(type) {
	case *machine.Var:
		place.variable = e.Name
	case *machine.ReadHeapExpr:
		place.cell = a.eval(e.Address)
	case *machine.Operation:
		return a.addressesInSum(e)
	default:
		return 0
	}
	place.value = a.eval(e)
	if a.addresses[place] {
		return 1
	}
	return 0
}

func (a addressTracker) addressesInSum(e *machine.Operation) int {
	signs := map[machine.Op]int{machine.Add: 1, machine.Subtract: -1}
	count := 0
	if signs[e.Rest[0].Op] != 0 {
		count = a.addressesIn(e.Left)
	}
	for _, term := range e.Rest {
		count += signs[term.Op] * a.addressesIn(term.Right)
	}
	return count
}
