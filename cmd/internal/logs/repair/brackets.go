package repair

import (
	"slices"

	"github.com/toy/toy/grammar"
)

// dropUnpaired replaces each bracket that has no partner in a text by a space.
func dropUnpaired(text string) string {
	brackets := slices.Concat(unpaired(text))
	if len(brackets) == 0 {
		return text
	}
	result := []byte(brackets[0].Span.Source.Text()) // the scanner has decoded the text, which may move its bytes
	for _, bracket := range brackets {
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
