package tester

import (
	"context"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/report"
	"github.com/toy/toy/cmd/internal/java/tree"
)

// Before A5, a statement's execute returns its state. From A5 on, it returns a new thread or null. A statement that was
// not changed makes the controller run one stack as two threads. That goes wrong only now and then, so we do not wait
// for a wrong output. We look whether the controller has the same state twice.

// An ownStateBug collects the statements that return their own state. They share one failure.
type ownStateBug struct {
	failure *failure // nil until the controller has doubled a thread
	classes []string
	tries   int
}

// judgeOwnState judges a check that has given the right output step by step.
func (t *tester) judgeOwnState(
	ctx context.Context, check *checks.Check, job jvm.Job, direct jvm.Outcome,
) report.Result {
	const maxTries = 4
	result := newResult(check)
	result.Got = t.Binding.Out(direct)
	bug := &t.ownState
	if len(direct.OwnStateReturners) == 0 || !t.lab.Includes(checks.A5) || !t.Binding.Has(tree.Fork) {
		return passing(result)
	}
	for _, class := range direct.OwnStateReturners {
		if !slices.Contains(bug.classes, class) {
			bug.classes = append(bug.classes, class)
			bug.tries = 0
		}
	}
	bug.tries++
	if bug.failure != nil || bug.tries > maxTries {
		return passing(result)
	}
	c := t.controllerOfThreads(ctx)
	if c == nil || !t.run(ctx, through(c, job)).Recording.HasDoubledThread {
		return passing(result)
	}
	bug.failure = t.newFailure(check, job, direct)
	class := direct.OwnStateReturners[0]
	rule := checks.ThreadsRule()
	result.Lab, result.Rule = rule.Lab, rule.Name
	result.Place, _ = t.places([]jvm.Frame{direct.Recording.Find(class, t.Binding.Layout.ExecuteName)})
	result.Advice = "From A5 on, only fork returns a state. Every other statement must return null."
	return with(result, report.Fail, jvm.SimpleName(class)+" returns its own state, and "+c.Name()+
		" takes that for a new thread. Two threads then share one stack, so the output is sometimes wrong.")
}

// controllerOfThreads returns the first controller that starts the threads of fork, or nil.
func (t *tester) controllerOfThreads(ctx context.Context) *controller {
	for c := range t.triedControllers(ctx) {
		if c.Steps && t.runsThreads(ctx, c) {
			return c
		}
	}
	return nil
}

// completeOwnStateBug names the other statements that have the bug.
func (t *tester) completeOwnStateBug() {
	bug := t.ownState
	if bug.failure == nil {
		return
	}
	var others []string
	for _, class := range bug.classes {
		if class != bug.failure.Outcome.OwnStateReturners[0] {
			others = append(others, jvm.SimpleName(class))
		}
	}
	if others != nil {
		t.results[bug.failure.index].Advice += " Change these too: " + strings.Join(others, ", ") + "."
	}
}
