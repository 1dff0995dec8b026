package gradebook

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// This file finds the rows that a mark belongs to. Usually that is the one row with the same id.
//
// But Moodle can name a submission after a group, as in "Team Red_12_assignsubmission_file".
// Then 12 is the number of the group, and "Participant 12" may be a student from another group.
// So such a mark goes to the rows that name the group, and not to the row with its number.

// match returns the marks by the index of their row, and a note for each match that is not certain.
func (b *Book) match(marks []Mark) (markOfRow map[int]Mark, notes []string) {
	rowsWithID := map[string][]int{}
	rowsInGroup := map[string][]int{}
	for i, s := range b.students {
		rowsWithID[s.id] = append(rowsWithID[s.id], i)
		for _, detail := range s.details {
			if group := simplify(detail.value); group != "" {
				rowsInGroup[group] = append(rowsInGroup[group], i)
			}
		}
	}
	markOfRow = map[int]Mark{}
	for _, mark := range marks {
		rows, note := b.chooseRows(mark, rowsWithID[mark.ID], rowsInGroup[simplify(mark.Name)])
		if note != "" {
			notes = append(notes, mark.label()+" "+note)
		}
		for _, row := range rows {
			if first, isTaken := markOfRow[row]; isTaken {
				notes = append(notes, fmt.Sprintf("%s fits both %s and %s, and gets the mark of the first",
					b.students[row].label, first.label(), mark.label()))
				continue
			}
			markOfRow[row] = mark
		}
	}
	return markOfRow, notes
}

func (m Mark) label() string { return m.Name + " (" + m.ID + ")" }

// chooseRows decides whether a mark is for the rows that have its id, or for the members of a group.
func (b *Book) chooseRows(mark Mark, withID, members []int) (rows []int, note string) {
	isOneStudent := withID != nil && simplify(b.students[withID[0]].name) == simplify(mark.Name)
	switch {
	case members != nil && !isOneStudent:
		var labels []string
		for _, row := range members {
			labels = append(labels, b.students[row].label)
		}
		return members, "is a group, so its mark is for " + strings.Join(labels, "; ")
	case withID == nil:
		return nil, "matches no row of the gradebook, so this mark is not in it"
	case !b.students[withID[0]].mayBeCalled(mark.Name):
		return withID, fmt.Sprintf("has the id of a row with another name, %s; check that this is the same student",
			b.students[withID[0]].label)
	}
	return withID, ""
}

// mayBeCalled reports whether a name shares a word with the row's name or identifier. It is true if the row has no
// name to compare: Canvas joins the words of a name in a download, so only Moodle's names are compared.
func (s student) mayBeCalled(name string) bool {
	rowWords := strings.Fields(simplify(s.label))
	isInRow := func(word string) bool { return !unicode.IsDigit(rune(word[0])) && slices.Contains(rowWords, word) }
	return s.name == "" || slices.ContainsFunc(strings.Fields(simplify(name)), isInRow)
}

// simplify returns the words and numbers of a text, in lower case and without accents. "Ș-a  1" gives "s a 1".
func simplify(text string) string {
	text = strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			return ' '
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(text))
	return strings.Join(strings.Fields(text), " ")
}
