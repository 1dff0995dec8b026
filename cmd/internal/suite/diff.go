package suite

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/aymanbagabas/go-udiff"
	"golang.org/x/text/unicode/norm"

	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
)

const (
	// shownLines is how many lines of each text a diff shows.
	shownLines = 40

	// comparedLines is how many lines of each text are compared. It is much
	// larger, so that the place where we cut the texts is never shown as a difference.
	comparedLines = 10 * shownLines
)

// SameLine reports whether a printed line is the expected one. Accents may be
// composed in either way. The expected line may also have characters that a
// word processor put in, such as curly quotes.
func SameLine(want, got string) bool {
	if want == got {
		return true
	}
	got = norm.NFC.String(got)
	return norm.NFC.String(want) == got || grammar.Plain(want) == got
}

// Lines splits a text into lines. It drops spaces at the end of a line, and blank lines at the end of the text.
func Lines(text string) []string {
	text = strings.TrimRightFunc(text, unicode.IsSpace)
	if text == "" {
		return nil
	}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = strings.TrimRightFunc(line, unicode.IsSpace)
	}
	return lines
}

// Difference returns "" if two outputs are the same. Otherwise it returns a
// short diff, which continues a sentence such as "the output differs".
func Difference(expected, actual string) string {
	if expected == actual {
		return ""
	}
	want, got := Lines(expected), Lines(actual)
	first := FirstDifference(want, got)
	if first < 0 {
		return ""
	}
	from := max(0, first-2)
	diff := fmt.Sprintf(" at line %d (- expected, + printed):", first+1)
	diff += diffLines(linesToCompare(want, got, from), linesToCompare(got, want, from))
	if max(len(want), len(got)) > from+shownLines {
		diff += fmt.Sprintf("\n  ... %s expected and %d printed in all", render.Count(len(want), "line"), len(got))
	}
	return diff
}

// diffLines returns the start of a unified diff, without its headings.
func diffLines(want, got string) string {
	const fileHeadings = 2
	unified := strings.TrimSuffix(udiff.Unified("", "", want, got), "\n")
	lines := strings.Split(unified, "\n")
	var diff strings.Builder
	shown := 0
	for _, line := range lines[min(fileHeadings, len(lines)):] {
		var hunkStart int
		_, err := fmt.Sscanf(line, "@@ -%d", &hunkStart)
		if hunkStart > comparedLines/2 || shown == 2*shownLines {
			break
		}
		if isHunkHeading := err == nil; !isHunkHeading {
			diff.WriteString("\n  " + line[:1] + " " + line[1:])
			shown++
		}
	}
	return diff.String()
}

// FirstDifference returns the index of the first line that differs, or -1 if there is none.
func FirstDifference(want, got []string) int {
	first := 0
	for first < min(len(want), len(got)) && SameLine(want[first], got[first]) {
		first++
	}
	if first == len(want) && first == len(got) {
		return -1
	}
	return first
}

// linesToCompare returns the lines from an index on, with long lines shortened.
func linesToCompare(lines, otherLines []string, from int) string {
	var text strings.Builder
	for i := from; i < min(len(lines), from+comparedLines); i++ {
		other := ""
		if i < len(otherLines) {
			other = otherLines[i]
		}
		text.WriteString(shortenAroundDifference(lines[i], other) + "\n")
	}
	return text.String()
}

// shortenAroundDifference keeps the part of a long line where it first differs from the other line.
func shortenAroundDifference(line, other string) string {
	const width = 120
	same := 0
	for same < min(len(line), len(other)) && line[same] == other[same] {
		same++
	}
	if same > width/2 && len(line) > width && line != other {
		line = "..." + line[same-width/2:]
	}
	if len(line) > width {
		line = line[:width] + "..."
	}
	return strings.ToValidUTF8(line, "?")
}
