package repair

import (
	"slices"

	"github.com/toy/toy/grammar"
)

// dropUnpaired replaces each bracket that has no partner in a text by a space.
func dropUnpaired(text string) string {
	result := []byte(text)
	openers, closers := unpaired(text)
	for _, bracket := range slices.Concat(openers, closers) {
		result[bracket.Span.Start] = ' '
	}
	return string(result)
}

// closerOf returns the bracket that closes a token, or "".
func closerOf(t grammar.Token) string {
	return map[string]string{"(": ")", "[": "]", "{": "}"}[t.Value]
}

// unpaired returns the opening and the closing brackets of a text that have no partner.
func unpaired(text string) (openers, closers []grammar.Token) {
	for _, token := range scan(text) {
		switch last := len(openers) - 1; {
		case closerOf(token) != "":
			openers = append(openers, token)
		case last >= 0 && closerOf(openers[last]) == token.Value:
			openers = openers[:last]
		case slices.Contains([]string{")", "]", "}"}, token.Value):
			closers = append(closers, token)
		}
	}
	return openers, closers
}
