package grade

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java"
	javachecks "github.com/toy/toy/cmd/internal/java/checks"
)

// likeliest returns the interpreters that a student may have meant for a lab. A zip file often holds a whole
// repository, with one folder for each assignment. It requires at least one interpreter.
//
// It chooses as a teacher would. Of those that go far enough, it prefers one that is named after the lab. Otherwise it
// takes the one that has reached the latest lab. A copy in a subfolder comes last. That does not hold for the exam,
// because students often solve it in such a copy.
func likeliest(all []java.Found, home string, lab javachecks.Lab) []java.Found {
	const maxGraded = 4
	number := func(l javachecks.Lab) int { return slices.Index(javachecks.Labs(), l) }
	name := labName(lab)
	scores := []func(java.Found) int{
		func(f java.Found) int { return min(number(f.Lab), number(lab)) },
		func(f java.Found) int { return min(1, len(name.FindString(relativeTo(home, f.Folder)))) },
		func(f java.Found) int { return number(f.Lab) },
	}
	if lab != javachecks.ExamLab {
		scores = append(scores, func(f java.Found) int { return -depth(relativeTo(home, f.Folder)) })
	}
	for _, score := range scores {
		best := score(slices.MaxFunc(all, func(x, y java.Found) int { return score(x) - score(y) }))
		all = slices.DeleteFunc(slices.Clone(all), func(f java.Found) bool { return score(f) < best })
	}
	return all[:min(len(all), maxGraded)]
}

// labName matches a folder such as "A4", "Lab_4" or "Assignment 04".
func labName(lab javachecks.Lab) *regexp.Regexp {
	if lab == javachecks.ExamLab {
		return regexp.MustCompile(`(?i)exam(en)?([^a-z]|$)`)
	}
	const words = `(a|assig[a-z]*|lab[a-z]*|hw|homework|tema)`
	return regexp.MustCompile(`(?i)(^|[^a-z])` + words + `[ _-]?0?` + string(lab[1:]) + `(\D|$)`)
}

// depth counts the folders above a project's src.
func depth(folder string) int {
	project, _, _ := strings.Cut(path.Clean("/"+folder)+"/", "/src/")
	return len(strings.FieldsFunc(project, func(r rune) bool { return r == '/' }))
}
