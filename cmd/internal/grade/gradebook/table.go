package gradebook

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// A table is the cells of a gradebook.
type table struct {
	headings []cell
	rows     [][]cell
}

// valueAt returns "" if the row has no such column.
func valueAt(row []cell, column int) string {
	if column < 0 || column >= len(row) {
		return ""
	}
	return row[column].value
}

func (t table) values(column int) []string {
	values := make([]string, len(t.rows))
	for i, row := range t.rows {
		values[i] = valueAt(row, column)
	}
	return values
}

func sameHeading(a, b string) bool {
	return strings.EqualFold(norm.NFC.String(a), norm.NFC.String(strings.TrimSpace(b)))
}

// column returns the index of the first column with a heading, or -1.
func (t table) column(heading string) int {
	return slices.IndexFunc(t.headings, func(c cell) bool { return sameHeading(c.value, heading) })
}

// markColumn finds the column that --column names. "Lab 1" and "4711" also name "Lab 1 (4711)".
func (t table) markColumn(name string) (int, error) {
	var exact, partial []int
	var headings []string
	for i, heading := range t.headings {
		headings = append(headings, `"`+heading.value+`"`)
		title := heading.value[:max(0, strings.LastIndex(heading.value, " ("))]
		switch {
		case name == "":
		case sameHeading(heading.value, name):
			exact = append(exact, i)
		case sameHeading(title, name) || strings.HasSuffix(heading.value, " ("+name+")"):
			partial = append(partial, i)
		}
	}
	if exact == nil {
		exact = partial
	}
	problem := fmt.Sprintf(`it has no column "%s"`, name)
	switch {
	case len(exact) == 1:
		return exact[0], nil
	case len(exact) > 1:
		problem = fmt.Sprintf(`several columns are called "%s"`, name)
	case name == "":
		problem = "it can hold several assignments"
	}
	return 0, fmt.Errorf("%s; use --column to name the column for the marks. The columns are %s",
		problem, strings.Join(headings, ", "))
}

// add completes a student with the cell of the mark and the maximum.
func (b *Book) add(s student, row []cell, markColumn int, maximumText string) error {
	if markColumn >= len(row) {
		return fmt.Errorf("the row of %s has too few cells", s.label)
	}
	maximum, isNumber := parseNumber(maximumText, b.isEnglish)
	if !isNumber || maximum.value == 0 {
		return fmt.Errorf(`the maximum for %s is %q, but it must be a number above 0; `+
			"check --column, and that the assignment is graded in points", s.label, maximumText)
	}
	s.mark = row[markColumn]
	s.maximum = maximum
	b.students = append(b.students, s)
	return nil
}
