package diag

import (
	"slices"
	"strings"

	"github.com/toy/toy/grammar/internal/lexer"
)

// NoTruthValues explains conditions in Limp and While.
const NoTruthValues = "there are no comparisons or truth values: a condition is true when it is not 0"

// HintHabit gives a hint to an error about an undefined name, if that name is a word of another
// language, such as null. It reports whether it did.
func (d *Diagnostic) HintHabit(lang lexer.Lang) bool {
	isOneOf := func(words ...string) bool { return slices.Contains(words, strings.ToLower(d.Span.Text())) }
	isNull := isOneOf("null", "nil", "none", "nullptr")
	switch {
	case isNull && lang.IsToy():
		d.Hintf("there is no word for the null reference: it is 0 in untyped Toy, " +
			"and in typed Toy it is what a Ref holds before its first new")
	case isNull:
		d.Hintf("there are only numbers")
	case isOneOf("true", "tt") && !lang.IsToy():
		d.Hintf("write 1; %s", NoTruthValues).Propose(d.Span, "1")
	case isOneOf("false", "ff") && !lang.IsToy():
		d.Hintf("write 0; %s", NoTruthValues).Propose(d.Span, "0")
	default:
		return false
	}
	return true
}

// Closest returns the name that the user most likely meant when they typed word.
// It returns "" if no name is similar. It skips a name that is equal to word.
func Closest(word string, names []string) string {
	const longestWord, mostTypos = 40, 2
	typed := []rune(strings.ToLower(word))
	if len(typed) > longestWord {
		return ""
	}
	allowed := min((len(typed)+1)/3, mostTypos)
	if len(typed) < 3 {
		allowed = 0 // In so short a name, only the letter case may be wrong.
	}
	best := ""
	for _, name := range names {
		if name == word || len(name) > len(word)+8 {
			continue
		}
		if typos := editDistance(typed, []rune(strings.ToLower(name))); typos <= allowed {
			best = name
			allowed = typos - 1
		}
	}
	return best
}

// editDistance counts the typos that turn a into b. A typo inserts, deletes or replaces a letter, or
// swaps two neighbours. This is the usual table of the Damerau-Levenshtein distance, with three rows kept.
func editDistance(a, b []rune) int {
	twoBack := make([]int, len(b)+1)
	oneBack := make([]int, len(b)+1)
	row := make([]int, len(b)+1)
	for j := range oneBack {
		oneBack[j] = j
	}
	for i := range a {
		row[0] = i + 1
		for j := range b {
			replace := oneBack[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, row[j]+1, oneBack[j+1]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], twoBack[j-1]+1)
			}
		}
		twoBack, oneBack, row = oneBack, row, twoBack
	}
	return oneBack[len(b)]
}
