// Package gradebook fills marks into the table that Moodle or Canvas exported.
//
// The platform imports the same table again, and it is strict about the form.
// So the package changes only the cells of the marks. Every other byte stays as
// it is: the separator, the quotes, the line ends and the encoding.
//
// Moodle's grading worksheet has one assignment. Its headings are translated:
//
//	Identifier,"Full name",Status,Grade,"Maximum Grade",...
//	"Participant 17","Ana Pop",Submitted,,10.00,...
//
// Canvas's gradebook has a column for each assignment, and a row for the maximum:
//
//	Student,ID,Section,Lab 1 (4711),...
//	"    Points Possible",,,10.00,...
//	"Pop, Ana",17,A,,...
package gradebook

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/grade/submission"
	"github.com/toy/toy/grammar"
)

// A Book is an exported table, in which the column for the marks has been found.
type Book struct {
	Platform submission.Layout

	text      string
	utf16     *files.TextFile // It is nil for all other encodings. Then text holds the bytes of the file.
	separator byte
	students  []student
}

// A student is one row of the table.
type student struct {
	id      string
	label   string // what notes call the row
	mark    cell
	maximum number

	// Only Moodle has these.
	name     string
	details  []cell // the cells between the name and the mark; one of them may be the student's group
	isLocked bool   // Moodle does not import a mark for this row.
}

// A Mark is the result of one student, or of one group.
type Mark struct {
	ID, Name string
	Fraction float64 // from 0 to 1
	Missing  bool    // Something was handed in, but nothing in it could be graded.
}

// Parse reads an exported table. column is the heading of the column for the
// marks. It may be "" for a Moodle worksheet in English.
func Parse(data []byte, column string) (*Book, error) {
	if fileType := grammar.Sniff(data); fileType != "" {
		return nil, errors.New("it is not a CSV file; export it from the platform as CSV, not for Excel")
	}
	b := &Book{text: string(data)}
	// Only UTF-16 has zero bytes. Other encodings need no decoding, because their digits and separators are ASCII.
	if slices.Contains(data, 0) {
		file, err := files.DecodeText(data)
		if err != nil {
			return nil, err
		}
		b.text = file.Text
		b.utf16 = &file
	}
	rows, separator, err := parseTable(b.text)
	if err != nil {
		return nil, err
	}
	b.separator = separator
	t := table{headings: rows[0], rows: rows[1:]}
	if t.isFromCanvas() {
		b.Platform = submission.Canvas
		b.students, err = t.canvasStudents(column)
	} else {
		b.Platform = submission.Moodle
		b.students, err = t.moodleStudents(column)
	}
	return b, err
}

// A number is the value of a cell, with the way in which it was written.
type number struct {
	value       float64
	decimalMark byte // '.' or ',', or 0 for a whole number
}

// parseNumber reads "10", "10.00", "10,00" or "1.000,00". The last point or comma is the decimal mark.
func parseNumber(text string) (number, bool) {
	var n number
	if i := strings.LastIndexAny(text, ".,"); i >= 0 {
		n.decimalMark = text[i]
		text = strings.NewReplacer(".", "", ",", "", " ", "", "\u00a0", "").Replace(text[:i]) + "." + text[i+1:]
	}
	var err error
	n.value, err = strconv.ParseFloat(text, 64)
	return n, err == nil && strings.Trim(text, "0123456789.") == ""
}
