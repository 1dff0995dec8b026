// Package grammar reads Toy, Limp and While: it decodes files, scans tokens,
// parses them into typed trees and explains syntax errors. It knows nothing of
// execution.
package grammar

import (
	"fmt"
	"sort"
	"strings"
	"sync"
	"unicode/utf8"
)

// MaxSize is the size of the largest program, in bytes of UTF-8.
const MaxSize = 1 << 20

// blockSize bounds the text that is scanned to find one column, so that
// positions stay cheap in a program that is one long line.
const blockSize = 256

// A Source is the decoded text of a program. It is safe for concurrent use.
type Source struct {
	name, text string
	format     string // what the file is, if it is not text

	indexed sync.Once
	lines   []int // the offset of each line
	runes   []int // the number of characters before each block
}

// NewSource decodes data as [Decode] does. The name is the one that messages
// show; its ending helps to tell the language.
func NewSource(name string, data []byte) *Source {
	if format := Sniff(data); format != "" {
		return &Source{name: name, format: format}
	}
	return &Source{name: name, text: Decode(data)}
}

// Name returns the name that the source was given.
func (s *Source) Name() string { return s.name }

// Text returns the source as UTF-8 in which every line end is "\n".
func (s *Source) Text() string { return s.text }

// Lines returns the number of lines, which is at least 1.
func (s *Source) Lines() int {
	s.indexed.Do(s.index)
	if strings.HasSuffix(s.text, "\n") {
		return len(s.lines) - 1
	}
	return len(s.lines)
}

// Line returns line n, counted from 1, without its end; "" if there is none.
func (s *Source) Line(n int) string {
	s.indexed.Do(s.index)
	switch {
	case n < 1 || n > len(s.lines):
		return ""
	case n == len(s.lines):
		return s.text[s.lines[n-1]:]
	}
	return s.text[s.lines[n-1] : s.lines[n]-1]
}

// Position returns the line and the column of a byte offset in the text. Both
// count from 1, and columns count characters.
func (s *Source) Position(offset int) (line, column int) {
	s.indexed.Do(s.index)
	line = sort.SearchInts(s.lines, offset+1)
	return line, s.runesBefore(offset) - s.runesBefore(s.lines[line-1]) + 1
}

func (s *Source) runesBefore(offset int) int {
	n := s.runes[offset/blockSize]
	for i := offset - offset%blockSize; i < offset; i++ {
		if utf8.RuneStart(s.text[i]) {
			n++
		}
	}
	return n
}

func (s *Source) index() {
	s.lines, s.runes = []int{0}, []int{0}
	n := 0
	for i := range len(s.text) {
		if utf8.RuneStart(s.text[i]) {
			n++
		}
		if s.text[i] == '\n' {
			s.lines = append(s.lines, i+1)
		}
		if (i+1)%blockSize == 0 {
			s.runes = append(s.runes, n)
		}
	}
}

// A Span is the text of Source from byte Start up to byte End. The zero Span
// is no place.
type Span struct {
	Source     *Source
	Start, End int
}

// Text returns the text that the span covers.
func (s Span) Text() string {
	if s.Source == nil {
		return ""
	}
	return s.Source.text[s.Start:s.End]
}

// Position returns the line and column at which the span starts; 0, 0 for no place.
func (s Span) Position() (line, column int) {
	if s.Source == nil {
		return 0, 0
	}
	return s.Source.Position(s.Start)
}

// Line returns the line on which the span starts; 0 for no place.
func (s Span) Line() int {
	line, _ := s.Position()
	return line
}

// To returns the span from the start of s to the end of last, which must lie
// in the same source.
func (s Span) To(last Span) Span { return Span{s.Source, s.Start, last.End} }

// GoString returns "line:column", which is how dumps show a place.
func (s Span) GoString() string {
	line, column := s.Position()
	return fmt.Sprintf("%d:%d", line, column)
}
