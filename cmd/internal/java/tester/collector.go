package tester

import (
	"context"
	"slices"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/report"
	"github.com/toy/toy/cmd/internal/java/tree"
)

// The garbage collector is called by the controller. So its checks run twice: directly, and then through the
// controller. Only a check that passes the first run and fails the second shows a bug in the collector.

// A collector is the best way that we have found to run the student's garbage collector.
type collector struct {
	*controller // nil if no controller works
	runsThreads bool
	collects    bool
}

func (c *collector) rank() int {
	rank := 0
	for _, ability := range []bool{c.controller != nil, c.collects, c.runsThreads} {
		rank *= 2
		if ability {
			rank++
		}
	}
	return rank
}

// findCollector returns the controller that can do the most. It looks for it only once.
func (t *tester) findCollector(ctx context.Context) *collector {
	if t.collector != nil {
		return t.collector
	}
	t.collector = &collector{}
	for c := range t.triedControllers(ctx) {
		// If only the controller calls the collector, it decides when to collect. If we called the collector ourselves,
		// we could hide a bug.
		best := t.collector.controller
		if !c.works || !c.Steps && best != nil && !t.Catalog.IsCalledElsewhere(c.Controller, best.Controller) {
			continue
		}
		candidate := &collector{c, t.runsThreads(ctx, c), t.collects(ctx, c)}
		if candidate.rank() > t.collector.rank() {
			t.collector = candidate
		}
		if (candidate.collects || !t.Binding.Has(tree.New)) && (candidate.runsThreads || !t.Binding.Has(tree.Fork)) {
			break
		}
	}
	return t.collector
}

func (t *tester) runsThreads(ctx context.Context, c *controller) bool {
	_, works, _ := t.tryCheck(ctx, c, "fork")
	return c.works && works
}

// collects reports whether a controller calls a collector, with one thread or with several. If it fails on a program
// that makes garbage, it has called one too.
func (t *tester) collects(ctx context.Context, c *controller) bool {
	return slices.ContainsFunc([]string{"frees-garbage", "frees-garbage-of-threads"}, func(name string) bool {
		outcome, works, canRun := t.tryCheck(ctx, c, name)
		return canRun && (!works && name == "frees-garbage" || works && !holds(outcome, checks.Named(name).Freed))
	})
}

// holds reports whether a value is still somewhere in the state.
func holds(outcome jvm.Outcome, value string) bool {
	return slices.ContainsFunc(outcome.Tables, func(t jvm.Table) bool { return slices.Contains(t.Values, value) })
}

func (t *tester) judgeCollector(ctx context.Context, check *checks.Check, job jvm.Job) report.Result {
	direct := t.run(ctx, job)
	if !t.executesRight(check, direct) {
		return t.judgeWithoutHelp(ctx, check, job, direct)
	}
	result := newResult(check)
	switch c := t.findCollector(ctx); {
	case !c.collects && !t.Catalog.MentionsCollector():
		return withoutCollector(result, check, c)
	case c.controller == nil:
		return t.withoutController(ctx, result)
	case !c.collects && t.Catalog.OnlyWindowCallsCollector(c.Controller):
		return unsure(result, "Only a window seems to call your garbage collector, and toy cannot run windows.")
	case !c.runsThreads && check.Tree.Uses(tree.Fork):
		if cause := t.failureOfThreads(); cause != nil {
			return waiting(result, cause)
		}
		return unsure(result, "No program with threads could be run through "+c.Name()+".")
	}
	return t.judgeCollection(ctx, check, job, direct)
}

// failureOfThreads returns the first failure of fork, or of the controller for threads, or nil.
func (t *tester) failureOfThreads() *failure {
	for _, earlier := range t.failures {
		if earlier.Check.Rule.Lab == checks.A5 && !earlier.isLenient && !earlier.InTypeCheck {
			return earlier
		}
	}
	return t.ownState.failure
}

func withoutCollector(result report.Result, check *checks.Check, c *collector) report.Result {
	result = lacking(result, report.Needed{Name: "the garbage collector", Rule: check.Rule})
	if check.Name == "frees-garbage" && c.controller != nil {
		result.Obstacle, result.IsDemanded = "", true
		return with(result, report.Remark, check.Remark)
	}
	return result
}

// judgeCollection runs a check through the collector. The outcome direct is that of its run without the collector.
func (t *tester) judgeCollection(
	ctx context.Context, check *checks.Check, job jvm.Job, direct jvm.Outcome,
) report.Result {
	c := t.collector.controller
	outcome, works := t.runThrough(ctx, c, check, job)
	if !works && outcome.Status != jvm.Busy {
		// The controller's threads may race, for example for the log file. Only a failure that repeats is counted.
		outcome, works = t.runThrough(ctx, c, check, job)
	}
	result := newResult(check)
	result.Got = t.Binding.Out(outcome)
	found := t.newFailure(check, through(c, job), outcome)
	found.isLenient = works
	switch {
	case works && (check.Freed == "" || !holds(outcome, check.Freed)):
		return passing(result)
	case isInconclusive(outcome):
		return unsure(result, t.Catalog.Explain(outcome))
	case direct.Refusal != nil && len(result.Got) == 0:
		return t.judgeValid(ctx, check, job, jvm.Outcome{Status: jvm.SetupFailed, Refusal: direct.Refusal})
	case t.earlierCause(found) != nil:
		return waiting(result, t.earlierCause(found))
	case works:
		return t.remark(found, result, check.Remark)
	case outcome.Recording.HasDoubledThread && t.ownState.failure != nil:
		return waiting(result, t.ownState.failure)
	}
	if hidden := outcome.Recording.StepFailure; hidden != nil {
		outcome.Status, outcome.Thrown = jvm.Threw, hidden
	}
	result.Reason = "The program works step by step, but not through " + c.Name() + ". " + t.explainWrongRun(outcome)
	return t.fail(found, result)
}
