package checks

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/suite/checks/answer"
)

// Unreadable is the error if toy cannot call an interpreter or cannot read its answer. That does not show a bug.
type Unreadable struct {
	Reason  string // one line
	Details string // what toy looked for, what it got, and what to do
}

func (u Unreadable) Error() string { return u.Reason + "\n" + u.Details }

const (
	callAdvice = `Run the command by hand first. Then say how to call it: {} is the program's file, and {out} is the file
for the answer. If the interpreter has fixed file names, add them as in {in=input.txt} {out=output.txt}.`

	layoutAdvice = `The answer may be wrong, or its layout may be new to toy. Print each variable with its name and value.`

	limpAdvice = `Print each token and each node in a line of its own, and indent a child more than its parent.`

	phaseAdvice = `These checks are for phase %s. For another hand-in, use a name such as checks:limp/2.1.`
)

// explain describes the attempt that came closest.
func (s *Suite) explain(a attempt) Unreadable {
	problem, advice := "the interpreter gave no answer to a tiny program", callAdvice
	if a.hasAnswered() && breakdownOf(a.outcome) == none {
		part := [...]string{answer.Tokens: "tokens", answer.Tree: "tree", answer.Values: "result"}[a.missed]
		problem, advice = "cannot find the right "+part+" in the answer to a tiny program", layoutAdvice
		if a.missed != answer.Values {
			advice += "\n" + limpAdvice
		}
	}
	if !s.phase.isWhile {
		advice += "\n" + fmt.Sprintf(phaseAdvice, s.phase.number())
	}
	lookedFor := "Looked for:"
	for _, part := range a.want.Parts {
		lookedFor += "\n" + a.want.Text(part)
	}
	table := sideBySide(lookedFor, "Got:\n"+a.got())
	return Unreadable{
		Reason:  problem + ", so nothing was checked",
		Details: fmt.Sprintf("\n  Command: %s\n  Program: %s\n%s\n%s", a.command, a.want.Program, table, advice),
	}
}

// got returns all that the interpreter has printed, and how it ended.
func (a attempt) got() string {
	if a.err != nil {
		return a.err.Error()
	}
	ended := a.outcome.Process
	text := suite.FirstLines(a.outcome.Output) + suite.FirstLines(ended.Screen) + cmp.Or(ended.Failure, ended.Stderr)
	return cmp.Or(suite.FirstLines(text), "(nothing)")
}

func sideBySide(left, right string) string {
	lefts, rights := suite.Lines(left), suite.Lines(right)
	rows := max(len(lefts), len(rights))
	lefts = append(lefts, make([]string, rows-len(lefts))...)
	rights = append(rights, make([]string, rows-len(rights))...)
	var text strings.Builder
	for i := range rows {
		row := fmt.Sprintf("  %-18s | %s", lefts[i], strings.ReplaceAll(rights[i], "\t", "    "))
		text.WriteString(strings.TrimRight(row, " ") + "\n")
	}
	return text.String()
}
