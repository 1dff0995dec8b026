package grammar

import (
	"golang.org/x/text/encoding"

	"github.com/toy/toy/grammar/internal/source"
)

// MaxSize is the size of the largest program, in bytes of UTF-8.
const MaxSize = source.MaxSize

// A Source is the decoded text of a program, with its name. It is safe for concurrent use.
// Its methods are Name, Text, Lines, Line and Position.
type Source = source.Source

// A Span is the text of a Source from byte Start up to byte End. The zero Span means "no place".
// Its methods are Text, Position, Line and To.
type Span = source.Span

// NewSource decodes data as [Decode] does. The name is the one that messages show.
// Its extension helps to detect the language.
func NewSource(name string, data []byte) *Source { return source.New(name, data) }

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
