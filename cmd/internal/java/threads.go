package java

import (
	"context"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
)

// A controller must run the threads that fork starts, but it may give them their turns in any order. So in this
// check no thread waits for another, and each one has finished printing before it starts the next.
//
// Many projects keep an old method for one thread beside the new one, or leave a part of the work to a window. So the
// check passes if any method runs all threads. It fails only if we are sure to have run the student's real loop.

// judgeController judges whether the student's controller runs all threads to their end.
func (t *tester) judgeController(ctx context.Context, check *checks.Check, job jvm.Job) Result {
	result := newResult(check)
	direct := t.run(ctx, job)
	if direct.Refusal != nil || !t.executesRight(check, direct) {
		if cause := t.earlierCause(failure{check: check}); cause != nil {
			return result.needing(cause)
		}
		return result.with(Untested, "The program goes wrong even without the controller.")
	}
	t.needController(ctx)
	if len(t.runners) == 0 {
		return result.with(Untested, "In your project, no controller was found that toy can run without a window.")
	}
	var certain *controller
	for _, c := range t.runners {
		isReal := t.isRealLoop(ctx, c)
		outcome, works := t.runThrough(ctx, c, check, limitCalls(job, isReal))
		if works {
			result.Got = t.binding.Out(outcome)
			return result.with(Pass, "")
		}
		if isReal && certain == nil {
			certain = c
		}
	}
	if certain == nil {
		return result.with(Untested, doubtAboutThreads(t.runners[0]))
	}
	return t.judgeRealLoop(ctx, certain, check, job)
}

// limitCalls returns a job in which a controller that runs whole programs is called only once. Otherwise the driver
// would call it again for the threads that it has left behind.
func limitCalls(job jvm.Job, runsWholeProgram bool) jvm.Job {
	if runsWholeProgram {
		job.Limits.Steps = 1
	}
	return job
}

func doubtAboutThreads(c *controller) string {
	return "Not all threads ran through " + c.name() + ", but you may start them in another way."
}

// judgeRealLoop gives a second try to a controller that has failed the check. Only a failure that repeats is counted.
func (t *tester) judgeRealLoop(ctx context.Context, c *controller, check *checks.Check, job jvm.Job) Result {
	outcome, works := t.runThrough(ctx, c, check, limitCalls(job, true))
	result := newResult(check)
	result.Got = t.binding.Out(outcome)
	hasLostOutput := len(result.Got) > 0 && len(result.Got) < len(check.Expected)
	switch {
	case works:
		return result.with(Pass, "")
	case outcome.Status == jvm.Threw || isInconclusive(outcome):
		// The cause may be the way in which we have built the controller.
		return result.with(Untested, doubtAboutThreads(c)+" "+t.catalog.Explain(outcome))
	case !hasLostOutput:
		return result.with(Untested, doubtAboutThreads(c))
	}
	result.File = t.catalog.PathOf(c.Call.Owner)
	return result.with(Fail, "The program works step by step, but "+c.name()+" does not run all threads to their end.")
}

// isRealLoop reports whether a controller runs a whole program in one call, and no other code could run the threads.
func (t *tester) isRealLoop(ctx context.Context, c *controller) bool {
	check := checks.Named(t.all, "variable")
	job, err := t.binding.Job(check.Tree, t.binding.Setup)
	if err != nil || !c.IsComplete || !t.catalog.IsOnlyCaller(c.Controller, *job.Step) {
		return false
	}
	_, works := t.runThrough(ctx, c, check, limitCalls(job, true))
	return works
}
