package java

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java/project"
	"github.com/toy/toy/cmd/internal/lazy"
)

// A CompileError says that the interpreter has a mistake, so that it would not compile on any computer. Its text has
// the compiler's first messages.
type CompileError struct{ text string }

func (e *CompileError) Error() string { return e.text }

var coreFileName = lazy.Regexp(`(?i)(stmt|statement|exp|expr|expression|value|type|state)\.java$`)

func hasCoreName(dropped project.Dropped) bool { return coreFileName().MatchString(dropped.Path) }

// doesNotCompile returns the error for some files that do not compile: the dropped files that isWanted accepts, and the
// dropped files that those need. Errors in a menu or a window do not matter. The result is a [*CompileError], unless
// the cause may be a library, the JDK or the like.
func (in *Interpreter) doesNotCompile(isWanted func(project.Dropped) bool) error {
	const maxShown = 5
	needed := in.catalog.Project.NeededBy(in.catalog.Dropped, isWanted)
	if len(needed) == 0 {
		needed = in.catalog.Dropped
	}
	needed = project.WithoutConsequences(needed)
	text := fmt.Sprintf("the interpreter does not compile with JDK %d. The first errors are:", in.driver.JDK().Version)
	for _, dropped := range needed[:min(len(needed), maxShown)] {
		text += "\n  " + strings.ReplaceAll(dropped.String(), "\n", "\n    ")
	}
	if i := slices.IndexFunc(needed, func(d project.Dropped) bool { return d.Cause != project.Mistake }); i >= 0 {
		return errors.New(text + "\n" + needed[i].Advice())
	}
	return &CompileError{text}
}

// explainCannotRun returns the error for an interpreter that cannot run anything, while some files do not compile.
func (in *Interpreter) explainCannotRun(problem error) error {
	if slices.ContainsFunc(in.catalog.Dropped, hasCoreName) {
		return in.doesNotCompile(hasCoreName)
	}
	return fmt.Errorf("%w\nThe cause may be that %s", problem, in.doesNotCompile(hasCoreName).Error())
}
