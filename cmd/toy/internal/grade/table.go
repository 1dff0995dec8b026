package grade

import (
	"encoding/csv"
	"fmt"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/cmd/internal/suite"
)

// wide is the width from which a table has a letter for each verdict.
const wide = 120

// Write writes the table as text, csv or json.
func (a *Assignment) Write(w *console.Stream, format string, students []Student) {
	switch format {
	case "json":
		render.WriteJSON(w, struct {
			Students []Student `json:"students"`
		}{students})
	case "csv":
		a.writeCSV(w, students)
	default:
		a.writeText(w, students)
	}
}

func number(points float64) string { return strconv.FormatFloat(points, 'f', -1, 64) }

func (a *Assignment) rows(students []Student) [][]string {
	rows := [][]string{{"student", "score", "of"}}
	for _, t := range a.cases {
		rows[0] = append(rows[0], console.Safe(t.name))
	}
	for _, s := range students {
		row := []string{console.Safe(s.Name), number(s.Score), number(s.Of)}
		for _, r := range s.Results {
			row = append(row, string(r.Verdict))
		}
		rows = append(rows, row)
	}
	return rows
}

// writeCSV begins with a byte order mark, without which Excel does not take a file for UTF-8.
func (a *Assignment) writeCSV(w *console.Stream, students []Student) {
	rows := a.rows(students)
	for _, row := range rows {
		for i, cell := range row {
			if strings.IndexAny(strings.TrimLeft(cell, " "), "=+-@\t") == 0 { // a spreadsheet would work it out
				row[i] = "'" + cell
			}
		}
	}
	w.Printf("\ufeff")
	writer := csv.NewWriter(w)
	writer.UseCRLF = true
	_ = writer.WriteAll(rows) // a failure shows in w
}

func (a *Assignment) writeText(w *console.Stream, students []Student) {
	rows := a.rows(students)
	if table := aligned(rows); runewidth.StringWidth(strings.SplitN(table, "\n", 2)[0]) <= wide {
		w.Printf("%s", table)
	} else {
		w.Printf("%s\nA letter for each case: . pass, F fail, L limit, s skipped, - missing. The cases are %s.\n", aligned(lettered(rows)), strings.Join(rows[0][3:], ", "))
	}
	w.Printf("\n%s, %s\n", render.Count(len(students), "student"), render.Count(len(a.cases), "case"))
	for _, t := range a.cases {
		if t.skipped != "" {
			w.Printf("%s is skipped: %s\n", console.Safe(t.name), t.skipped)
		}
	}
	for _, s := range students {
		if why := s.whyMissing(); why != "" {
			w.Printf("%s is missing: %s\n", console.Safe(s.Name), console.Safe(why))
		}
	}
}

func (s Student) whyMissing() string {
	for _, r := range s.Results {
		if r.Verdict == missing {
			return r.Reasons[0]
		}
	}
	return ""
}

func lettered(rows [][]string) [][]string {
	letters := map[suite.Verdict]string{suite.Pass: ".", suite.Fail: "F", suite.Limit: "L", skipped: "s", missing: "-"}
	short := [][]string{{"student", "score", "of", "cases"}}
	for _, row := range rows[1:] {
		marks := ""
		for _, verdict := range row[3:] {
			marks += letters[suite.Verdict(verdict)]
		}
		short = append(short, []string{row[0], row[1], row[2], marks})
	}
	return short
}

func aligned(rows [][]string) string {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], runewidth.StringWidth(cell))
		}
	}
	var b strings.Builder
	for _, row := range rows {
		line := ""
		for i, cell := range row {
			if i == 1 || i == 2 {
				cell = runewidth.FillLeft(cell, widths[i])
			}
			line += runewidth.FillRight(cell, widths[i]+2)
		}
		fmt.Fprintln(&b, strings.TrimRight(line, " "))
	}
	return b.String()
}
