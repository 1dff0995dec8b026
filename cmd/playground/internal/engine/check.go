package engine

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// checked is what the editor shows as one types. Its offsets count UTF-16 units, as JavaScript does.
type checked struct {
	Title    string    `json:"title"`
	Tokens   []mark    `json:"tokens"`
	Problems []problem `json:"problems"`
	Reading  string    `json:"reading"` // of a text that is refused, if it compiles as a printed one
}

// A mark is a part of the text, with the kind of token that it is or the text to put there.
type mark struct {
	From int    `json:"from"`
	To   int    `json:"to"`
	Text string `json:"text"`
}

type problem struct {
	mark
	Line     int    `json:"line"` // 0 if it has no place
	Severity string `json:"severity"`
	Hint     string `json:"hint"`
	Edit     *mark  `json:"edit"`
}

func check(job Job) checked {
	src, options := job.source(), job.options()
	at, c := marker(job.Program, src.Text()), checked{Tokens: []mark{}, Problems: []problem{}}
	program, err := interp.Compile(src, options)
	lang, diagnostics := grammar.Untyped, render.Diagnostics(err)
	if refusal, refused := errors.AsType[*interp.Refusal](err); refused {
		lang = refusal.Lang
		if options.Printed = true; !job.Printed {
			if printed, err := interp.Compile(src, options); err == nil {
				c.Reading = printed.String()
			}
		}
	} else if err != nil {
		c.Problems = append(c.Problems, problem{mark: mark{Text: report(err)}, Severity: "error"})
	} else {
		lang, diagnostics = program.Lang(), program.Warnings()
	}
	c.Title = lang.Title()
	for _, token := range grammar.Scan(src, lang) {
		if token.Kind != grammar.Name {
			c.Tokens = append(c.Tokens, at(token.Span, token.Kind.String()))
		}
	}
	for _, d := range diagnostics[:min(len(diagnostics), 100)] {
		message := withoutFlags(strings.Join(slices.Concat([]string{d.Message}, d.Notes), "\n"))
		p := problem{at(d.Span, message), d.Span.Line(), d.Severity(), withoutFlags(d.Hint), nil}
		if d.Edit != nil {
			p.Edit = new(at(d.Edit.Span, d.Edit.Replacement))
		}
		c.Problems = append(c.Problems, p)
	}
	return c
}

// marker returns a function that places spans of the decoded text in the editor's.
func marker(original, text string) func(grammar.Span, string) mark {
	offsets, units := make([]int, len(text)+1), 0
	if strings.HasPrefix(original, "\ufeff") {
		units++
	}
	for i, r := range text {
		offsets[i] = units
		units += utf16.RuneLen(r)
	}
	offsets[len(text)] = units
	return func(span grammar.Span, text string) mark { return mark{offsets[span.Start], offsets[span.End], text} }
}
