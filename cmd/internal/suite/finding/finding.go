// Package finding prints what the built-in checks have found in a student's interpreter. The checks of all languages
// use it, so that a student meets only one kind of report.
package finding

import (
	"strings"

	"github.com/toy/toy/cmd/internal/view/styled"
)

// A Finding is one check that has gone wrong. A field that is empty is not printed. A text may have several lines.
type Finding struct {
	Name     string // of the check
	Topic    string
	IsRemark bool // it is worth knowing, but it is not a failure
	Program  string

	Expected string
	Got      string
	Problem  string // what has happened
	Step     string // the first wrong step
	LookAt   string // the file or the phase that is probably at fault
	Advice   string
}

// Write prints the finding, and an empty line after it. Control characters in its texts are replaced.
func (f Finding) Write(w *styled.Stream) {
	heading := w.Paint(styled.Red, "FAIL")
	if f.IsRemark {
		heading = w.Paint(styled.Yellow, "REMARK")
	}
	w.Printf("%s %s (%s)\n", heading, w.Paint(styled.Bold, styled.Safe(f.Name)), styled.Safe(f.Topic))
	for line := range strings.Lines(f.Program) {
		w.Printf("  %s %s\n", w.Paint(styled.Dim, "|"), safeLine(line))
	}
	writeField(w, "Expected:", f.Expected)
	writeField(w, "Got:", f.Got)
	writeField(w, "Problem:", f.Problem)
	writeField(w, "Step:", f.Step)
	writeField(w, "Look at:", f.LookAt)
	writeField(w, "Advice:", f.Advice)
	w.Printf("\n")
}

func writeField(w *styled.Stream, label, text string) {
	for line := range strings.Lines(text) {
		w.Printf("  %-9s %s\n", label, safeLine(line))
		label = ""
	}
}

func safeLine(line string) string { return styled.Safe(strings.TrimRight(line, "\r\n")) }

// WriteGroup prints the names of checks that have no result for one reason, and an empty line after them. The heading
// is a word such as UNTESTED.
func WriteGroup(w *styled.Stream, heading, reason string, names []string) {
	const width = 100
	w.Printf("%s %s\n", w.Paint(styled.Cyan, heading), styled.Safe(reason))
	line := " "
	for word := range strings.FieldsSeq(strings.Join(names, ", ")) {
		if len(line)+len(word) >= width {
			w.Printf("%s\n", styled.Safe(line))
			line = " "
		}
		line += " " + word
	}
	if len(names) > 0 {
		w.Printf("%s\n", styled.Safe(line))
	}
	w.Printf("\n")
}
