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
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/toy/internal/grade/submission"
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
	id, name string
	row      []cell
	mark     cell
	maximum  number
}

// A Mark is the result of one student.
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

// Fill returns the table with the marks in it, scaled to the platform's maximum.
// The notes tell the teacher about everything that should be checked before the import.
func (b *Book) Fill(marks []Mark) (data []byte, notes []string, err error) {
	markOf := map[string]Mark{}
	for _, mark := range marks {
		markOf[mark.ID] = mark
	}
	var text strings.Builder
	var absent []string
	hasRow := map[string]bool{}
	copied := 0
	for _, s := range b.students {
		hasRow[s.id] = true
		mark, handedIn := markOf[s.id]
		if !handedIn {
			absent = append(absent, s.name)
			continue
		}
		value, rowNotes := b.valueFor(s, mark)
		notes = append(notes, rowNotes...)
		text.WriteString(b.text[copied:s.mark.start] + b.quoteIfNeeded(value, s.mark))
		copied = s.mark.end
	}
	text.WriteString(b.text[copied:])
	for _, mark := range marks {
		if !hasRow[mark.ID] {
			notes = append(notes, mark.label()+" matches no row of the gradebook, so this mark is not in it")
		}
	}
	if absent != nil {
		notes = append(notes, "these rows of the gradebook have no submission, and were not changed: "+
			strings.Join(absent, "; "))
	}
	if b.utf16 != nil {
		data, err = b.utf16.Encode(text.String())
		return data, notes, err
	}
	return []byte(text.String()), notes, nil
}

func (m Mark) label() string { return m.Name + " (" + m.ID + ")" }

// valueFor returns the new value of a student's cell.
func (b *Book) valueFor(s student, mark Mark) (value string, notes []string) {
	old := s.mark.value
	value = strconv.FormatFloat(mark.Fraction*s.maximum.value, 'f', 2, 64)
	if s.maximum.decimalMark == ',' || s.maximum.decimalMark == 0 && b.separator == ';' {
		value = strings.Replace(value, ".", ",", 1)
	}
	notef := func(format string, args ...any) { notes = append(notes, mark.label()+fmt.Sprintf(format, args...)) }
	if strings.EqualFold(old, "EX") || strings.EqualFold(old, "N/A") { // Canvas: excused, or not assigned.
		notef(" has %s in the gradebook, which was kept; the mark would be %s", old, value)
		return old, notes
	}
	oldNumber, _ := parseNumber(old)
	newNumber, _ := parseNumber(value)
	if old != "" && oldNumber.value != newNumber.value {
		notef(" had %s in the gradebook, and now has %s", old, value)
	}
	if mark.Missing {
		notef(" gets 0 in the gradebook because nothing could be graded; check this before you import it")
	}
	// Moodle can name a download after a group, whose number may also be the number of a student.
	if b.Platform == submission.Moodle && !s.mentions(mark.Name) {
		notef(" has the id of a row with another name, %s; check that this is the same student", s.name)
	}
	return value, notes
}

func (b *Book) quoteIfNeeded(value string, old cell) string {
	wasQuoted := strings.HasPrefix(b.text[old.start:old.end], `"`)
	if wasQuoted || strings.IndexByte(value, b.separator) >= 0 {
		return `"` + value + `"`
	}
	return value
}

// mentions reports whether the row has one of the longer words of a name. A name without such words always fits.
func (s student) mentions(name string) bool {
	var rowWords []string
	for _, c := range s.row {
		rowWords = append(rowWords, words(c.value)...)
	}
	nameWords := words(name)
	isInRow := func(word string) bool { return slices.Contains(rowWords, word) }
	return nameWords == nil || slices.ContainsFunc(nameWords, isInRow)
}

// words returns the words of a text that have at least two letters, in lower case and without accents.
func words(text string) []string {
	text = strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case !unicode.IsLetter(r):
			return ' '
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(text))
	var long []string
	for word := range strings.FieldsSeq(text) {
		if len(word) > 1 {
			long = append(long, word)
		}
	}
	return long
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
