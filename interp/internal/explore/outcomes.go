package explore

import (
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// The second pass.

// plenty is how many outcomes are listed, and 100 times that how many more
// states are visited, if there is no end of them or no time for more.
const plenty = 1000

// A place is a state with an Out. An Out is the number of the one before it and its last text.
type place struct{ node, out int32 }

// A trail is a place, and the edge by which the walk first came to it.
type trail struct {
	place
	from, edge int32
}

type walker struct {
	*search
	component []int32
	fates     []fate
	boundless bool // there is no end of outcomes

	trails   []trail
	firstOut []int32 // by node: one more than the Out of its first visit
	seen     map[place]bool
	outs     map[edge]int32 // from an Out and a text
	outList  []edge         // by number, from 1
	sizes    []int64        // of each Out, in bytes
}

func (s *search) walk() {
	w := &walker{search: s, firstOut: make([]int32, s.size()), seen: map[place]bool{}, outs: map[edge]int32{}, outList: []edge{{}}}
	text, _ := s.start.Out()
	w.sizes, w.trails = []int64{int64(len(text))}, make([]trail, 0, s.size())
	w.component, w.fates = s.components()
	w.boundless = slices.ContainsFunc(w.fates, func(f fate) bool { return f.mayEnd && f.prints })
	s.table, s.over, s.held = nil, false, min(s.held, s.Limits.Memory*7/8) // what was found is still worth listing
	w.reach(trail{from: -1})
	for i := 0; i < len(w.trails) && !s.over && !w.hasEnough(); i++ {
		t := w.trails[i]
		if w.fates[w.component[t.node]].isTrap() {
			w.endless(t)
			continue
		}
		for k, e := range s.edgesOf(t.node) {
			w.reach(trail{place{e.to, w.extend(t.out, e.printed)}, int32(i), int32(k)})
		}
	}
}

func (w *walker) hasEnough() bool {
	switch {
	case len(w.Outcomes)+len(w.Endless) < plenty && len(w.seen) < 100*plenty:
		return false
	case w.ctx.Err() != nil:
		w.interrupt()
	case w.boundless:
		w.stop(grammar.Errorf(grammar.Limit, grammar.Span{}, "a loop can print any number of times before it ends, so there is no end of outcomes"))
	}
	return w.over
}

func (w *walker) extend(out, printed int32) int32 {
	if printed == 0 {
		return out
	}
	key := edge{out, printed}
	if w.outs[key] == 0 {
		w.outs[key], w.outList = int32(len(w.outList)), append(w.outList, key)
		w.sizes = append(w.sizes, w.sizes[out]+int64(len(w.texts[printed]))+1)
		w.hold(48)
	}
	return w.outs[key]
}

func (w *walker) out(n int32) []string {
	var rest []string
	for ; n != 0; n = w.outList[n].to {
		rest = append(rest, w.texts[w.outList[n].printed])
	}
	slices.Reverse(rest)
	w.hold(int64(200 + 40*len(rest)))
	return append(printed(w.start), rest...)
}

func (w *walker) reach(t trail) {
	switch {
	case w.sizes[t.out] > w.Limits.Output:
		w.note(machine.OutputLimitError(w.Limits.Output))
	case t.node >= 0 && w.firstOut[t.node] == 0:
		w.firstOut[t.node], w.trails = t.out+1, append(w.trails, t)
	case t.node >= 0 && w.firstOut[t.node] == t.out+1, w.seen[t.place]:
	case t.node >= 0:
		w.seen[t.place], w.trails = true, append(w.trails, t)
		w.count()
	default:
		w.seen[t.place] = true
		w.outcome(t)
	}
}

func (w *walker) outcome(t trail) {
	if t.node < endsWell && w.failures[endsWell-1-t.node] == grammar.Limit {
		return
	}
	schedule, failure := w.schedule(w.actions(t), true)
	if failure != nil && failure.Code == grammar.Limit {
		w.note(failure)
		return
	}
	w.Outcomes = append(w.Outcomes, Outcome{w.out(t.out), failure, schedule})
	w.hold(int64(32 * len(schedule.Picks)))
}

func (w *walker) endless(t trail) {
	if key := (place{goesOn, t.out}); !w.seen[key] {
		w.seen[key] = true
		schedule, _ := w.schedule(w.actions(t), false)
		w.Endless = append(w.Endless, Endless{w.out(t.out), schedule, w.describe(t.node)})
	}
}

// actions returns the moves from the root along a trail.
func (w *walker) actions(t trail) (log []action) {
	var path []trail
	for ; t.from >= 0; t = w.trails[t.from] {
		path = append(path, t)
	}
	w.round = 0
	for _, t := range slices.Backward(path) {
		log = w.retrace(w.trails[t.from].node, int(t.edge), log)
	}
	return log
}

// retrace adds to log the moves of one of the edges of a state.
func (s *search) retrace(n int32, edge int, log []action) []action {
	s.state = append(s.state[:0], s.words(n)...)
	s.next = append(s.next[:0], s.state...)
	for i := 0; ; i++ {
		if !s.mayMove(i) {
			continue
		}
		if edge--; edge < 0 {
			s.log = &log
			s.follow(i)
			s.log = nil
			return log
		}
	}
}
