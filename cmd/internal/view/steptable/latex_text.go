package steptable

import (
	"fmt"
	"strings"
)

// printable returns r if LaTeX's usual fonts have it. Otherwise it returns its number, as in <U+03B1>.
func printable(r rune) string {
	isLatin := r >= 'À' && r <= 'ž' && !strings.ContainsRune("×÷ĦħĸĿŀŉŦŧ", r) || r >= 'Ș' && r <= 'ț'
	if r <= '~' || isLatin {
		return string(r)
	}
	return fmt.Sprintf("<U+%04X>", r)
}

// latexText returns LaTeX that prints a text as it is. A line may end inside a word only if the word is wider than
// the column, which has width characters. The command \? marks where it may end.
func latexText(text string, width int) string {
	words := strings.Split(text, " ")
	for i, word := range words {
		var characters []string
		for _, r := range word {
			for _, shown := range printable(r) {
				characters = append(characters, latexCharacter(shown))
			}
		}
		if len(characters) > width {
			words[i] = strings.Join(characters, `\?`)
		} else {
			words[i] = strings.Join(characters, "")
		}
	}
	return separateTwins(strings.Join(words, " "))
}

// separateTwins keeps LaTeX from printing two spaces as one, or "--" as a dash.
func separateTwins(text string) string {
	var b strings.Builder
	for i, r := range text {
		if i > 0 && rune(text[i-1]) == r && strings.ContainsRune(" -<>,'", r) {
			b.WriteString("{}")
		}
		b.WriteRune(r)
	}
	return b.String()
}

func latexCharacter(r rune) string {
	switch r {
	case '{', '}', '$', '&', '#', '%', '_':
		return `\` + string(r)
	case '\\', '^', '~', '"':
		return fmt.Sprintf(`\symbol{%d}`, r)
	case '`':
		return "{}`" // It would join with a "!" or a "?" before it.
	}
	return string(r)
}
