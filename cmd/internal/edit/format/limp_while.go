package format

import (
	"slices"
	"strings"

	"github.com/toy/toy/grammar"
)

// Limp and While are formatted from their tokens, because a token marks the start and the end of every body.

// addLimpOrWhile adds the lines of the whole program.
func (l *layout) addLimpOrWhile() {
	var tokens []grammar.Token // of the line that is being collected
	afterSemicolon := false
	for _, token := range l.tree.Tokens() {
		if is(token, ";") {
			afterSemicolon = true
			continue
		}
		if len(tokens) > 0 {
			isInsideBody := !l.opensBody(tokens[len(tokens)-1]) && !l.closesBody(token)
			switch {
			case !isInsideBody:
				l.addTokens(tokens, "")
				tokens = nil
			case afterSemicolon:
				l.addTokens(tokens, ";")
				tokens = nil
			}
		}
		tokens = append(tokens, token)
		afterSemicolon = false
	}
	if len(tokens) > 0 {
		l.addTokens(tokens, "")
	}
}

// addTokens adds one line, with a separator at its end.
func (l *layout) addTokens(tokens []grammar.Token, separator string) {
	first, last := tokens[0], tokens[len(tokens)-1]
	if l.closesBody(first) {
		l.indent--
	}
	var text strings.Builder
	for i, token := range tokens {
		if needsSpace(tokens[:i], token) {
			text.WriteString(" ")
		}
		text.WriteString(token.Value)
	}
	l.add(text.String()+separator, first.Span.Start, last.Span.End)
	l.lastLine().closesBody = l.closesBody(first)
	if l.opensBody(last) {
		l.indent++
	}
}

func (l *layout) opensBody(token grammar.Token) bool {
	return is(token, "{") || l.tree.Limp != nil && is(token, "then", "else", "do")
}

func (l *layout) closesBody(token grammar.Token) bool {
	return is(token, "}") || l.tree.Limp != nil && is(token, "else", "endif", "endwhile")
}

// needsSpace reports whether a space goes between the start of a line and its next token.
func needsSpace(start []grammar.Token, next grammar.Token) bool {
	if len(start) == 0 {
		return false
	}
	last := start[len(start)-1]
	isSign := is(last, "-") && len(start) > 1 && is(start[len(start)-2], ":=", "(", "+", "-", "*", "/")
	if isSign {
		return is(next, "-") && next.Span.Start > last.Span.End // "- -x" must not become "--x".
	}
	return !is(last, "(") && !is(next, ")")
}

// is reports whether a token is one of the keywords or symbols.
func is(token grammar.Token, values ...string) bool {
	return token.Kind != grammar.Name && slices.Contains(values, token.Value)
}
