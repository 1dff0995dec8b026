package gradebook

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/toy/toy/cmd/internal/grade/submission"
	"github.com/toy/toy/cmd/internal/lazy"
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

func (b *Book) readCanvas(t table, columnName string) error {
	b.Platform = submission.Canvas
	b.isEnglish = b.separator != ';'
	idColumn := t.column("ID")
	pointsRow := slices.IndexFunc(t.rows, isPointsRow)
	if idColumn < 0 || pointsRow < 0 {
		return errors.New(`a gradebook from Canvas must have the column "ID" and the row "Points Possible"`)
	}
	markColumn, err := t.markColumn(columnName)
	if err != nil {
		return err
	}
	for _, row := range t.rows {
		s := student{id: valueAt(row, idColumn), name: row[0].value, label: row[0].value}
		if s.id == "" {
			continue // The row describes the assignments.
		}
		if err := b.add(s, row, markColumn, valueAt(t.rows[pointsRow], markColumn)); err != nil {
			return err
		}
	}
	return nil
}

// In every language, Moodle's columns have this order. Those in brackets may be absent.
//
//	Identifier, [Full name, [Email address, ...]], Status, [Group], [Marker], Grade, Maximum Grade
func (b *Book) readMoodle(t table, columnName string) error {
	b.Platform = submission.Moodle
	b.isEnglish = b.separator != ';' && t.column("Identifier") >= 0
	idColumn := t.moodleIDColumn()
	if idColumn < 0 {
		return errors.New(`it is neither a grading worksheet from Moodle (with identifiers such as ` +
			`"Participant 17") nor a gradebook from Canvas (with the row "Points Possible")`)
	}
	markColumn, maximumColumn, err := t.moodleMarkColumns(cmp.Or(columnName, "Grade"), idColumn)
	if err != nil {
		return err
	}
	statusColumn := t.statusColumn(markColumn)
	nameColumn := idColumn + 1
	if nameColumn == statusColumn || nameColumn == markColumn || nameColumn == t.column("Group") {
		nameColumn = -1
	}
	b.findGroupColumns(t, max(idColumn, nameColumn, statusColumn)+1, markColumn)
	lockColumn := t.column("Grade can be changed")
	for _, row := range t.rows {
		s := moodleStudent(valueAt(row, idColumn), valueAt(row, nameColumn))
		s.status = valueAt(row, statusColumn)
		s.isLocked = valueAt(row, lockColumn) == "No"
		if err := b.add(s, row, markColumn, valueAt(row, maximumColumn)); err != nil {
			return err
		}
	}
	return nil
}

func moodleStudent(identifier, name string) student {
	s := student{id: finalDigits(identifier), name: name, label: identifier}
	s.anonymousName = strings.TrimSuffix(identifier, s.id)
	if name != "" {
		s.label = submission.Label(name, identifier)
	}
	return s
}

func (t table) moodleMarkColumns(name string, idColumn int) (mark, maximum int, err error) {
	mark, err = t.markColumn(name)
	if err != nil {
		return 0, 0, err
	}
	maximum = t.column("Maximum Grade")
	if maximum < 0 {
		maximum = mark + 1
	}
	if mark == idColumn || mark == maximum {
		return 0, 0, fmt.Errorf(`the column "%s" is not for marks`, name)
	}
	return mark, maximum, nil
}

var statusHeading = lazy.Regexp(`(?i)^(stat\pL{0,2}|sta(n|v|re)|esta(do|t)|état|статус|состояние|durum|tila|állapot)$`)

// statusColumn returns the column of the status, which comes before the marks. It returns -1 if we do not know it.
func (t table) statusColumn(markColumn int) int {
	return slices.IndexFunc(t.headings[:markColumn], func(c cell) bool { return statusHeading().MatchString(c.value) })
}

// findGroupColumns looks at the columns from first up to the marks. A group can be only in the last two of them.
func (b *Book) findGroupColumns(t table, first, markColumn int) {
	if column := t.column("Group"); column >= 0 {
		b.hasGroupHeading = true
		b.groupColumns = [][]string{t.values(column)}
		return
	}
	for column := max(first, markColumn-2); column < markColumn; column++ {
		if column != t.column("Marker") {
			b.groupColumns = append(b.groupColumns, t.values(column))
		}
	}
}

func (t table) values(column int) []string {
	values := make([]string, len(t.rows))
	for i, row := range t.rows {
		values[i] = valueAt(row, column)
	}
	return values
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
