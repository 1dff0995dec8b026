package grade

import (
	"regexp"
	"slices"

	"github.com/toy/toy/cmd/internal/java"
	javachecks "github.com/toy/toy/cmd/internal/java/checks"
)

// likeliest returns the interpreters that a student may have meant for a lab. A zip file often holds a whole
// repository, with one folder for each assignment. It requires at least one interpreter.
//
// It chooses as a teacher would. It takes those that go far enough for the lab, or else the ones that go furthest.
// Of these it prefers one that is named after the lab, and then those that have the least from later labs.
func likeliest(all []java.Found, home string, lab javachecks.Lab) []java.Found {
	const maxGraded = 4
	number := func(l javachecks.Lab) int { return slices.Index(javachecks.Labs(), l) }
	name := labName(lab)
	for _, score := range []func(java.Found) int{
		func(f java.Found) int { return min(number(f.Lab), number(lab)) },
		func(f java.Found) int { return min(1, len(name.FindString(relativeTo(home, f.Folder)))) },
		func(f java.Found) int { return -number(f.Lab) },
	} {
		best := score(slices.MaxFunc(all, func(x, y java.Found) int { return score(x) - score(y) }))
		all = slices.DeleteFunc(slices.Clone(all), func(f java.Found) bool { return score(f) < best })
	}
	return all[:min(len(all), maxGraded)]
}

// labName matches a folder such as "A4" or "Assignment 04". It does not match "Lab 4", which often counts the weeks.
func labName(lab javachecks.Lab) *regexp.Regexp {
	if lab == javachecks.ExamLab {
		return regexp.MustCompile(`(?i)exam(en)?([^a-z]|$)`)
	}
	return regexp.MustCompile(`(?i)(^|[^a-z])(a|assig\w*?|hw|homework|tema)[ _-]?0?` + string(lab[1:]) + `(\D|$)`)
}
