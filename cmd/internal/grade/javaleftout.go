package grade

import (
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java/binding"
	"github.com/toy/toy/cmd/internal/java/report"
	"github.com/toy/toy/cmd/internal/view/render"
)

// This file decides what it costs if some Java files do not compile, while the others can be tested.

// judgeLeftOut decides what the files that do not compile cost. It requires that s has its results. If no rule is
// missing, the files that were left out cost nothing. Otherwise a mistake in the interpreter gives 0, and a mistake in
// another file needs review.
func (a *Assignment) judgeLeftOut(s *Student, leftOut []report.LeftOut) {
	lacked := a.missingRules(s.Results)
	isCause := func(file report.LeftOut) bool {
		return file.IsNeeded && lacked != nil &&
			(!binding.IsControllerFile(file.File) || slices.Contains(lacked, "controller")) // It may be an old copy.
	}
	causes := slices.DeleteFunc(slices.Clone(leftOut), func(file report.LeftOut) bool { return !isCause(file) })
	mistakes := slices.DeleteFunc(slices.Clone(leftOut), func(file report.LeftOut) bool { return !file.IsMistake })
	mayCompile := slices.IndexFunc(causes, func(file report.LeftOut) bool { return !file.IsMistake })
	switch {
	case slices.ContainsFunc(mistakes, isSecondCopy):
		s.askForReview("some classes are in the work twice, and toy has tested only one copy of each")
	case mayCompile >= 0:
		s.askForReview("a file was left out, but it may compile on the student's computer: " + causes[mayCompile].Message)
	case len(causes) > 0 && !s.Review:
		a.giveZero(s, "the interpreter does not compile: "+causes[0].Message)
		return
	case len(mistakes) > 0 && lacked != nil:
		s.askForReview("a rule is missing, and the cause may be a file that does not compile")
	}
	if len(mistakes) > 0 {
		s.Notes = append(s.Notes, fmt.Sprintf("toy left out %s with a compile error; the first error is %s",
			render.Count(len(mistakes), "file"), mistakes[0].Message))
	}
}

func isSecondCopy(file report.LeftOut) bool {
	return strings.Contains(file.Message, ": duplicate class: ")
}

// missingRules returns the names of the missing rules and cases that are worth points.
func (a *Assignment) missingRules(results []Result) (names []string) {
	for i, it := range a.items {
		if results[i].Verdict == missing && it.points > 0 {
			names = append(names, it.name)
		}
	}
	return names
}

// giveZero gives the results of an interpreter that does not compile.
func (a *Assignment) giveZero(s *Student, reason string) {
	s.Results = a.sameResults(blocked, reason)
	s.Notes = append(s.Notes, reason)
	s.doesNotCompile = true
}
