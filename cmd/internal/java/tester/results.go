package tester

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/report"
)

func newResult(check *checks.Check) report.Result {
	return report.Result{
		Name: check.Name, Topic: check.Topic, Program: check.Program,
		Lab: check.Rule.Lab, Rule: check.Rule.Name, CheckRule: check.Rule,
		Expected: append([]string{}, check.Expected...), Got: []string{},
	}
}

func with(result report.Result, verdict report.Verdict, reason string) report.Result {
	const maxValuesShown = 20 // a wrong loop may print thousands of values
	result.Verdict, result.Reason = verdict, reason
	if len(result.Got) > maxValuesShown {
		result.Got = append(result.Got[:maxValuesShown:maxValuesShown], "...")
	}
	return result
}

func passing(result report.Result) report.Result { return with(result, report.Pass, "") }

func unsure(result report.Result, reason string) report.Result {
	result.Obstacle = report.Doubt
	return with(result, report.Untested, reason)
}

func waiting(result report.Result, cause *failure) report.Result {
	for cause.cause != nil {
		cause = cause.cause
	}
	if cause.doubt != "" {
		return unsure(result, cause.doubt)
	}
	result.Obstacle, result.WaitsFor = report.Wait, cause.Check.Name
	return with(result, report.Untested, "Fix "+cause.Check.Name+" first.")
}

func lacking(result report.Result, missing ...report.Needed) report.Result {
	result.Obstacle, result.Missing = report.Lack, missing
	return with(result, report.Untested, "In your project, "+missing[0].Name+" was not found.")
}

func (t *tester) judgeWithoutChecker(check *checks.Check) report.Result {
	if t.Binding.CheckerProblem != "" && check.Rule.Lab == checks.A6 {
		return unsure(newResult(check), t.Binding.CheckerProblem)
	}
	return lacking(newResult(check), report.Needed{Name: "the type checker", Rule: check.Rule})
}

// guesses returns the class for each role, and all that --verbose shows.
func (t *tester) guesses() (classes map[string]string, guesses []report.Guess) {
	var printer jvm.Printer
	guess := func(subject, answer string) {
		guesses = append(guesses, report.Guess{Subject: subject, Answer: answer})
	}
	classes = map[string]string{}
	for _, role := range slices.Sorted(maps.Keys(t.Binding.Forms)) {
		form, detail := t.Binding.Forms[role], ""
		if operator := form.Operator(); operator != nil {
			detail = printer.Line(*operator)
		}
		if form.FillsTable() {
			detail = printer.Line(form.Call)
		}
		classes[string(role)] = cmp.Or(form.Call.Owner, t.Binding.Core.State)
		guess(string(role), strings.TrimSpace(form.Call.Owner+" "+detail))
	}
	guess("program state", printer.Line(*t.Binding.Setup.State))
	if t.collector != nil && t.collector.controller != nil {
		guess("garbage collector", t.collector.Name())
	}
	for _, dropped := range t.Catalog.Dropped {
		guess("left out", dropped.Summary())
	}
	return classes, guesses
}
