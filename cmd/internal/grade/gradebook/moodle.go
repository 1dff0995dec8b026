package gradebook

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/grade/submission"
	"github.com/toy/toy/cmd/internal/lazy"
)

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

var statusHeading = lazy.Regexp(
	`(?i)^(stat\pL{0,2}|sta(n|v|re)|esta(do|t)|état|статус|состояние|durum|tila|állapot)$`)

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

// noteOnStatus returns "" for work that was handed in as usual.
// It also works in other languages: late work has a number in its status, and few students have a draft.
func (s student) noteOnStatus(usual string) string {
	isUnusual := firstPart(s.status) != usual && !strings.HasPrefix(s.status, "Submitted")
	if !isUnusual && !draftOrLate().MatchString(s.status) {
		return ""
	}
	return `has the status "` + s.status + `"; the mark does not depend on it`
}

func firstPart(status string) string {
	first, _, _ := strings.Cut(status, " -")
	return first
}
