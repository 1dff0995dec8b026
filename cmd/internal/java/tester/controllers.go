package tester

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/toy/toy/cmd/internal/java/binding"
	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/project"
	"github.com/toy/toy/cmd/internal/java/report"
	"github.com/toy/toy/cmd/internal/java/tree"
)

// Most checks step the threads directly, because controllers often hide exceptions. This file finds the student's
// controller for the others. Many projects have several methods that may be it: an old one for a single thread, a new
// one, and one for the button of a window. So each is tried on a simple program when it is first needed.

const (
	maxControllers = 16 // ways to run the controller that are tried
	maxEndlessRuns = 2  // each of them takes seconds
)

// A controller is a way to run programs, together with its results on the simplest program.
type controller struct {
	binding.Controller
	isTried   bool
	firstCall jvm.Outcome // of a single call
	isWhole   bool        // a single call runs the whole program
	works     bool        // it runs the program if it is called often enough
}

// triedControllers yields the controllers, with the most likely one first.
func (t *tester) triedControllers(ctx context.Context) iter.Seq[*controller] {
	if t.controllers == nil {
		candidates := t.Catalog.Controllers(t.Binding.Core)
		for _, candidate := range candidates[:min(len(candidates), maxControllers)] {
			t.controllers = append(t.controllers, &controller{Controller: candidate})
		}
	}
	return func(yield func(*controller) bool) {
		endless := map[string]bool{}
		for _, c := range t.controllers {
			if endless[c.Name()] || len(endless) == maxEndlessRuns {
				continue
			}
			t.try(ctx, c)
			if c.firstCall.Status == jvm.Busy || c.firstCall.Status == jvm.Slow {
				endless[c.Name()] = true
			}
			if !yield(c) {
				return
			}
		}
	}
}

func (t *tester) try(ctx context.Context, c *controller) {
	check := checks.Named("controller-runs-program")
	job, err := t.Binding.Job(check.Tree, t.Binding.Setup)
	if c.isTried || err != nil {
		return
	}
	c.isTried = true
	if c.Steps {
		c.firstCall, c.isWhole = t.runThrough(ctx, c, check, once(job))
	}
	c.works = c.isWhole
	// Some controllers load the program again when it has ended. So a thread is left, although the output is complete.
	c.isWhole = c.isWhole || c.firstCall.Status == jvm.OutOfSteps && check.Accepts(t.Binding.Out(c.firstCall))
	if !c.works && c.firstCall.Status != jvm.Busy && c.firstCall.Status != jvm.Slow {
		const enoughCalls = 20
		job.Limits.Steps = enoughCalls
		_, c.works = t.runThrough(ctx, c, check, job)
	}
}

// once returns a job in which the controller is called only once. Otherwise the driver would call it again for the
// threads that it has left behind.
func once(job jvm.Job) jvm.Job {
	job.Limits.Steps = 1
	return job
}

func through(c *controller, job jvm.Job) jvm.Job {
	job.Checker, job.Controller, job.ControllerSteps = nil, &c.Call, c.Steps
	return job
}

// runThrough runs a check through a controller. Some controllers throw when no thread is left, which does no harm.
// A controller may also give the threads their turns in any order.
func (t *tester) runThrough(ctx context.Context, c *controller, check *checks.Check, job jvm.Job) (jvm.Outcome, bool) {
	outcome := t.run(ctx, through(c, job))
	hasEnded := outcome.Status == jvm.Finished || outcome.Status == jvm.Threw
	return outcome, hasEnded && check.AcceptsInAnyOrder(t.Binding.Out(outcome))
}

// tryCheck runs a check with a name through a controller. If the project cannot express it, canRun is false.
func (t *tester) tryCheck(ctx context.Context, c *controller, name string) (outcome jvm.Outcome, works, canRun bool) {
	check := checks.Named(name)
	job, err := t.Binding.Job(check.Tree, t.Binding.Setup)
	if err != nil {
		return outcome, false, false
	}
	outcome, works = t.runThrough(ctx, c, check, job)
	return outcome, works, true
}

// judgeWithoutHelp judges a check for the controller or the collector that goes wrong even without them. Such a check
// uses many statements, so any bug that is known in one of these explains it.
func (t *tester) judgeWithoutHelp(
	ctx context.Context, check *checks.Check, job jvm.Job, direct jvm.Outcome,
) report.Result {
	for _, earlier := range t.failures {
		if !earlier.isLenient && !earlier.InTypeCheck && check.Tree.Uses(earlier.Check.Role) {
			return waiting(newResult(check), earlier)
		}
	}
	return t.judgeValid(ctx, check, job, direct)
}

// withoutController returns the result of a check that needs a controller, when none works.
func (t *tester) withoutController(ctx context.Context, result report.Result) report.Result {
	for _, earlier := range t.failures {
		if earlier.Check.Through == checks.Controller || slices.ContainsFunc(earlier.brokenRoles, isInEveryProgram) {
			return waiting(result, earlier)
		}
	}
	rule := checks.Named("controller-runs-program").Rule
	for _, dropped := range t.Catalog.Dropped {
		first := t.Catalog.FirstError(dropped)
		if !binding.IsControllerFile(dropped.Path) || first.Cause == project.NeedsWindow {
			continue
		}
		reason := "The controller cannot be run, because a file does not compile: " + first.Summary()
		if first.Cause != project.Mistake || len(t.controllers) > 0 {
			return unsure(result, reason)
		}
		result = lacking(result, report.Needed{Name: "the controller", Rule: rule})
		return with(result, report.Untested, reason)
	}
	for c := range t.triedControllers(ctx) {
		if c.Steps {
			what := cmp.Or(t.Catalog.Explain(c.firstCall), "It ends without the right output.")
			return unsure(result, "toy could not run a program through "+c.Name()+". "+what)
		}
	}
	if t.Catalog.HasLoop(t.Binding.Core, t.Binding.Setup.Step.Text, t.Binding.Layout.ExecuteName) {
		return unsure(result, "toy has found no controller that it can run without a window.")
	}
	return lacking(result, report.Needed{Name: "the controller", Rule: rule})
}

func isInEveryProgram(role tree.Role) bool { return role == tree.Sequence || role == tree.Print }
