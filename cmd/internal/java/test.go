package java

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/toy/toy/cmd/internal/java/binding"
	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/tree"
)

// This file gives each check its verdict. Two aims shape it.
//
// A failure must be the student's fault. So a check is untested if we could not set it up, or if one of our
// guesses may have caused the failure (doubt.go).
//
// One bug should give one failure. So a failing check is untested if an earlier failure explains it: the earlier check
// was the first to use one of its statements, or it threw at the same place, or this check says that it needs it.

// A tester runs the checks in order.
type tester struct {
	*Interpreter
	all        []*checks.Check
	controller *controller   // for the collector; nil until a check needs a controller
	runners    []*controller // the controllers that were tried, and have run a program by themselves
	err        error         // the first error of the driver; nothing runs after it

	used     map[tree.Role]bool // by the valid checks so far
	failures []failure
}

// A failure is what later checks need to know about a failed check.
type failure struct {
	check        *checks.Check
	thrown       *jvm.Thrown
	brokenRoles  []tree.Role // they cannot be executed
	refusedClass string      // its type check is wrong
	doubt        string      // if it is set, the fault may be ours, and the check was untested for this reason
	isEndless    bool        // it has computed until the time limit
}

// Test runs all checks on the student's interpreter. It fails only if Java cannot be run, or if ctx ends.
func (in *Interpreter) Test(ctx context.Context) (*Report, error) {
	all, err := checks.Load()
	if err != nil {
		return nil, err
	}
	in.progress("Running %d checks...", len(all))
	t := &tester{Interpreter: in, all: all, used: map[tree.Role]bool{}}
	report := in.newReport()
	for _, check := range all {
		report.Checks = append(report.Checks, t.judge(ctx, check))
	}
	if t.controller != nil && t.controller.problem == "" {
		report.controller = t.controller.name()
	}
	return report, t.err
}

func (t *tester) judge(ctx context.Context, check *checks.Check) Result {
	result := newResult(check)
	job, err := t.binding.Job(check.Tree, t.binding.Setup)
	switch {
	case err != nil:
		return t.judgeUnbuilt(result, err)
	case t.endlessCause(check) != nil:
		return result.needing(t.endlessCause(check))
	case check.IsForTypeChecker():
		return t.judgeIllTyped(ctx, check, job)
	case check.IsWrong:
		return t.judgeRunTimeError(ctx, check, job)
	case check.TestsController:
		return t.judgeController(ctx, check, job)
	case check.Topic == checks.Collector:
		return t.judgeCollector(ctx, check, job)
	}
	result = t.judgeValid(ctx, check, job)
	for _, role := range check.Tree.Roles() {
		t.used[role] = true
	}
	return result
}

// judgeUnbuilt explains why a check cannot be built from the student's classes.
func (t *tester) judgeUnbuilt(result Result, err error) Result {
	missing, _ := errors.AsType[binding.MissingRole](err)
	if class := t.binding.Unconfirmed[missing.Role]; class != "" && !t.isBoundClass(class) {
		const reason = "%s does not work like the usual %s. It may have a bug, or your exam may define it in another " +
			"way. To see the difference, add --class %[2]s=%[1]s."
		return result.with(Untested, fmt.Sprintf(reason, jvm.SimpleName(class), missing.Role))
	}
	result.missingRole = missing.Role
	return result.with(Untested, "In your project, "+err.Error()+".")
}

func (t *tester) run(ctx context.Context, job jvm.Job) jvm.Outcome {
	outcome := jvm.Outcome{Status: jvm.SetupFailed}
	if t.err == nil {
		outcome, t.err = t.driver.Run(ctx, job)
	}
	return outcome
}

func (t *tester) executesRight(check *checks.Check, outcome jvm.Outcome) bool {
	return outcome.Status == jvm.Finished && check.Accepts(t.binding.Out(outcome))
}

// isInconclusive reports whether an outcome says nothing about the student's code.
func isInconclusive(outcome jvm.Outcome) bool {
	return outcome.Status == jvm.SetupFailed || outcome.Status == jvm.Slow
}

// judgeValid judges a program that must be accepted and give the expected Out.
func (t *tester) judgeValid(ctx context.Context, check *checks.Check, job jvm.Job) Result {
	outcome := t.run(ctx, job)
	result := newResult(check)
	result.Got = t.binding.Out(outcome)
	found := failure{check: check}
	switch {
	case isInconclusive(outcome):
		return result.with(Untested, t.catalog.Explain(outcome))
	case !t.executesRight(check, outcome):
		found.thrown = outcome.Thrown
		found.isEndless = outcome.Status == jvm.Busy
		found.brokenRoles = slices.DeleteFunc(check.Tree.Roles(), func(role tree.Role) bool { return t.used[role] })
		result.Reason = t.explainWrongRun(outcome)
	case outcome.Refusal != nil:
		found.thrown = outcome.Refusal
		found.refusedClass = t.classOf(check.Rule)
		result.Got = []string{}
		result.Reason = t.catalog.ExplainRefusal(outcome.Refusal)
		if outcome.Refusal.Type == "NullPointerException" {
			result.Advice = "Each typecheck must pass on and return a type environment, and never null."
		}
	default:
		return result.with(Pass, "")
	}

	if cause := t.earlierCause(found); cause != nil {
		t.failures = append(t.failures, failure{check: cause.check, brokenRoles: found.brokenRoles, doubt: cause.doubt})
		return result.needing(cause)
	}
	if doubt := t.doubtAbout(ctx, found); doubt != "" {
		t.failures = append(t.failures, failure{check: check, brokenRoles: found.brokenRoles, doubt: doubt})
		return result.with(Untested, doubt)
	}
	result.File, result.Line = t.blame(found)
	if check.Remark != "" {
		return result.with(Remark, check.Remark)
	}
	t.failures = append(t.failures, found)
	return result.with(Fail, result.Reason)
}

func (t *tester) explainWrongRun(outcome jvm.Outcome) string {
	if outcome.Status == jvm.Finished {
		return "The output is wrong."
	}
	return t.catalog.Explain(outcome)
}

// judgeIllTyped judges a program that the type checker must refuse.
func (t *tester) judgeIllTyped(ctx context.Context, check *checks.Check, job jvm.Job) Result {
	if job.Checker == nil {
		return newResult(check).with(Untested, "In your project, no type checker was found that accepts Print(4711).")
	}
	job.State = nil
	outcome := t.run(ctx, job)
	return t.judgeRefusal(check, outcome, outcome.Refusal != nil, "Your type checker accepts it.")
}

// judgeRunTimeError judges a program whose execution must throw.
func (t *tester) judgeRunTimeError(ctx context.Context, check *checks.Check, job jvm.Job) Result {
	job.Checker = nil
	outcome := t.run(ctx, job)
	isRefused := outcome.Status == jvm.Threw || outcome.Status == jvm.Exited
	return t.judgeRefusal(check, outcome, isRefused, "Executing it throws no exception.")
}

func (t *tester) judgeRefusal(check *checks.Check, outcome jvm.Outcome, isRefused bool, otherwise string) Result {
	result := newResult(check)
	result.Got = t.binding.Out(outcome)
	asIfFailed := failure{check: check}
	if check.IsForTypeChecker() {
		asIfFailed.refusedClass = t.classOf(check.Rule)
	}
	// A statement that refuses the valid programs too would pass for the wrong reason.
	if cause := t.earlierCause(asIfFailed); cause != nil {
		return result.needing(cause)
	}
	switch {
	case isInconclusive(outcome):
		return result.with(Untested, t.catalog.Explain(outcome))
	case isRefused:
		return result.with(Pass, "")
	}
	// A sequence would hide the mistakes in most later programs too. One class may play both kinds of for.
	if check.Rule == tree.Sequence || check.Topic == checks.Exam {
		t.failures = append(t.failures, asIfFailed)
	}
	result.File, _ = t.blame(asIfFailed)
	return result.with(Remark, check.Remark+" "+otherwise)
}

// endlessCause returns the failure of a statement that the check uses and that does not end, or nil. To run the check
// would only take seconds.
func (t *tester) endlessCause(check *checks.Check) *failure {
	for _, earlier := range t.failures {
		isBroken := func(role tree.Role) bool { return slices.Contains(earlier.brokenRoles, role) }
		if earlier.isEndless && slices.ContainsFunc(check.Tree.Roles(), isBroken) {
			return &earlier
		}
	}
	return nil
}

// earlierCause returns the failure that probably explains a new one, or nil.
func (t *tester) earlierCause(latest failure) *failure {
	for _, earlier := range t.failures {
		usesBroken := slices.ContainsFunc(latest.check.Tree.Roles(), func(role tree.Role) bool {
			if latest.refusedClass != "" {
				return t.classOf(role) == earlier.refusedClass
			}
			return slices.Contains(earlier.brokenRoles, role)
		})
		isSameKind := (latest.refusedClass == "") == (earlier.refusedClass == "")
		isNeeded := isSameKind && slices.Contains(latest.check.Needs, earlier.check.Name)
		if usesBroken || isNeeded || t.throwAtSamePlace(earlier.thrown, latest.thrown) {
			return &earlier
		}
	}
	return nil
}

// throwAtSamePlace compares the calls that led to two exceptions, up to the first statement or expression.
func (t *tester) throwAtSamePlace(a, b *jvm.Thrown) bool {
	if a == nil || b == nil || a.Type != b.Type {
		return false
	}
	end := slices.IndexFunc(a.Frames, func(frame jvm.Frame) bool { return t.isBoundClass(frame.Owner) }) + 1
	return end > 0 && end <= len(b.Frames) && slices.Equal(a.Frames[:end], b.Frames[:end])
}

func (t *tester) classOf(role tree.Role) string { return t.binding.Forms[role].Call.Owner }

func (t *tester) isBoundClass(class string) bool {
	for role := range t.binding.Forms {
		if t.classOf(role) == class {
			return true
		}
	}
	return false
}

// blame returns the file that is most likely at fault. It is that of the check's rule, unless the exception comes from
// another class that the check is the first to use. The line is 0 if the exception has not passed through the file.
func (t *tester) blame(found failure) (file string, line int) {
	suspects := []string{t.classOf(found.check.Rule)}
	for _, role := range found.brokenRoles {
		suspects = append(suspects, t.classOf(role))
	}
	if found.thrown != nil {
		for _, frame := range found.thrown.Frames {
			if slices.Contains(suspects, frame.Owner) {
				return t.catalog.PathOf(frame.Owner), frame.Line
			}
		}
	}
	return t.catalog.PathOf(suspects[0]), 0
}
