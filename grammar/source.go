package grammar

import (
	"golang.org/x/text/encoding"

	"github.com/toy/toy/grammar/internal/source"
)

// MaxSize is the size of the largest program, in bytes of UTF-8.
const MaxSize = source.MaxSize

// A Source is the decoded text of a program, with its name. It is safe for concurrent use.
type Source source.Source

// Name returns the name that the source was given.
func (s *Source) Name() string { return s.internal().Name() }

// Text returns the source as UTF-8 in which every line end is "\n".
func (s *Source) Text() string { return s.internal().Text() }

// Lines returns the number of lines, which is at least 1.
func (s *Source) Lines() int { return s.internal().Lines() }

// Line returns line n without its line end. Lines count from 1. It returns "" if there is no such line.
func (s *Source) Line(n int) string { return s.internal().Line(n) }

// Position returns the line and the column of a byte offset in the text.
// Both count from 1, and columns count characters.
func (s *Source) Position(offset int) (line, column int) { return s.internal().Position(offset) }

// A Span is the text of Source from byte Start up to byte End. The zero Span means "no place".
type Span struct {
	Source     *Source
	Start, End int
}

// Text returns the text that the span covers.
func (s Span) Text() string { return s.internal().Text() }

// Position returns the line and the column at which the span starts. Both are 0 for the zero Span.
func (s Span) Position() (line, column int) { return s.internal().Position() }

// Line returns the line on which the span starts. It is 0 for the zero Span.
func (s Span) Line() int { return s.internal().Line() }

// To returns the span from the start of s to the end of last. Both must be in the same source.
func (s Span) To(last Span) Span { return Span{s.Source, s.Start, last.End} }

// GoString returns "line:column". That is how toy ast shows a place.
func (s Span) GoString() string { return s.internal().GoString() }

// NewSource decodes data as [Decode] does. The name is the one that messages show.
// Its extension helps to detect the language.
func NewSource(name string, data []byte) *Source { return (*Source)(source.New(name, data)) }

// DetectEncoding returns the encoding of a file, given all its bytes or only the first ones.
// It knows UTF-8 and UTF-16, with or without a byte order mark. Anything else is read as Windows-1252.
func DetectEncoding(data []byte) encoding.Encoding { return source.DetectEncoding(data) }

// Decode returns data as valid UTF-8, with "\n" for every line end and without a final Ctrl-Z.
// The data may be in any encoding that [DetectEncoding] knows.
func Decode(data []byte) string { return source.Decode(data) }

// Sniff says what kind of file begins with data, for example "a PDF file". It returns "" for plain text.
func Sniff(data []byte) string { return source.Sniff(data) }

// Plain returns code or numbers as they were before a PDF file or a word processor changed them.
// For example, it turns a long dash into "-" and drops invisible characters.
func Plain(text string) string { return source.Plain(text) }

// Excerpt returns a user's text in a form that a message may quote. It keeps at most 60 characters.
// A character that a terminal would obey or hide is written as an escape, such as \x1b.
func Excerpt(text string) string { return source.Excerpt(text) }
