package source

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Students copy programs from PDF files and word processors. This file deals with the unusual
// characters that come with such text.

// excerptWidth is the most characters of a user's text that a message quotes.
const excerptWidth = 60

// IsDash reports whether r is one of the dashes that word processors put in place of "-".
func IsDash(r rune) bool { return strings.ContainsRune("‐‑‒–—−", r) }

// IsLigature reports whether r is one character that stands for several letters, such as "ﬁ".
func IsLigature(r rune) bool { return '\ufb00' <= r && r <= '\ufb06' }

// IsInvisible reports whether r takes no space on the screen, like a soft hyphen or a zero-width space.
func IsInvisible(r rune) bool { return r >= utf8.RuneSelf && unicode.Is(unicode.Cf, r) }

// Plain returns text as it was before a PDF file or a word processor changed it. It drops invisible
// characters, makes spaces and dashes ordinary, splits ligatures and joins accents to their letters.
func Plain(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		switch {
		case IsInvisible(r):
		case IsLigature(r):
			b.WriteString(norm.NFKC.String(string(r)))
		case r >= utf8.RuneSelf && unicode.IsSpace(r):
			b.WriteByte(' ')
		case IsDash(r):
			b.WriteByte('-')
		default:
			b.WriteRune(r)
		}
	}
	return norm.NFC.String(b.String())
}

// Excerpt is [Escape] with the width that messages use.
func Excerpt(text string) string { return Escape(text, excerptWidth) }

// Escape returns at most width characters of text, and "..." if there are more.
// A character that a terminal would obey or hide is written as an escape, such as \x1b.
func Escape(text string, width int) string {
	var b strings.Builder
	count := 0
	for _, r := range text {
		count++
		switch {
		case count > width:
			return b.String() + "..."
		case strconv.IsGraphic(r) && r != utf8.RuneError:
			b.WriteRune(r)
		default:
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return b.String()
}
