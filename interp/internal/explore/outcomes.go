package explore

import (
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// This file is the second pass. It walks the graph breadth first, and keeps track of Out.

// These limits apply only if the outcomes have no end, or if the time is over.
const (
	maxOutcomes = 1000
	maxRevisits = 100 * maxOutcomes // visits to a state that we have seen before with another Out
)

// A place is a state together with an Out. Both are given by their numbers.
type place struct{ node, out int32 }

// An arrival is a place, and the way by which the walk first came to it.
type arrival struct {
	place
	from int32 // the index of the previous arrival, or -1 at the root
	edge int32 // which edge of the previous state we took
}

// An output is an Out. Many begin in the same way, so we keep only the last text, and the number of the Out before it.
type output struct{ before, text int32 }

type walker struct {
	*search
	components components

	arrivals []arrival      // the queue of the walk; we keep its old entries to find paths
	firstOut []int32        // for each state, the Out of the first visit plus 1; 0 if there was none
	seen     map[place]bool // the places of all later visits, and the ends; most states have only one visit

	outs       []output // from 1; the number 0 stands for what was printed before the root
	outSizes   []int64  // in bytes
	outNumbers map[output]int32

	loopPrints bool // a loop can print any number of times, and then end
	isSample   bool // visit each state only with its first Out
}

// findOutcomes lists all outcomes. A walk that goes breadth first may come to a limit before it comes to any end.
// Then a second walk lists some of them. It needs far less memory, because it visits no state twice.
func (s *search) findOutcomes() {
	s.table = nil
	memory := min(s.memory, s.Limits.Memory*7/8) // Even at the memory limit, we want to list what we have found.
	s.newWalker().walk(memory)
	if s.over && len(s.Outcomes)+len(s.Endless) == 0 {
		w := s.newWalker()
		w.isSample = true
		w.walk(memory)
	}
}

// walk goes through the graph from the first state. The argument is the number of bytes that are already in use.
func (w *walker) walk(memory int64) {
	w.over = false
	w.memory = memory
	w.arrive(arrival{from: -1})
	for i := 0; i < len(w.arrivals) && !w.mustStop(); i++ {
		a := w.arrivals[i]
		if w.components.infoOf(a.node).isTrap() {
			w.addEndless(a)
			continue
		}
		for k, e := range w.edgesOf(a.node) {
			w.arrive(arrival{place{e.to, w.extend(a.out, e.printed)}, int32(i), int32(k)})
		}
	}
}

func (s *search) newWalker() *walker {
	text, _ := s.start.Out()
	found := s.findComponents()
	return &walker{
		search:     s,
		components: found,
		arrivals:   make([]arrival, 0, s.size()),
		firstOut:   make([]int32, s.size()),
		seen:       map[place]bool{},
		outs:       []output{{}},
		outSizes:   []int64{int64(len(text))},
		outNumbers: map[output]int32{},
		loopPrints: slices.ContainsFunc(found.infos, func(c componentInfo) bool { return c.mayEnd && c.prints }),
	}
}

func (w *walker) mustStop() bool {
	if len(w.Outcomes)+len(w.Endless) < maxOutcomes && len(w.seen) < maxRevisits {
		return w.over
	}
	w.stopIfInterrupted()
	if w.loopPrints {
		const message = "a loop can print any number of times before it ends, so the list of outcomes has no end"
		w.stop(grammar.Errorf(grammar.Limit, grammar.Span{}, message))
	}
	return w.over || w.growth != nil || w.isSample
}

// extend returns the number of the Out that results from printing a text.
func (w *walker) extend(out, text int32) int32 {
	if text == 0 {
		return out
	}
	longer := output{out, text}
	if w.outNumbers[longer] == 0 {
		w.outNumbers[longer] = int32(len(w.outs))
		w.outs = append(w.outs, longer)
		w.outSizes = append(w.outSizes, w.outSizes[out]+int64(len(w.texts[text]))+1)
		w.useMemory(48)
	}
	return w.outNumbers[longer]
}

// values returns the printed values of the Out that has this number.
func (w *walker) values(out int32) []string {
	var values []string
	for ; out != 0; out = w.outs[out].before {
		values = append(values, w.texts[w.outs[out].text])
	}
	slices.Reverse(values)
	w.useMemory(200 + 40*len(values))
	return append(printed(w.start), values...)
}

// arrive adds a place to the queue or to the outcomes, unless we have been there before.
func (w *walker) arrive(a arrival) {
	isState := a.node >= 0
	switch {
	case w.outSizes[a.out] > w.Limits.Output:
		w.markIncomplete(machine.OutputLimitError(w.Limits.Output))
	case isState && w.firstOut[a.node] == 0:
		w.firstOut[a.node] = a.out + 1
		w.arrivals = append(w.arrivals, a)
	case isState && (w.isSample || w.firstOut[a.node] == a.out+1), w.seen[a.place]:
		// We have been here.
	case isState:
		w.seen[a.place] = true
		w.arrivals = append(w.arrivals, a)
		w.countState(len(w.words(a.node)))
	default:
		w.seen[a.place] = true
		w.addOutcome(a)
	}
}

func (w *walker) addOutcome(a arrival) {
	if w.codeOf(a.node) == grammar.Limit {
		return
	}
	schedule, failure := w.scheduleToEnd(w.pathTo(a))
	if isLimit(failure) {
		w.markIncomplete(failure)
		return
	}
	w.Outcomes = append(w.Outcomes, Outcome{w.values(a.out), failure, schedule})
	w.useMemory(32 * len(schedule.Picks))
}

// addEndless reports a run that has come to a trap. It reports only one for each Out.
func (w *walker) addEndless(a arrival) {
	key := place{goesOn, a.out}
	if w.seen[key] {
		return
	}
	w.seen[key] = true
	schedule := w.replay(w.pathTo(a)).Schedule
	w.Endless = append(w.Endless, Endless{w.values(a.out), schedule, w.describeTrap(a.node)})
}

// pathTo returns the moves that lead from the root to an arrival.
func (w *walker) pathTo(a arrival) []action {
	var path []arrival
	for ; a.from >= 0; a = w.arrivals[a.from] {
		path = append(path, a)
	}
	var actions []action
	st := w.newState(nil)
	st.log = &actions
	for _, a := range slices.Backward(path) {
		w.repeatEdge(st, w.arrivals[a.from].node, int(a.edge))
	}
	return actions
}

// repeatEdge follows an edge of a node again, so that st can log its moves. The graph does not keep those.
func (s *search) repeatEdge(st *state, node int32, edge int) {
	st.set(s.words(node))
	for i := range st.threadCount() {
		if !s.mayMove(st, i) {
			continue
		}
		if edge == 0 {
			s.followEdge(st, i)
			return
		}
		edge--
	}
}
