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

// choiceWithPlainBug returns a choice of candidates that fails a check because of a bug, or nil. No choice may pass it.
func (d *discovery) choiceWithPlainBug(ctx context.Context, check *checks.Check, choices []choice) choice {
	choices = slices.DeleteFunc(slices.Clone(choices), d.reusesClass)
	var outcomes []jvm.Outcome
	for _, c := range choices {
		d.adopt(c)
		if d.passesWithoutDeclaration(ctx, check) {
			return nil
		}
		outcomes = append(outcomes, d.run(ctx, check, d.Binding.Setup))
	}
	for i, outcome := range outcomes {
		if outcome.Status == jvm.Finished && check.Accepts(d.Binding.Out(outcome)) {
			return choices[i] // it runs as usual, so only its type check is wrong
		}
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

// reusesClass reports whether a choice takes a class that plays another role. Only a for loop may do that.
func (d *discovery) reusesClass(c choice) bool {
	for role, chosen := range c {
		if chosen.form.Rewriting != declareCounter && d.hasOtherRole(chosen.form.Call, role) {
			return true
		}
	}
	return false
}

// passesWithoutDeclaration reports whether the statement works when it is left to declare its variable itself.
func (d *discovery) passesWithoutDeclaration(ctx context.Context, check *checks.Check) bool {
	if check.Tree.Role != tree.Sequence || check.Tree.Children[0].Role != tree.Declaration {
		return false
	}
	shorter := *check
	shorter.Tree = check.Tree.Children[1]
	return d.passes(ctx, &shorter, d.Binding.Setup)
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
