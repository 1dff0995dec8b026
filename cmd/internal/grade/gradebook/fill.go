package gradebook

import (
	"fmt"
	"strconv"
	"strings"
)

// Fill returns the table with the marks in it, scaled to the platform's maximum.
// The notes tell the teacher about everything that should be checked before the import.
func (b *Book) Fill(marks []Mark) (data []byte, notes []string, err error) {
	markOfRow, notes := b.match(marks)
	var text strings.Builder
	var absent, ungraded []string
	copied := 0
	for i, s := range b.students {
		mark, handedIn := markOfRow[i]
		if !handedIn {
			absent = append(absent, s.label)
			continue
		}
		if mark.Missing && s.mark.value == "" {
			ungraded = append(ungraded, s.label)
		}
		value, note := s.valueFor(mark, b.formatMark(mark.Fraction, s.maximum))
		if note != "" {
			notes = append(notes, s.label+" "+note)
		}
		text.WriteString(b.text[copied:s.mark.start] + b.quoteIfNeeded(value, s.mark))
		copied = s.mark.end
	}
	text.WriteString(b.text[copied:])
	notes = appendList(notes, "these students get 0 because nothing could be graded, so check them first", ungraded)
	notes = appendList(notes, "these rows of the gradebook have no submission, and were not changed", absent)
	if b.utf16 != nil {
		data, err = b.utf16.Encode(text.String())
		return data, notes, err
	}
	return []byte(text.String()), notes, nil
}

// appendList adds one note about several rows, unless there are none.
func appendList(notes []string, sentence string, rows []string) []string {
	if rows == nil {
		return notes
	}
	return append(notes, sentence+": "+strings.Join(rows, "; "))
}

// formatMark writes a part of the maximum, with the decimal mark that the table uses.
func (b *Book) formatMark(fraction float64, maximum number) string {
	text := strconv.FormatFloat(fraction*maximum.value, 'f', 2, 64)
	if maximum.decimalMark == ',' || maximum.decimalMark == 0 && b.separator == ';' {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
}

// valueFor chooses between the old value of a student's cell and the points that toy gave. The note may be "".
func (s student) valueFor(mark Mark, points string) (value, note string) {
	old := s.mark.value
	oldNumber, _ := parseNumber(old)
	newNumber, _ := parseNumber(points)
	switch {
	case strings.EqualFold(old, "EX") || strings.EqualFold(old, "N/A"): // Canvas: excused, or not assigned.
		return old, fmt.Sprintf("has %s in the gradebook, which was kept; the mark would be %s", old, points)
	case mark.Missing && old != "": // The teacher may have graded this work by hand.
		return old, fmt.Sprintf("has %s in the gradebook, which was kept because nothing could be graded", old)
	case s.isLocked:
		return points, fmt.Sprintf("gets %s, but the worksheet says that this grade cannot be changed", points)
	case old != "" && oldNumber.value != newNumber.value:
		return points, fmt.Sprintf("had %s in the gradebook, and now has %s", old, points)
	}
	return points, ""
}

func (b *Book) quoteIfNeeded(value string, old cell) string {
	wasQuoted := strings.HasPrefix(b.text[old.start:old.end], `"`)
	if wasQuoted || strings.IndexByte(value, b.separator) >= 0 {
		return `"` + value + `"`
	}
	return value
}
