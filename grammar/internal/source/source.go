// Package source holds the text of a program, and places in that text.
//
// It is the first stage of reading a program. A file may be saved in several encodings and with
// several kinds of line end. [New] turns all of them into UTF-8 with "\n", so no later stage has to
// think about that. A place is kept as a byte offset, and becomes a line and a column only when a
// message needs them.
package source

import (
	"sort"
	"strings"
	"sync"
	"unicode/utf8"
)

// MaxSize is the size of the largest program, in bytes of UTF-8.
const MaxSize = 1 << 20

// blockSize is the most bytes that we count to find one column.
// Without blocks, finding columns would be slow in a program that is one long line.
const blockSize = 256

// A Source is the decoded text of a program. It is safe for concurrent use.
type Source struct {
	name    string
	text    string
	format  string // what kind of file it is, if it is not text
	isTrial bool

	indexed          sync.Once // The next two fields are filled when they are first needed.
	lineStarts       []int     // the offset of each line
	runesBeforeBlock []int     // the number of characters before each block
}

// AsTrial returns the same text, marked as one that only tests the edit of a hint.
func (s *Source) AsTrial() *Source { return &Source{name: s.name, text: s.text, isTrial: true} }

// IsTrial reports whether s comes from [Source.AsTrial]. The errors in such a text need no hints of their own.
func (s *Source) IsTrial() bool { return s.isTrial }

// New decodes data as [Decode] does. The name is the one that messages show.
func New(name string, data []byte) *Source {
	if format := Sniff(data); format != "" {
		return &Source{name: name, format: format}
	}
	return FromText(name, Decode(data))
}

// FromText returns a source for text that is already decoded.
func FromText(name, text string) *Source { return &Source{name: name, text: text} }

// Format returns what [Sniff] said about the file of s. That is "" for a text file.
func Format(s *Source) string { return s.format }

// Name returns the name that the source was given.
func (s *Source) Name() string { return s.name }

// Text returns the source as UTF-8 in which every line end is "\n".
func (s *Source) Text() string { return s.text }

// Lines returns the number of lines, which is at least 1.
func (s *Source) Lines() int {
	s.indexed.Do(s.index)
	if strings.HasSuffix(s.text, "\n") {
		return len(s.lineStarts) - 1
	}
	return len(s.lineStarts)
}

// Line returns line n without its line end. Lines count from 1. It returns "" if there is no such line.
func (s *Source) Line(n int) string {
	s.indexed.Do(s.index)
	switch {
	case n < 1 || n > len(s.lineStarts):
		return ""
	case n == len(s.lineStarts):
		return s.text[s.lineStarts[n-1]:]
	}
	return s.text[s.lineStarts[n-1] : s.lineStarts[n]-1]
}

// Position returns the line and the column of a byte offset in the text.
// Both count from 1, and columns count characters.
func (s *Source) Position(offset int) (line, column int) {
	s.indexed.Do(s.index)
	line = sort.SearchInts(s.lineStarts, offset+1)
	column = s.runesBefore(offset) - s.runesBefore(s.lineStarts[line-1]) + 1
	return line, column
}

func (s *Source) runesBefore(offset int) int {
	n := s.runesBeforeBlock[offset/blockSize]
	for i := offset - offset%blockSize; i < offset; i++ {
		if utf8.RuneStart(s.text[i]) {
			n++
		}
	}
	return n
}

func (s *Source) index() {
	s.lineStarts = []int{0}
	s.runesBeforeBlock = []int{0}
	runes := 0
	for i := range len(s.text) {
		if utf8.RuneStart(s.text[i]) {
			runes++
		}
		if s.text[i] == '\n' {
			s.lineStarts = append(s.lineStarts, i+1)
		}
		if (i+1)%blockSize == 0 {
			s.runesBeforeBlock = append(s.runesBeforeBlock, runes)
		}
	}
}
