// Package lexer cuts the text of a program into tokens. It also holds the table of languages,
// and it detects which language a program is in.
//
// One hand-written scanner serves all four languages. It takes their keywords and symbols from the
// table in lang.go. The scanner never fails. Text that it cannot read becomes an Invalid token, and
// the parser later stops there.
package lexer

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/toy/toy/grammar/internal/source"
)

// The quotes that may open or close a string. The straight quote is first.
const (
	doubleQuotes = "\"“”„‟″"
	singleQuotes = "'‘’‚‛′"
)

// Scan returns the tokens of src in the language lang, comments included.
func Scan(src *source.Source, lang Lang) []Token {
	s := scanner{text: src.Text(), lang: lang, keywords: Keywords(lang), symbols: Symbols(lang), line: 1, column: 1}
	tokens := make([]Token, 0, estimateTokens(s.text))
	for {
		s.advance(prefixSize(s.rest(), isBlank))
		if s.rest() == "" {
			return tokens
		}
		kind, value, size := s.token()
		span := source.Range(src, s.offset, s.offset+size)
		tokens = append(tokens, Token{kind, span, value, s.line, s.column})
		s.advance(size)
	}
}

// ScanText is [Scan] for a piece of text that has no source of its own.
func ScanText(text string, lang Lang) []Token { return Scan(source.FromText("", text), lang) }

// estimateTokens guesses how many tokens text has. The guess is rarely too low.
// It saves time, because growing the list of tokens would take longer than scanning them.
func estimateTokens(text string) int {
	count := 1
	inWord := false
	for i := range len(text) {
		b := text[i]
		isWordByte := b >= 'A' && b != '{' && b != '}' || IsDigit(rune(b))
		if b > ' ' && (!isWordByte || !inWord) {
			count++
		}
		inWord = isWordByte
	}
	return count
}

type scanner struct {
	text              string
	lang              Lang
	keywords, symbols []string
	offset            int
	line, column      int32
	noCommentEnd      bool // the rest of the text has no "*/", so we need not search for one again
}

func (s *scanner) rest() string { return s.text[s.offset:] }

func (s *scanner) advance(size int) {
	for _, r := range s.rest()[:size] {
		s.column++
		if r == '\n' {
			s.line++
			s.column = 1
		}
	}
	s.offset += size
}

// token reads the token at the start of the rest of the text. The size is in bytes.
func (s *scanner) token() (kind Kind, value string, size int) {
	rest := s.rest()
	r, width := utf8.DecodeRuneInString(rest)
	switch {
	case IsDigit(r), r == '.' && prefixSize(rest[1:], IsDigit) > 0:
		return number(rest)
	case s.isInName(r):
		return s.word(rest)
	case strings.HasPrefix(rest, "//"), s.offset == 0 && strings.HasPrefix(rest, "#!"):
		line, _, _ := strings.Cut(rest, "\n")
		return Comment, line, len(line)
	case strings.HasPrefix(rest, "/*"):
		return s.blockComment(rest)
	}
	for _, symbol := range s.symbols {
		if size := symbolSize(rest, symbol); size > 0 {
			return kindOfSymbol(symbol), usualSpelling(symbol), size
		}
	}
	switch {
	case source.IsDash(r):
		return Symbol, "-", width
	case s.lang.IsToy() && strings.ContainsRune(doubleQuotes+singleQuotes, r):
		return stringLiteral(rest)
	}
	return Invalid, rest[:width], width
}

// usualSpelling returns the one spelling that the grammar knows for a keyword or a symbol.
func usualSpelling(text string) string {
	switch text {
	case "&&":
		return "and"
	case "||":
		return "or"
	case "!":
		return "not"
	case "boolean":
		return "bool"
	}
	return text
}

// kindOfSymbol returns Keyword for a symbol that stands for a word, as "&&" stands for "and".
func kindOfSymbol(symbol string) Kind {
	if usualSpelling(symbol) != symbol {
		return Keyword
	}
	return Symbol
}

// symbolSize returns how many bytes the symbol takes at the start of text, or 0 if it is not there.
// There may be invisible characters between the two characters of a symbol.
func symbolSize(text, symbol string) int {
	if text[0] != symbol[0] {
		return 0
	}
	if len(symbol) == 1 {
		return 1
	}
	second := 1 + prefixSize(text[1:], source.IsInvisible)
	if second < len(text) && text[second] == symbol[1] {
		return second + 1
	}
	return 0
}

func (s *scanner) blockComment(rest string) (Kind, string, int) {
	if !s.noCommentEnd {
		if inside := strings.Index(rest[2:], "*/"); inside >= 0 {
			size := inside + len("/**/")
			return Comment, rest[:size], size
		}
	}
	s.noCommentEnd = true
	return Invalid, "/*", 2
}

// number reads an integer. A number such as 1.5 becomes one Invalid token, so that the error can name it.
func number(rest string) (Kind, string, int) {
	size := wordSize(rest, IsDigit)
	afterPoint, hasPoint := strings.CutPrefix(rest[size:], ".")
	if hasPoint && prefixSize(afterPoint, IsDigit) > 0 {
		size += 1 + prefixSize(afterPoint, IsDigit)
		return Invalid, rest[:size], size
	}
	return Number, source.Plain(rest[:size]), size
}

// word reads a name or a keyword. Only Toy ignores the letter case of keywords.
func (s *scanner) word(rest string) (Kind, string, int) {
	size := wordSize(rest, s.isInName)
	name := source.Plain(rest[:size])
	key := name
	if s.lang.IsToy() {
		key = strings.ToLower(name)
	}
	if slices.Contains(s.keywords, key) {
		return Keyword, usualSpelling(key), size
	}
	return Name, name, size
}

// isInName reports whether a name may hold r. A name in Limp has only ASCII letters and digits.
func (s *scanner) isInName(r rune) bool {
	switch {
	case r < utf8.RuneSelf:
		return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || IsDigit(r) || r == '_' && s.lang != Limp
	case s.lang == Limp:
		return source.IsLigature(r)
	}
	return unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit)
}

// stringLiteral reads a string. A straight quote is closed by the next straight quote, and a curly
// quote by the next curly one. So "a “b” c" is one string. If the line has no such quote, the other
// sort closes the string.
func stringLiteral(rest string) (Kind, string, int) {
	open, openSize := utf8.DecodeRuneInString(rest)
	quotes := doubleQuotes
	if strings.ContainsRune(singleQuotes, open) {
		quotes = singleQuotes
	}
	straight := quotes[:1]
	preferred := straight
	if openSize > 1 {
		preferred = quotes[1:]
	}
	body := rest[openSize:]
	for _, closers := range []string{preferred, quotes} {
		end := strings.IndexAny(body, closers+"\n")
		if end >= 0 && body[end] != '\n' {
			_, closeSize := utf8.DecodeRuneInString(body[end:])
			return String, straight + body[:end] + straight, openSize + end + closeSize
		}
	}
	return Invalid, straight, openSize
}

// prefixSize returns the size of the longest start of text in which every character is accepted.
func prefixSize(text string, accept func(rune) bool) int {
	for i, r := range text {
		if !accept(r) {
			return i
		}
	}
	return len(text)
}

// wordSize is like prefixSize, but it skips invisible characters between the accepted ones.
func wordSize(text string, accept func(rune) bool) int {
	size := 0
	for i, r := range text {
		if accept(r) {
			size = i + utf8.RuneLen(r)
		} else if !source.IsInvisible(r) {
			break
		}
	}
	return size
}

// IsDigit reports whether r is one of the digits 0 to 9.
func IsDigit(r rune) bool { return '0' <= r && r <= '9' }

func isBlank(r rune) bool { return unicode.IsSpace(r) || source.IsInvisible(r) }
