package compare

import (
	"fmt"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/grammar"
)

// How much of a program, an entry and a list of differences is shown.
const (
	maxProgramLines = 200
	maxEntryLines   = 40
	maxDifferences  = 12
	maxLineWidth    = 120
)

// Write writes the report for a student to read. The name is that of the log file.
func (r Report) Write(w *styled.Stream, name string) {
	for i, run := range r.Runs {
		if i > 0 {
			w.Printf("\n")
		}
		run.write(w, styled.Safe(name))
	}
	if r.Earlier > 0 {
		w.Printf("\nThat is the last run in the file, after %s; --all judges each.\n", render.Count(r.Earlier, "other"))
	}
}

func (r Result) write(w *styled.Stream, name string) {
	if r.Reading != "" {
		w.Printf("The program, as read from the log:\n%s\n", numberLines(r.Reading, 1, maxProgramLines))
	}
	if r.OtherProgram != "" && r.Verdict != Agrees {
		w.Printf("The log's first stack is not the program that you gave. It reads as:\n")
		w.Printf("%s\n", numberLines(r.OtherProgram, 1, maxProgramLines))
	}
	r.WriteVerdict(w, fmt.Sprintf("%s:%d", name, max(r.Line, r.FirstLine)))
	w.Printf("%s", numberLines(r.Entry, r.Line, maxEntryLines))
	r.WriteStep(w, "logged")
}

// WriteVerdict writes the line with the verdict and the message. It starts with a place, which must be safe to print.
func (r Result) WriteVerdict(w *styled.Stream, place string) {
	w.Printf("%s: %s: %s\n", place, w.Paint(r.Verdict.style(), string(r.Verdict)), styled.Safe(r.Message))
}

// WriteStep writes the differences, the statement and the cause. The heading is that of the student's values.
func (r Result) WriteStep(w *styled.Stream, heading string) {
	if r.Differences != nil {
		w.Printf("\n%s", differenceTable(r.Differences, heading))
	}
	if r.Step.Rule != "" {
		w.Printf("\nThe statement, by the rule %s:\n%s", r.Step.Rule, render.Snippet(w, r.Step.Span, styled.Cyan))
	}
	if r.Step.Sentence != "" {
		w.Printf("  %s\n", styled.Safe(render.Sentence(r.Step)))
	}
	if r.Cause != "" {
		w.Printf("\n%s %s\n", w.Paint(styled.Cyan, "Likely cause:"), styled.Safe(r.Cause))
	}
}

func (v Verdict) style() styled.Style {
	switch v {
	case Agrees:
		return styled.Green
	case Differs:
		return styled.Red
	default:
		return styled.Yellow
	}
}

// numberLines returns the lines of a text that are not blank, up to a limit. Each gets its number.
func numberLines(text string, first, limit int) string {
	var b strings.Builder
	lines := strings.Split(strings.TrimRight(text, "\n"), "\n")
	width := len(fmt.Sprint(first + len(lines) - 1))
	shown := 0
	for i, line := range lines {
		line = strings.TrimRight(line, " \t")
		if line == "" {
			continue
		}
		if shown == limit {
			return b.String() + "  ... " + render.Count(len(lines)-i, "more line") + "\n"
		}
		shown++
		fmt.Fprintf(&b, "  %*d | %s\n", width, first+i, styled.Safe(render.Shorten(line, maxLineWidth)))
	}
	return b.String()
}

func differenceTable(differences []Difference, heading string) (text string) {
	const gap = 3
	rows := [][3]string{{"", "expected", heading}}
	for _, d := range differences[:min(len(differences), maxDifferences)] {
		rows = append(rows, [3]string{grammar.Excerpt(d.What), grammar.Excerpt(d.Expected), grammar.Excerpt(d.Logged)})
	}
	var widths [2]int
	for _, row := range rows {
		for i := range widths {
			widths[i] = max(widths[i], runewidth.StringWidth(row[i])+gap)
		}
	}
	for _, row := range rows {
		text += "  " + runewidth.FillRight(row[0], widths[0]) + runewidth.FillRight(row[1], widths[1]) + row[2] + "\n"
	}
	return text
}
