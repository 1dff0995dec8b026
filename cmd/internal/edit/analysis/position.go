package analysis

import (
	"sort"
	"strings"
	"unicode/utf16"

	"github.com/toy/toy/grammar"
)

// A Position is a place in an editor's text. Its numbers start at 0. They count UTF-16 units, as JavaScript and the
// Language Server Protocol do.
type Position struct {
	Line, Character int
	Offset          int // from the start of the text; a line end counts as one unit
}

// A Range is the text from Start up to End.
type Range struct{ Start, End Position }

// Has reports whether a position is in r or at its end. It does not look at the offsets.
func (r Range) Has(p Position) bool { return !p.isBefore(r.Start) && !r.End.isBefore(p) }

func (p Position) isBefore(other Position) bool {
	return p.Line < other.Line || p.Line == other.Line && p.Character < other.Character
}

// Range returns the place of a span of d.Source.
func (d *Document) Range(span grammar.Span) Range {
	return Range{d.positions.at(span.Start), d.positions.at(span.End)}
}

// A positionTable turns byte offsets of a source into positions.
type positionTable struct {
	units      []int // the UTF-16 offset for each byte offset at which a character begins
	lineStarts []int // in UTF-16 units
}

func newPositionTable(editorText, sourceText string) positionTable {
	t := positionTable{units: make([]int, len(sourceText)+1), lineStarts: []int{0}}
	offset := 0
	if strings.HasPrefix(editorText, "\ufeff") { // Decoding has removed this byte order mark.
		offset++
	}
	for i, r := range sourceText {
		t.units[i] = offset
		offset += utf16.RuneLen(r)
		if r == '\n' {
			t.lineStarts = append(t.lineStarts, offset)
		}
	}
	t.units[len(sourceText)] = offset
	return t
}

func (t positionTable) at(byteOffset int) Position {
	offset := t.units[byteOffset]
	line := sort.SearchInts(t.lineStarts, offset+1) - 1
	return Position{line, offset - t.lineStarts[line], offset}
}
