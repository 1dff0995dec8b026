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
	isEnglish bool // Numbers are written as in "1,000.5".
	students  []student

	// groupColumns are the columns of a Moodle worksheet that may name the students' groups.
	groupColumns    [][]string
	hasGroupHeading bool // There is one such column, and its heading says so.
}

// A student is one row of the table.
type student struct {
	id      string
	name    string // It is "" in an anonymous worksheet.
	label   string // what notes call the row
	mark    cell
	maximum number

	// Only Moodle has these.
	anonymousName string // "Participant", in the language of the worksheet
	status        string
	isLocked      bool // Moodle does not import a mark for this row.
}

// A Mark is the result of one student, or of one group.
type Mark struct {
	ID, Name string
	IDDoubt  string  // why the id cannot be trusted, or ""
	Review   bool    // The teacher must decide the mark.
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
		return b, b.readCanvas(t, column)
	}
	return b, b.readMoodle(t, column)
}

// Roster returns the name of each student, by id.
func (b *Book) Roster() submission.Roster {
	roster := submission.Roster{}
	for _, s := range b.students {
		roster[s.id] = s.name
	}
	return roster
}
