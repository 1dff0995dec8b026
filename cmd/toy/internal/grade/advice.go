package grade

import (
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/cmd/internal/suite"
)

// If a whole class fails, the mistake is probably in the command or in the cases.
// This file writes the notes that help the teacher to find it.

func (m *Marks) advice() []string {
	var notes []string
	anyonePasses := slices.ContainsFunc(m.Students, func(s Student) bool {
		return slices.ContainsFunc(s.Results, func(r Result) bool { return r.Verdict == suite.Pass })
	})
	reason, count := m.commonestReason()
	nobodyPasses := !anyonePasses && count > 0
	if nobodyPasses {
		notes = append(notes, fmt.Sprintf("nobody passed any case. The most common reason (%s) is: %s",
			render.Count(count, "time"), reason))
	}
	options := m.assignment.options
	if word := shellWord(options.allCommands()); word != "" && (nobodyPasses || isOperator(word)) {
		notes = append(notes, fmt.Sprintf("the command has %s, but toy runs it with no shell, so this has no special "+
			"meaning. Put the command in a script, or leave out {} to get the case on standard input", word))
	} else if nobodyPasses && options.gradesInterpreters() && !options.ByContent {
		notes = append(notes, "toy runs the command with no shell, and compares the output line by line; "+
			"if only the layout differs, add --by-content")
	}
	return notes
}

// commonestReason groups the reasons by their first line, and returns an example from the largest group.
func (m *Marks) commonestReason() (example string, count int) {
	counts := map[string]int{}
	for _, s := range m.Students {
		for _, r := range s.Results {
			if r.Verdict == suite.Pass || r.Verdict == skipped {
				continue
			}
			firstLine, _, _ := strings.Cut(r.Reasons[0], "\n")
			counts[firstLine]++
			if counts[firstLine] > count {
				example = r.Reasons[0]
				count = counts[firstLine]
			}
		}
	}
	return example, count
}

// shellWord returns a word of a command that only a shell would understand, or "".
func shellWord(commands []suite.Command) string {
	for _, word := range slices.Concat(commands...) {
		isScript := strings.Contains(word, " ") // as in: sh -c "ls *"
		if !isScript && strings.ContainsAny(word, "*<>|&$~") {
			return word
		}
	}
	return ""
}

func isOperator(word string) bool { return strings.ContainsAny(word, "<>|&") }
