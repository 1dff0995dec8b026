package source

import "fmt"

// A Span is the text of Source from byte Start up to byte End. The zero Span means "no place".
type Span struct {
	Source     *Source
	Start, End int
}

// Range returns the span of s from byte start up to byte end.
func Range(s *Source, start, end int) Span { return Span{s, start, end} }

// Before returns the empty span at the start of s.
func Before(s Span) Span { return Span{s.Source, s.Start, s.Start} }

// After returns the empty span at the end of s.
func After(s Span) Span { return Span{s.Source, s.End, s.End} }

// Text returns the text that the span covers.
func (s Span) Text() string {
	if s.Source == nil {
		return ""
	}
	return s.Source.text[s.Start:s.End]
}

// Position returns the line and the column at which the span starts. Both are 0 for the zero Span.
func (s Span) Position() (line, column int) {
	if s.Source == nil {
		return 0, 0
	}
	return s.Source.Position(s.Start)
}

// Line returns the line on which the span starts. It is 0 for the zero Span.
func (s Span) Line() int {
	line, _ := s.Position()
	return line
}

// To returns the span from the start of s to the end of last. Both must be in the same source.
func (s Span) To(last Span) Span { return Span{s.Source, s.Start, last.End} }

// GoString returns "line:column". That is how toy ast shows a place.
func (s Span) GoString() string {
	line, column := s.Position()
	return fmt.Sprintf("%d:%d", line, column)
}
