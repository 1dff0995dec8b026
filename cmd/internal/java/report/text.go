package report

import (
	"fmt"
	"strings"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/suite/finding"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
)

// Write writes the report for a student: what is wrong, what toy is not sure about, and a line for each lab. With
// verbose, it first lists what toy has guessed.
func (r *Report) Write(w *styled.Stream, verbose bool) {
	if verbose {
		r.writeGuesses(w)
	}
	for _, note := range r.Notes {
		w.Printf("%s\n\n", styled.Safe(note))
	}
	r.writeLeftOut(w)
	r.writeFindings(w)
	r.writeUntested(w)
	r.writeTrials(w)
	r.writeCounts(w)
	for _, lab := range r.Labs {
		w.Printf("%s  %s\n", lab.Name, w.Paint(lab.Status.style(), lab.Summary))
	}
}

// writeFindings writes the failures and the remarks, lab by lab. A remark about a wrong program that the type checker
// refuses gets only its name in a list.
func (r *Report) writeFindings(w *styled.Stream) {
	var harmless []string
	for _, lab := range checks.Labs() {
		for _, result := range keep(r.Checks, func(result Result) bool { return result.Lab == lab }) {
			switch {
			case result.Verdict == Remark && result.IsRefusal:
				harmless = append(harmless, result.Name)
			case result.Verdict == Fail || result.Verdict == Remark && result.Missing == nil:
				result.finding().Write(w)
			}
		}
	}
	if harmless != nil {
		const reason = "These wrong programs run without an exception. " +
			"That does no harm, because your type checker refuses them."
		finding.WriteGroup(w, "REMARK", reason, harmless)
	}
}

func (r *Report) writeGuesses(w *styled.Stream) {
	w.Printf("%s\n", w.Paint(styled.Bold, "Your classes"))
	for _, guess := range r.Guesses {
		w.Printf("  %-23s %s\n", guess.Subject, styled.Safe(guess.Answer))
	}
	w.Printf("\n")
}

func (r Result) finding() finding.Finding {
	f := finding.Finding{
		Name: r.Name, Topic: string(r.Lab) + ", " + string(r.Topic), IsRemark: r.Verdict == Remark, Program: r.Program,
		Problem: r.Reason, Step: r.Step, LookAt: r.text(), Advice: r.Advice,
	}
	if r.Topic == checks.Exam {
		f.Topic = string(r.Lab)
	}
	if r.Reason == WrongOutput {
		f.Problem = ""
	}
	if r.Also != nil {
		f.LookAt += "\nor " + r.Also.text()
	}
	if expected, got := valueList(r.Expected), valueList(r.Got); r.Verdict == Fail && expected != got && !r.IsRefusal {
		f.Expected, f.Got = expected, got
	}
	return f
}

// text returns the place in a form that editors turn into a link, as in "src/Heap.java:12, in allocate".
func (p Place) text() string {
	text := p.File
	if p.Line > 0 {
		text += fmt.Sprintf(":%d", p.Line)
	}
	if p.Method != "" {
		text += ", in " + p.Method
	}
	return text
}

func valueList(values []string) string {
	const maxLength = 200
	if len(values) == 0 {
		return "no output"
	}
	return render.Shorten(strings.Join(values, ", "), maxLength)
}

// writeUntested lists the checks that toy is not sure about, and the classes that it has not tested. What the project
// lacks is in the lines for the labs. If there are no such lines, it is listed here.
func (r *Report) writeUntested(w *styled.Stream) {
	var reasons []string
	names, classes := map[string][]string{}, map[string][]string{}
	for _, result := range r.With(Untested) {
		if result.Obstacle == Doubt || len(r.Labs) == 0 {
			reasons = appendNew(reasons, result.Reason)
			names[result.Reason] = append(names[result.Reason], result.Name)
		}
	}
	for _, unused := range r.Unused {
		reasons = appendNew(reasons, unused.Reason)
		if name := jvm.SimpleName(unused.Class); !strings.Contains(unused.Reason, name) {
			classes[unused.Reason] = append(classes[unused.Reason], name)
		}
	}
	for _, reason := range reasons {
		if classes[reason] == nil {
			classes[reason] = shortList(names[reason])
		}
		finding.WriteGroup(w, "UNTESTED", reason, classes[reason])
	}
}

// writeTrials shows what goes wrong if an unused class has the role that toy guesses.
func (r *Report) writeTrials(w *styled.Stream) {
	for _, unused := range keep(r.Unused, func(unused UnusedClass) bool { return unused.Guess != "" }) {
		lines := strings.ReplaceAll(styled.SafeLines(unused.Guess), "\n", "\n  ")
		w.Printf("%s %s\n\n", w.Paint(styled.Yellow, "GUESS"), lines)
	}
}

func shortList(names []string) []string {
	const maxNames = 6
	if len(names) <= maxNames {
		return names
	}
	return append(names[:maxNames-1], fmt.Sprintf("and %d more checks", len(names)-maxNames+1))
}

func (r *Report) writeCounts(w *styled.Stream) {
	w.Printf("%s passed, %d failed", render.Count(len(r.With(Pass)), "check"), len(r.With(Fail)))
	if remarks := keep(r.With(Remark), func(result Result) bool { return result.Missing == nil }); len(remarks) > 0 {
		w.Printf(", %s", render.Count(len(remarks), "remark"))
	}
	if waiting := len(keep(r.Checks, hasObstacle(Wait))); waiting > 0 {
		w.Printf(", %d waiting for a fix", waiting)
	}
	w.Printf("\n")
}

func (s Status) style() styled.Style {
	switch s {
	case Complete:
		return styled.Green
	case Failing:
		return styled.Red
	case NotStarted:
		return styled.Dim
	}
	return styled.Yellow
}
