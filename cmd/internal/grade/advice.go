package grade

import (
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/suite/external"
	"github.com/toy/toy/cmd/internal/view/render"
)

// If a whole class fails, or an interpreter fails every case, the mistake may be in the
// command or in the cases. This file writes the notes that help the teacher to find it.

func (m *Marks) advice() []string {
	if m.assignment.usesRules { // Each student who could not be tested has a note.
		return nil
	}
	var notes []string
	anyonePasses := slices.ContainsFunc(m.Students, Student.passesAnyCase)
	reason, count := commonestReason(m.Students)
	nobodyPasses := !anyonePasses && count > 0
	if nobodyPasses {
		notes = append(notes, fmt.Sprintf("nobody passed any case. The most common reason (%s) is: %s",
			render.Count(count, "time"), reason))
	}
	if hard := m.casesThatNobodyPasses(); anyonePasses && len(m.Students) > 1 && hard != nil {
		notes = append(notes, "nobody passed these cases, so check what they expect: "+strings.Join(hard, ", "))
	}
	options := m.assignment.options
	if word := shellWord(options.allCommands()); word != "" && (nobodyPasses || isOperator(word)) {
		notes = append(notes, fmt.Sprintf("the command has %s, but toy runs it with no shell, so this has no special "+
			"meaning. Put the command in a script, or leave out {} to get the case on standard input", word))
	} else if nobodyPasses && options.hasCommands() && !options.ByContent {
		notes = append(notes, "toy runs the command with no shell, and compares the output line by line; "+
			"if only the layout differs, add --by-content")
	}
	return notes
}

func (m *Marks) casesThatNobodyPasses() []string {
	var names []string
	for i, it := range m.assignment.items {
		passes := func(s Student) bool { return s.Results[i].Verdict == suite.Pass }
		if it.whySkipped == "" && !slices.ContainsFunc(m.Students, passes) {
			names = append(names, it.name)
		}
	}
	return names
}

func (s Student) passesAnyCase() bool {
	return slices.ContainsFunc(s.Results, func(r Result) bool { return r.Verdict == suite.Pass })
}

// noteFailingInterpreters tells the teacher about each interpreter that passed no case.
// Such an interpreter may be right, but need another command or have a layout that toy cannot read.
func (m *Marks) noteFailingInterpreters() {
	a := m.assignment
	if a.usesRules || !a.options.hasCommands() || !slices.ContainsFunc(m.Students, Student.passesAnyCase) {
		return // If nobody passes, there is one note for the whole class.
	}
	for i := range m.Students {
		s := &m.Students[i]
		if s.whyMissing == "" && !s.passesAnyCase() {
			s.Notes = append(s.Notes, "the interpreter passed no case"+a.firstReason(*s))
		}
	}
}

// firstReason returns the end of a note. It says why a student failed the first case that expects a result.
func (a *Assignment) firstReason(s Student) string {
	for i, r := range s.Results {
		if r.Verdict != suite.Skipped && a.cases[i].external.ExpectsResult() {
			return "; on " + r.Case + ", " + render.Shorten(strings.Join(strings.Fields(r.Reasons[0]), " "), 160)
		}
	}
	return ""
}

// commonestReason groups the reasons by their first line, and returns an example from the largest group.
func commonestReason(students []Student) (example string, count int) {
	counts := map[string]int{}
	for _, s := range students {
		for _, r := range s.Results {
			if r.Verdict == suite.Pass || r.Verdict == suite.Skipped {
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
func shellWord(commands []external.Command) string {
	for _, word := range slices.Concat(commands...) {
		isScript := strings.Contains(word, " ") // as in: sh -c "ls *"
		if !isScript && strings.ContainsAny(word, "*<>|&$~") {
			return word
		}
	}
	return ""
}

func isOperator(word string) bool { return strings.ContainsAny(word, "<>|&") }
