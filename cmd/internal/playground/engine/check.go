package engine

import (
	"path"
	"strings"

	"github.com/toy/toy/cmd/internal/edit/analysis"
	"github.com/toy/toy/cmd/internal/outline"
	"github.com/toy/toy/cmd/internal/view/htmlpage"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// checked is what the editor shows while the user types.
type checked struct {
	Title     string          `json:"title"` // of the language
	Forks     bool            `json:"forks"` // the program has a fork statement
	Tokens    []textRange     `json:"tokens"`
	Problems  []editorProblem `json:"problems"`
	Reading   string          `json:"reading"`   // the program as Printed would read it, if only that reading works
	FileNames []string        `json:"fileNames"` // the strings that may be names of data files
}

// A textRange is a part of the editor's text. Its offsets count UTF-16 units, as JavaScript does.
type textRange struct {
	From int    `json:"from"`
	To   int    `json:"to"`
	Text string `json:"text"` // the kind of a token, or the replacement in an edit
}

func newTextRange(r analysis.Range, text string) textRange {
	return textRange{r.Start.Offset, r.End.Offset, text}
}

type editorProblem struct {
	htmlpage.Problem
	Range textRange  `json:"range"`
	Edit  *textRange `json:"edit"`
}

func check(job Job) checked {
	document := job.document()
	c := checked{Title: document.Lang.Title(), Tokens: []textRange{}, Problems: editorProblems(document)}
	for _, highlight := range document.Highlights() {
		if highlight.Kind != grammar.Name {
			c.Tokens = append(c.Tokens, newTextRange(highlight.Range, highlight.Kind.String()))
		}
		c.Forks = c.Forks || isFork(highlight.Token)
	}
	if document.Program != nil {
		c.Forks = outline.HasThreads(document.Program)
		c.FileNames = fileNames(document.Program)
	} else if document.Problems() != nil && !job.Printed {
		c.Reading = printedReading(job)
	}
	return c
}

func editorProblems(document *analysis.Document) []editorProblem {
	problems := []editorProblem{}
	for _, p := range document.Problems() {
		problem := editorProblem{Problem: problemFor(p.Diagnostic), Range: newTextRange(p.Range, "")}
		if p.Fix != nil {
			problem.Edit = new(newTextRange(p.Fix.Range, p.Fix.Text))
		}
		problems = append(problems, problem)
	}
	if document.Err != nil && len(problems) == 0 {
		problems = append(problems, editorProblem{Problem: *problemOf(document.Err)})
	}
	return problems
}

// isFork is for a text with errors. It keeps the choices about threads on the page while the student types.
func isFork(token grammar.Token) bool { return token.Kind == grammar.Keyword && token.Value == "fork" }

// fileNames returns the strings in a program that have an extension, such as "test.in".
func fileNames(program *interp.Program) (names []string) {
	for node := range outline.Nodes(program) {
		if node.Rule == rule.Const && len(path.Ext(node.Text)) > 1 && !strings.Contains(node.Text, " ") {
			names = append(names, baseName(node.Text))
		}
	}
	return names
}

// printedReading returns the job's text in plain Toy, or "" if it cannot be read as toString() output.
func printedReading(job Job) string {
	job.Printed = true
	program, err := interp.Compile(job.source(), job.options())
	if err != nil {
		return ""
	}
	return program.String()
}
