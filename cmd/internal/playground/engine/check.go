package engine

import (
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/toy/toy/cmd/internal/outline"
	"github.com/toy/toy/cmd/internal/view/htmlpage"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// checked is what the editor shows while the user types.
type checked struct {
	Title    string          `json:"title"` // of the language
	Forks    bool            `json:"forks"` // the program has a fork statement
	Tokens   []textRange     `json:"tokens"`
	Problems []editorProblem `json:"problems"`
	Reading  string          `json:"reading"` // the program as Printed would read it, if only that reading works
}

// A textRange is a part of the editor's text. Its offsets count UTF-16 units, as JavaScript does.
type textRange struct {
	From int    `json:"from"`
	To   int    `json:"to"`
	Text string `json:"text"` // the kind of a token, or the replacement in an edit
}

type editorProblem struct {
	htmlpage.Problem
	Range textRange  `json:"range"`
	Edit  *textRange `json:"edit"`
}

func check(job Job) checked {
	const maxProblems = 100
	src := job.source()
	offsets := editorOffsets(job.Program, src.Text())
	program, lang, err := compile(src, job.options())
	c := checked{Title: lang.Title(), Tokens: []textRange{}, Problems: []editorProblem{}}

	tokens := grammar.Scan(src, lang)
	c.Forks = program != nil && outline.HasThreads(program) || program == nil && slices.ContainsFunc(tokens, isFork)
	for _, token := range tokens {
		if token.Kind != grammar.Name {
			c.Tokens = append(c.Tokens, offsets.rangeOf(token.Span, token.Kind.String()))
		}
	}

	diagnostics := render.Diagnostics(err)
	switch {
	case err == nil:
		diagnostics = program.Warnings()
	case diagnostics == nil:
		c.Problems = append(c.Problems, editorProblem{Problem: *problemOf(err)})
	case !job.Printed:
		c.Reading = printedReading(job)
	}
	for _, d := range diagnostics[:min(len(diagnostics), maxProblems)] {
		problem := editorProblem{Problem: problemFor(d), Range: offsets.rangeOf(d.Span, "")}
		if d.Edit != nil {
			problem.Edit = new(offsets.rangeOf(d.Edit.Span, d.Edit.Replacement))
		}
		c.Problems = append(c.Problems, problem)
	}
	return c
}

// isFork is for a text with errors. It keeps the choices about threads on the page while the student types.
func isFork(token grammar.Token) bool { return token.Kind == grammar.Keyword && token.Value == "fork" }

// printedReading returns the job's text in plain Toy, or "" if it cannot be read as toString() output.
func printedReading(job Job) string {
	job.Printed = true
	program, err := interp.Compile(job.source(), job.options())
	if err != nil {
		return ""
	}
	return program.String()
}

// An offsetTable gives the editor's offset for each byte offset at which a character of the source begins.
type offsetTable []int

func editorOffsets(editorText, sourceText string) offsetTable {
	table := make(offsetTable, len(sourceText)+1)
	units := 0
	if strings.HasPrefix(editorText, "\ufeff") { // Decoding has removed this byte order mark.
		units++
	}
	for i, r := range sourceText {
		table[i] = units
		units += utf16.RuneLen(r)
	}
	table[len(sourceText)] = units
	return table
}

func (t offsetTable) rangeOf(span grammar.Span, text string) textRange {
	return textRange{t[span.Start], t[span.End], text}
}
