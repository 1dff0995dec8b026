package steptable

import (
	"encoding/csv"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/view/styled"
)

// A Notation writes a table as text.
type Notation func(*Table, *styled.Stream)

// NotationNamed returns the notation "markdown", "csv" or "latex". For another name it returns nil.
func NotationNamed(name string) Notation {
	return map[string]Notation{"markdown": writeMarkdown, "csv": writeCSV, "latex": writeLaTeX}[name]
}

// markdownSign matches a character that has a meaning in some kind of Markdown.
var markdownSign = lazy.Regexp("[\\\\`*_\\[\\]<|&~$^@]")

func writeMarkdown(t *Table, w *styled.Stream) {
	escape := func(cell string) string { return markdownSign().ReplaceAllString(cell, `\$0`) }
	line := slices.Repeat([]string{"---"}, len(t.Headings))
	for _, row := range slices.Concat([][]string{t.Headings, line}, t.Rows) {
		w.Printf("| %s |\n", strings.Join(mapCells(row, escape), " | "))
	}
}

func writeCSV(t *Table, w *styled.Stream) {
	_ = csv.NewWriter(w).WriteAll(slices.Concat([][]string{t.Headings}, t.Rows)) // If this fails, w keeps the error.
}

func mapCells(row []string, convert func(string) string) []string {
	cells := make([]string, len(row))
	for i, cell := range row {
		cells[i] = convert(cell)
	}
	return cells
}
