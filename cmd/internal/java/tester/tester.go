// Package tester runs the checks on a student's interpreter, and gives each its verdict. Two aims shape it.
//
// A failure must be the student's fault. So a check is untested if we could not set it up, or if one of our guesses
// may have caused the failure (doubt.go).
//
// One bug should give one failure. So a failing check is untested if an earlier failure explains it (failures.go).
package tester

import (
	"cmp"
	"context"
	"slices"

	"github.com/toy/toy/cmd/internal/java/binding"
	"github.com/toy/toy/cmd/internal/java/blame"
	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/report"
	"github.com/toy/toy/cmd/internal/java/tree"
)

// A Subject is the interpreter under test.
type Subject struct {
	Driver  *jvm.Driver
	Catalog *binding.Catalog
	Binding *binding.Binding
}

// A tester runs the checks in order.
type tester struct {
	Subject
	lab checks.Lab
	err error // the first error of the driver; nothing runs after it

	results  []report.Result
	used     map[tree.Role]bool // by the valid checks so far
	passed   []blame.Passed
	failures []*failure
	ran      map[string]bool // the classes whose methods have run

	controllers []*controller // nil until a check needs them
	collector   *collector    // the same
	ownState    ownStateBug
}

func newTester(subject Subject, lab checks.Lab) *tester {
	return &tester{Subject: subject, lab: lab, used: map[tree.Role]bool{}, ran: map[string]bool{}}
}

// Test runs the checks up to a lab, for which the subject must have been bound. With a filter, the report has only the
// checks that match it, and the failures that these wait for. Test fails only if Java cannot be run, or if ctx ends.
func Test(ctx context.Context, subject Subject, lab checks.Lab, filter string) (*report.Report, error) {
	all := checks.UpTo(lab)
	picked := slices.DeleteFunc(slices.Clone(all), func(check *checks.Check) bool { return !check.Matches(filter) })
	t := newTester(subject, lab)
	t.test(ctx, picked)
	if len(picked) < len(all) && len(t.failures) > 0 && t.err == nil {
		// The earlier checks show whether another bug is the cause, and help to find the place.
		t = newTester(subject, lab)
		t.test(ctx, all[:slices.Index(all, picked[len(picked)-1])+1])
	}
	r := &report.Report{Goal: lab, Checks: t.results, Labs: []report.Lab{}, Unused: []report.UnusedClass{}}
	r.Classes, r.Guesses = t.guesses()
	r.LeftOut = t.leftOut()
	if filter == "" {
		r.Unused = t.unusedClasses()
		r.SumUp()
	} else {
		r.Checks = matching(t.results, filter)
	}
	return r, t.err
}

func (t *tester) test(ctx context.Context, all []*checks.Check) {
	for _, check := range all {
		t.results = append(t.results, t.judge(ctx, check))
	}
	t.locateFailures(ctx)
	t.completeOwnStateBug()
}

func matching(results []report.Result, filter string) []report.Result {
	wanted := map[string]bool{}
	for _, result := range results {
		if checks.Named(result.Name).Matches(filter) {
			wanted[result.Name], wanted[result.WaitsFor] = true, true
		}
	}
	return slices.DeleteFunc(slices.Clone(results), func(result report.Result) bool { return !wanted[result.Name] })
}

func (t *tester) judge(ctx context.Context, check *checks.Check) report.Result {
	job, err := t.Binding.Job(check.Tree, t.Binding.SetupFor(check.Tree))
	switch {
	case check.Rule.Lab == checks.A6 && job.Checker == nil:
		return t.judgeWithoutChecker(check)
	case err != nil:
		return t.judgeUnbuilt(check, err)
	case t.endlessCause(check) != nil:
		return waiting(newResult(check), t.endlessCause(check))
	case check.IsForTypeChecker() && job.Checker == nil:
		return t.judgeWithoutChecker(check)
	case check.IsWrong:
		return t.judgeWrongProgram(ctx, check, job)
	case check.Through == checks.Controller:
		return t.judgeController(ctx, check, job)
	case check.Through == checks.GarbageCollector:
		return t.judgeCollector(ctx, check, job)
	}
	result := t.judgeValid(ctx, check, job, t.run(ctx, job))
	for _, role := range check.Tree.Roles() {
		t.used[role] = true
	}
	return result
}

func (t *tester) run(ctx context.Context, job jvm.Job) jvm.Outcome {
	outcome := jvm.Outcome{Status: jvm.SetupFailed}
	if t.err == nil {
		outcome, t.err = t.Driver.Run(ctx, job)
	}
	for _, method := range outcome.Recording.Methods {
		t.ran[method.Owner] = true
	}
	return outcome
}

func (t *tester) executesRight(check *checks.Check, outcome jvm.Outcome) bool {
	return outcome.Status == jvm.Finished && check.Accepts(t.Binding.Out(outcome))
}

// isInconclusive reports whether an outcome says nothing about the student's code.
func isInconclusive(outcome jvm.Outcome) bool {
	return outcome.Status == jvm.SetupFailed && !isRefusedByState(outcome) || outcome.Status == jvm.Slow
}

// isRefusedByState reports whether the state's constructor seems to call the type checker, which refuses the program.
func isRefusedByState(outcome jvm.Outcome) bool {
	return outcome.Status == jvm.SetupFailed && outcome.Refusal != nil
}

// judgeValid judges the run of a program that must be accepted and give the expected Out.
func (t *tester) judgeValid(ctx context.Context, check *checks.Check, job jvm.Job, outcome jvm.Outcome) report.Result {
	result := newResult(check)
	result.Got = t.Binding.Out(outcome)
	found := t.newFailure(check, job, outcome)
	switch {
	case isInconclusive(outcome):
		return unsure(result, t.Catalog.Explain(outcome))
	case !t.executesRight(check, outcome) && !isRefusedByState(outcome):
		found.brokenRoles = found.NewRoles
		result.Reason = t.explainWrongRun(outcome)
	case outcome.Refusal != nil && t.lab.Includes(checks.A6) || isRefusedByState(outcome):
		found.InTypeCheck = true
		result.Got, result.IsRefusal = []string{}, true
		result = t.forTypeChecker(result, check.Role)
		result.Reason = t.Catalog.ExplainRefusal(outcome.Refusal)
	default:
		t.passed = append(t.passed, blame.Passed{Check: check, Methods: outcome.Recording.Methods})
		return t.judgeOwnState(ctx, check, job, outcome)
	}

	if found.cause = t.earlierCause(found); found.cause != nil {
		t.failures = append(t.failures, found)
		return waiting(result, found.cause)
	}
	if found.doubt = t.doubtAbout(ctx, found); found.doubt != "" {
		t.failures = append(t.failures, found)
		return unsure(result, found.doubt)
	}
	if check.Remark != "" && !found.InTypeCheck {
		return t.remark(found, result, check.Remark)
	}
	return t.fail(found, result)
}

// forTypeChecker makes a result count for the type check of a role, if the type checker is among the labs.
func (t *tester) forTypeChecker(result report.Result, role tree.Role) report.Result {
	if t.lab.Includes(checks.A6) && role != "" && result.CheckRule.Lab != checks.A6 {
		rule := checks.TypeRuleOf(role)
		result.Lab, result.Rule = rule.Lab, rule.Name
	}
	return result
}

func (t *tester) explainWrongRun(outcome jvm.Outcome) string {
	return cmp.Or(t.Catalog.Explain(outcome), report.WrongOutput)
}

// judgeWrongProgram judges a program that the type checker must refuse, or whose execution must throw.
func (t *tester) judgeWrongProgram(ctx context.Context, check *checks.Check, job jvm.Job) report.Result {
	if check.IsForTypeChecker() {
		job.State = nil
	}
	outcome := t.run(ctx, job)
	result := newResult(check)
	result.Got = t.Binding.Out(outcome)
	found := t.newFailure(check, job, outcome)
	found.InTypeCheck = check.IsForTypeChecker()
	isRefused := outcome.Status == jvm.Threw || outcome.Status == jvm.Exited || isRefusedByState(outcome)
	what := "Executing it throws no exception."
	if found.InTypeCheck {
		// A constructor may refuse a wrong argument even before the type checker sees it.
		isRefused, what = outcome.Refusal != nil || outcome.Status == jvm.SetupFailed, "Your type checker accepts it."
	}
	// A statement that refuses the valid programs too would pass for the wrong reason.
	if cause := t.causeByRole(found); cause != nil {
		return waiting(result, cause)
	}
	found.isLenient = true
	switch {
	case isRefused:
		t.passed = append(t.passed, blame.Passed{Check: check, Methods: outcome.Recording.Methods})
		return passing(result)
	case isInconclusive(outcome):
		return unsure(result, t.Catalog.Explain(outcome))
	case t.earlierCause(found) != nil:
		return waiting(result, t.earlierCause(found))
	}
	result = t.remark(found, result, check.Remark+" "+what)
	if outcome.Refusal != nil {
		result.IsDemanded, result.IsRefusal = false, true // the program is refused before it runs
	}
	return result
}
