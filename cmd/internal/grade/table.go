package grade

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/toy/toy/cmd/internal/grade/submission"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
)

// maxTableWidth is the widest table that has a column for each case. A wider one has a letter for each case.
const maxTableWidth = 120

// firstCaseColumn is the number of columns before the verdicts: student, score and of.
const firstCaseColumn = 3

// WriteJSON writes the marks with all their reasons and notes.
func (m *Marks) WriteJSON(w *styled.Stream) {
	render.WriteJSON(w, struct {
		Students []Student `json:"students"`
		Notes    []string  `json:"notes,omitempty"`
	}{m.Students, m.Notes})
}

func formatPoints(points float64) string { return strconv.FormatFloat(points, 'f', -1, 64) }

// rows returns the headings, and then a row for each student. The last columns have the verdict for each case, or the
// points for each topic. Points from the built-in checks are left empty while they are in doubt.
func (m *Marks) rows() [][]string {
	headings := []string{"student", "score", "of"}
	headings = append(headings, m.assignment.topics()...)
	for _, it := range m.assignment.items {
		if !m.assignment.usesRules {
			headings = append(headings, styled.Safe(it.name))
		}
	}
	rows := [][]string{headings}
	for _, s := range m.Students {
		rows = append(rows, s.row())
	}
	return rows
}

func (s Student) row() []string {
	row := []string{styled.Safe(s.Name), formatPoints(s.Score), formatPoints(s.Of)}
	switch {
	case s.Topics == nil:
		for _, r := range s.Results {
			row = append(row, string(r.Verdict))
		}
	case s.Review:
		row[1] = ""
		row = append(row, make([]string, len(s.Topics))...)
	default:
		for _, topic := range s.Topics {
			row = append(row, formatPoints(topic.Score))
		}
	}
	return row
}

// WriteCSV writes the table for a spreadsheet. With the separator ';', numbers have a decimal comma.
// For a platform's download and for the built-in checks, the table ends with the columns id and notes.
func (m *Marks) WriteCSV(w *styled.Stream, separator rune) {
	rows := m.rows()
	if m.layout != submission.Plain || m.assignment.usesRules {
		rows[0] = append(rows[0], "id", "notes")
		for i, s := range m.Students {
			notes := strings.TrimPrefix(strings.Join(append([]string{s.whyMissing}, s.Notes...), ". "), ". ")
			rows[i+1] = append(rows[i+1], s.ID, styled.Safe(notes))
		}
	}
	// A spreadsheet runs a cell such as "=1+1" as a formula, unless a "'" comes first.
	// It may split the line at another separator than ours, so a cell can start after any of them.
	formulaStart := regexp.MustCompile(`(^|[;,\t])([ "]*[=+\-@])|^(\t)`)
	for _, row := range rows {
		for i := 1; separator == ';' && i < firstCaseColumn+len(m.assignment.topics()); i++ {
			row[i] = strings.Replace(row[i], ".", ",", 1)
		}
		for i, cell := range row {
			if strings.ContainsAny(cell, "=+-@\t") {
				row[i] = formulaStart.ReplaceAllString(cell, "$1'$2$3")
			}
		}
	}
	w.Printf("\ufeff") // Without this byte order mark, Excel does not read the file as UTF-8.
	writer := csv.NewWriter(w)
	writer.Comma = separator
	writer.UseCRLF = true
	_ = writer.WriteAll(rows) // The stream remembers a failure.
}

// IsTable reports whether a file that starts with these bytes is a table that this package wrote.
func IsTable(start []byte) bool {
	return regexp.MustCompile(`^(\x{feff}?student[ ,;\t]+score[ ,;\t]+of|\{"students":)`).Match(start)
}

// WriteText writes the table for a terminal, and then the notes.
func (m *Marks) WriteText(w *styled.Stream) {
	rows := m.rows()
	for i, s := range m.Students {
		rows[i+1][0] = styled.Safe(s.label())
		rows[i+1][1] = cmp.Or(rows[i+1][1], "review")
		for j, topic := range s.Topics {
			rows[i+1][firstCaseColumn+j] = cmp.Or(rows[i+1][firstCaseColumn+j], "?") + "/" + formatPoints(topic.Of)
		}
	}
	table := aligned(rows)
	headings, _, _ := strings.Cut(table, "\n")
	if runewidth.StringWidth(headings) <= maxTableWidth || m.assignment.usesRules {
		w.Printf("%s", table)
	} else {
		w.Printf("%s\n", aligned(withLetters(rows)))
		w.Printf("A letter for each case: . pass, F fail, L limit, s skipped, - missing. The cases are %s.\n",
			strings.Join(rows[0][firstCaseColumn:], ", "))
	}
	noun := "case"
	if m.assignment.usesRules {
		noun = "rule"
	}
	w.Printf("\n%s, %s\n", render.Count(len(m.Students), "student"), render.Count(len(m.assignment.items), noun))
	m.WriteNotes(w)
}

// WriteNotes writes everything that the teacher should check, one line for each.
func (m *Marks) WriteNotes(w *styled.Stream) {
	writeLine := func(format string, args ...any) { w.Printf("%s\n", styled.SafeLines(fmt.Sprintf(format, args...))) }
	for _, it := range m.assignment.items {
		if it.whySkipped != "" {
			writeLine("%s is skipped: %s", it.name, it.whySkipped)
		}
	}
	for _, s := range m.Students {
		if s.whyMissing != "" {
			writeLine("%s", styled.Safe(s.label()+" is missing: "+s.whyMissing))
		}
		for _, note := range s.Notes {
			writeLine("%s", styled.Safe(s.label()+": "+note))
		}
	}
	for _, note := range m.Notes {
		writeLine("note: %s", note)
	}
}

// withLetters replaces the columns of the cases by one column, which has a letter for each case.
func withLetters(rows [][]string) [][]string {
	letters := map[suite.Verdict]string{
		suite.Pass: ".", suite.Fail: "F", suite.Limit: "L", suite.Skipped: "s", missing: "-",
	}
	narrow := [][]string{{"student", "score", "of", "cases"}}
	for _, row := range rows[1:] {
		verdicts := ""
		for _, verdict := range row[firstCaseColumn:] {
			verdicts += letters[suite.Verdict(verdict)]
		}
		narrow = append(narrow, slices.Concat(row[:firstCaseColumn], []string{verdicts}))
	}
	return narrow
}

// aligned returns the rows as text in columns. The two columns of numbers are aligned to the right.
func aligned(rows [][]string) string {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], runewidth.StringWidth(cell))
		}
	}
	var table strings.Builder
	for _, row := range rows {
		line := ""
		for i, cell := range row {
			if i > 0 && i < firstCaseColumn {
				cell = runewidth.FillLeft(cell, widths[i])
			}
			line += runewidth.FillRight(cell, widths[i]+2)
		}
		table.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return table.String()
}
