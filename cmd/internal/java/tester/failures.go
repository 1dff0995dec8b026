package tester

import (
	"context"
	"slices"

	"github.com/toy/toy/cmd/internal/java/blame"
	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/report"
	"github.com/toy/toy/cmd/internal/java/tree"
)

// A failure is what later checks need to know about a check that has gone wrong.
type failure struct {
	blame.Case
	index       int         // of its result
	isLenient   bool        // the interpreter has allowed too much, so this is a remark
	brokenRoles []tree.Role // they cannot be executed
	isReported  bool        // it has a verdict of its own, and needs a place
	cause       *failure    // the earlier failure that explains it
	doubt       string      // if it is set, the fault may be ours, and the check is untested for this reason
}

func (t *tester) newFailure(check *checks.Check, job jvm.Job, outcome jvm.Outcome) *failure {
	newRoles := slices.DeleteFunc(check.Tree.Roles(), func(role tree.Role) bool { return t.used[role] })
	found := blame.Case{Check: check, Job: job, Outcome: outcome, NewRoles: newRoles}
	return &failure{Case: found, index: len(t.results)}
}

func (f *failure) thrown() *jvm.Thrown {
	if f.InTypeCheck {
		return f.Outcome.Refusal
	}
	return f.Outcome.Thrown
}

func (t *tester) fail(found *failure, result report.Result) report.Result {
	found.isReported = true
	t.failures = append(t.failures, found)
	return with(result, report.Fail, result.Reason)
}

func (t *tester) remark(found *failure, result report.Result, reason string) report.Result {
	found.isReported, found.isLenient, found.brokenRoles = true, true, nil
	t.failures = append(t.failures, found)
	result.IsDemanded = !found.Check.IsOptional
	return with(result, report.Remark, reason)
}

// endlessCause returns the failure of a statement that the check uses and that does not end, or nil. To run the check
// would only take seconds.
func (t *tester) endlessCause(check *checks.Check) *failure {
	for _, earlier := range t.failures {
		if earlier.Outcome.Status == jvm.Busy && slices.ContainsFunc(earlier.brokenRoles, check.Tree.Uses) {
			return earlier
		}
	}
	return nil
}

// earlierCause returns the failure that probably explains a new one, or nil. An earlier failure explains it in three
// cases: it has shown that a class of the new check is broken, it has thrown at the same place, or the new check names
// it under "needs".
func (t *tester) earlierCause(latest *failure) *failure {
	for _, earlier := range t.failures {
		// A type checker that refuses too much may also accept too much, but a remark never explains a failure.
		followsRefusal := earlier.InTypeCheck && latest.InTypeCheck && latest.isLenient
		if earlier.isLenient != latest.isLenient && !followsRefusal {
			continue
		}
		isNeeded := earlier.InTypeCheck == latest.InTypeCheck && slices.Contains(latest.Check.Needs, earlier.Check.Name)
		if isNeeded || t.sharesBrokenClass(earlier, latest) || t.throwAtSamePlace(earlier.thrown(), latest.thrown()) {
			return earlier
		}
	}
	return nil
}

// causeByRole returns a failure that has shown that a class of a new check is broken, or nil.
func (t *tester) causeByRole(latest *failure) *failure {
	for _, earlier := range t.failures {
		if !earlier.isLenient && t.sharesBrokenClass(earlier, latest) {
			return earlier
		}
	}
	return nil
}

func (t *tester) sharesBrokenClass(earlier, latest *failure) bool {
	if !latest.InTypeCheck {
		return slices.ContainsFunc(earlier.brokenRoles, latest.Check.Tree.Uses)
	}
	if !earlier.InTypeCheck || earlier.cause != nil || earlier.isLenient != latest.isLenient {
		return false
	}
	isBroken := func(role tree.Role) bool { return t.Binding.SharesClass(role, earlier.Check.Role) }
	if earlier.isLenient && earlier.Check.Role != tree.Sequence && earlier.Check.Role != tree.Assignment {
		return isBroken(latest.Check.Role) // only those two carry the mistakes of other checks
	}
	return slices.ContainsFunc(latest.Check.Tree.Roles(), isBroken)
}

// throwAtSamePlace compares the calls that led to two exceptions, up to the first statement or expression.
func (t *tester) throwAtSamePlace(a, b *jvm.Thrown) bool {
	if a == nil || b == nil || a.Type != b.Type {
		return false
	}
	end := slices.IndexFunc(a.Frames, func(frame jvm.Frame) bool { return t.Binding.IsBound(frame.Owner) }) + 1
	return end > 0 && end <= len(b.Frames) && slices.Equal(a.Frames[:end], b.Frames[:end])
}

// locateFailures gives each reported failure its place. It runs last, because it compares with the passing checks.
func (t *tester) locateFailures(ctx context.Context) {
	locator := t.locator()
	reported := map[jvm.Frame]*failure{} // by the place in a helper
	for _, found := range t.failures {
		if !found.isReported {
			continue
		}
		locate := locator.Locate
		if found.Job.Controller != nil {
			locate = locator.LocateInCollector
		}
		finding := locate(ctx, found.Case)
		if first := reported[finding.Places[0]]; first != nil && first.isLenient == found.isLenient {
			t.redirect(found, first)
			continue
		}
		if finding.IsHelper {
			reported[finding.Places[0]] = found
		}
		t.describe(&t.results[found.index], found, finding)
	}
}

func (t *tester) locator() *blame.Locator {
	return &blame.Locator{Catalog: t.Catalog, Binding: t.Binding, Run: t.run, Passed: t.passed}
}

// redirect makes a failure, and all that wait for it, wait for an earlier one with the same place.
func (t *tester) redirect(found, first *failure) {
	for i, result := range t.results {
		if i == found.index || result.WaitsFor == found.Check.Name {
			t.results[i] = waiting(result, first)
		}
	}
}

func (t *tester) describe(result *report.Result, found *failure, finding blame.Finding) {
	result.Place, result.Also = t.places(finding.Places)
	if result.Verdict == report.Fail {
		result.Step = finding.Step
	}
	result.Advice = t.adviceFor(found, finding)
	if found.InTypeCheck && result.Verdict == report.Fail {
		*result = t.forTypeChecker(*result, finding.Role)
	}
}

// adviceFor returns the advice that fits a finding. The check's own advice is about the statement that it tests.
func (t *tester) adviceFor(found *failure, finding blame.Finding) string {
	switch thrown := found.thrown(); {
	case finding.Advice != "":
		return finding.Advice
	case found.InTypeCheck && thrown != nil && thrown.Type == "NullPointerException":
		return "Each typecheck must pass on and return a type environment, and never null."
	case finding.IsHelper || t.Binding.SharesClass(finding.Role, found.Check.Role) || found.Job.Controller != nil:
		return found.Check.AdviceFor(found.InTypeCheck)
	}
	return ""
}

func (t *tester) places(frames []jvm.Frame) (first report.Place, second *report.Place) {
	place := func(f jvm.Frame) report.Place {
		return report.Place{File: t.Catalog.PathOf(f.Owner), Line: f.Line, Method: f.Method}
	}
	if len(frames) > 1 && frames[1] != frames[0] && place(frames[1]).File != "" {
		second = new(place(frames[1]))
	}
	return place(frames[0]), second
}
