package directive

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/toy/toy/grammar"
)

// A misspelt directive, such as "// output: 10" or "// var x = 3", is an
// ordinary comment. A case with one would pass without the check that its
// author wanted, so this file finds such comments.

// directiveLike matches a comment that starts with a word, followed by something that a directive would have.
var directiveLike = sync.OnceValue(func() *regexp.Regexp {
	followers := []string{
		`:`, `=`,
		`\pL\w* *= *\S+\s*$`, // x = 3
		`-?\d+\s*(?:->.*|$)`, // 17, or 1 -> 30
		`[a-z]+-[-a-z]+\s*$`, // division-by-zero
		`--`,                 // a flag
	}
	return regexp.MustCompile(`^/[/*]+\s*(\pL+(?: output)?)\s*(` + strings.Join(followers, "|") + `)`)
})

// noteIfMisspelt adds a note if a comment looks like a directive. The comment must not be a real one.
func (d *Directives) noteIfMisspelt(comment grammar.Token, keys []string) {
	key := intendedKey(comment.Value, keys)
	if key == "" {
		return
	}
	d.Misspelt = append(d.Misspelt, fmt.Sprintf("line %d: %s was not read; an expectation begins with // %s:",
		comment.Span.Line(), grammar.Excerpt(comment.Value), key))
}

// intendedKey returns the key that the author of a comment probably wanted, or "".
func intendedKey(comment string, keys []string) string {
	match := directiveLike().FindStringSubmatch(comment)
	if match == nil {
		return ""
	}
	word := strings.ToLower(match[1])
	if slices.Contains(keys, word) {
		return word
	}
	if match[2] != ":" && !strings.HasPrefix(word, "output") {
		return ""
	}
	switch word {
	case "output", "stdout", "expect", "expected", "expected output", "prints":
		return "out"
	case "variable":
		return "var"
	case "err":
		return "error"
	case "warn":
		return "warning"
	}
	return grammar.Closest(word, keys)
}
