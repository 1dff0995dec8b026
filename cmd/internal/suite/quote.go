package suite

import (
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/view/render"
)

// Quote returns the first and last lines of a text, each indented on a new line.
// Java names an exception in its first line, and Python in its last.
func Quote(text string) string {
	const atEachEnd = 5
	lines := Lines(text)
	if hidden := len(lines) - 2*atEachEnd; hidden > 1 {
		lines = slices.Replace(lines, atEachEnd, atEachEnd+hidden, "...")
	}
	var quoted strings.Builder
	for _, line := range lines {
		quoted.WriteString("\n  " + render.Shorten(line, 300))
	}
	return quoted.String()
}

// FirstLines returns the start of a text, and says how many lines were left out.
func FirstLines(text string) string {
	const shown = 30
	var start strings.Builder
	count := 0
	for line := range strings.Lines(text) {
		count++
		if count <= shown {
			start.WriteString(render.Shorten(strings.TrimRight(line, " \n"), 200) + "\n")
		}
	}
	if count > shown {
		start.WriteString("... " + render.Count(count-shown, "more line") + "\n")
	}
	return start.String()
}
