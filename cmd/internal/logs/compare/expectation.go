package compare

import (
	"math"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/logs/search"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// This file finds the state that the first wrong entry should have shown.
//
// We let a thread run on from the last match, and give each of its states a distance from the entry.
// It does not count how close two numbers are. If n = 7; n = n * 3 is logged as 10, the right answer is 21,
// although 7 is closer. A state is close if its stack is the logged one, and its last step wrote the wrong part.

// An expectation is a state that a thread reaches after the last match, with how it differs from the next entry.
type expectation struct {
	*search.Node
	start       *search.Node // the node from which the thread has gone on
	thread      int
	out         []string
	step        interp.Step // the latest step that changed a variable, a cell or Out
	comparison  comparison
	differences []Difference
	distance    int

	path    []interp.Step // the steps that the thread takes after the last match, also those after this state
	waitsAt string        // the statement at which the thread must wait at the end of the path, or ""
	failure error         // what stops the thread at the end of the path
}

// findExpectation returns the state most like the entry at which the search is stuck. Other threads may have
// changed Out or the heap since the last match. So we also start from the nodes after those changes.
func (dg *diagnosis) findExpectation() (best expectation) {
	for _, start := range slices.Concat([]*search.Node{dg.Furthest}, dg.AsFar) {
		ids := start.Candidates(dg.run[start.Entry].ID)
		if ids == nil { // the entry has a new id, but no thread is left for it
			ids = start.Candidates("")
		}
		for _, id := range ids {
			if next := dg.closestState(start, id); best.Node == nil || next.distance < best.distance {
				best = next
			}
		}
		if best.distance <= leastCost {
			break
		}
	}
	return best
}

// closestState lets one thread run on from a node, and returns the state most like the next entry.
func (dg *diagnosis) closestState(start *search.Node, id int) (best expectation) {
	now := expectation{Node: start.Clone(), start: start, thread: id, out: slices.Clone(dg.out[:start.Printed])}
	var path []interp.Step
	for range search.DenseSteps {
		dg.measure(&now)
		if best.Node == nil || now.distance < best.distance {
			best = now
			best.Node = now.Clone()
		}
		if _, ok := now.Next(id); !ok {
			if stack := stackOf(now.Node, id); len(stack) > 0 {
				best.waitsAt = stack[0]
			}
			break
		}
		step, ok := now.Take(id)
		if !ok {
			best.failure = now.Machine.Err()
			break
		}
		path = append(path, step)
		now.out = dg.appendPrinted(now.out, step)
		if changesState(step) {
			now.step = step
		}
		if best.step.Rule == "" && now.step.Rule != "" { // the first change is the one that the log should show next
			best.step, best.Turns = now.step, now.Turns
		}
	}
	best.path = path
	return best
}

func changesState(step interp.Step) bool {
	return step.Printed != nil || step.Stored != nil || step.Rule == rule.WriteHeap
}

// measure sets the differences of a state from the next entry, and its distance.
func (dg *diagnosis) measure(e *expectation) {
	e.comparison = dg.compare(e.Machine, e.thread, e.Entry, math.MaxInt)
	e.differences = slices.Concat(e.comparison.found, dg.outDifference(e.out, e.Entry))
	slices.SortStableFunc(e.differences, func(a, b Difference) int { return a.cost(e.step) - b.cost(e.step) })
	e.distance = 0
	for _, d := range e.differences {
		e.distance += d.cost(e.step)
	}
	if e.differences != nil && !dg.hasStackOf(e.Entry, e.Node, e.thread) {
		e.distance += 3
	}
}

// leastCost is the cost of the smallest difference.
const leastCost = 2

// cost says how large a difference is, so that we can show the expected state that is closest to the log.
// A wrong value costs less than a missing or extra one, and still less if the step has just written it.
func (d Difference) cost(step interp.Step) int {
	switch d.kind {
	case wrongValue:
		return 3 - oneIf(stores(step, d.What))
	case wrongCell, missingCell:
		return 3 - oneIf(step.Rule == rule.WriteHeap || step.Rule == rule.New)
	case wrongOut:
		return 3 - oneIf(step.Printed != nil)
	case wrongOutLength:
		return 4 - oneIf(step.Printed != nil)
	default:
		return 4
	}
}

func stores(step interp.Step, name string) bool {
	return slices.ContainsFunc(step.Stored, func(v interp.Var) bool { return v.Name == name })
}

// appendPrinted adds what a step printed to out. It takes the log's word where that means the same.
func (c *logCheck) appendPrinted(out []string, step interp.Step) []string {
	for _, word := range c.printedWords(step) {
		if i := len(out); i < len(c.out) && c.samePrint(step, word, c.out[i]) {
			word = c.out[i]
		}
		out = append(out, word)
	}
	return out
}

// outDifference compares an Out with that of entry k. It returns one difference or none.
func (c *logCheck) outDifference(out []string, k int) []Difference {
	logged, shown := c.loggedOut(k)
	if !shown || slices.Equal(out, logged) {
		return nil
	}
	same := 0
	for same < min(len(out), len(logged)) && out[same] == logged[same] {
		same++
	}
	d := Difference{What: "Out", Expected: excerptAround(out, same), Logged: excerptAround(logged, same)}
	d.kind = wrongOutLength
	if len(out) == len(logged) {
		d.kind = wrongOut
		d.words = [2]string{out[same], logged[same]}
	}
	return []Difference{d}
}

// excerptAround writes the part of a list that is near an index, as in {..., 4, 5, 6}.
func excerptAround(words []string, index int) string {
	const context = 4
	from, to := max(0, index-context), min(len(words), index+context)
	shown := slices.Clone(words[from:to])
	if from > 0 {
		shown = slices.Insert(shown, 0, "...")
	}
	if to < len(words) {
		shown = append(shown, "...")
	}
	return "{" + strings.Join(shown, ", ") + "}"
}
