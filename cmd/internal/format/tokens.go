package format

import (
	"slices"

	"github.com/toy/toy/grammar"
)

func is(t grammar.Token, values ...string) bool {
	return t.Kind != grammar.Name && slices.Contains(values, t.Value)
}

// byTokens lays out Limp or While, whose tokens show where every body begins and ends.
func (l *layout) byTokens() {
	limp := l.tree.Lang == grammar.Limp
	opens := func(t grammar.Token) bool { return is(t, "{") || limp && is(t, "then", "else", "do") }
	closes := func(t grammar.Token) bool { return is(t, "}", "endif", "endwhile") || limp && is(t, "else") }
	var before, earlier grammar.Token
	separated := false
	for _, t := range l.tree.Tokens() {
		if is(t, ";") {
			separated = len(l.lines) > 0
			continue
		}
		if closes(t) {
			l.indent--
		}
		if separated && !closes(t) && !opens(before) {
			l.lines[len(l.lines)-1].text += ";"
		}
		if len(l.lines) == 0 || separated || opens(before) || closes(t) {
			l.add("", t.Span.Start, 0)
			l.lines[len(l.lines)-1].closes = closes(t)
		}
		current := l.lines[len(l.lines)-1]
		unary := is(before, "-") && is(earlier, ":=", "(", "+", "-", "*", "/") && (!is(t, "-") || t.Span.Start == before.Span.End)
		if current.text != "" && !unary && !is(before, "(") && !is(t, ")") {
			current.text += " "
		}
		if current.text, current.last = current.text+t.Value, t.Span.End; opens(t) {
			l.indent++
		}
		before, earlier, separated = t, before, false
	}
}
