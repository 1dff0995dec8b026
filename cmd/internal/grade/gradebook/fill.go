package gradebook

import (
	"fmt"
	"strings"
)

// Fill returns the table with the marks in it, scaled to the platform's maximum.
// The notes tell the teacher about everything that should be checked before the import.
func (b *Book) Fill(marks []Mark) (data []byte, notes []string, err error) {
	markOfRow, isNamed, notes := b.match(marks)
	usualStatus := b.usualStatus(markOfRow)
	var edits []edit
	var absent, ungraded, toReview []int
	for i, s := range b.students {
		mark, handedIn := markOfRow[i]
		switch {
		case !handedIn && !isNamed[i]:
			absent = append(absent, i)
		case !handedIn: // A note says already why the mark is not certain.
		case mark.Review:
			toReview = append(toReview, i)
		default:
			if mark.Missing && s.mark.value == "" {
				ungraded = append(ungraded, i)
			}
			points := b.formatMark(mark.Fraction, s.maximum)
			keepsOld, note := b.compareWithOld(s, mark, points)
			notes = s.appendNotes(notes, s.noteOnStatus(usualStatus), note)
			if !keepsOld {
				edits = append(edits, edit{s.mark, points})
			}
		}
	}
	notes = b.appendList(notes, "these students need your review, so their rows were not changed", toReview)
	notes = b.appendList(notes, "these students get 0 because nothing could be graded, so check them first", ungraded)
	notes = b.appendList(notes, "these rows of the gradebook have no submission, and were not changed", absent)
	data, err = b.apply(edits)
	return data, notes, err
}

// An edit gives a cell a new value.
type edit struct {
	old   cell
	value string
}

// apply returns the bytes of the table with the edits, which must be in order.
func (b *Book) apply(edits []edit) ([]byte, error) {
	var text strings.Builder
	copied := 0
	for _, e := range edits {
		text.WriteString(b.text[copied:e.old.start] + b.quoteIfNeeded(e.value, e.old))
		copied = e.old.end
	}
	text.WriteString(b.text[copied:])
	if b.utf16 != nil {
		return b.utf16.Encode(text.String())
	}
	return []byte(text.String()), nil
}

// appendNotes adds a note for each of the ends that is not "". The note is a sentence that begins with the student's
// label, and goes on with that end.
func (s student) appendNotes(notes []string, ends ...string) []string {
	for _, end := range ends {
		if end != "" {
			notes = append(notes, s.label+" "+end)
		}
	}
	return notes
}

// appendList adds one note about several rows, unless there are none.
func (b *Book) appendList(notes []string, sentence string, rows []int) []string {
	if rows == nil {
		return notes
	}
	return append(notes, sentence+": "+b.labels(rows))
}

// compareWithOld chooses between the old value of a student's cell and the points that toy gave. The note may be "".
func (b *Book) compareWithOld(s student, mark Mark, points string) (keepsOld bool, note string) {
	old := s.mark.value
	switch {
	case strings.EqualFold(old, "EX") || strings.EqualFold(old, "N/A"): // Canvas: excused, or not assigned.
		return true, fmt.Sprintf("has %s in the gradebook, which was kept; the mark would be %s", old, points)
	case mark.Missing && old != "": // The teacher may have graded this work by hand.
		return true, fmt.Sprintf("has %s in the gradebook, which was kept because nothing could be graded", old)
	case s.isLocked:
		return false, fmt.Sprintf("gets %s, but the worksheet says that this grade cannot be changed", points)
	case old != "" && !b.isSameNumber(old, points):
		return false, fmt.Sprintf("had %s in the gradebook, and now has %s", old, points)
	}
	return false, ""
}

func (b *Book) quoteIfNeeded(value string, old cell) string {
	wasQuoted := strings.HasPrefix(b.text[old.start:old.end], `"`)
	if wasQuoted || strings.IndexByte(value, b.separator) >= 0 {
		return `"` + value + `"`
	}
	return value
}
