package binding

import (
	"context"
	"slices"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/tree"
)

// Different exams define a statement in different ways. So a class of the exams that fails its first check may still be
// right. This file finds the failures that no known exam explains.

// choiceWithPlainBug returns a choice of candidates that fails a check because of a bug, or nil. It requires that no
// choice passes the check.
func (d *discovery) choiceWithPlainBug(ctx context.Context, check *checks.Check, choices []choice) choice {
	choices = slices.DeleteFunc(slices.Clone(choices), d.isFarFetched)
	var outcomes []jvm.Outcome
	for _, c := range choices {
		d.adopt(c)
		setup := d.Binding.SetupFor(check.Tree)
		outcome := d.run(ctx, check, setup)
		runsRight := d.runsRight(check, outcome)
		if !runsRight {
			setup.Checker = nil
		}
		if d.passesWithoutDeclaration(ctx, check, setup) {
			return nil
		}
		if runsRight {
			return c // so only its type check is wrong
		}
		outcomes = append(outcomes, outcome)
	}
	if len(choices) == 0 || !isOnlyChoice(choices) {
		return nil
	}
	hasOneMeaning := choices[0].all(func(c candidate) bool { return c.level == oneMeaning })
	hasRun := outcomes[0].Status != jvm.SetupFailed && outcomes[0].Status != jvm.Slow
	if hasOneMeaning && hasRun || !slices.ContainsFunc(outcomes, mayBeMeant) {
		return choices[0]
	}
	return nil
}

// isFarFetched reports whether a choice takes a class that has no usual name, or that plays another role. Only a for
// loop may play two.
func (d *discovery) isFarFetched(c choice) bool {
	for role, chosen := range c {
		if chosen.isUnnamed || chosen.form.Rewriting != declareCounter && d.hasOtherRole(chosen.form.Call, role) {
			return true
		}
	}
	return false
}

// passesWithoutDeclaration reports whether the statement works when it is left to declare its variable itself.
func (d *discovery) passesWithoutDeclaration(ctx context.Context, check *checks.Check, setup Setup) bool {
	if check.Tree.Role != tree.Sequence || check.Tree.Children[0].Role != tree.Declaration {
		return false
	}
	shorter := *check
	shorter.Tree = check.Tree.Children[1]
	return d.passes(ctx, &shorter, setup)
}

// isOnlyChoice reports whether the first choice has the usual constructors, and no choice has other classes.
func isOnlyChoice(choices []choice) bool {
	for _, other := range choices {
		for role, c := range other {
			if c.form.Call.Owner != choices[0][role].form.Call.Owner {
				return false
			}
		}
	}
	return choices[0].all(func(c candidate) bool { return c.isUsual })
}

// mayBeMeant reports whether an outcome may come from another definition of the statement. A wrong cast may, because
// the statement may want another type.
func mayBeMeant(outcome jvm.Outcome) bool {
	isRefusedOnPurpose := outcome.Refusal != nil && !outcome.Refusal.IsSlip()
	return outcome.Status != jvm.Threw || !outcome.Thrown.IsSlip() || outcome.Thrown.Type == "ClassCastException" ||
		isRefusedOnPurpose
}

// findExamSetup looks for another way to build the state if a check of the exams meets a table that is null.
func (d *discovery) findExamSetup(ctx context.Context, check *checks.Check) {
	meetsNull := func(setup Setup) bool {
		outcome := d.run(ctx, check, Setup{State: setup.State, Step: setup.Step})
		return outcome.Thrown != nil && outcome.Thrown.Type == "NullPointerException"
	}
	if check.Topic != checks.Exam || len(d.Binding.OtherSetups) == 0 || !meetsNull(d.Binding.SetupFor(check.Tree)) {
		return
	}
	i := slices.IndexFunc(d.Binding.OtherSetups, func(other Setup) bool { return !meetsNull(other) })
	for _, role := range check.Tree.Roles() {
		if i >= 0 && checks.RuleOf(role) == check.Rule {
			d.Binding.ExamSetups[role] = d.Binding.OtherSetups[i]
		}
	}
}
