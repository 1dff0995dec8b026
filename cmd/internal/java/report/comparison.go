package report

import (
	"fmt"
	"strings"

	"github.com/toy/toy/cmd/internal/logs/compare"
	"github.com/toy/toy/cmd/internal/view/styled"
)

// A Comparison is the result of "toy java compare". It is also what --json prints.
type Comparison struct {
	Verdict compare.Verdict `json:"verdict"`
	Message string          `json:"message"`
	Note    string          `json:"note,omitempty"` // whether the controller and the collector took part

	// These are set if the verdict is "differs". Line is in the program. FileLine and Method are in File.
	Line        int                  `json:"line,omitempty"`
	Rule        string               `json:"rule,omitempty"`
	Differences []compare.Difference `json:"differences,omitempty"`
	Cause       string               `json:"cause,omitempty"`
	File        string               `json:"file,omitempty"`
	FileLine    int                  `json:"file_line,omitempty"`
	Method      string               `json:"method,omitempty"`
	Also        *Place               `json:"also,omitempty"`

	result compare.Result
}

// NewComparison returns the comparison for a result of the package compare.
func NewComparison(result compare.Result, note string) *Comparison {
	c := &Comparison{Verdict: result.Verdict, Message: result.Message, Note: strings.TrimSpace(note), result: result}
	if c.Verdict == compare.Differs {
		c.Line, c.Rule = result.Step.Span.Line(), result.Step.Rule
		c.Differences, c.Cause = result.Differences, result.Cause
	}
	return c
}

// Blame sets the most likely place of the bug, and another that may be nil.
func (c *Comparison) Blame(place Place, also *Place) {
	c.File, c.FileLine, c.Method, c.Also = place.File, place.Line, place.Method, also
}

// Write writes the comparison for a student. The name is that of the program.
func (c *Comparison) Write(w *styled.Stream, name string) {
	if c.Line > 0 {
		name = fmt.Sprintf("%s:%d", name, c.Line)
	}
	c.result.WriteVerdict(w, styled.Safe(name))
	if c.Verdict == compare.Differs {
		c.result.WriteStep(w, "yours")
		place := Place{c.File, c.FileLine, c.Method}
		w.Printf("\n%s %s\n", w.Paint(styled.Cyan, "Look at:"), styled.Safe(place.text()))
	}
	if c.Also != nil {
		w.Printf("         or %s\n", styled.Safe(c.Also.text()))
	}
	if c.Note != "" {
		w.Printf("%s\n", styled.Safe(c.Note))
	}
}
