package explore

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/toy/toy/grammar"
)

// This file recognises a program that counts for ever, such as "while (i >= 0) { i = i + 1 }".
// No state of such a program comes twice, so the search could never be complete.
//
// No method can decide this for every program, so we make a test run. It goes on from a state of the graph,
// for four periods of the same length. In each period we note the largest size of every quantity, such as a
// variable or a cell. A quantity keeps growing if it is larger in each period than in the one before.
//
// But i also grows in "while (i < 1000000000) { i = i + 1 }", and that loop ends. So we also measure distances,
// such as that between i and 1000000000 (distances.go). If one of them keeps shrinking, we let the search go on.

// We count work and not time, so that the result is the same on every computer. The unit is about 20 nanoseconds.
const (
	workPerMove      = 4
	workPerState     = 20
	workPerNewMove   = 300
	workPerSlowStep  = 3
	workPerNewCell   = 5
	fastStepsPerWork = 4
	bitsPerWork      = 256 // a step on large numbers costs one more for each part of this size

	firstGrowthCheck = 1 << 27 // a few seconds; we check again each time the work has doubled
)

const (
	periods          = 4
	samplesPerPeriod = 32
	maxThreadsTried  = 8
	allThreads       = 0 // in a test run, the id that lets the threads take turns
)

// A growth is a quantity that keeps growing in a test run.
type growth struct {
	quantity
	mayEnd bool // a distance keeps shrinking
}

// stopIfGrowing stops a long search of a program that seems to count for ever.
// It does nothing if the user has chosen a step limit, because then every path has an end.
func (s *search) stopIfGrowing() {
	if s.work < s.nextGrowthCheck || s.Limits.Steps != math.MaxInt64 {
		return
	}
	found := s.findGrowth()
	s.nextGrowthCheck = 2 * s.work
	if found == nil || found.mayEnd {
		return
	}
	s.growth = found
	const message = "the search was stopped because %s keeps growing, so there are always new states"
	const advice = "if it does end, give a limit with --max-steps, and the search goes on up to that"
	s.stop(grammar.Errorf(grammar.Limit, grammar.Span{}, message, found.name).
		Hintf("check that the loop can end").
		SuggestFlag("--max-steps", "", advice))
}

// explainLimit adds a note to the limit that has cut the search short, if we can find a value that keeps growing.
func (s *search) explainLimit() {
	if !isLimit(s.Stopped) || s.growth != nil || s.ctx.Err() != nil {
		return
	}
	if found := s.findGrowth(); found != nil && !found.mayEnd {
		s.growth = found
		s.Stopped.Notes = append(s.Stopped.Notes, found.name+" keeps growing, so there are always new states")
	}
}

// findGrowth makes test runs from a few states. It prefers a result that shows no sign of ending.
func (s *search) findGrowth() (best *growth) {
	length := max(1<<16, s.work/128)
	last := int32(s.size() - 1)
	for _, node := range slices.Compact([]int32{last, last / 2, 0}) {
		for _, id := range s.threadsToTry(node) {
			found := s.testRun(s.newState(s.words(node)), id, length)
			if found != nil && !found.mayEnd {
				return found
			}
			best = cmp.Or(best, found)
		}
	}
	return best
}

// threadsToTry returns the ids for the test runs from a state. In a free schedule, one thread may move all the time.
func (s *search) threadsToTry(node int32) []int {
	ids := []int{allThreads}
	st := s.newState(s.words(node))
	if s.Free && st.threadCount() > 1 {
		for i := range min(st.threadCount(), maxThreadsTried) {
			ids = append(ids, s.threadAt(st, i).ID)
		}
	}
	return ids
}

// testRun lets the thread with this id move, for some periods of the given work.
// It returns nil if nothing keeps growing.
func (s *search) testRun(st *state, id int, length int64) *growth {
	var growing, shrinking []quantity
	var before sizes
	for period := range periods {
		now := s.runPeriod(st, id, length)
		if now == nil {
			return nil
		}
		if period == 0 {
			growing, shrinking = now.quantities()
		} else {
			growing = slices.DeleteFunc(growing, func(q quantity) bool { return !isLess(before[q], now[q]) })
			shrinking = slices.DeleteFunc(shrinking, func(q quantity) bool { return !isLess(now[q], before[q]) })
		}
		if len(growing) == 0 {
			return nil
		}
		before = now
	}
	return &growth{growing[0], len(shrinking) > 0}
}

func isLess(a, b *big.Int) bool { return a != nil && b != nil && a.Cmp(b) < 0 }

// runPeriod takes moves for one period, and returns the largest sizes in it. It returns nil if the run cannot go on.
func (s *search) runPeriod(st *state, id int, length int64) sizes {
	largest := sizes{}
	last := -1
	nextSample := int64(0)
	for done := int64(0); done < length; {
		last = s.nextInTestRun(st, id, last)
		if last < 0 || s.ctx.Err() != nil {
			return nil
		}
		m := s.nextMove(st, last)
		if s.apply(st, last, m) != goesOn {
			return nil
		}
		done += workPerMove + m.work // Also for a move that we only looked up, so that all periods are equally long.
		if done >= nextSample {
			s.measure(st, largest)
			nextSample = done + length/samplesPerPeriod
		}
	}
	return largest
}

// nextInTestRun returns the index of the next thread after last that has this id and can move, or -1.
func (s *search) nextInTestRun(st *state, id, last int) int {
	count := st.threadCount()
	for k := 1; k <= count; k++ {
		i := (last + k) % count
		if s.mayMove(st, i) && (id == allThreads || id == s.threadAt(st, i).ID) {
			return i
		}
	}
	return -1
}
