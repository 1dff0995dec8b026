package logfile

import (
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
)

// This file is for logs that write Out as a numbered list, with one value on each line.

// itemNumber matches the number of an item of a list, as in "1. ", "2) ", "[3] " and "4 -> ".
var itemNumber = lazy.Regexp(`(\[\d+\]|#?\d+ ?([.:)]|-+>)) `)

// WithoutItemNumbers returns a run in which the line "1. 15" of Out has become "15". It returns the same run
// unless each line of the longest Out is numbered. It requires that the program cannot print such numbers itself.
func (r Run) WithoutItemNumbers() Run {
	longest := slices.MaxFunc(r, func(a, b Entry) int { return len(a.sections[outRole]) - len(b.sections[outRole]) })
	if !isNumberedList(longest.sections[outRole]) {
		return r
	}
	plain := slices.Clone(r)
	for i := range plain {
		plain[i].sections[outRole] = itemNumber().ReplaceAllString(r[i].sections[outRole], "")
	}
	return plain
}

// isNumberedList reports whether a text has items, and each is one line with one number at its start and then a value.
func isNumberedList(text string) (hasItems bool) {
	for line := range strings.Lines(text) {
		if len(Words(line)) == 0 {
			continue
		}
		parts := itemNumber().Split(line, 3)
		if len(parts) != 2 || strings.TrimSpace(parts[0]) != "" || len(Words(parts[1])) == 0 {
			return false
		}
		hasItems = true
	}
	return hasItems
}
