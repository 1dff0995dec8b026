package grammar

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const (
	doubleQuotes = "\"“”„‟″"
	singleQuotes = "'‘’‚‛′"
	dashes       = "‐‑‒–—−"
)

// Scan returns the tokens of src, comments included, as lang spells them; Auto
// scans as Toy. It never fails: what it cannot read is an Invalid token.
func Scan(src *Source, lang Lang) []Token {
	s := scanner{src: src, lang: lang, keywords: keywords(lang), symbols: symbols(lang), line: 1, column: 1}
	tokens := make([]Token, 0, estimate(src.text))
	for {
		s.advance(prefix(s.rest(), isBlank))
		if s.rest() == "" {
			return tokens
		}
		kind, value, size := s.token()
		tokens = append(tokens, Token{kind, Span{src, s.offset, s.offset + size}, value, s.line, s.column})
		s.advance(size)
	}
}

// estimate returns about how many tokens text has, and seldom too few. Growing
// their list would take longer than scanning them.
func estimate(text string) int {
	n, inWord := 1, false
	for i := range len(text) {
		b := text[i]
		letter := b >= 'A' && b != '{' && b != '}' || isDigit(rune(b))
		if b > ' ' && (!letter || !inWord) {
			n++
		}
		inWord = letter
	}
	return n
}

type scanner struct {
	src               *Source
	lang              Lang
	keywords, symbols []string
	offset            int
	line, column      int32
	noCommentEnd      bool // the rest has no "*/", so there is no need to look again
}

func (s *scanner) rest() string { return s.src.text[s.offset:] }

func (s *scanner) advance(size int) {
	for _, r := range s.rest()[:size] {
		if s.column++; r == '\n' {
			s.line, s.column = s.line+1, 1
		}
	}
	s.offset += size
}

// token reads the token that the rest of the text begins with.
func (s *scanner) token() (kind Kind, value string, size int) {
	rest := s.rest()
	r, width := utf8.DecodeRuneInString(rest)
	switch {
	case isDigit(r), r == '.' && prefix(rest[1:], isDigit) > 0:
		return number(rest)
	case s.inName(r):
		return s.word(rest)
	case strings.HasPrefix(rest, "//"):
		size = prefix(rest, func(r rune) bool { return r != '\n' })
		return Comment, rest[:size], size
	case strings.HasPrefix(rest, "/*"):
		return s.blockComment(rest)
	}
	for _, symbol := range s.symbols {
		if size := match(rest, symbol); size > 0 {
			return keywordOrSymbol(symbol), usual(symbol), size
		}
	}
	switch {
	case strings.ContainsRune(dashes, r):
		return Symbol, "-", width
	case s.lang.isToy() && strings.ContainsRune(doubleQuotes+singleQuotes, r):
		return quoted(rest)
	}
	return Invalid, rest[:width], width
}

func keywordOrSymbol(symbol string) Kind {
	if usual(symbol) != symbol {
		return Keyword
	}
	return Symbol
}

// match returns the size of symbol at the start of text, or 0 if it is not there.
func match(text, symbol string) int {
	if text[0] != symbol[0] {
		return 0
	}
	if len(symbol) == 1 {
		return 1
	}
	second := 1 + prefix(text[1:], isInvisible)
	if second < len(text) && text[second] == symbol[1] {
		return second + 1
	}
	return 0
}

func (s *scanner) blockComment(rest string) (Kind, string, int) {
	if !s.noCommentEnd {
		if i := strings.Index(rest[2:], "*/"); i >= 0 {
			return Comment, rest[:i+4], i + 4
		}
	}
	s.noCommentEnd = true
	return Invalid, "/*", 2
}

func number(rest string) (Kind, string, int) {
	size := run(rest, isDigit)
	if after, dotted := strings.CutPrefix(rest[size:], "."); dotted && prefix(after, isDigit) > 0 {
		size += 1 + prefix(after, isDigit)
		return Invalid, rest[:size], size
	}
	return Number, Plain(rest[:size]), size
}

func (s *scanner) word(rest string) (Kind, string, int) {
	size := run(rest, s.inName)
	name := Plain(rest[:size])
	key := name
	if s.lang.isToy() {
		key = strings.ToLower(name)
	}
	if slices.Contains(s.keywords, key) {
		return Keyword, usual(key), size
	}
	return Name, name, size
}

func (s *scanner) inName(r rune) bool {
	switch {
	case r < utf8.RuneSelf:
		return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || isDigit(r) || r == '_' && s.lang != Limp
	case s.lang == Limp:
		return isLigature(r)
	}
	return unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit)
}

// quoted reads a string. One that a straight quote opens may hold curly
// quotes, and is closed by one only if no straight quote follows.
func quoted(rest string) (Kind, string, int) {
	open, width := utf8.DecodeRuneInString(rest)
	family := doubleQuotes
	if strings.ContainsRune(singleQuotes, open) {
		family = singleQuotes
	}
	first := family[:1]
	if width > 1 {
		first = family[1:]
	}
	for _, closers := range []string{first, family} {
		if i := strings.IndexAny(rest[width:], closers+"\n"); i >= 0 && rest[width+i] != '\n' {
			_, closer := utf8.DecodeRuneInString(rest[width+i:])
			return String, family[:1] + rest[width:width+i] + family[:1], width + i + closer
		}
	}
	return Invalid, family[:1], width
}

// Plain undoes what pasting from a PDF or a word processor does to code or
// numbers. It drops invisible characters, makes spaces and dashes ordinary,
// spells out ligatures and composes accents.
func Plain(text string) string {
	if prefix(text, func(r rune) bool { return r < utf8.RuneSelf }) == len(text) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		switch {
		case isInvisible(r):
		case isLigature(r):
			b.WriteString(norm.NFKC.String(string(r)))
		case r >= utf8.RuneSelf && unicode.IsSpace(r):
			b.WriteByte(' ')
		case strings.ContainsRune(dashes, r):
			b.WriteByte('-')
		default:
			b.WriteRune(r)
		}
	}
	return norm.NFC.String(b.String())
}

// prefix returns the size of the longest prefix of text whose characters all pass.
func prefix(text string, pass func(rune) bool) int {
	for i, r := range text {
		if !pass(r) {
			return i
		}
	}
	return len(text)
}

// run is prefix, but passes over invisible characters inside the run.
func run(text string, pass func(rune) bool) int {
	size := 0
	for i, r := range text {
		if pass(r) {
			size = i + utf8.RuneLen(r)
		} else if !isInvisible(r) {
			break
		}
	}
	return size
}

func isDigit(r rune) bool    { return '0' <= r && r <= '9' }
func isLigature(r rune) bool { return '\ufb00' <= r && r <= '\ufb06' }
func isBlank(r rune) bool    { return unicode.IsSpace(r) || isInvisible(r) }

// isInvisible covers zero-width spaces and joiners, soft hyphens, direction
// marks and stray byte order marks.
func isInvisible(r rune) bool { return r >= utf8.RuneSelf && unicode.Is(unicode.Cf, r) }
