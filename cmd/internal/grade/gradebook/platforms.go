package gradebook

import (
	"errors"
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

func isPointsRow(row []cell) bool { return sameHeading(row[0].value, "Points Possible") }

func (t table) isFromCanvas() bool {
	return slices.ContainsFunc(t.rows, isPointsRow) || t.column("Student") == 0 && t.column("ID") > 0
}

func (t table) canvasStudents(columnName string) ([]student, error) {
	idColumn := t.column("ID")
	pointsRow := slices.IndexFunc(t.rows, isPointsRow)
	if idColumn < 0 || pointsRow < 0 {
		return nil, errors.New(`a gradebook from Canvas must have the column "ID" and the row "Points Possible"`)
	}
	markColumn, err := t.markColumn(columnName)
	if err != nil {
		return nil, err
	}
	var students []student
	for _, row := range t.rows {
		id := valueAt(row, idColumn)
		if id == "" {
			continue // The row describes the assignments.
		}
		s, err := newStudent(id, row[0].value, row, markColumn, valueAt(t.rows[pointsRow], markColumn))
		if err != nil {
			return nil, err
		}
		students = append(students, s)
	}
	return students, nil
}

func (t table) moodleStudents(columnName string) ([]student, error) {
	idColumn := t.moodleIDColumn()
	if idColumn < 0 {
		return nil, errors.New(`it is neither a grading worksheet from Moodle (with identifiers such as ` +
			`"Participant 17") nor a gradebook from Canvas (with the row "Points Possible")`)
	}
	if columnName == "" {
		columnName = "Grade"
	}
	markColumn, err := t.markColumn(columnName)
	if err != nil {
		return nil, err
	}
	// In every language, Moodle puts the maximum directly after the mark, and the name directly after the id.
	maximumColumn := t.column("Maximum Grade")
	if maximumColumn < 0 {
		maximumColumn = markColumn + 1
	}
	if markColumn == idColumn || markColumn == maximumColumn {
		return nil, fmt.Errorf(`the column "%s" is not for marks`, columnName)
	}
	lockColumn := t.column("Grade can be changed")
	var students []student
	for _, row := range t.rows {
		identifier := valueAt(row, idColumn)
		name := valueAt(row, idColumn+1)
		label := name + " (" + identifier + ")"
		s, err := newStudent(finalDigits(identifier), label, row, markColumn, valueAt(row, maximumColumn))
		if err != nil {
			return nil, err
		}
		s.name = name
		s.details = row[min(idColumn+2, markColumn):markColumn]
		s.isLocked = valueAt(row, lockColumn) == "No"
		students = append(students, s)
	}
	return students, nil
}

// moodleIDColumn returns -1 if there is none. In a translated worksheet, it is the
// first column, in which every row has the same word and then a number.
func (t table) moodleIDColumn() int {
	if column := t.column("Identifier"); column >= 0 || len(t.rows) == 0 {
		return column
	}
	first := t.rows[0][0].value
	word := strings.TrimSuffix(first, finalDigits(first))
	for _, row := range t.rows {
		id := finalDigits(row[0].value)
		if word == "" || id == "" || row[0].value != word+id {
			return -1
		}
	}
	return 0
}

func finalDigits(text string) string { return text[len(strings.TrimRight(text, "0123456789")):] }

func newStudent(id, label string, row []cell, markColumn int, maximumText string) (student, error) {
	if markColumn >= len(row) {
		return student{}, fmt.Errorf("the row of %s has too few cells", label)
	}
	maximum, isNumber := parseNumber(maximumText)
	if !isNumber || maximum.value == 0 {
		return student{}, fmt.Errorf(`the maximum for %s is %q, but it must be a number above 0; `+
			"check --column, and that the assignment is graded in points", label, maximumText)
	}
	return student{id: id, label: label, mark: row[markColumn], maximum: maximum}, nil
}
