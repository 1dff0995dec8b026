package interp

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// watchedSteps bounds the steps that are taken one by one only to see what becomes of addresses.
const watchedSteps = 100_000

// addresses tells, in untyped Toy, the integers that came from new from plain numbers.
type addresses map[holding]bool

// A holding is an integer in a cell, or in the variables of one name.
type holding struct {
	name  string
	cell  int64
	value int64
}

func newAddresses(p *Program, config Config) addresses {
	isNew := func(t grammar.Token) bool { return t.Value == "new" }
	if config.Picture && p.Lang() == grammar.Untyped && (p.options.Printed || slices.ContainsFunc(grammar.Scan(p.source, p.Lang()), isNew)) {
		return addresses{}
	}
	return nil
}

// watch takes the steps up to target one by one, if they are early ones or there is only one.
func (m *Machine) watch(ctx context.Context, target int64) (err error) {
	for err == nil && !m.Done() && m.Steps() < target && (m.Steps() < watchedSteps || m.Steps() == target-1) {
		w := watcher{ctx, m.core, m.core.Next(), m.addresses, addresses{}}
		w.statement()
		if err = m.core.Run(ctx, m.Steps()+1, nil); err == nil {
			for h, is := range w.stores {
				if m.addresses[h] = is; !is {
					delete(m.addresses, h)
				}
			}
		}
	}
	return err
}

// A watcher looks at the next step of a thread.
type watcher struct {
	ctx           context.Context
	core          *machine.Machine
	thread        *machine.Thread
	known, stores addresses
}

func (w watcher) statement() {
	switch s := w.thread.Top().(type) {
	case *machine.AssignStmt:
		w.store(holding{name: s.Var.Name}, s.Value)
	case *machine.NewStmt:
		w.store(holding{cell: w.core.Heap.Next()}, s.Value)
		w.stores[holding{name: s.Var.Name, value: w.core.Heap.Next()}] = true
	case *machine.WriteHeapStmt:
		w.store(holding{cell: w.eval(s.Var)}, s.Value)
	case *machine.CallStmt:
		for i, param := range s.Callee().Params {
			w.store(holding{name: param.Var.Name}, s.Args[i])
		}
	}
}

func (w watcher) store(h holding, e machine.Expr) {
	h.value = w.eval(e)
	w.stores[h] = w.weight(e) == 1
}

// eval gives 0 for an expression that fails, as the step then will.
func (w watcher) eval(e machine.Expr) int64 {
	v, _ := w.core.Eval(w.ctx, w.thread, e, w.thread.Scope())
	return w.core.Dialect().Address(v)
}

// weight counts the addresses that e adds, less those that it subtracts: p+1 is an address, and p-q is none.
func (w watcher) weight(e machine.Expr) (n int) {
	switch e := e.(type) {
	case *machine.Var:
		if w.known[holding{name: e.Name, value: w.eval(e)}] {
			return 1
		}
	case *machine.ReadHeapExpr:
		if w.known[holding{cell: w.eval(e.Address), value: w.eval(e)}] {
			return 1
		}
	case *machine.Operation:
		signs := map[machine.Op]int{machine.Add: 1, machine.Subtract: -1}
		if signs[e.Rest[0].Op] != 0 {
			n = w.weight(e.Left)
		}
		for _, term := range e.Rest {
			n += signs[term.Op] * w.weight(term.Right)
		}
	}
	return n
}

// picture returns the heap as [Config.Picture] has it. The variables must have been described.
func (d *describer) picture() List[Cell] {
	heap := &d.core.Heap
	count, at := len(heap.Values), heap.Cell
	if d.lang == grammar.Typed {
		reachable := d.core.Cells()
		count, at = len(reachable), func(i int) machine.Cell { return reachable[i] }
	}
	addresses := slices.Collect(maps.Keys(d.referred))
	for i := max(0, count-cmp.Or(d.Items, count)); i < count; i++ {
		addresses = append(addresses, at(i).Address)
	}
	slices.Sort(addresses)
	addresses = slices.Compact(addresses)
	l := list(len(addresses), 0, func(i int) Cell {
		v := heap.Values[heap.Index(addresses[i])]
		return Cell{addresses[i], d.value(v), d.refers(holding{cell: addresses[i]}, v)}
	})
	l.Omitted = int64(max(0, count-len(addresses)))
	return l
}
