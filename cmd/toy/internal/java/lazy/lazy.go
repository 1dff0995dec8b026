// Package lazy compiles a regular expression when it is first used.
//
// toy java has dozens of patterns. If they were compiled at start-up, every other command would start more slowly.
package lazy

import (
	"regexp"
	"sync"
)

// A Pattern returns its regular expression. It is safe for concurrent use.
type Pattern func() *regexp.Regexp

// Regexp returns the pattern for a text, which must be a valid regular expression.
func Regexp(text string) Pattern {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}
