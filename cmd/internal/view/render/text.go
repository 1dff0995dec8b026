// Package render writes errors, steps and states, as text and as JSON.
//
// All commands and the playground use it, so they all show a thing in the same way. It passes the user's
// own text through [styled.Safe] before that text goes to a terminal.
package render

import (
	"strings"

	"github.com/dustin/go-humanize"
)

// Count returns a number with its noun, as in "1 step" and "1,200 steps". The plural must be the noun with an "s".
func Count[N int | int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return humanize.Comma(int64(n)) + " " + noun
}

// Shorten cuts a text that has more than size bytes, and adds "...". It never cuts through a character.
func Shorten(text string, size int) string {
	if len(text) <= size {
		return text
	}
	return strings.ToValidUTF8(text[:size], "") + "..."
}
