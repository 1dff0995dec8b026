package tester

import (
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/java/binding"
	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/report"
	"github.com/toy/toy/cmd/internal/java/tree"
)

// A class with an unusual name gets its role by passing a check. So a role without a class is missing only if the
// basics work, and if no class is left over that may be meant for it.

// judgeUnbuilt explains why a check cannot be built from the student's classes.
func (t *tester) judgeUnbuilt(check *checks.Check, err error) report.Result {
	result := newResult(check)
	unbound := slices.DeleteFunc(check.Tree.Roles(), t.Binding.Has)
	if len(unbound) == 0 { // a class of the exams can do less than the check needs
		result.Obstacle = report.Lack
		return with(result, report.Untested, "In your project, "+err.Error()+".")
	}
	if missing := t.missingAmong(unbound); missing != nil {
		return lacking(result, missing...)
	}
	if cause := t.failureOfBasics(); cause != nil {
		return waiting(result, cause)
	}
	result.IsUnbound = true
	if doubted := t.doubtAboutBasics(); doubted != nil {
		result.Flag = doubted.Flag
		return unsure(result, doubted.Reason)
	}
	suspect := t.suspect(unbound[0])
	result.Flag = suspect.Flag
	return unsure(result, suspect.Reason)
}

// missingAmong returns those of some unbound roles that the project certainly lacks.
func (t *tester) missingAmong(unbound []tree.Role) []report.Needed {
	basicsWork := t.failureOfBasics() == nil && t.doubtAboutBasics() == nil
	var missing []report.Needed
	for _, role := range unbound {
		if rule := checks.RuleOf(role); t.suspect(role) == nil && (basicsWork || rule.Lab == checks.ExamLab) {
			missing = append(missing, report.Needed{Name: role.Words(), Rule: rule})
		}
	}
	return missing
}

// suspect returns the unused class that may be meant for a role, or nil. A class with an unusual name may be meant for
// any role of the labs, if it needs only a library or another JDK to compile.
func (t *tester) suspect(role tree.Role) *binding.Unused {
	if suspect := t.Binding.Suspect(role); suspect != nil || checks.RuleOf(role).Lab == checks.ExamLab {
		return suspect
	}
	for i, unused := range t.Binding.Unused {
		if unused.MayCompile && len(unused.Roles) == 0 {
			return &t.Binding.Unused[i]
		}
	}
	return nil
}

// failureOfBasics returns the wrong execution of a statement that nearly all checks need, or nil.
func (t *tester) failureOfBasics() *failure {
	for _, earlier := range t.failures {
		if checks.IsBasic(earlier.Check.Name) && !earlier.isLenient && !earlier.InTypeCheck {
			return earlier
		}
	}
	return nil
}

// doubtAboutBasics returns the untested result for a statement that nearly all checks need, or nil.
func (t *tester) doubtAboutBasics() *report.Result {
	for i, earlier := range t.results {
		if checks.IsBasic(earlier.Name) && earlier.Obstacle == report.Doubt {
			return &t.results[i]
		}
	}
	return nil
}

// unusedClasses returns the classes that no check has run. It leaves out those that may belong to a later lab.
func (t *tester) unusedClasses() []report.UnusedClass {
	all := []report.UnusedClass{}
	for _, unused := range t.Binding.Unused {
		isWanted := t.lab.Includes(checks.ExamLab) || slices.ContainsFunc(unused.Roles, func(role tree.Role) bool {
			return t.lab.Includes(checks.RuleOf(role).Lab)
		})
		if isWanted && !t.ran[unused.Class] {
			all = append(all, t.describeUnused(unused))
		}
	}
	return all
}

// describeUnused gives a class its own reason, unless the basics have kept it from being tried.
func (t *tester) describeUnused(unused binding.Unused) report.UnusedClass {
	own := report.UnusedClass{Class: unused.Class, Reason: unused.Reason, Guess: unused.Guess}
	cause, doubted := t.failureOfBasics(), t.doubtAboutBasics()
	switch {
	case unused.DroppedPath != "":
	case cause != nil && cause.isReported:
		reason := "These classes can be tested when you have fixed " + strconv.Quote(cause.Check.Name) + "."
		return report.UnusedClass{Class: unused.Class, Reason: reason}
	case doubted != nil && !strings.Contains(doubted.Reason, jvm.SimpleName(unused.Class)):
		const reason = "These classes can be tested when the first statements of A2 work."
		return report.UnusedClass{Class: unused.Class, Reason: reason}
	}
	return own
}
