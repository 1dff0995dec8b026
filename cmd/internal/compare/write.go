package compare

import (
	"fmt"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/grammar"
)

// Write writes the report for a student to read. The log has that name.
func (r Report) Write(w *console.Stream, name string) {
	for i, run := range r.Runs {
		if i > 0 {
			w.Printf("\n")
		}
		run.write(w, console.Safe(name))
	}
	if r.Earlier > 0 {
		w.Printf("\nThat is the last run in the file, after %s; --all judges each.\n", render.Count(r.Earlier, "other"))
	}
}

func (r Result) write(w *console.Stream, name string) {
	if r.Reading != "" {
		w.Printf("The program, as read from the log:\n%s\n", numbered(r.Reading, 1, 200))
	}
	style := map[Verdict]console.Style{Agrees: console.Green, StopsEarly: console.Yellow, Differs: console.Red, Unread: console.Yellow}[r.Verdict]
	w.Printf("%s:%d: %s: %s\n", name, max(r.Line, r.FirstLine), w.Paint(style, string(r.Verdict)), console.Safe(r.Message))
	if r.Entry != "" {
		w.Printf("%s", numbered(r.Entry, r.Line, 40))
	}
	if r.Differences != nil {
		w.Printf("\n%s", table(r.Differences))
	}
	if r.Step.Rule != "" {
		w.Printf("\nThe statement, by the rule %s:\n%s", r.Step.Rule, render.Snippet(w, r.Step.Span, console.Cyan))
		w.Printf("  %s\n", console.Safe(render.Sentence(r.Step)))
	}
	if r.Cause != "" {
		w.Printf("\n%s %s\n", w.Paint(console.Cyan, "Likely cause:"), console.Safe(r.Cause))
	}
}

// numbered returns the lines of a text that are not blank, up to a limit, with their numbers.
func numbered(text string, first, limit int) string {
	var b strings.Builder
	lines := strings.Split(strings.TrimRight(text, "\n"), "\n")
	width := len(fmt.Sprint(first + len(lines) - 1))
	for i, line := range lines {
		if line = strings.TrimRight(line, " \t"); line == "" {
			continue
		}
		if limit--; limit < 0 {
			return b.String() + "  ... " + render.Count(len(lines)-i, "more line") + "\n"
		}
		fmt.Fprintf(&b, "  %*d | %s\n", width, first+i, console.Safe(render.Shorten(line, 120)))
	}
	return b.String()
}

func table(differences []Difference) (text string) {
	rows := append([]Difference{{"", "expected", "logged"}}, differences[:min(len(differences), 12)]...)
	what, expected := 0, 0
	for i, d := range rows {
		rows[i] = Difference{grammar.Excerpt(d.What), grammar.Excerpt(d.Expected), grammar.Excerpt(d.Logged)}
		what, expected = max(what, runewidth.StringWidth(rows[i].What)), max(expected, runewidth.StringWidth(rows[i].Expected))
	}
	for _, d := range rows {
		text += "  " + runewidth.FillRight(d.What, what+3) + runewidth.FillRight(d.Expected, expected+3) + d.Logged + "\n"
	}
	return text
}
