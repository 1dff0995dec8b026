// Package lazy puts off work until it is needed. For example, it compiles a regular expression when it is first used.
//
// The commands have dozens of patterns, and most runs need none. Compiling them at start-up would slow every run.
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
