// Package explore finds every result that a threaded program can give. It
// searches states, not paths, and branches only where order can matter.
package explore

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"hash/maphash"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// stretch is how many steps may pass without a state being recorded. It is
// what ends the search of a loop that has no choice in it.
const stretch = 1024

// An Outcome is a distinct Out and error code, with a schedule that gives it.
type Outcome struct {
	Out      []byte
	Err      *grammar.Diagnostic
	Schedule machine.Schedule
}

// A Result is what a search found.
type Result struct {
	States   int
	Outcomes []Outcome

	// Stopped is the first limit that cut the search short; nil if it is complete.
	Stopped *grammar.Diagnostic
}

// Options bound a search.
type Options struct {
	Free      bool // as the machine's schedule is
	MaxStates int
	MaxMemory int64
	Progress  func(states, outcomes int) // may be nil
}

// A digest stands for a state or an Out. At 128 bits, a collision among a
// million is too unlikely to matter.
type digest [16]byte

// A path is a machine with the picks that led to it.
type path struct {
	m      *machine.Machine
	picks  *pick
	out    digest // of the first hashed bytes of Out
	hashed int
}

type pick struct {
	machine.Pick
	before *pick
}

// A branch is a state, and the threads that have yet to be tried in it.
type branch struct {
	path
	threads []int
	size    int64
}

type outcomeKey struct {
	out  digest
	code grammar.Code
}

type search struct {
	Options
	Result
	ctx      context.Context
	keyer    Keyer
	seeds    [2]maphash.Seed
	seen     map[digest]struct{}
	outcomes map[outcomeKey]bool
	queue    []branch
	held     int64
	over     bool
}

// Search explores from the initial state m, which must keep its Out and have no
// writer. It tries paths in order of their number of picks, so schedules are short.
func Search(ctx context.Context, m *machine.Machine, options Options) Result {
	s := &search{Options: options, ctx: ctx, seen: map[digest]struct{}{}, outcomes: map[outcomeKey]bool{}}
	s.seeds = [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}
	s.keyer.Free = s.Free
	s.follow(path{m: m})
	for len(s.queue) > 0 && !s.over {
		b := s.queue[0]
		s.queue[0], s.queue, s.held = branch{}, s.queue[1:], s.held-b.size
		for i, id := range b.threads {
			p := b.path
			if i < len(b.threads)-1 {
				p.m = p.m.Clone()
			}
			p.picks = &pick{machine.Pick{Step: p.m.Steps() + 1, Thread: id}, p.picks}
			_ = p.m.Pick(id) // it was among the choices
			_ = p.m.Run(ctx, p.m.Steps()+1, nil)
			s.follow(p)
		}
	}
	return s.Result
}

// follow takes the default thread at every step, and queues the other choices,
// until the run ends or comes to a state that has been seen.
func (s *search) follow(p path) {
	for recorded := p.m.Steps(); !s.over; {
		if s.ctx.Err() != nil {
			s.stop(machine.Interruption(s.ctx, "during the search"))
			return
		}
		if p.m.Done() {
			s.finish(p)
			return
		}
		overdue := p.m.Steps()-recorded >= stretch
		if !overdue && p.m.Alone() != nil {
			_ = p.m.Run(s.ctx, recorded+stretch, func() bool { return p.m.Alone() == nil }) // an error shows in Done or in the context
			continue
		}
		if others := s.alternatives(p.m, overdue); overdue || len(others) > 0 {
			if !s.record(&p) {
				return
			}
			recorded = p.m.Steps()
			s.enqueue(p, others)
		}
		_ = p.m.Run(s.ctx, p.m.Steps()+1, nil)
	}
}

// alternatives returns the threads worth trying in place of the default one.
// A local step can as well be taken at once, but not for ever: in a free
// schedule, a loop of them would hide what the other threads can do.
func (s *search) alternatives(m *machine.Machine, overdue bool) []int {
	choices := m.Choices()
	if len(choices) == 1 || (!overdue || !s.Free) && isLocal(s.ctx, choices[0]) {
		return nil
	}
	var ids []int
	for _, t := range choices[1:] {
		if s.Free || !isLocal(s.ctx, t) {
			ids = append(ids, t.ID)
		}
	}
	return ids
}

// record reports whether the state of p is new and within the limit.
func (s *search) record(p *path) bool {
	s.hashOut(p)
	key := s.sum(append(s.keyer.Key(p.m), p.out[:]...))
	if _, seen := s.seen[key]; seen {
		return false
	}
	if s.States == s.MaxStates {
		s.stop(machine.LimitError("state", machine.Thousands(int64(s.MaxStates)), "--max-states"))
		return false
	}
	s.seen[key] = struct{}{}
	if s.States++; s.Progress != nil && s.States%1024 == 0 {
		s.Progress(s.States, len(s.Outcomes))
	}
	return true
}

func (s *search) enqueue(p path, threads []int) {
	if len(threads) == 0 {
		return
	}
	p.m = p.m.Clone()
	size := 2*p.m.Size() + int64(p.hashed+8*len(threads)) + 600
	s.queue = append(s.queue, branch{p, threads, size})
	s.hold(size)
}

func (s *search) hold(size int64) {
	if s.held += size; s.held > s.MaxMemory {
		s.stop(machine.LimitError("memory", machine.ByteSize(s.MaxMemory), "--max-memory"))
	}
}

func (s *search) stop(why *grammar.Diagnostic) { s.Stopped, s.over = why, true }

// finish records the outcome of a run that has ended.
func (s *search) finish(p path) {
	s.hashOut(&p)
	s.States = max(s.States, 1)
	failure, _ := errors.AsType[*grammar.Diagnostic](p.m.Err())
	key := outcomeKey{out: p.out}
	if failure != nil {
		key.code = failure.Code
	}
	if key.code == grammar.Limit && s.Stopped == nil {
		s.Stopped = failure
	}
	if key.code == grammar.Limit || s.outcomes[key] {
		return
	}
	s.outcomes[key] = true
	schedule := machine.Schedule{Free: s.Free, End: p.m.Steps(), Ends: true}
	for k := p.picks; k != nil; k = k.before {
		schedule.Picks = append(schedule.Picks, k.Pick)
	}
	slices.Reverse(schedule.Picks)
	out, _ := p.m.Out()
	s.Outcomes = append(s.Outcomes, Outcome{out, failure, schedule})
	s.hold(int64(8*len(out) + 32*len(schedule.Picks) + 200))
}

// hashOut goes a value at a time, so that equal Outs get equal digests.
func (s *search) hashOut(p *path) {
	out, _ := p.m.Out()
	var buffer []byte
	for line := range bytes.Lines(out[p.hashed:]) {
		buffer = append(append(buffer[:0], p.out[:]...), line...)
		p.out = s.sum(buffer)
	}
	p.hashed = len(out)
}

func (s *search) sum(data []byte) (d digest) {
	binary.LittleEndian.PutUint64(d[:], maphash.Bytes(s.seeds[0], data))
	binary.LittleEndian.PutUint64(d[8:], maphash.Bytes(s.seeds[1], data))
	return d
}
