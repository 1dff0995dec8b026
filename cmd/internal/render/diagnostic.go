// Package render draws diagnostics and states, as text and as JSON. Every view
// uses it, so they cannot disagree.
package render

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A long source line is shown from this many characters before the place, up
// to this many in all.
const windowBefore, windowWidth = 40, 100

// Diagnostics returns the diagnostics that err is or holds.
func Diagnostics(err error) []*grammar.Diagnostic {
	if refusal, ok := errors.AsType[*interp.Refusal](err); ok {
		return refusal.Diagnostics
	}
	if d, ok := errors.AsType[*grammar.Diagnostic](err); ok {
		return []*grammar.Diagnostic{d}
	}
	return nil
}

// Error writes err: its diagnostics, or else one plain line.
func Error(w *console.Stream, err error) {
	if all := Diagnostics(err); all != nil {
		Report(w, all...)
	} else if err != nil {
		w.Printf("toy: %s\n", console.Safe(err.Error()))
	}
}

// Report writes each diagnostic with its source line, notes and hint.
func Report(w *console.Stream, diagnostics ...*grammar.Diagnostic) {
	for _, d := range diagnostics {
		style := console.Red
		if d.Warning {
			style = console.Yellow
		}
		label := d.Severity() + "[" + string(d.Code) + "]"
		text := strings.Replace(console.Safe(d.Error()), label, w.Paint(style, label), 1) + "\n" + Snippet(w, d.Span, style)
		for _, note := range d.Notes {
			text += "  " + console.Safe(note) + "\n"
		}
		if d.Hint != "" {
			text += "  " + w.Paint(console.Cyan, "hint:") + " " + console.Safe(d.Hint) + "\n"
		}
		if d.See.Line() != d.Span.Line() || d.Code == grammar.Syntax && d.See.Text() == ")" {
			text += Snippet(w, d.See, console.Cyan)
		}
		w.Printf("%s", text)
	}
}

// Snippet returns the line on which span begins, or a window of it, with the
// span underlined; "" for no place, or for a source with no text.
func Snippet(w *console.Stream, span grammar.Span, style console.Style) string {
	if span.Source == nil || span.Source.Text() == "" {
		return ""
	}
	text := span.Source.Text()
	start, end := span.Start, span.Start
	for n := 0; start > 0 && text[start-1] != '\n' && n < windowWidth; n++ {
		_, size := utf8.DecodeLastRuneInString(text[:start])
		start -= size
	}
	for n := 0; end < len(text) && text[end] != '\n' && n <= windowWidth; n++ {
		_, size := utf8.DecodeRuneInString(text[end:])
		end += size
	}
	before, after := []rune(text[start:span.Start]), []rune(text[span.Start:end])
	marked := utf8.RuneCountInString(text[span.Start:min(span.End, end)])
	if len(before)+len(after) >= windowWidth && len(before) > windowBefore {
		before = append([]rune("..."), before[len(before)-windowBefore:]...)
	}
	if room := windowWidth - len(before); len(after) > room {
		after, marked = append(after[:room], []rune("...")...), min(marked, room)
	}
	number := strconv.Itoa(span.Line())
	left, under := visible(before), visible(after[:marked])
	return fmt.Sprintf("  %s | %s\n  %*s | %*s%s\n", number, strings.TrimRight(left+visible(after), " "), len(number), "",
		runewidth.StringWidth(left), "", w.Paint(style, strings.Repeat("^", max(1, runewidth.StringWidth(strings.TrimRight(under, " "))))))
}

func visible(text []rune) string { return console.Safe(strings.ReplaceAll(string(text), "\t", "    ")) }

// Count returns "1 step", "1,200 steps" and so on.
func Count[N int | int64](n N, noun string) string {
	digits := strconv.FormatInt(int64(n), 10)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if n != 1 {
		noun += "s"
	}
	return digits + " " + noun
}
