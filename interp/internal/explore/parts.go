package explore

import (
	"encoding/binary"
	"slices"

	"github.com/toy/toy/grammar"

	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// A state is a world and some threads, each of which is kept once and known by
// its number. So most states share all their parts with others.

// A world is the tables that threads share.
type world = machine.Tables

// A thread is one that has stopped before a step that others could notice.
type thread struct {
	*machine.Thread
	roots       []value.Value // the references that it may still use
	now, future *footprint    // nil until they are needed
}

type parts struct {
	analysis
	worker *machine.Machine // on which the steps are taken
	run    machine.Runner

	threads []thread // from 1; 0 is a thread that has finished
	worlds  []world
	texts   []string // from 1

	threadNumbers, worldNumbers map[string]uint32
	textNumbers                 map[string]int32
	stmtNumbers                 map[machine.Stmt]uint64
	moves                       map[moveKey]*move
	failures                    []grammar.Code

	key     []byte
	reached []bool
}

func (s *search) initParts() {
	s.parts = parts{
		analysis: newAnalysis(), worker: s.start.Clone(), threads: []thread{{}}, texts: []string{""},
		run:           s.NewRunner(func(stmt machine.Stmt) bool { _, prints := stmt.(*machine.PrintStmt); return prints }),
		threadNumbers: map[string]uint32{}, worldNumbers: map[string]uint32{}, textNumbers: map[string]int32{},
		stmtNumbers: map[machine.Stmt]uint64{}, moves: map[moveKey]*move{},
	}
}

func (p *parts) numbers(numbers ...int64) {
	for _, n := range numbers {
		p.key = binary.AppendVarint(p.key, n)
	}
}

// keepThread returns the number of a thread, which must not step again. What a
// variable holds is no part of it if it will be written before it is read.
func (s *search) keepThread(t *machine.Thread) uint32 {
	if t.Top() == nil {
		return 0
	}
	s.key = s.key[:0]
	s.numbers(int64(t.ID), int64(len(t.Stack())))
	for _, stmt := range t.Stack() {
		s.keyStmt(stmt)
	}
	var roots []value.Value
	for stmts, vars := range frames(t) {
		live := s.live(stmts)
		for slot, v := range vars {
			if live.Bit(slot) == 1 {
				if s.key = v.AppendKey(s.key); v.Type().IsRef() && v.Word() != 0 {
					roots = append(roots, v)
				}
			} else if s.worker.Dialect().Declared { // a store still looks at its type
				s.numbers(int64(v.Type()))
			}
		}
	}
	n, known := s.threadNumbers[string(s.key)]
	if !known {
		n = uint32(len(s.threads))
		s.threads, s.threadNumbers[string(s.key)] = append(s.threads, thread{Thread: t, roots: roots}), n
		s.hold(int64(500 + 2*len(s.key) + 32*len(t.Frame(0)) + 64*len(t.Stack())))
	}
	return n
}

func (p *parts) keyStmt(stmt machine.Stmt) {
	if counters := machine.Counters(stmt); counters != nil {
		p.numbers(-1, int64(stmt.Span().Start))
		p.key = counters[0].AppendKey(append(p.key, machine.Rule(stmt)...))
		return
	}
	if p.stmtNumbers[stmt] == 0 {
		p.stmtNumbers[stmt] = uint64(len(p.stmtNumbers) + 1)
	}
	p.numbers(int64(p.stmtNumbers[stmt]))
}

// keepWorld returns the number of a world.
func (s *search) keepWorld(w world) uint32 {
	s.key = s.key[:0]
	s.numbers(int64(w.Started), w.Heap.Next(), w.Files.Descriptors, int64(len(w.Files.Open)), int64(len(w.Syncs)), int64(len(w.Heap.Values)))
	for _, f := range w.Files.Open {
		s.key = append(append(f.Key.AppendKey(s.key), f.Name...), 0)
		s.numbers(int64(f.Reader.Line()))
	}
	for _, o := range w.Syncs {
		s.key = o.Count.AppendKey(append(s.key, o.Kind[:2]...))
		listed := o.Listed()
		slices.Sort(listed)
		for _, id := range append(listed, 0) {
			s.numbers(int64(id))
		}
	}
	for i := range w.Heap.Values {
		cell := w.Heap.Cell(i)
		s.numbers(cell.Address)
		s.key = cell.Value.AppendKey(s.key)
	}
	n, known := s.worldNumbers[string(s.key)]
	if !known {
		n = uint32(len(s.worlds))
		s.worlds, s.worldNumbers[string(s.key)] = append(s.worlds, w.Clone()), n
		s.hold(int64(300 + 2*len(s.key) + 32*len(w.Heap.Values) + 100*len(w.Syncs) + 200*len(w.Files.Open)))
	}
	return n
}

func (s *search) keepText(text string) int32 {
	n, known := s.textNumbers[text]
	if !known {
		n = int32(len(s.texts))
		s.texts, s.textNumbers[text] = append(s.texts, text), n
		s.hold(int64(60 + len(text)))
	}
	return n
}

// reachable marks the cells that some threads can come to. The marks are valid until the next call.
func (s *search) reachable(heap *machine.Heap, threads ...uint32) []bool {
	s.reached = append(s.reached[:0], make([]bool, len(heap.Values))...)
	for _, thread := range threads {
		for _, v := range s.threads[thread].roots {
			heap.Mark(s.worker.Dialect(), v, s.reached)
		}
	}
	return s.reached
}

// sweep drops the garbage from the world of a state.
func (s *search) sweep(state []uint32) {
	threads := make([]uint32, 0, 16)
	for i := range s.threadCount(state) {
		threads = append(threads, state[s.at(i)])
	}
	w := &s.worlds[state[0]]
	if reached := s.reachable(&w.Heap, threads...); slices.Contains(reached, false) {
		swept := w.Clone()
		swept.Heap.Sweep(reached)
		state[0] = s.keepWorld(swept)
	}
}
