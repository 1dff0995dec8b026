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
	// maxOpeningWork is how many steps the first thread may take by itself, before we record any state.
	// A step on large numbers counts as several.
	maxOpeningWork = 1 << 25

	// maxDepth is the length at which we put a path aside and try the other paths first.
	// Without it, one path that never ends would hide all the others.
	maxDepth = 500
)

// An Outcome is one way for the program to end. Any two outcomes differ in Out or in the error code.
type Outcome struct {
	Out      []string
	Err      *grammar.Diagnostic
	Schedule machine.Schedule
}

// An Endless is a run that can never finish, whatever the threads do next.
type Endless struct {
	Out      []string // what it printed before it got stuck
	Schedule machine.Schedule
	Sentence string // which threads repeat which lines
}

// A Result is what a search found.
type Result struct {
	States   int
	Outcomes []Outcome
	Endless  []Endless

	// Stopped is the first limit that cut the search short. It is nil if the search is complete.
	Stopped *grammar.Diagnostic
}

// Options say how to search.
type Options struct {
	Free      bool // any thread may take the next step; it must agree with the schedule of the machine
	MaxStates int
	Limits    machine.Limits
	Progress  func(states, outcomes int) // may be nil

	// NewRunner returns a runner for one machine. We promise that its function until returns true
	// only after a fork, or before a statement that uses a handle or for which avoid returns true.
	NewRunner func(avoid func(machine.Stmt) bool) machine.Runner
}

// A search has the data that both passes use.
type search struct {
	Options
	Result
	analysis
	store
	mover
	graph

	ctx            context.Context
	start          *machine.Machine // in the state at the root of the graph
	rootChildSteps int64            // the local steps that the second thread has already taken in the root

	memory int64 // the bytes in use, roughly
	over   bool  // the current pass must stop

	work            int64   // how much we have done; see growth.go
	nextGrowthCheck int64   // the work at which we next look for a value that keeps growing
	growth          *growth // such a value, if we have found one
	shorteningSteps int64   // the steps that were spent on making schedules shorter
}

// Search explores all runs from the initial state m. That machine must keep its Out, and must have no writer.
func Search(ctx context.Context, m *machine.Machine, options Options) Result {
	s := &search{Options: options, ctx: ctx, start: m, nextGrowthCheck: firstGrowthCheck}
	s.runToFirstFork()
	if s.start.Done() {
		return s.onlyOutcome()
	}
	s.analysis = newAnalysis()
	s.store = newStore()
	s.mover = s.newMover()
	root := s.root()
	if s.Free && s.advance(root) != goesOn { // Every thread waits already, so no edge would show the deadlock.
		return s.onlyOutcome()
	}
	s.buildGraph(root)
	s.explainLimit()
	s.States = 0 // The second pass may visit as many states again, each with another Out.
	s.findOutcomes()
	s.States = min(s.size(), s.MaxStates)
	return s.Result
}

// runToFirstFork moves s.start on to the first fork or to the end. It does nothing if that takes too long.
func (s *search) runToFirstFork() {
	m := s.start.Clone()
	forked := func() bool { return m.Started > 1 }
	run := s.NewRunner(nil)
	var err error
	for work := int64(0); err == nil && !forked() && !m.Done() && work < maxOpeningWork; {
		steps := maxLocalSteps + m.Steps()/8 // The parts grow, so that we seldom have to look at the whole heap.
		err = run(s.ctx, m, m.Steps()+steps, forked)
		digits := largeBits(m.Threads()[0].Frame(0)) + largeBits(m.Heap.Values)
		work += steps * (1 + digits/bitsPerWork)
	}
	failure, _ := errors.AsType[*grammar.Diagnostic](err)
	if forked() || m.Done() && !isLimit(failure) {
		s.start = m
	}
}

func isLimit(d *grammar.Diagnostic) bool { return d != nil && d.Code == grammar.Limit }

// onlyOutcome returns the result for a program in which the order of the threads makes no difference.
func (s *search) onlyOutcome() Result {
	schedule, failure := s.scheduleToEnd(nil)
	if isLimit(failure) {
		return Result{States: 1, Stopped: failure}
	}
	return Result{States: 1, Outcomes: []Outcome{{printed(s.start), failure, schedule}}}
}

// A visit is a state whose edges we have not found yet.
type visit struct {
	node  int32
	depth int32
	steps int64 // on the path by which we found it
}

// buildGraph is the first pass. It adds every state that can be reached from the root.
func (s *search) buildGraph(root *state) {
	s.add(root.words)
	s.States = 1
	stack := []visit{{steps: s.start.Steps()}}
	var later []visit
	for !s.over && len(stack)+len(later) > 0 {
		if len(stack) == 0 {
			stack, later = later, stack
		}
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch {
		case v.steps >= s.Limits.Steps:
			s.markIncomplete(machine.StepLimitError(s.Limits.Steps))
		case int(v.depth) > min(maxDepth, s.MaxStates/16):
			later = append(later, visit{v.node, 0, v.steps})
		default:
			stack = s.expand(v, root, stack)
			s.stopIfGrowing()
		}
	}
}

// expand finds the edges of a state, and pushes the new states on the stack. The oldest thread's goes on top.
// It overwrites next.
func (s *search) expand(v visit, next *state, stack []visit) []visit {
	firstEdge := len(s.edges)
	bottom := len(stack)
	next.set(s.words(v.node))
	for i := range next.threadCount() {
		next.set(s.words(v.node))
		if !s.mayMove(next, i) {
			continue
		}
		e, steps := s.followEdge(next, i)
		if s.over { // The state may have more edges. A state with no edges counts as not expanded.
			s.edges = s.edges[:firstEdge]
			return stack
		}
		if e.to == goesOn {
			known := s.size()
			e.to = s.add(next.words)
			if s.size() > known {
				stack = slices.Insert(stack, bottom, visit{e.to, v.depth + 1, v.steps + steps})
				s.countState(len(next.words))
			}
		}
		s.edges = append(s.edges, e)
	}
	s.nodes[v.node].edges = span{int32(firstEdge), int32(len(s.edges))}
	s.useMemory(edgeSize * (len(s.edges) - firstEdge))
	return stack
}

// countState counts a new state of that many words, and checks the limits.
func (s *search) countState(words int) {
	s.useMemory(nodeSize + 5*words)
	s.work += workPerState
	s.States++
	if s.States > s.MaxStates {
		s.stop(machine.LimitError("state", humanize.Comma(int64(s.MaxStates)), "--max-states"))
	}
	if s.States%1024 != 0 {
		return
	}
	s.stopIfInterrupted()
	if s.Progress != nil {
		s.Progress(s.States, len(s.Outcomes))
	}
}

// useMemory counts bytes that the search keeps. Its callers estimate the sizes of Go's structs and maps.
func (s *search) useMemory(bytes int) {
	s.memory += int64(bytes)
	if s.memory > s.Limits.Memory && !s.over {
		s.stop(machine.MemoryLimitError(s.Limits.Memory))
	}
}

// markIncomplete records that the search has left something out. The search goes on.
func (s *search) markIncomplete(why *grammar.Diagnostic) {
	if s.Stopped == nil || why.Code == grammar.Interrupted {
		s.Stopped = why
	}
}

// stop ends the current pass.
func (s *search) stop(why *grammar.Diagnostic) {
	s.markIncomplete(why)
	s.over = true
}

func (s *search) stopIfInterrupted() {
	if s.ctx.Err() != nil {
		s.stop(machine.Interruption(s.ctx, "during the search"))
	}
}
