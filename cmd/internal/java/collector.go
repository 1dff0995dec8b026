package java

import (
	"context"
	"slices"

	"github.com/toy/toy/cmd/internal/java/binding"
	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/tree"
)

// The other checks step the threads directly, because controllers often hide exceptions. But the garbage collector is
// called by the controller. So its checks run twice: directly, and then through the controller. Only a check that
// passes the first run and fails the second shows a bug in the collector.

const (
	maxControllers = 16 // ways to run the controller that are tried
	maxEndlessRuns = 2  // each of them takes seconds
)

// A controller is a way to run the collector, with what it has shown on simple programs.
type controller struct {
	binding.Controller
	runsThreads bool
	collects    bool
	problem     string // why it cannot be used, or ""
}

func (c *controller) name() string { return jvm.SimpleName(c.Call.Owner) + "." + c.Call.Text }

// rank is higher for a controller that can do more.
func (c *controller) rank() int {
	rank := 0
	for _, ability := range []bool{c.problem == "", c.collects, c.runsThreads} {
		rank *= 2
		if ability {
			rank++
		}
	}
	return rank
}

// needController sets t.controller and t.runners, unless that has been done.
func (t *tester) needController(ctx context.Context) {
	if t.controller == nil {
		t.controller = t.findController(ctx)
	}
}

// findController returns the best way to run the collector.
func (t *tester) findController(ctx context.Context) *controller {
	var best *controller
	endless := map[string]bool{}
	candidates := t.catalog.Controllers(t.binding.Core)
	for _, candidate := range candidates[:min(len(candidates), maxControllers)] {
		c := &controller{Controller: candidate}
		if endless[c.name()] || len(endless) == maxEndlessRuns {
			continue
		}
		outcome, works := t.tryController(ctx, c, "variable")
		if works && c.Steps {
			t.runners = append(t.runners, c)
		}
		if works {
			_, c.runsThreads = t.tryController(ctx, c, "fork")
			outcome, works = t.tryController(ctx, c, "frees-garbage")
			c.collects = !works || !holds(outcome, checks.Named(t.all, "frees-garbage").Freed)
		} else {
			c.problem = "No program could be run through " + c.name() + ". " + t.explainWrongRun(outcome)
		}
		if outcome.Status == jvm.Busy || outcome.Status == jvm.Slow {
			endless[c.name()] = true
		}
		if best == nil || c.rank() > best.rank() {
			best = c
		}
		if best.collects && best.runsThreads {
			break
		}
	}
	switch {
	case best == nil:
		return &controller{problem: t.explainNoController()}
	case best.problem == "" && !best.collects && t.catalog.OnlyWindowCallsCollector(best.Controller):
		best.problem = "Only a window seems to call your garbage collector, and toy cannot run windows."
	}
	return best
}

func (t *tester) explainNoController() string {
	for _, dropped := range t.dropped {
		if binding.IsControllerFile(dropped.Path) {
			return "The collector cannot be run, because a file does not compile: " + dropped.Summary()
		}
	}
	return "In your project, no controller was found that compiles without JavaFX."
}

func (t *tester) tryController(ctx context.Context, c *controller, checkName string) (outcome jvm.Outcome, works bool) {
	check := checks.Named(t.all, checkName)
	job, err := t.binding.Job(check.Tree, t.binding.Setup)
	if err != nil {
		return jvm.Outcome{Status: jvm.SetupFailed}, false
	}
	return t.runThrough(ctx, c, check, job)
}

// runThrough runs a check through a controller. Some controllers throw when no thread is left, which does no harm.
// A controller may also give the threads their turns in any order.
func (t *tester) runThrough(ctx context.Context, c *controller, check *checks.Check, job jvm.Job) (jvm.Outcome, bool) {
	job.Checker = nil
	job.Controller = &c.Call
	job.ControllerSteps = c.Steps
	outcome := t.run(ctx, job)
	hasEnded := outcome.Status == jvm.Finished || outcome.Status == jvm.Threw
	return outcome, hasEnded && check.AcceptsInAnyOrder(t.binding.Out(outcome))
}

// holds reports whether a value is still somewhere in the state.
func holds(outcome jvm.Outcome, value string) bool {
	return slices.ContainsFunc(outcome.Tables, func(table jvm.Table) bool {
		return slices.Contains(table.Values, value)
	})
}

func (t *tester) judgeCollector(ctx context.Context, check *checks.Check, job jvm.Job) Result {
	result := newResult(check)
	direct := t.run(ctx, job)
	if !t.executesRight(check, direct) {
		return result.with(Untested, "The program goes wrong even without the garbage collector.")
	}
	t.needController(ctx)
	c := t.controller
	if c.problem != "" {
		return result.with(Untested, c.problem)
	}
	if !c.runsThreads && slices.Contains(check.Tree.Roles(), tree.Fork) {
		return result.with(Untested, "No program with threads could be run through "+c.name()+".")
	}

	outcome, works := t.runThrough(ctx, c, check, job)
	if !works && outcome.Status != jvm.Busy {
		// The controller's threads may race, for example for the log file. Only a failure that repeats is counted.
		outcome, works = t.runThrough(ctx, c, check, job)
	}
	result.Got = t.binding.Out(outcome)
	result.File = t.catalog.CollectorFile(c.Controller)
	found := failure{check: check}
	switch {
	case works && check.Freed != "" && holds(outcome, check.Freed):
		return result.with(Remark, check.Remark)
	case works:
		return result.with(Pass, "")
	case isInconclusive(outcome):
		return result.with(Untested, t.catalog.Explain(outcome))
	case direct.Refusal != nil && len(result.Got) == 0:
		return result.with(Untested, "Your controller may call the type checker, which refuses the program.")
	case t.earlierCause(found) != nil:
		return result.needing(t.earlierCause(found))
	}
	t.failures = append(t.failures, found)
	result.Line = t.lineIn(result.File, outcome.Thrown)
	reason := "The program works step by step, but not through " + c.name() + ". "
	return result.with(Fail, reason+t.explainWrongRun(outcome))
}

// lineIn returns the innermost line of a file that an exception has passed through, or 0.
func (t *tester) lineIn(file string, thrown *jvm.Thrown) int {
	if thrown != nil {
		for _, frame := range thrown.Frames {
			if t.catalog.PathOf(frame.Owner) == file {
				return frame.Line
			}
		}
	}
	return 0
}
