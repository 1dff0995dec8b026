package gradebook

import (
	"fmt"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
)

// Fill returns the table with the marks in it, scaled to the platform's maximum.
// The notes tell the teacher about everything that should be checked before the import.
func (b *Book) Fill(marks []Mark) (data []byte, notes []string, err error) {
	markOfRow, isNamed, notes := b.match(marks)
	usualStatus := b.usualStatus(markOfRow)
	var text strings.Builder
	var absent, ungraded, toReview []int
	copied := 0
	for i, s := range b.students {
		mark, handedIn := markOfRow[i]
		switch {
		case !handedIn && isNamed[i]: // There is a note already.
			continue
		case !handedIn:
			absent = append(absent, i)
			continue
		case mark.Review:
			toReview = append(toReview, i)
			continue
		case mark.Missing && s.mark.value == "":
			ungraded = append(ungraded, i)
		}
		if isUnusual(s.status, usualStatus) {
			notes = append(notes, fmt.Sprintf(`%s has the status "%s"; the mark does not depend on it`, s.label, s.status))
		}
		points := b.formatMark(mark.Fraction, s.maximum)
		keepsOld, note := b.compareWithOld(s, mark, points)
		if note != "" {
			notes = append(notes, s.label+" "+note)
		}
		if !keepsOld {
			text.WriteString(b.text[copied:s.mark.start] + b.quoteIfNeeded(points, s.mark))
			copied = s.mark.end
		}
	}
	text.WriteString(b.text[copied:])
	notes = b.appendList(notes, "these students need your review, so their rows were not changed", toReview)
	notes = b.appendList(notes, "these students get 0 because nothing could be graded, so check them first", ungraded)
	notes = b.appendList(notes, "these rows of the gradebook have no submission, and were not changed", absent)
	if b.utf16 != nil {
		data, err = b.utf16.Encode(text.String())
		return data, notes, err
	}
	return []byte(text.String()), notes, nil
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

// Moodle's download also has drafts and late work. Only the status in the worksheet shows that, as in
// "Draft (not submitted)" or "Submitted for grading - 2 days late - Graded".

// usualStatus returns the first part of the status that most students with a submission have.
func (b *Book) usualStatus(markOfRow map[int]Mark) (usual string) {
	counts := map[string]int{}
	for i, s := range b.students {
		if _, handedIn := markOfRow[i]; handedIn {
			status := firstPart(s.status)
			counts[status]++
			if counts[status] > counts[usual] {
				usual = status
			}
		}
	}
	return usual
}

var draftOrLate = lazy.Regexp(`(?i)draft|late|reopened|no submission|overdue|\d`)

// isUnusual also works in other languages: late work has a number in its status, and few students have a draft.
func isUnusual(status, usual string) bool {
	return draftOrLate().MatchString(status) || firstPart(status) != usual && !strings.HasPrefix(status, "Submitted")
}

func firstPart(status string) string {
	first, _, _ := strings.Cut(status, " -")
	return first
}
