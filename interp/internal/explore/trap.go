package explore

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// describeTrap returns a sentence that says which threads repeat which lines, in the component of a state.
func (w *walker) describeTrap(node int32) string {
	loops := w.repeatedLoops(node)
	var clauses []string
	for _, id := range slices.Sorted(maps.Keys(loops)) {
		innermost := loops[id][len(loops[id])-1]
		clauses = append(clauses, fmt.Sprintf("thread %d repeats %s", id, lines(innermost.Span())))
	}
	sentence := strings.Join(clauses, " and ") + " for ever"
	st := w.newState(w.words(node))
	for i := range st.threadCount() {
		if t := w.threadAt(st, i); loops[t.ID] == nil && w.isBlocked(st, i) {
			sentence += fmt.Sprintf("; thread %d waits on line %d", t.ID, t.Top().Span().Line())
		}
	}
	return "T" + sentence[1:] + "."
}

// repeatedLoops looks at the component of a state. For each thread that moves there, it returns the loops
// that the thread never leaves.
func (w *walker) repeatedLoops(start int32) map[int][]machine.Stmt {
	const maxStates = 500
	var actions []action
	st := w.newState(nil)
	st.log = &actions
	nodes := []int32{start}
	for i := 0; i < min(len(nodes), maxStates); i++ {
		for k, e := range w.edgesOf(nodes[i]) {
			if w.components.of[e.to] != w.components.of[start] {
				continue
			}
			if !slices.Contains(nodes, e.to) {
				nodes = append(nodes, e.to)
			}
			w.repeatEdge(st, nodes[i], k)
		}
	}
	loops := map[int][]machine.Stmt{}
	for _, a := range actions {
		if !a.blocked {
			loops[a.thread.ID] = loopsOnStack(a.thread, loops[a.thread.ID])
		}
	}
	return loops
}

// loopsOnStack returns the loops on the stack of t, outermost first. If among is not nil, it returns only those in it.
func loopsOnStack(t *machine.Thread, among []machine.Stmt) []machine.Stmt {
	return slices.DeleteFunc(slices.Clone(t.Stack()), func(s machine.Stmt) bool {
		_, isLoop := s.(*machine.WhileStmt)
		return !isLoop || among != nil && !slices.Contains(among, s)
	})
}

func lines(span grammar.Span) string {
	last, _ := span.Source.Position(span.End)
	if last == span.Line() {
		return fmt.Sprint("line ", last)
	}
	return fmt.Sprintf("lines %d to %d", span.Line(), last)
}
