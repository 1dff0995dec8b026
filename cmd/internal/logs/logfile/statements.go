package logfile

import (
	"slices"
	"strings"
)

// This file finds where statements begin and end, without reading them. A statement runs on top of the stack,
// and the rest of the stack stays as it is. So if "A, B, C" later becomes "B, C", then A is a statement.
// If the very next stack is "X, A, B, C", then A is a loop, and X is its body.

// A Statement is a text that has run as a whole. It may be a sequence, or have other statements in its body.
type Statement struct {
	Text          string
	Before, After *Entry // the states around its run; both are nil if the log does not show them
}

// Statements returns the statements that the stacks near the start of a run show. Each text is there once.
func (r Run) Statements() (all []Statement) {
	seen := map[string]bool{"": true}
	for _, thread := range r.threads() {
		for _, s := range statementsOf(thread) {
			if !seen[s.Text] {
				seen[s.Text] = true
				all = append(all, s)
			}
		}
	}
	return all
}

// threads groups the first entries of a run by their ids.
func (r Run) threads() (threads [][]*Entry) {
	index := map[string]int{}
	for i := range r[:min(len(r), maxEvidence)] {
		if _, known := index[r[i].ID]; !known {
			index[r[i].ID] = len(threads)
			threads = append(threads, nil)
		}
		threads[index[r[i].ID]] = append(threads[index[r[i].ID]], &r[i])
	}
	return threads
}

// statementsOf looks at each change of one thread's stack. It finds the bodies that were pushed, and the statements
// that have left. The thread's first stack counts too, because it may be the body of a fork.
func statementsOf(thread []*Entry) (all []Statement) {
	for i, before := range thread[:len(thread)-1] {
		later := thread[i+1:]
		if later[0].Stack() == before.Stack() {
			continue
		}
		all = append(all, Statement{Text: cutTop(later[0].Stack(), before.Stack())})
		topIsGone := func(e *Entry) bool { return cutTop(before.Stack(), e.Stack()) != "" }
		if j := slices.IndexFunc(later, topIsGone); j >= 0 {
			all = append(all, Statement{cutTop(before.Stack(), later[j].Stack()), before, later[j]})
		} else if items := before.StackItems(); len(items) > 1 { // the log ends before the statement does
			all = append(all, Statement{Text: strings.TrimSpace(items[0])})
			all = append(all, Statement{Text: strings.TrimSpace(items[len(items)-1])})
		}
	}
	return append(all, Statement{Text: thread[0].Stack()})
}

// cutTop returns what a stack has on top of the rest, at either end.
// It is "" unless rest is at one end of the stack, next to a separator.
func cutTop(stack, rest string) string {
	const separators = "\n,;|"
	const padding = separators + " \t"
	if rest == "" {
		return strings.Trim(stack, padding)
	}
	top, found := strings.CutSuffix(stack, rest)
	border := top[len(strings.TrimRight(top, padding)):]
	if !found {
		top, found = strings.CutPrefix(stack, rest)
		border = top[:len(top)-len(strings.TrimLeft(top, padding))]
	}
	if !found || !strings.ContainsAny(border, separators) {
		return ""
	}
	return strings.Trim(top, padding)
}

// SwapsIDsAtFork reports whether a thread goes on under a new id after a fork, while its child keeps the old one.
func (r Run) SwapsIDsAtFork() bool {
	threads := r.threads()
	for _, thread := range threads {
		for i, before := range thread[:len(thread)-1] {
			stack, next := before.Stack(), thread[i+1].Stack()
			hasTheRest := func(other []*Entry) bool {
				rest := other[0].Stack()
				return other[0].First > before.First && rest != "" && hasStem(Tokens(cutTop(stack, rest)), "fork", "thread")
			}
			lacksTheRest := cutTop(stack, next) == "" && len(Tokens(next)) < len(Tokens(stack))
			if lacksTheRest && slices.ContainsFunc(threads, hasTheRest) {
				return true
			}
		}
	}
	return false
}

// An Effect says which parts of the state a statement has changed. It does not say how.
type Effect struct {
	Declared  []Binding // the variables that are new
	Assigned  []string  // the variables that have another value
	Out, Heap bool
	IsNothing bool // the statement has run, and has changed none of these
}

// Effect compares the states around a statement. With threads, another thread may have changed Out or the heap.
func (s Statement) Effect() (effect Effect) {
	if s.Before == nil {
		return effect
	}
	old := map[string]string{}
	for _, b := range s.Before.Variables() {
		old[b.Key] = b.Value
	}
	for _, b := range s.After.Variables() {
		if value, existed := old[b.Key]; !existed {
			effect.Declared = append(effect.Declared, b)
		} else if value != b.Value {
			effect.Assigned = append(effect.Assigned, b.Key)
		}
	}
	hasChanged := func(r role) bool { return !slices.Equal(Words(s.Before.sections[r]), Words(s.After.sections[r])) }
	effect.Out = hasChanged(outRole)
	effect.Heap = hasChanged(heapRole)
	effect.IsNothing = effect.Declared == nil && effect.Assigned == nil && !effect.Out && !effect.Heap
	return effect
}
