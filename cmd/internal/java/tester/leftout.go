package tester

import (
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java/binding"
	"github.com/toy/toy/cmd/internal/java/project"
	"github.com/toy/toy/cmd/internal/java/report"
)

// leftOut returns the files that have errors of their own, with those that the interpreter needs first. It omits a menu
// or the like that needs a window, or another file that was left out.
func (t *tester) leftOut() []report.LeftOut {
	needed := t.Catalog.Project.NeededBy(t.Catalog.Dropped, t.isOfInterpreter)
	var first, others []report.LeftOut
	for _, dropped := range project.WithoutConsequences(t.Catalog.Dropped) {
		file := report.LeftOut{
			File: dropped.Path, Message: dropped.Summary(), Advice: dropped.Advice(),
			IsMistake: dropped.Cause == project.Mistake, IsNeeded: slices.Contains(needed, dropped),
		}
		switch {
		case file.IsNeeded:
			first = append(first, file)
		case !isForWindow(dropped) && t.Catalog.FirstError(dropped) == dropped:
			others = append(others, file)
		}
	}
	return append(first, others...)
}

func isForWindow(dropped project.Dropped) bool {
	return dropped.Cause == project.NeedsWindow || strings.Contains(dropped.Message, "javafx")
}

// isOfInterpreter reports whether a file has a statement, an expression, a value, a type or the controller. If some
// controller works, another one may well belong to another program in the folder.
func (t *tester) isOfInterpreter(dropped project.Dropped) bool {
	isDeclaredThere := func(unused binding.Unused) bool { return unused.DroppedPath == dropped.Path }
	if slices.ContainsFunc(t.Binding.Unused, isDeclaredThere) {
		return true
	}
	hasController := slices.ContainsFunc(t.controllers, func(c *controller) bool { return c.works })
	return !hasController && binding.IsControllerFile(dropped.Path) &&
		t.Catalog.FirstError(dropped).Cause != project.NeedsWindow
}
