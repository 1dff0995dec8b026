// Package explore finds every result that a threaded program can give, and the
// ways in which it can run for ever.
//
// It works in two passes. The first builds the graph of the program's states,
// depth-first and without Out, so that a loop is a cycle even if it prints.
// The second walks that graph breadth-first with Out, so that schedules are short.
package explore

import (
	"context"
	"errors"
	"slices"

	"github.com/dustin/go-humanize"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

const (
	// opening is how many steps the first thread may take by itself before any state is recorded.
	opening = 1 << 25

	// deep is the length at which a path is put aside, so that one without end hides no other.
	deep = 500
)

// An Outcome is a distinct Out and error code, with a schedule that gives it.
type Outcome struct {
	Out      []string
	Err      *grammar.Diagnostic
	Schedule machine.Schedule
}

// An Endless is an Out with which the program comes to states that no order of the threads leaves.
type Endless struct {
	Out      []string
	Schedule machine.Schedule
	Sentence string // which threads go round which lines
}

// A Result is what a search found.
type Result struct {
	States   int
	Outcomes []Outcome
	Endless  []Endless

	// Stopped is the first limit that cut the search short; nil if it is complete.
	Stopped *grammar.Diagnostic
}

// Options bound a search.
type Options struct {
	Free      bool // as the machine's schedule is
	MaxStates int
	Limits    machine.Limits
	Progress  func(states, outcomes int) // may be nil

	// NewRunner returns a runner for one machine. Its until holds only after a
	// fork, or before a statement for which avoid holds or that has a handle.
	NewRunner func(avoid func(machine.Stmt) bool) machine.Runner
}

type search struct {
	Options
	Result
	ctx       context.Context
	start     *machine.Machine // at the root of the graph
	headStart int64            // the steps that the second thread has taken in the root
	held      int64            // bytes
	over      bool

	shortening int64 // the steps that have been spent on making schedules shorter

	parts
	graph
	state, next []uint32 // the one that is being expanded, and one that it leads to
	log         *[]action
	round       int64 // of next, while there is a log
}

// Search explores from the initial state m, which must keep its Out and have no writer.
func Search(ctx context.Context, m *machine.Machine, options Options) Result {
	s := &search{Options: options, ctx: ctx, start: m}
	if s.open(); s.start.Done() {
		return s.onlyOutcome()
	}
	s.initParts()
	root := s.root()
	if s.Free && s.settle() != goesOn { // every thread waits already, so no edge would show the deadlock
		return s.onlyOutcome()
	}
	s.build(root)
	s.States = 0 // the second pass may visit as many again, with other Outs
	s.walk()
	s.States = min(s.size(), s.MaxStates)
	return s.Result
}

// open runs the first thread up to its first fork or its end, unless that takes too long.
func (s *search) open() {
	m := s.start.Clone()
	forked := func() bool { return m.Started > 1 }
	err := s.NewRunner(nil)(s.ctx, m, opening, forked)
	if d, _ := errors.AsType[*grammar.Diagnostic](err); forked() || m.Done() && (d == nil || d.Code != grammar.Limit) {
		s.start = m
	}
}

// onlyOutcome is the result for a program in which order makes no difference.
func (s *search) onlyOutcome() Result {
	schedule, failure := s.schedule(nil, true)
	if failure != nil && failure.Code == grammar.Limit {
		return Result{States: 1, Stopped: failure}
	}
	return Result{States: 1, Outcomes: []Outcome{{printed(s.start), failure, schedule}}}
}

// A visit is a state that is yet to be expanded.
type visit struct {
	node  int32
	depth int32
	steps int64 // on the path that found it
}

// build expands every state that can be reached from the root.
func (s *search) build(root []uint32) {
	s.add(root)
	s.States = 1
	for stack, later := []visit{{steps: s.start.Steps()}}, []visit(nil); !s.over && len(stack)+len(later) > 0; {
		if len(stack) == 0 {
			stack, later = later, stack
		}
		v := stack[len(stack)-1]
		switch stack = stack[:len(stack)-1]; {
		case v.steps >= s.Limits.Steps:
			s.note(machine.StepLimitError(s.Limits.Steps))
		case int(v.depth) > min(deep, s.MaxStates/16):
			later = append(later, visit{v.node, 0, v.steps})
		default:
			stack = s.expand(v, stack)
		}
	}
}

// expand gives a state its edges, and adds the new states to the stack, the oldest thread's on top.
func (s *search) expand(v visit, stack []visit) []visit {
	s.state = append(s.state[:0], s.words(v.node)...)
	first, bottom := len(s.edges), len(stack)
	for i := range s.threadCount(s.state) {
		e, steps, ok := s.follow(i)
		if s.over { // what was found of its edges is not all
			s.edges = s.edges[:first]
			return stack
		}
		if known := s.size(); ok && e.to == goesOn {
			if e.to = s.add(s.next); s.size() > known {
				stack = slices.Insert(stack, bottom, visit{e.to, v.depth + 1, v.steps + steps})
				s.count()
			}
		}
		if ok {
			s.edges = append(s.edges, e)
		}
	}
	s.nodes[v.node].edges = span{int32(first), int32(len(s.edges))}
	s.hold(edgeSize * int64(len(s.edges)-first))
	return stack
}

// count notes a new state.
func (s *search) count() {
	s.hold(nodeSize + 5*int64(len(s.next)))
	if s.States++; s.States > s.MaxStates {
		s.stop(machine.LimitError("state", humanize.Comma(int64(s.MaxStates)), "--max-states"))
	}
	if s.States%1024 != 0 {
		return
	}
	if s.ctx.Err() != nil {
		s.interrupt()
	}
	if s.Progress != nil {
		s.Progress(s.States, len(s.Outcomes))
	}
}

func (s *search) hold(bytes int64) {
	if s.held += bytes; s.held > s.Limits.Memory {
		s.stop(machine.MemoryLimitError(s.Limits.Memory))
	}
}

// note says that the search is incomplete, and stop that it is over too.
func (s *search) note(why *grammar.Diagnostic) {
	if s.Stopped == nil || why.Code == grammar.Interrupted {
		s.Stopped = why
	}
}

func (s *search) stop(why *grammar.Diagnostic) {
	s.note(why)
	s.over = true
}

// interrupt stops a search whose context has ended.
func (s *search) interrupt() { s.stop(machine.Interruption(s.ctx, "during the search")) }
