package logfile

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// content returns a section without its rules, its word for nothing, and the brackets round it.
// What follows those brackets is no part of it.
func content(text string) string {
	var kept []string
	for line := range strings.Lines(text) {
		if !isRule(line) && !isNothing(line) {
			kept = append(kept, line)
		}
	}
	text = strings.TrimSpace(strings.Join(kept, ""))
	start := strings.IndexFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
	if start < 0 || text[start] != '{' && text[start] != '[' || start > 0 && (!unicode.IsUpper(rune(text[0])) || strings.Contains(text[:start], "Val")) {
		return trimStray(text)
	}
	end := closing(text, start)
	if end < 0 {
		return text
	}
	if rest := strings.TrimLeft(text[end+1:], " \n,|;"); start == 0 && rest != "" && rest[0] == text[0] {
		return text // several, one after another
	}
	inside := strings.TrimSpace(text[start+1 : end])
	if field, wrapped, _ := strings.Cut(inside, "="); start > 0 && !strings.ContainsAny(field, " {[") && strings.IndexAny(wrapped, "{[") == 0 {
		return content(wrapped) // as in MyDictionary{map={a=1}}
	}
	if isNothing(inside) {
		return ""
	}
	return inside
}

func isRule(line string) bool {
	return strings.Trim(line, decoration) == "" || strings.Contains(line, "-----") && strings.Trim(line, decoration+"[]") == ""
}

// trimStray drops the brackets at the end that close what the section lies in.
func trimStray(text string) string {
	surplus := strings.Count(text, "}") + strings.Count(text, "]") - strings.Count(text, "{") - strings.Count(text, "[")
	for ; surplus > 0 && strings.ContainsAny(text[len(text)-1:], "}]"); surplus-- {
		text = strings.TrimRight(text[:len(text)-1], " \n,")
	}
	return text
}

// depthChange returns 1 for a bracket that opens, and -1 for one that closes.
func depthChange(b byte) int {
	switch b {
	case '(', '[', '{':
		return 1
	case ')', ']', '}':
		return -1
	}
	return 0
}

func closing(text string, start int) int {
	depth, quoted := 0, false
	for i := start; i < len(text); i++ {
		if quoted = quoted != (text[i] == '"') && text[i] != '\n'; !quoted {
			depth += depthChange(text[i])
		}
		if depth == 0 {
			return i
		}
	}
	return -1
}

// split cuts text at separators outside brackets, and drops the empty parts.
func split(text, separators string) (parts []string) {
	depth, start := 0, 0
	for i := 0; i <= len(text); i++ {
		if i < len(text) {
			depth = max(0, depth+depthChange(text[i]))
		}
		if i == len(text) || depth == 0 && strings.IndexByte(separators, text[i]) >= 0 {
			if part := strings.Trim(text[start:i], " \t\n|"); part != "" {
				parts = append(parts, part)
			}
			start = i + 1
		}
	}
	return parts
}

func items(section string) []string { return Words(content(section[:min(len(section), 200)])) }

// Words cuts Out, or a value that is printed, into the pieces that are compared.
// So it does not matter what separates values, or whether a string has quotes.
func Words(text string) []string {
	words := split(text, "\n\t ,;|")
	for i, word := range words {
		words[i] = strings.Trim(word, `"'`)
	}
	return slices.DeleteFunc(words, func(word string) bool { return word == "" || isTypeName(word) })
}

func isTypeName(word string) bool {
	if len(word) > 9 || word[0] <= '9' && word[0] != '(' {
		return false
	}
	return slices.Contains([]string{"int", "integer", "bool", "boolean", "string", "ref"}, squeezed(word))
}

// Numbers returns the integers that are written in text.
func Numbers(text string) (numbers []string) {
	for i := 0; i < len(text); i++ {
		start := i
		for i < len(text) && text[i] >= '0' && text[i] <= '9' {
			i++
		}
		if i > start && start > 0 && text[start-1] == '-' {
			start--
		}
		if i > start {
			numbers = append(numbers, text[start:i])
		}
	}
	return numbers
}

// FirstNumber returns the first integer that is written in text, and whether there is one that fits.
func FirstNumber(text string) (int, bool) {
	n, err := strconv.Atoi(append(Numbers(text), "")[0])
	return n, err == nil
}
