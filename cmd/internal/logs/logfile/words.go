package logfile

import (
	"iter"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
)

// notationStems are the parts of the words that students write around their data: the names of
// sections, types and containers, and words for "nothing". RefValue and MyDictionary are made of them.
var notationStems = sync.OnceValue(func() []string {
	return strings.Fields(`int integer bool boolean string str ref reference value val type address addr
		location inner key name var variable sym symbol exe exec execution stack stk out output print printed
		console heap memory file lock latch barrier sem semaphore proc procedure table tbl dict dictionary map
		list queue element elem item content contain data program prg statement state thread process step id pid number nr
		index original initial final next new current my toy the of for with is are at empty none nothing no`)
})

// isNotation reports whether a word is made of notationStems, each with or without a plural "s".
func isNotation(word string) bool {
	const longest = 40
	return word != "" && word[0] > '9' && len(word) <= longest && madeOfStems(squeeze(word))
}

func madeOfStems(word string) bool {
	return slices.ContainsFunc(notationStems(), func(stem string) bool {
		rest, found := strings.CutPrefix(word, stem)
		return found && (rest == "" || rest == "s" || madeOfStems(rest) || rest[0] == 's' && madeOfStems(rest[1:]))
	})
}

func isWordPart(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || r == '@'
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// squeeze returns only the letters and digits of a text, in lower case.
func squeeze(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, text)
}

// nextToken returns where the first word or number of text[from:] starts and ends.
// Both are len(text) if there is none. A rule such as "_____" is no word.
func nextToken(text string, from int) (start, end int) {
	for end = from; ; {
		start = indexFrom(text, end, isWordPart)
		end = indexFrom(text, start, func(r rune) bool { return !isWordPart(r) })
		if !isRule(text[start:end]) {
			return start, end
		}
	}
}

func isRule(word string) bool { return len(word) > 2 && strings.Trim(word, "_") == "" }

// indexFrom returns the index of the first character from there on that passes the test, or len(text).
func indexFrom(text string, from int, test func(rune) bool) int {
	if i := strings.IndexFunc(text[from:], test); i >= 0 {
		return from + i
	}
	return len(text)
}

// Tokens returns the words and numbers of a text, without its punctuation. A number keeps its minus sign.
func Tokens(text string) (tokens []string) {
	for start, end := nextToken(text, 0); start < end; start, end = nextToken(text, end) {
		before, hasMinus := strings.CutSuffix(text[:start], "-")
		isSign := before == "" || strings.ContainsAny(before[len(before)-1:], " \t\n([{,;|=:>\"'") // not so in v-1
		if hasMinus && isSign && isDigit(text[start]) {
			start--
		}
		if strings.Trim(text[start:end], "_@") != "" {
			tokens = append(tokens, text[start:end])
		}
	}
	return tokens
}

// Words returns the [Tokens] of a value that are not notation. So "5", "IntValue{val=5}" and
// "[Integer value 5]" all give the one word "5", and "(empty)" gives none.
func Words(text string) []string { return slices.DeleteFunc(Tokens(text), isNotation) }

// IsNumber reports whether a word is an integer, of any size.
func IsNumber(word string) bool {
	digits := strings.TrimPrefix(word, "-")
	return digits != "" && strings.TrimLeft(digits, "0123456789") == ""
}

// FirstNumber returns the first token of a text that is an int, and whether there is one.
func FirstNumber(text string) (int, bool) {
	for _, token := range Tokens(text) {
		if n, err := strconv.Atoi(token); err == nil {
			return n, true
		}
	}
	return 0, false
}

// depths yields the index of each byte of a text that is not in a string, with the number of brackets
// that are open after it.
func depths(text string) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		depth := 0
		for i := 0; i < len(text); i++ {
			switch b := text[i]; {
			case b == '(' || b == '[' || b == '{':
				depth++
			case b == ')' || b == ']' || b == '}':
				depth--
			case b == '"' || b == '\'' && i > 0 && !isWordPart(rune(text[i-1])):
				end := indexFrom(text, i+1, func(r rune) bool { return r == rune(b) || r == '\n' })
				if end < len(text) && text[end] == b {
					i = end
				}
			}
			if !yield(i, depth) {
				return
			}
		}
	}
}

// openBrackets returns how many more brackets a text opens than it closes.
func openBrackets(text string) (open int) {
	for _, depth := range depths(text) {
		open = depth
	}
	return open
}

// afterBrackets returns what follows the bracket that closes the one at the start of text.
func afterBrackets(text string) string {
	for i, depth := range depths(text) {
		if depth <= 0 {
			return text[i+1:]
		}
	}
	return ""
}

// hasStem reports whether one of the tokens begins with one of the stems, in any letter case.
func hasStem(tokens []string, stems ...string) bool {
	return slices.ContainsFunc(tokens, func(token string) bool {
		lower := strings.ToLower(token)
		return slices.ContainsFunc(stems, func(stem string) bool { return strings.HasPrefix(lower, stem) })
	})
}
