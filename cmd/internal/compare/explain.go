package compare

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/logfile"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// ends reports whether the program can end, or fail, with no change that the log would have shown.
func (s *search) ends(from *node) bool {
	_, ended := s.onward(from)
	return ended
}

// onward runs each thread in turn from the last entry. It returns the node
// after the first step that the log lacks, or reports that the run ends before one.
func (s *search) onward(from *node) (lacking stage, ended bool) {
	n, last := from.clone(), len(s.run)-1
	var shown []int
	for id := range n.threads {
		if s.differences(n.m, id+1, last, true) == nil && (!s.byID || n.threads[id].id == s.run[last].ID) {
			shown = append(shown, id+1)
		}
	}
	for steps, stuck := 0, map[int]bool{}; steps < maxSteps/10; steps++ {
		choices := n.m.Choices()
		i := slices.IndexFunc(choices, func(id int) bool { return !stuck[id] })
		if i < 0 {
			return lacking, lacking.node == nil
		}
		id, after := choices[i], n.clone()
		_, _ = after.next(id) // it is among the choices
		step, ok := s.take(after, id)
		switch {
		case !ok:
			failure := render.Diagnostics(after.m.Err())
			return stage{node: after, step: step}, failure != nil && !isOurs(failure[0]) && (lacking.node == nil || failure[0].Code != grammar.Deadlock)
		case len(logfile.Words(strings.Join(step.Printed, ""))) == 0 && (len(shown) != 1 || shown[0] != id || s.differences(after.m, id, last, true) == nil):
			n = after
		default:
			if stuck[id] = true; lacking.node == nil {
				lacking = stage{node: after, step: step}
			}
		}
	}
	if lacking.node == nil {
		lacking.step, _ = n.m.Next()
		lacking.node = n
	}
	return lacking, false
}

// isOurs reports whether a failure says nothing about the student's run.
func isOurs(d *grammar.Diagnostic) bool {
	return slices.Contains([]grammar.Code{grammar.FileNotFound, grammar.FileUnreadable, grammar.Limit, grammar.Interrupted}, d.Code)
}

func (t *trial) result(verdict Verdict, s *search) Result {
	r := Result{Verdict: verdict, Program: t.program, reached: len(t.run)}
	r.Message = fmt.Sprintf("Every state is possible, and the log reaches the end (%s).", render.Count(len(t.run), "state"))
	if verdict == StopsEarly {
		lacking, _ := s.onward(s.furthest)
		last := &t.run[len(t.run)-1]
		r.Line, r.Entry, r.Step, r.Threads = last.First, last.Text, lacking.step, lacking.turns.list()
		r.Message = fmt.Sprintf("Every state is possible, but the log ends here, and the program goes on with %s.", quote(lacking.step))
		if failure := render.Diagnostics(lacking.m.Err()); failure != nil && failure[0].Code == grammar.FileNotFound {
			r.Cause = "If the run failed there too, that is right: " + failure[0].Message + "."
		}
	}
	return r
}

func quote(step interp.Step) string {
	return fmt.Sprintf("%s, on line %d", grammar.Excerpt(strings.Join(strings.Fields(step.Span.Text()), " ")), step.Span.Line())
}

func (t *turn) list() (turns []Turn) {
	for ; t != nil; t = t.before {
		turns = append(turns, t.Turn)
	}
	slices.Reverse(turns)
	return turns
}

// A stage is a state that a thread comes to, with how it differs from the entry.
type stage struct {
	*node
	step        interp.Step // the latest that changed anything
	loop        interp.Step // the test of a loop that comes next, if one does
	differences []Difference
}

// distance is small if few values differ, and those by little.
func (s stage) distance() (d float64) {
	for _, difference := range s.differences {
		own, isNumber := logfile.FirstNumber(difference.Expected)
		logged, _ := logfile.FirstNumber(difference.Logged)
		switch {
		case difference.Expected == absent, difference.Logged == absent, len(logfile.Words(strings.Trim(difference.Expected, "{}"))) != len(logfile.Words(strings.Trim(difference.Logged, "{}"))):
			d += 3
		case isNumber && own != logged && int(int32(own)) == logged:
			d++
		case isNumber:
			d += 2 - 1/(2+math.Abs(float64(own)-float64(logged)))
		default:
			d += 2
		}
	}
	return d
}

// nearest lets one thread go on from a node, and returns the state that is most like the next entry.
func (s *search) nearest(from *node, id int) (best stage, failure error) {
	now, out, moved := stage{node: from.clone()}, slices.Clone(s.out[:from.printed]), false
	for range denseSteps {
		now.differences = append(s.differences(now.m, id, from.entry, false), s.outDifference(out, from.entry)...)
		if best.node == nil || now.distance() < best.distance() {
			best, moved = now, false
			best.node = now.clone()
		}
		before := now.values(id)
		if _, ok := now.next(id); !ok {
			break
		}
		step, ok := s.take(now.node, id)
		if !ok {
			return best, now.m.Err()
		}
		if isLoop := step.Rule == "WhileStmt" || step.Rule == "ForStmt"; isLoop && !moved && best.loop.Rule == "" {
			best.loop = step
		}
		if out = s.withPrinted(out, step); step.Printed != nil || before != now.values(id) {
			if now.step, moved = step, true; best.step.Rule == "" {
				best.step, best.turns = step, now.turns
			}
		}
	}
	return best, nil
}

// withPrinted adds what a step printed to out, in the log's spelling where that fits.
func (t *trial) withPrinted(out []string, step interp.Step) []string {
	for _, word := range logfile.Words(strings.Join(step.Printed, " ")) {
		if i := len(out); i < len(t.out) && t.samePrint(step, word, t.out[i]) {
			word = t.out[i]
		}
		out = append(out, word)
	}
	return out
}

func (s *search) outDifference(out []string, k int) []Difference {
	e := s.entries[k]
	logged := e.ownOut
	if logged == nil && e.out >= 0 {
		logged = s.out[:e.out]
	}
	if e.out < 0 || slices.Equal(out, logged) {
		return nil
	}
	same := 0
	for same < min(len(out), len(logged)) && out[same] == logged[same] {
		same++
	}
	spell := func(words []string) string {
		from, to := max(0, same-4), min(len(words), same+4)
		return "{" + strings.Repeat("..., ", min(from, 1)) + strings.Join(words[from:to], ", ") + strings.Repeat(", ...", min(len(words)-to, 1)) + "}"
	}
	return []Difference{{"Out", spell(out), spell(logged)}}
}

// explain says what is wrong with the entry that a search could not get past.
func (t *trial) explain(s *search) Result {
	n := s.furthest
	at := &t.run[n.entry]
	var best stage
	var failure error
	ids := s.shown(n, at.ID)
	for i := 0; ids == nil && i < len(n.threads); i++ {
		ids = append(ids, i+1)
	}
	for _, id := range ids {
		if near, err := s.nearest(n, id); best.node == nil || near.distance() < best.distance() {
			best, failure = near, err
		}
	}
	if why := t.doubt(n.entry, best.differences, failure); why != "" {
		return unread(at, "%s", why)
	}
	r := Result{Verdict: Differs, Line: at.First, Entry: at.Text, Step: best.step, Threads: best.turns.list(), Differences: best.differences}
	if r.Cause = t.cause(best, at); strings.Contains(r.Cause, "loop") {
		r.Step = best.loop
	}
	first := best.differences[0]
	r.Message = fmt.Sprintf("This entry is not possible: %s is %s, but should be %s.", first.What, grammar.Excerpt(first.Logged), grammar.Excerpt(first.Expected))
	if first.Logged == gone || first.Logged == absent {
		r.Message = fmt.Sprintf("This entry is not possible: %s should be %s, and is not there.", first.What, grammar.Excerpt(first.Expected))
	} else if first.Expected == absent {
		r.Message = fmt.Sprintf("This entry is not possible: there should be no variable %s yet.", grammar.Excerpt(first.What))
	}
	if all := render.Diagnostics(failure); all != nil && r.Cause == "" {
		r.Cause = fmt.Sprintf("The program stops at an error on line %d: %s.", all[0].Span.Line(), all[0].Message)
	}
	return r
}

// values spells a thread's variables and the heap.
func (n *node) values(id int) string {
	state := n.m.State(interp.Detail{Thread: id, Frames: -1, Width: 60, NoStacks: true})
	return fmt.Sprint(state.Threads.Items[0].Vars, state.Heap)
}
