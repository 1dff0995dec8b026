package binding

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/view/render"
)

// A class with an unusual name and a bug gets no role, because nothing shows what it is meant for. This file tries
// such a class anyway, if it is the only one that fits. The result is a guess, and never a verdict.

// guess returns what goes wrong in the first check of a role if a class plays that role, or "".
func (d *discovery) guess(ctx context.Context, class string, role tree.Role) string {
	check := firstCheckOf(role)
	if check == nil {
		return ""
	}
	trial := *d
	trial.Binding.Forms = maps.Clone(d.Binding.Forms)
	for other, list := range d.candidatesFor(slices.DeleteFunc(check.Tree.Roles(), d.Binding.Has)) {
		isOfOtherClass := func(c candidate) bool { return c.form.Call.Owner != list[0].form.Call.Owner }
		if len(list) == 0 || slices.ContainsFunc(list, isOfOtherClass) || !list[0].isUsual {
			return ""
		}
		trial.Binding.Forms[other] = list[0].form
	}
	if trial.Binding.ClassOf(role) != class {
		return ""
	}
	outcome := trial.run(ctx, check, d.Binding.Setup)
	d.err = trial.err
	if outcome.Status == jvm.SetupFailed || outcome.Status == jvm.Slow || d.runsRight(check, outcome) {
		return ""
	}
	lines := []string{
		fmt.Sprintf("If %s is your class for %s, this program goes wrong:", jvm.SimpleName(class), role.Words()),
		"| " + strings.ReplaceAll(strings.TrimSpace(check.Program), "\n", "\n| "),
		d.describeRun(check, outcome),
		"The bug may then be in " + strings.Join(trial.Binding.newClassesIn(check), ", in ") + ", or in a class used there.",
	}
	return strings.Join(lines, "\n")
}

// newClassesIn returns the names of the classes for the roles that no check before this one uses.
func (b *Binding) newClassesIn(check *checks.Check) []string {
	var names []string
	for _, role := range check.Tree.Roles() {
		if name := jvm.SimpleName(b.ClassOf(role)); firstCheckOf(role) == check && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

func (d *discovery) describeRun(check *checks.Check, outcome jvm.Outcome) string {
	if outcome.Status != jvm.Finished {
		return d.Catalog.Explain(outcome)
	}
	got := "nothing"
	if out := d.Binding.Out(outcome); len(out) > 0 {
		got = render.Shorten(strings.Join(out, ", "), maxMessageLength)
	}
	return fmt.Sprintf("It should print %s, but it prints %s.", strings.Join(check.Expected, ", "), got)
}

// firstCheckOf returns the first valid program that uses a role, or nil.
func firstCheckOf(role tree.Role) *checks.Check {
	for _, check := range checks.UpTo("") {
		if !check.IsWrong && check.Tree.Uses(role) {
			return check
		}
	}
	return nil
}
