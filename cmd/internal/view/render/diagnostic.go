package render

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"

	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// Diagnostics returns the diagnostics in err. It returns nil if err is not about a program.
func Diagnostics(err error) []*grammar.Diagnostic {
	if refusal, ok := errors.AsType[*interp.Refusal](err); ok {
		return refusal.Diagnostics
	}
	if d, ok := errors.AsType[*grammar.Diagnostic](err); ok {
		return []*grammar.Diagnostic{d}
	}
	return nil
}

// Error writes the diagnostics in err, or one line if it has none. It writes nothing if err is nil.
func Error(w *styled.Stream, err error) {
	if diagnostics := Diagnostics(err); diagnostics != nil {
		Report(w, diagnostics...)
	} else if err != nil {
		w.Printf("toy: %s\n", styled.Safe(err.Error()))
	}
}

// Report writes each diagnostic with its source line, its notes and its hint.
func Report(w *styled.Stream, diagnostics ...*grammar.Diagnostic) {
	for _, d := range diagnostics {
		style := styled.Red
		if d.Warning {
			style = styled.Yellow
		}
		label := d.Severity() + "[" + string(d.Code) + "]"
		text := strings.Replace(styled.Safe(d.Error()), label, w.Paint(style, label), 1) + "\n"
		text += Snippet(w, d.Span, style)
		for _, note := range d.Notes {
			text += "  " + styled.Safe(note) + "\n"
		}
		if d.Hint != "" {
			text += "  " + w.Paint(styled.Cyan, "hint:") + " " + styled.Safe(d.Hint) + "\n"
		}
		if needsSecondSnippet(d) {
			text += Snippet(w, d.See, styled.Cyan)
		}
		w.Printf("%s", text)
	}
}

// needsSecondSnippet reports whether to show the other place that a diagnostic refers to. On the same line,
// that is needed only for a bracket, because a line may have many.
func needsSecondSnippet(d *grammar.Diagnostic) bool {
	return d.See.Line() != d.Span.Line() || d.Code == grammar.Syntax && d.See.Text() == ")"
}

// These say how many characters of a long line a snippet shows: in all, and before the marked place.
const (
	snippetWidth = 100
	widthBefore  = 40
)

// PlainSnippet is [Snippet] without colour.
func PlainSnippet(span grammar.Span) string { return Snippet(&styled.Stream{}, span, styled.Red) }

// Snippet returns the line on which a span begins, and a second line that underlines the span.
// It returns "" if the span has no place, or its source is empty.
func Snippet(w *styled.Stream, span grammar.Span, style styled.Style) string {
	if span.Source == nil || span.Source.Text() == "" {
		return ""
	}
	before, marked, after := splitLine(span)
	number := strconv.Itoa(span.Line())
	line := strings.TrimRight(before+marked+after, " ")
	indent := strings.Repeat(" ", runewidth.StringWidth(before))
	underline := strings.Repeat("^", max(1, runewidth.StringWidth(strings.TrimRight(marked, " "))))
	return fmt.Sprintf("  %s | %s\n  %*s | %s%s\n", number, line, len(number), "", indent, w.Paint(style, underline))
}

// splitLine returns the parts of a line that are before, in and after a span. They are ready to print.
func splitLine(span grammar.Span) (before, marked, after string) {
	text := span.Source.Text()
	start, end := nearbyText(text, span.Start)
	left := []rune(text[start:span.Start])
	right := []rune(text[span.Start:end])
	markedCount := utf8.RuneCountInString(text[span.Start:min(span.End, end)])
	if len(left)+len(right) >= snippetWidth && len(left) > widthBefore {
		left = append([]rune("..."), left[len(left)-widthBefore:]...)
	}
	if room := snippetWidth - len(left); len(right) > room {
		right = append(right[:room], []rune("...")...)
		markedCount = min(markedCount, room)
	}
	return printable(left), printable(right[:markedCount]), printable(right[markedCount:])
}

// nearbyText finds the start and the end of the line around an offset. A line may be huge,
// so it looks only about snippetWidth characters in each direction.
func nearbyText(text string, offset int) (start, end int) {
	start, end = offset, offset
	for n := 0; start > 0 && text[start-1] != '\n' && n < snippetWidth; n++ {
		_, size := utf8.DecodeLastRuneInString(text[:start])
		start -= size
	}
	for n := 0; end < len(text) && text[end] != '\n' && n <= snippetWidth; n++ {
		_, size := utf8.DecodeRuneInString(text[end:])
		end += size
	}
	return start, end
}

func printable(text []rune) string {
	return styled.Safe(strings.ReplaceAll(string(text), "\t", "    "))
}
