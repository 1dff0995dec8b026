package gradebook

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/grade/submission"
)

// This file finds the rows that a mark belongs to. A mark in the wrong row is worse than an empty cell. So a row gets
// a mark only if that is certain, and otherwise a note says why it did not.
//
// In Canvas the id is enough. In Moodle it is not: in "Team Red_12_assignsubmission_file", 12 is the number of the
// group, and "Participant 12" may be in another group. So there the name must fit too.

// A matcher looks up the rows of a book.
type matcher struct {
	*Book
	withID  map[string][]int
	groups  []string         // the group of each row, or nil if the table has no groups
	inGroup map[string][]int // by the name that the group has in a download
}

// match returns the marks by the index of their row. isNamed has every row that a mark may belong to.
func (b *Book) match(marks []Mark) (markOfRow map[int]Mark, isNamed map[int]bool, notes []string) {
	m := b.newMatcher(marks)
	isNamed = map[int]bool{}
	claims := make([][]Mark, len(b.students))
	for _, mark := range marks {
		rows, doubt := m.rowsOf(mark)
		if doubt != nil {
			notes = append(notes, fmt.Sprintf("%s %v, so this mark is not in the gradebook", mark.label(), doubt))
		} else if m.inGroup[downloadName(mark.Name)] != nil {
			notes = append(notes, mark.label()+" is a group, so its mark is for "+b.labels(rows))
		}
		for _, row := range rows {
			isNamed[row] = true
			if doubt == nil {
				claims[row] = append(claims[row], mark)
			}
		}
	}
	markOfRow = map[int]Mark{}
	for row, claim := range claims {
		if len(claim) == 1 {
			markOfRow[row] = claim[0]
		} else if len(claim) > 1 {
			notes = append(notes, fmt.Sprintf("%s fits both %s and %s, so the row was not changed",
				b.students[row].label, claim[0].label(), claim[1].label()))
		}
	}
	return markOfRow, isNamed, notes
}

// rowsOf returns the rows that a mark certainly belongs to. If that is not certain, it returns the rows that the mark
// may belong to, and an error. The text of the error is the end of a sentence about the mark.
func (m *matcher) rowsOf(mark Mark) ([]int, error) {
	withID := m.withID[mark.ID]
	members := m.inGroup[downloadName(mark.Name)]
	isStudent := withID != nil && !slices.ContainsFunc(withID, func(row int) bool { return !m.mayBeCalled(row, mark) })
	switch {
	case mark.IDDoubt != "":
		return nil, fmt.Errorf("has no certain id: %s", mark.IDDoubt)
	case slices.ContainsFunc(members, func(row int) bool { return m.groups[row] != m.groups[members[0]] }):
		return members, fmt.Errorf("may be any of the groups of %s", m.labels(members))
	case members != nil && isStudent && !slices.Equal(members, withID):
		return slices.Concat(members, withID), fmt.Errorf("may be a group, or the student %s", m.labels(withID))
	case members != nil:
		return members, nil
	case withID == nil:
		return nil, errors.New("matches no row")
	case !isStudent:
		return withID, fmt.Errorf("has the id of a row with another name, %s", m.labels(withID))
	}
	return withID, nil
}

// mayBeCalled reports whether the name in a download fits a row that has the same id.
func (m *matcher) mayBeCalled(row int, mark Mark) bool {
	s := m.students[row]
	given := words(mark.Name)
	if m.Platform == submission.Canvas || s.name == "" && m.groupColumns == nil {
		return true
	}
	for _, name := range []string{s.name, s.anonymousName} {
		own := words(name)
		switch {
		case own == nil || given == nil:
		case m.groups == nil && (hasAll(given, own) || hasAll(own, given)): // One of them may lack a middle name.
			return true
		case m.groups != nil && (slices.Equal(given, own) || slices.Equal(given, words(m.groups[row]+"-"+name))):
			return true
		}
	}
	return false
}

func (b *Book) newMatcher(marks []Mark) *matcher {
	m := &matcher{Book: b, withID: map[string][]int{}, inGroup: map[string][]int{}}
	for i, s := range b.students {
		if s.id != "" {
			m.withID[s.id] = append(m.withID[s.id], i)
		}
	}
	m.groups = m.findGroups(marks)
	for i, group := range m.groups {
		for _, name := range downloadNames(group) {
			m.inGroup[name] = append(m.inGroup[name], i)
		}
	}
	return m
}

// findGroups returns the column of the groups, or nil. In a translated worksheet we do not know its heading. We then
// take the column in which we find the names of the most submissions. It must fit at least as many submissions as the
// students' own names do.
func (m *matcher) findGroups(marks []Mark) (groups []string) {
	if m.hasGroupHeading {
		return m.groupColumns[0]
	}
	most := 1
	byStudent := 0
	for _, mark := range marks {
		isNamed := func(row int) bool { return m.students[row].name != "" && m.mayBeCalled(row, mark) }
		if slices.ContainsFunc(m.withID[mark.ID], isNamed) {
			byStudent++
		}
	}
	for _, column := range m.groupColumns {
		if count := countNamed(marks, column); count >= max(most, byStudent) {
			groups, most = column, count+1
		}
	}
	return groups
}

// countNamed counts the marks that have the name of one of the groups.
func countNamed(marks []Mark, groups []string) (count int) {
	isGroup := map[string]bool{}
	for _, group := range groups {
		for _, name := range downloadNames(group) {
			isGroup[name] = true
		}
	}
	for _, mark := range marks {
		if isGroup[downloadName(mark.Name)] {
			count++
		}
	}
	return count
}

func (m Mark) label() string { return submission.Label(m.Name, m.ID) }

func (b *Book) labels(rows []int) string {
	var labels []string
	for _, row := range rows {
		labels = append(labels, b.students[row].label)
	}
	return strings.Join(labels, "; ")
}
