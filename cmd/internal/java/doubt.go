package java

import (
	"context"
	"fmt"
	"slices"

	"github.com/toy/toy/cmd/internal/java/binding"
	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/tree"
)

// doubtAbout returns why a failure may be our fault, or "". We have guessed the classes, the state and the place of
// the data files, and each guess may be wrong.
func (t *tester) doubtAbout(ctx context.Context, found failure) string {
	passes := func(other binding.Setup) bool { return t.passesWith(ctx, found.check, t.binding, other) }
	if t.showsIncompleteSetup(found) || slices.ContainsFunc(t.binding.OtherSetups, passes) {
		return "The result depends on how the program state is built. Show your way with --state."
	}
	for _, role := range found.check.Tree.Roles() {
		rival, hasRival := t.binding.Rivals[role]
		if hasRival && t.passesWith(ctx, found.check, t.binding.WithRival(role), t.binding.Setup) {
			return fmt.Sprintf("The result depends on whether you use %s or %s. Name yours with --class %s=YourClass.",
				t.classOf(role), rival.Call.Owner, role)
		}
	}
	prefixes := t.catalog.Project.DataPrefixes()
	if prefixes != nil && t.failsToOpen(found) {
		return "Your interpreter seems to open files in " + prefixes[0] + ", where toy cannot put its own."
	}
	return ""
}

func (t *tester) passesWith(ctx context.Context, check *checks.Check, b *binding.Binding, setup binding.Setup) bool {
	job, err := b.Job(check.Tree, setup)
	if err != nil {
		return false
	}
	outcome := t.run(ctx, job)
	return outcome.Refusal == nil && t.executesRight(check, outcome)
}

// showsIncompleteSetup reports whether an exception may come from something that we have left out: an argument that
// we could not build, or the first element of a stack that the state keeps for itself.
func (t *tester) showsIncompleteSetup(found failure) bool {
	if found.thrown == nil {
		return false
	}
	built := t.binding.Setup.State
	if found.refusedClass != "" {
		built = t.binding.Setup.Checker
	}
	switch found.thrown.Type {
	case "NullPointerException":
		return hasNull(*built)
	case "EmptyStackException", "NoSuchElementException":
		isStudents := func(frame jvm.Frame) bool { return t.catalog.PathOf(frame.Owner) != "" }
		first := slices.IndexFunc(found.thrown.Frames, isStudents)
		return first >= 0 && found.thrown.Frames[first].Owner == t.binding.Core.State
	}
	return false
}

func hasNull(term jvm.Term) bool {
	return term.Kind == jvm.Null || slices.ContainsFunc(term.Arguments, hasNull)
}

// failsToOpen reports whether the first check of files has thrown, and not while it was reading.
func (t *tester) failsToOpen(found failure) bool {
	isReading := func(frame jvm.Frame) bool { return frame.Owner == t.classOf(tree.ReadFile) }
	return slices.Contains(found.brokenRoles, tree.OpenFile) && found.thrown != nil &&
		!slices.ContainsFunc(found.thrown.Frames, isReading)
}
