package tester

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java/binding"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/lazy"
)

// doubtAbout returns why a failure may be our fault, or "". We have guessed the classes, the state and the place of
// the data files, and each guess may be wrong.
func (t *tester) doubtAbout(ctx context.Context, found *failure) string {
	passes := func(other binding.Setup) bool { return t.passesWith(ctx, found, t.Binding, other) }
	if t.showsIncompleteSetup(found) || !t.hasWrongIndex(found) && slices.ContainsFunc(t.Binding.OtherSetups, passes) {
		const reason = "toy may have built your program state in the wrong way. Show your way with --state. "
		return strings.TrimSpace(reason + t.Catalog.Explain(found.Outcome))
	}
	for _, role := range found.Check.Tree.Roles() {
		rival, hasRival := t.Binding.Rivals[role]
		if hasRival && t.passesWith(ctx, found, t.Binding.WithRival(role), t.Binding.Setup) {
			return fmt.Sprintf("The result depends on whether you use %s or %s. Name yours with --class %s=YourClass.",
				t.Binding.ClassOf(role), rival.Call.Owner, role)
		}
	}
	if prefixes := t.Catalog.Project.DataPrefixes(); prefixes != nil && t.failsToOpen(found) {
		return "Your interpreter seems to open files in " + prefixes[0] + ", where toy cannot put its own."
	}
	return ""
}

func (t *tester) passesWith(ctx context.Context, found *failure, b *binding.Binding, setup binding.Setup) bool {
	job, err := b.Job(found.Check.Tree, setup)
	if err != nil {
		return false
	}
	outcome := t.run(ctx, job)
	return (outcome.Refusal == nil || !found.InTypeCheck) && t.executesRight(found.Check, outcome)
}

// showsIncompleteSetup reports whether an exception may come from something that we have left out: an argument that we
// could not build, a table that the student sets after the constructor, or the first element of a stack that the state
// keeps for itself.
func (t *tester) showsIncompleteSetup(found *failure) bool {
	thrown := found.thrown()
	if thrown == nil {
		return false
	}
	switch thrown.Type {
	case "NullPointerException":
		if found.InTypeCheck {
			return hasNull(*t.Binding.Setup.Checker)
		}
		isNull := func(table jvm.Table) bool { return table.IsNull && mayBeMeant(table.Name, thrown.Message) }
		return hasNull(*found.Job.State) || slices.ContainsFunc(found.Outcome.Tables, isNull)
	case "EmptyStackException", "NoSuchElementException":
		origin := t.Catalog.Origin(thrown)
		return origin.Owner == t.Binding.Core.State && origin.Method != found.Job.Step.Text
	}
	return false
}

// hasWrongIndex reports whether a statement itself has used an index that a list does not have. It may take a thread's
// id for an index. That is a bug even if it happens to work with the id that another state gets.
func (t *tester) hasWrongIndex(found *failure) bool {
	thrown := found.thrown()
	if thrown == nil || thrown.Type != "IndexOutOfBoundsException" {
		return false
	}
	return t.Binding.IsBound(t.Catalog.Origin(thrown).Owner)
}

var tableName = lazy.Regexp(`(?i)table|tbl|heap|lock|latch|barrier|sem|proc|file`)

// mayBeMeant reports whether a field of the state that is null may be the cause of a NullPointerException.
func mayBeMeant(field, message string) bool {
	return tableName().MatchString(field) || strings.Contains(strings.ToLower(message), strings.ToLower(field))
}

func hasNull(term jvm.Term) bool {
	return term.Kind == jvm.Null || slices.ContainsFunc(term.Arguments, hasNull)
}

// failsToOpen reports whether the first check of files has thrown, and not while it was reading.
func (t *tester) failsToOpen(found *failure) bool {
	isReading := func(frame jvm.Frame) bool { return frame.Owner == t.Binding.ClassOf(tree.ReadFile) }
	return slices.Contains(found.brokenRoles, tree.OpenFile) && found.thrown() != nil &&
		!slices.ContainsFunc(found.thrown().Frames, isReading)
}
