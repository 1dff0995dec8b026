package compare

import (
	"slices"
	"strconv"

	"github.com/toy/toy/cmd/internal/logs/logfile"
	"github.com/toy/toy/interp"
)

// This file gives the wrong entry and the right state the same form, so that they can be shown side by side.

// markedStates returns the wrong entry and the expected state, with their differences marked.
func (dg *diagnosis) markedStates(e expectation) (logged, expected *State) {
	logged = dg.loggedState(e)
	expected = expectedState(e)
	for _, d := range e.differences {
		logged.mark(d, strconv.Itoa(d.address), expected)
		expected.mark(d, strconv.FormatInt(d.cell, 10), logged)
	}
	return logged, expected
}

// newState returns a state whose lists are [] in JSON, and not null.
func newState() *State {
	return &State{
		Stack: []string{}, Variables: []logfile.Binding{}, Heap: []logfile.Binding{}, Out: []string{},
		Marks: Marks{Variables: []int{}, Heap: []int{}, Out: []int{}},
	}
}

func (dg *diagnosis) loggedState(e expectation) *State {
	out, _ := dg.loggedOut(e.Entry)
	state := newState()
	state.Stack = append(state.Stack, dg.run[e.Entry].StackItems()...)
	state.Variables = append(state.Variables, e.comparison.table.Bindings...)
	state.Heap = append(state.Heap, e.comparison.loggedHeap.bindings...)
	state.Out = append(state.Out, out...)
	return state
}

func expectedState(e expectation) *State {
	whole := e.Machine.State(interp.Detail{Thread: e.thread, Frames: -1})
	thread := whole.Threads.Items[0]
	state := newState()
	state.Stack = append(state.Stack, thread.Stack.Items...)
	state.Out = append(state.Out, e.out...)
	for _, v := range thread.Vars.Items {
		state.Variables = append(state.Variables, logfile.Binding{Key: v.Name, Value: v.Value})
	}
	for _, cell := range whole.Heap.Items {
		state.Heap = append(state.Heap, logfile.Binding{Key: strconv.FormatInt(cell.Address, 10), Value: cell.Value})
	}
	return state
}

// mark highlights the variable, cell or printed value that differs. For a cell, address is its address in this state.
func (s *State) mark(d Difference, address string, other *State) {
	switch d.kind {
	case wrongValue, missingVariable, extraVariable:
		s.Marks.Variables = markKey(s.Marks.Variables, s.Variables, d.What)
	case wrongCell, missingCell:
		s.Marks.Heap = markKey(s.Marks.Heap, s.Heap, address)
	case wrongOut, wrongOutLength:
		for i, word := range s.Out {
			if i >= len(other.Out) || word != other.Out[i] {
				s.Marks.Out = append(s.Marks.Out, i)
			}
		}
	case wrongThreadCount: // a state shows only one thread
	}
}

// markKey adds the index of the binding with that key to the marks, if there is such a binding.
func markKey(marks []int, bindings []logfile.Binding, key string) []int {
	i := slices.IndexFunc(bindings, func(b logfile.Binding) bool { return b.Key == key })
	if i < 0 || slices.Contains(marks, i) {
		return marks
	}
	return append(marks, i)
}
