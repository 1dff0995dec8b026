package explore

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// A quantity is a number in a state that a test run watches. See growth.go.
type quantity struct {
	kind quantityKind
	name string // as a message says it, such as "the variable i of thread 1"
}

// A quantityKind also says which quantity a message prefers to name: the one with the lowest kind.
type quantityKind int

const (
	counter  quantityKind = iota // a variable that a loop condition reads
	variable                     // any other variable
	cell
	total    // such as the number of threads
	distance // how far a loop is from its end; see distances.go
)

// sizes has the largest absolute value that we have seen of each quantity.
type sizes map[quantity]*big.Int

func (z sizes) note(kind quantityKind, name string, v value.Value) {
	if v.Type() != value.Int {
		return
	}
	q := quantity{kind, name}
	size := new(big.Int).Abs(v.Big())
	if z[q] == nil || isLess(z[q], size) {
		z[q] = size
	}
}

// quantities returns the distances, and all the other quantities in the order in which a message prefers them.
func (z sizes) quantities() (others, distances []quantity) {
	sorted := slices.SortedFunc(maps.Keys(z), func(a, b quantity) int {
		return cmp.Or(cmp.Compare(a.kind, b.kind), cmp.Compare(a.name, b.name))
	})
	for _, q := range sorted {
		if q.kind == distance {
			distances = append(distances, q)
		} else {
			others = append(others, q)
		}
	}
	return others, distances
}

// measure notes the quantities of a state.
func (s *search) measure(st *state, z sizes) {
	w := &s.worlds[st.world()]
	z.note(total, "the number of cells that new has made", value.FromInt(w.Heap.Next()))
	z.note(total, "the number of threads", value.FromInt(int64(w.Started)))
	z.note(total, "the number of locks, latches, barriers and semaphores", value.FromInt(int64(len(w.Syncs))))
	for i := range min(st.threadCount(), maxThreadsTried) {
		t := s.worker.Resume(*w, s.threadAt(st, i).Thread, true) // The worker takes no step, so it can share w.
		for up := range min(t.Depth(), 8) + 1 {
			s.measureFrame(t, up, z)
		}
		if slices.ContainsFunc(t.Stack(), func(stmt machine.Stmt) bool { return s.whole(stmt).calls }) {
			s.measureCalls(w, t, z)
		}
	}
}

// measureFrame notes the quantities in one SymTable of a thread that the worker holds.
func (s *search) measureFrame(t *machine.Thread, up int, z sizes) {
	t = t.CallerView(up)
	var stack []machine.Stmt
	for part := range frames(t) {
		stack = part // The last part belongs to the current SymTable.
	}
	all := &summary{}
	conditions := &summary{}
	for _, loop := range stack {
		if _, isLoop := loop.(*machine.WhileStmt); isLoop {
			all.then(s.whole(loop))
			conditions.then(s.step(loop))
			s.measureDistances(t, loop, z)
		}
	}
	for slot := range s.liveVars(stack).all() {
		name := t.Scope().Names[slot]
		v := t.Frame(0)[slot]
		kind := variable
		if conditions.uses.has(slot) {
			kind = counter
		}
		z.note(kind, fmt.Sprintf("the variable %s of thread %d", name, t.ID), v)
		heap := &s.worker.Heap
		if address := s.start.Dialect().Address(v); heap.Has(address) && all.mayWriteThrough(slot) {
			z.note(cell, fmt.Sprintf("the cell rH(%s)", name), heap.Values[heap.Index(address)])
		}
	}
}

func (s *summary) mayWriteThrough(slot int) bool {
	return s.through[writesCell].has(slot) || s.anywhere[writesCell] || s.unknown
}
