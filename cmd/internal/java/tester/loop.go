package tester

import (
	"cmp"
	"context"

	"github.com/toy/toy/cmd/internal/java/blame"
	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/report"
	"github.com/toy/toy/cmd/internal/java/tree"
)

// A controller must run a program to its end, and run the threads that fork starts. It may give the threads their turns
// in any order. So in the checks of this file no thread waits for another.
//
// Such a check passes if any method runs the program. It fails only if we are sure to have run the student's real loop.

func (t *tester) judgeController(ctx context.Context, check *checks.Check, job jvm.Job) report.Result {
	if direct := t.run(ctx, job); !t.executesRight(check, direct) {
		return t.judgeWithoutHelp(ctx, check, job, direct)
	}
	if check.Tree.Uses(tree.Fork) {
		return t.judgeThreads(ctx, check, job)
	}
	result := newResult(check)
	var broken, stepper *controller
	for c := range t.triedControllers(ctx) {
		switch {
		case c.isWhole:
			result.Got = t.Binding.Out(c.firstCall)
			return passing(result)
		case c.works && c.Steps:
			stepper = c
		case t.hasBrokenLoop(ctx, c, check, job):
			broken = cmp.Or(broken, c)
		}
	}
	switch {
	case broken != nil && (stepper == nil || broken.IsComplete):
		problem := " does not run it to its end."
		if broken.firstCall.Status == jvm.Busy {
			problem = " never ends."
		}
		return t.failController(check, broken, broken.firstCall, problem)
	case stepper != nil:
		result.Got = result.Expected
		return passing(result)
	}
	return t.withoutController(ctx, result)
}

// hasBrokenLoop reports whether a method that should run a whole program has begun well, and has then stopped too early
// or not at all. An exception may come from the way in which we have built the controller, so it does not count.
func (t *tester) hasBrokenLoop(ctx context.Context, c *controller, check *checks.Check, job jvm.Job) bool {
	out, status := t.Binding.Out(c.firstCall), c.firstCall.Status
	hasEnded := status == jvm.Finished || status == jvm.OutOfSteps
	if !c.PromisesWholeRun() || !check.AcceptsPartly(out) || !hasEnded && status != jvm.Busy {
		return false
	}
	if len(out) == 0 && hasEnded {
		// At the start, the whole program is the last statement on the stack. Does the loop begin if there is one more?
		job.PushesTwice = true
		out = t.Binding.Out(t.run(ctx, through(c, once(job))))
	}
	return len(out) > 0
}

func (t *tester) failController(check *checks.Check, c *controller, outcome jvm.Outcome, problem string) report.Result {
	t.failures = append(t.failures, &failure{Case: blame.Case{Check: check}})
	result := newResult(check)
	result.Got, result.Advice = t.Binding.Out(outcome), check.Advice
	result.Place, _ = t.places([]jvm.Frame{outcome.Recording.Find(c.Call.Owner, c.Call.Text)})
	return with(result, report.Fail, "The program works step by step, but "+c.Name()+problem)
}

// judgeThreads judges whether the student's controller runs all threads to their end.
func (t *tester) judgeThreads(ctx context.Context, check *checks.Check, job jvm.Job) report.Result {
	result := newResult(check)
	var first, certain *controller
	for c := range t.triedControllers(ctx) {
		if !c.works || !c.Steps {
			continue
		}
		first = cmp.Or(first, c)
		own := job
		if c.isWhole && c.IsComplete && t.Catalog.IsOnlyCaller(c.Controller, *job.Step) {
			certain, own = cmp.Or(certain, c), once(job)
		}
		if outcome, works := t.runThrough(ctx, c, check, own); works {
			result.Got = t.Binding.Out(outcome)
			return passing(result)
		}
	}
	switch {
	case first == nil:
		return t.withoutController(ctx, result)
	case certain == nil:
		return unsure(result, doubtAboutThreads(first))
	}
	return t.judgeRealLoop(ctx, certain, check, once(job))
}

func doubtAboutThreads(c *controller) string {
	return "Not all threads ran through " + c.Name() + ", but you may start them in another way."
}

// judgeRealLoop gives a second try to a controller that has failed the check. Only a failure that repeats is counted.
func (t *tester) judgeRealLoop(ctx context.Context, c *controller, check *checks.Check, job jvm.Job) report.Result {
	outcome, works := t.runThrough(ctx, c, check, job)
	result := newResult(check)
	result.Got = t.Binding.Out(outcome)
	switch hasLostOutput := len(result.Got) > 0 && len(result.Got) < len(check.Expected); {
	case works:
		return passing(result)
	case outcome.Recording.HasDoubledThread && t.ownState.failure != nil:
		return waiting(result, t.ownState.failure)
	case outcome.Status == jvm.Threw || isInconclusive(outcome):
		// The cause may be the way in which we have built the controller.
		return unsure(result, doubtAboutThreads(c)+" "+t.Catalog.Explain(outcome))
	case !hasLostOutput:
		return unsure(result, doubtAboutThreads(c))
	}
	return t.failController(check, c, outcome, " does not run all threads to their end.")
}
