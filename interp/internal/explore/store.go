package explore

import (
	"encoding/binary"
	"slices"

	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// A world is the tables that all threads share.
type world = machine.Tables

// A thread is one that has stopped before a step that others can notice. It never takes another step itself.
type thread struct {
	*machine.Thread
	roots              []value.Value // the references that it may still use
	nextStep, allSteps *footprint    // nil until they are needed
}

// finished is the number of every thread that has finished.
const finished = 0

// A store keeps each world, thread and printed text once, and gives it a number.
// Most states differ from others in only one part, so this saves much memory.
//
// To find out whether we have seen a thread or a world before, we write all that matters about it into a key.
type store struct {
	threads []thread // from 1
	worlds  []world
	texts   []string // from 1

	threadNumbers map[string]uint32
	worldNumbers  map[string]uint32
	textNumbers   map[string]int32
	stmtNumbers   map[machine.Stmt]int64

	key   key    // reused, to save allocations
	marks []bool // reused too
}

func newStore() store {
	return store{
		threads:       []thread{{}},
		texts:         []string{""},
		threadNumbers: map[string]uint32{},
		worldNumbers:  map[string]uint32{},
		textNumbers:   map[string]int32{},
		stmtNumbers:   map[machine.Stmt]int64{},
	}
}

type key []byte

func (k *key) addNumbers(numbers ...int64) {
	for _, n := range numbers {
		*k = binary.AppendVarint(*k, n)
	}
}

func (k *key) addValue(v value.Value) { *k = v.AppendKey(*k) }
func (k *key) addText(text string)    { *k = append(append(*k, text...), 0) }

// threadNumber returns the number of a thread. The thread must take no more steps, because we may keep it.
func (s *search) threadNumber(t *machine.Thread) uint32 {
	if t.Top() == nil {
		return finished
	}
	s.key = s.key[:0]
	s.key.addNumbers(int64(t.ID), int64(len(t.Stack())))
	for _, stmt := range t.Stack() {
		s.addStmtToKey(stmt)
	}
	roots := s.addVarsToKey(t)
	n, known := s.threadNumbers[string(s.key)]
	if !known {
		n = uint32(len(s.threads))
		s.threads = append(s.threads, thread{Thread: t, roots: roots})
		s.threadNumbers[string(s.key)] = n
		s.useMemory(500 + 2*len(s.key) + 32*len(t.Frame(0)) + 64*len(t.Stack()))
	}
	return n
}

func (s *store) addStmtToKey(stmt machine.Stmt) {
	// Each step of sleep or wait makes a new statement. Two of those are equal if they have the same place and count.
	if machine.IsGenerated(stmt) {
		s.key.addNumbers(-1, int64(stmt.Span().Start))
		s.key.addText(stmt.Rule())
		s.key.addValue(machine.Counters(stmt)[0])
		return
	}
	if s.stmtNumbers[stmt] == 0 {
		s.stmtNumbers[stmt] = int64(len(s.stmtNumbers) + 1)
	}
	s.key.addNumbers(s.stmtNumbers[stmt])
}

// addVarsToKey adds the values of the live variables of t, and returns the references among them.
func (s *search) addVarsToKey(t *machine.Thread) (roots []value.Value) {
	for stmts, vars := range frames(t) {
		live := s.liveVars(stmts)
		for slot, v := range vars {
			switch {
			case live.has(slot):
				s.key.addValue(v)
				if v.Type().IsRef() && v.Word() != 0 {
					roots = append(roots, v)
				}
			case s.start.Dialect().Declared: // An assignment checks the type even of a dead variable.
				s.key.addNumbers(int64(v.Type()))
			}
		}
	}
	return roots
}

func (s *search) worldNumber(w world) uint32 {
	s.key = s.key[:0]
	s.key.addWorld(&w)
	n, known := s.worldNumbers[string(s.key)]
	if !known {
		n = uint32(len(s.worlds))
		s.worlds = append(s.worlds, w.Clone())
		s.worldNumbers[string(s.key)] = n
		s.useMemory(300 + 2*len(s.key) + 32*len(w.Heap.Values) + 100*len(w.Syncs) + 200*len(w.Files.Open))
	}
	return n
}

func (k *key) addWorld(w *world) {
	k.addNumbers(int64(w.Started), w.Heap.Next(), w.Files.Descriptors)
	k.addNumbers(int64(len(w.Files.Open)), int64(len(w.Syncs)), int64(len(w.Heap.Values)))
	for _, file := range w.Files.Open {
		k.addValue(file.Key)
		k.addText(file.Name)
		k.addNumbers(int64(file.Reader.Line()))
	}
	for _, object := range w.Syncs {
		k.addText(string(object.Kind[:2])) // Two letters are enough to tell the kinds apart.
		k.addValue(object.Count)
		ids := object.Listed()
		slices.Sort(ids)
		for _, id := range ids {
			k.addNumbers(int64(id))
		}
		k.addNumbers(0)
	}
	for i := range w.Heap.Values {
		cell := w.Heap.Cell(i)
		k.addNumbers(cell.Address)
		k.addValue(cell.Value)
	}
}

func (s *search) textNumber(text string) int32 {
	n, known := s.textNumbers[text]
	if !known {
		n = int32(len(s.texts))
		s.texts = append(s.texts, text)
		s.textNumbers[text] = n
		s.useMemory(60 + len(text))
	}
	return n
}

// markReachable marks the cells that the threads can reach. The result is valid until the next call.
func (s *search) markReachable(heap *machine.Heap, threads ...uint32) []bool {
	s.marks = append(s.marks[:0], make([]bool, len(heap.Values))...)
	for _, thread := range threads {
		for _, v := range s.threads[thread].roots {
			heap.Mark(s.start.Dialect(), v, s.marks)
		}
	}
	return s.marks
}

// collectGarbage gives st a world without the cells that its threads cannot reach.
func (s *search) collectGarbage(st *state) {
	threads := make([]uint32, 0, 16)
	for i := range st.threadCount() {
		threads = append(threads, st.thread(i))
	}
	w := &s.worlds[st.world()]
	marks := s.markReachable(&w.Heap, threads...)
	if slices.Contains(marks, false) {
		swept := w.Clone()
		swept.Heap.Sweep(marks)
		st.setWorld(s.worldNumber(swept))
	}
}
