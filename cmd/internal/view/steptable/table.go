// Package steptable turns a run into a table for a slide, a worksheet or an exam paper. It has a row for each state.
package steptable

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A Table is a format for the package trace. It collects the rows, and a [Notation] then writes them.
//
// No cell has a line end or another control character. A cell that is not empty begins with a number, a name or "{",
// so a spreadsheet never takes it for a formula.
type Table struct {
	Headings []string
	Rows     [][]string

	columns []column
}

// New returns a table with the columns that a program needs.
// The columns that blank names, in any letter case, are empty after the first row.
// It is an error to name a column that the table does not have.
func New(program *interp.Program, blank []string) (*Table, error) {
	t := &Table{Rows: [][]string{}, columns: columnsFor(program)}
	for _, c := range t.columns {
		t.Headings = append(t.Headings, c.heading)
	}
	for _, name := range blank {
		i := slices.IndexFunc(t.Headings, func(h string) bool { return strings.EqualFold(h, strings.TrimSpace(name)) })
		if i < 0 {
			const message = "this table has no column '%s'; its columns are %s"
			return nil, fmt.Errorf(message, grammar.Excerpt(name), strings.Join(t.Headings, ", "))
		}
		t.columns[i].isBlank = true
	}
	return t, nil
}

// Step adds a row.
func (t *Table) Step(step interp.Step, m *interp.Machine) bool {
	const maxItems, maxWidth, maxCallers = 40, 1000, 8
	state := m.State(interp.Detail{Items: maxItems, Width: maxWidth, Frames: maxCallers, Thread: max(step.Thread, 1)})
	now := moment{step, state, state.Threads.Items[0]}
	row := make([]string, len(t.columns))
	for i := range t.columns {
		c := &t.columns[i]
		cell := styled.Safe(strings.ReplaceAll(c.cell(now), "\t", " "))
		c.width = max(c.width, utf8.RuneCountInString(cell))
		if !c.isBlank || len(t.Rows) == 0 {
			row[i] = cell
		}
	}
	t.Rows = append(t.Rows, row)
	return true
}

// End does nothing. A table has only states, so the caller must report the run's error.
func (*Table) End(*interp.Machine, error) {}
