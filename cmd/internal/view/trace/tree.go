package trace

import (
	"fmt"
	"strings"

	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/cmd/internal/view/syntaxtree"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// A Rewriter describes the steps of a Limp program as changes of its syntax tree.
type Rewriter struct {
	whole      *syntaxtree.Node
	conditions conditions
}

// NewRewriter returns the rewriter for a program, which must be in Limp.
func NewRewriter(program *interp.Program) Rewriter {
	parsed, _ := grammar.Parse(program.Source(), grammar.Options{Lang: grammar.Limp}) // It has been compiled.
	return Rewriter{syntaxtree.Limp(parsed), newConditions(program)}
}

// Whole returns the tree of the whole program, or nil if the program is empty.
func (r Rewriter) Whole() *syntaxtree.Node { return r.whole }

// Tree returns the tree that m has still to run, or nil if nothing is left.
func (r Rewriter) Tree(m *interp.Machine) *syntaxtree.Node {
	next, _ := m.Next()
	return r.whole.Remaining(next.Span)
}

// Change says how a step has changed the tree. The machine must have just taken that step.
// The result is empty if the tree is the same, as it is when the machine splits a sequence.
func (r Rewriter) Change(step interp.Step, m *interp.Machine) string {
	switch step.Rule {
	case "", rule.Comp:
		return ""
	case rule.Assign:
		stored := step.Stored[0]
		return stored.Name + " becomes " + render.Shorten(stored.Value, quoteWidth) + ", and the assignment is removed."
	case rule.If, rule.While:
		condition, value := r.conditions.tested(step, m)
		return "The condition " + condition + " is " + value + ", so " + choice(step, value) + "."
	}
	return "The skip is removed."
}

func choice(step interp.Step, value string) string {
	switch {
	case step.LoopEnds:
		return "the loop is removed"
	case step.Rule == rule.While:
		return "the loop is replaced by body ; loop"
	case value == "0":
		return "the if is replaced by its else branch"
	}
	return "the if is replaced by its then branch"
}

// A TreeFormat prints the tree and the memory of a Limp program after each change of the tree.
type TreeFormat struct {
	w        *styled.Stream
	rewriter Rewriter
	limit    int64 // on the bytes of all trees together
	written  int64
	started  bool
	err      error
}

// Tree returns the format for a Limp program. The size of a printed tree grows with the
// square of the program's length, so the trace stops when its trees have taken limit bytes.
func Tree(w *styled.Stream, program *interp.Program, limit int64) *TreeFormat {
	return &TreeFormat{w: w, rewriter: NewRewriter(program), limit: limit}
}

// Err returns the error for a trace that has reached its output limit, or nil.
func (t *TreeFormat) Err() error { return t.err }

// Step prints the tree if it has changed, or if it is the first one.
func (t *TreeFormat) Step(step interp.Step, m *interp.Machine) bool {
	change := t.rewriter.Change(step, m)
	if t.started && change == "" {
		return true
	}
	if t.started {
		t.w.Printf("\n")
	}
	t.started = true
	t.w.Printf("%s\n", t.w.Paint(styled.Bold, treeHeading(step, change)))
	for depth, node := range t.rewriter.Tree(m).Preorder() {
		line := strings.Repeat("\t", depth) + node.Label() + "\n"
		t.written += int64(len(line))
		if t.written > t.limit {
			t.err = OutputLimit("trace", node.Span.Source, t.limit)
			return false
		}
		t.w.Printf("%s", line)
	}
	memory := m.State(interp.Detail{Items: 1000, Width: 2000, NoStacks: true}).Threads.Items[0].Vars
	t.w.Printf("Memory: %s\n", bindings(memory, " = "))
	return t.w.Failure() == nil
}

func treeHeading(step interp.Step, change string) string {
	switch {
	case step.Number == 0:
		return "step 0: the whole program"
	case change == "":
		return fmt.Sprintf("step %d: the tree so far", step.Number)
	}
	return fmt.Sprintf("step %d, line %d: %s", step.Number, step.Span.Line(), change)
}

// End says why the trace stops, unless the whole tree has been removed.
func (t *TreeFormat) End(m *interp.Machine, err error) {
	if t.err != nil {
		err = t.err
	}
	explainEarlyEnd(t.w, m, err)
}

// OutputLimit returns the error for a "report" or a "trace" whose trees have taken more than limit bytes.
func OutputLimit(what string, src *grammar.Source, limit int64) *grammar.Diagnostic {
	d := grammar.Errorf(grammar.Limit, grammar.Span{Source: src},
		"the %s has reached the output limit of %s", what, render.Count(limit, "byte"))
	return d.Hintf("its tree grows with the square of the program's length; raise the limit with --max-output")
}
