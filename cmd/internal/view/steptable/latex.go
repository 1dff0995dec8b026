package steptable

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/view/styled"
)

// The file is a whole document only if no document has begun. LaTeX sets \@nodocument to \relax when one begins.
const latexStart = `% Compile this file, or \input it in a document that has \usepackage{array,longtable}.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\toyfinish{}
\else
  \documentclass[a4paper]{article}
  \usepackage[margin=2cm]{geometry}
  \usepackage{array,longtable}
  \IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
  \def\toyfinish{\end{document}}
  \begin{document}
\fi
\begingroup
\ifdefined\Umathchar\else\fontencoding{T1}\fi
\ttfamily\footnotesize\frenchspacing
\setlength{\tabcolsep}{3pt}
\def\?{\penalty100\relax}
`

const latexEnd = `\end{longtable}
\endgroup
\toyfinish
`

// A line of a narrow page holds about this many characters of the table's font.
const latexLineWidth = 68

func writeLaTeX(t *Table, w *styled.Stream) {
	stretch := 1.25
	if slices.ContainsFunc(t.columns, func(c column) bool { return c.isBlank }) {
		stretch = 2 // It leaves room for handwriting.
	}
	w.Printf("%s\\renewcommand{\\arraystretch}{%g}\n", latexStart, stretch)
	widths := latexWidths(t.columns)
	w.Printf("\\begin{longtable}{|\n")
	for _, width := range widths {
		w.Printf("  >{\\raggedright\\arraybackslash}p{%s}|\n", width.length)
	}
	bold := func(heading string) string { return `\textbf{` + heading + `}` }
	w.Printf("}\n\\hline\n%s \\\\ \\hline\n\\endhead\n", strings.Join(mapCells(t.Headings, bold), " & "))
	for _, row := range t.Rows {
		for _, part := range splitTallRow(row, widths) {
			for i, cell := range part {
				part[i] = latexText(cell, widths[i].characters)
			}
			w.Printf("%s \\\\\n", strings.Join(part, " & "))
		}
		w.Printf("\\hline\n")
	}
	w.Printf("%s", latexEnd)
}

// A latexWidth is the width of a column, as a length for LaTeX and as a rough number of characters.
type latexWidth struct {
	length     string
	characters int
}

// latexWidths makes the columns fill the line exactly. Each column first gets the least width that it needs.
// The columns of the state then share the rest of the line.
func latexWidths(columns []column) []latexWidth {
	const characterWidth = 0.54           // in em
	const columnGap, outerRule = 6.4, 0.5 // in pt
	needed, claims := 0, 0.0
	for _, c := range columns {
		needed += c.leastWidth()
		claims += c.claim()
	}
	gaps := columnGap*float64(len(columns)) + outerRule
	rest := fmt.Sprintf(`\dimexpr\linewidth-%.2fem-%.1fpt\relax`, characterWidth*float64(needed), gaps)
	widths := make([]latexWidth, len(columns))
	for i, c := range columns {
		share := math.Floor(1000*c.claim()/claims) / 1000
		widths[i].characters = c.leastWidth() + int(share*float64(max(0, latexLineWidth-needed)))
		widths[i].length = fmt.Sprintf("%.2fem", characterWidth*float64(c.leastWidth()))
		if share > 0 {
			widths[i].length = fmt.Sprintf(`\dimexpr%s+%.3f%s\relax`, widths[i].length, share, rest)
		}
	}
	return widths
}

// leastWidth is the number of characters that keeps the heading on one line. If the column is a label, such as Step, it
// keeps every cell on one line too.
func (c column) leastWidth() int {
	if c.isLabel {
		return max(len(c.heading), c.width)
	}
	return len(c.heading)
}

// claim says how much of the free room a column should get. Longer texts get more, but not in proportion.
func (c column) claim() float64 {
	const usefulWidth = 150
	if c.isLabel {
		return 0
	}
	return math.Pow(float64(min(max(c.width, 1), usefulWidth)), 0.75)
}

// splitTallRow cuts a row that may be taller than a page into several, because a page can end only between rows.
func splitTallRow(row []string, widths []latexWidth) (parts [][]string) {
	const maxLines = 25
	rest := slices.Clone(row)
	for parts == nil || strings.Join(rest, "") != "" {
		part := make([]string, len(row))
		for i := range rest {
			part[i], rest[i] = cutAtSpace(rest[i], maxLines*widths[i].characters)
		}
		parts = append(parts, part)
	}
	return parts
}

// cutAtSpace returns a start of text that prints as about size characters at most, and the rest.
// It cuts after a space if there is one.
func cutAtSpace(text string, size int) (start, rest string) {
	afterSpace := 0
	for i, r := range text {
		switch {
		case size <= 0 && afterSpace > 0:
			return text[:afterSpace], text[afterSpace:]
		case size <= 0:
			return text[:i], text[i:]
		case r == ' ':
			afterSpace = i + 1
		}
		size -= len([]rune(printable(r)))
	}
	return text, ""
}
