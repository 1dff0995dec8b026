package htmlpage

import (
	"strings"

	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
)

// A Span is the line and the column where a text starts, and those where it ends. All are 0 for "no place".
type Span [4]int

// NewSpan returns the place of s.
func NewSpan(s grammar.Span) (span Span) {
	span[0], span[1] = s.Position()
	span[2], span[3] = grammar.Span{Source: s.Source, Start: s.End}.Position()
	return span
}

// A Problem is an error or a warning, as a page shows it.
type Problem struct {
	Severity string       `json:"severity"`
	Code     grammar.Code `json:"code"`
	Span     Span         `json:"span"`
	Message  string       `json:"message"`
	Notes    []string     `json:"notes"`
	Hint     string       `json:"hint"`
	Quote    *Quote       `json:"quote"` // nil if the problem has no place
}

// A Quote is the line of a problem, cut into three parts. A long line is shortened.
type Quote struct {
	Before string `json:"before"`
	Marked string `json:"marked"`
	After  string `json:"after"`
}

func newQuote(s grammar.Span) *Quote {
	const maxPart = 60
	if s.Source == nil {
		return nil
	}
	text := s.Source.Text()
	lineStart := strings.LastIndexByte(text[:s.Start], '\n') + 1
	marked, _, hasMoreLines := strings.Cut(s.Text(), "\n")
	after, _, _ := strings.Cut(text[s.End:], "\n")
	after, _, _ = strings.Cut(after, " //") // A comment only takes room.
	after = strings.TrimRight(after, " ")
	if hasMoreLines {
		after = ""
	}
	before := []rune(strings.TrimLeft(text[lineStart:s.Start], " \t"))
	if len(before) > maxPart {
		before = append([]rune("…"), before[len(before)-maxPart:]...)
	}
	return &Quote{string(before), render.Shorten(marked, maxPart), render.Shorten(after, maxPart)}
}

// Problems returns a Problem for each diagnostic. The result is never nil.
func Problems(diagnostics ...*grammar.Diagnostic) []Problem {
	problems := []Problem{}
	for _, d := range diagnostics {
		notes := append([]string{}, d.Notes...)
		problem := Problem{d.Severity(), d.Code, NewSpan(d.Span), d.Message, notes, d.Hint, newQuote(d.Span)}
		problems = append(problems, problem)
	}
	return problems
}

// ProblemOf returns the first problem in an error, or nil if err is nil.
func ProblemOf(err error) *Problem {
	if err == nil {
		return nil
	}
	if diagnostics := render.Diagnostics(err); len(diagnostics) > 0 {
		return &Problems(diagnostics[0])[0]
	}
	return &Problem{Severity: "error", Message: err.Error(), Notes: []string{}}
}
