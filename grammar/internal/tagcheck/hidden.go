package tagcheck

import (
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/internal/syntax"
)

// This file finds an alternative that an earlier one always hides. Our parsers never go back. The first
// alternative that can take the next token gets it. So an alternative is hidden if each token that can
// begin it can also begin an earlier one. Compiler books call those tokens its FIRST set.

// A beginning says how a part of a rule can begin.
type beginning struct {
	first    []string // the tokens, written as in a message
	mayBeNil bool     // the part can match no token at all
	looksOn  bool     // it looks ahead first, so it may leave one of those tokens to a later alternative
}

func (g *ebnf) hiddenAlternatives(r *rule, c *choice) (mistakes []string) {
	takenBy := map[string]string{}
	for _, alternative := range c.Alternatives {
		name := alternative.Terms[0].name()
		start := g.sequenceBeginning(alternative)
		isFree := func(token string) bool { return takenBy[token] == "" }
		if len(start.first) > 0 && !slices.ContainsFunc(start.first, isFree) {
			const message = "In %s, the alternative %s can never match. It begins with %s, " +
				"and the earlier alternative %s takes that token first. The parser never goes back, " +
				"so let them begin with different tokens, or join them into one rule."
			mistakes = append(mistakes, fmt.Sprintf(message, r.Name, name, start.first[0], takenBy[start.first[0]]))
		}
		for _, token := range start.first {
			if isFree(token) && !start.looksOn {
				takenBy[token] = name
			}
		}
	}
	return mistakes
}

func (g *ebnf) sequenceBeginning(s *sequence) beginning {
	all := beginning{mayBeNil: true}
	for _, t := range s.Terms {
		next := g.termBeginning(t)
		all.first = append(all.first, next.first...)
		all.looksOn = all.looksOn || next.looksOn
		if !next.mayBeNil && !strings.ContainsAny(t.Repeat, "?*") {
			all.mayBeNil = false
			break
		}
	}
	return all
}

// termBeginning always ends, because participle refuses a rule that begins with itself.
func (g *ebnf) termBeginning(t *term) (all beginning) {
	switch {
	case t.Lookahead:
		return beginning{mayBeNil: true, looksOn: true}
	case t.Negated:
		return beginning{first: []string{"~" + t.name()}}
	case t.Class == "operator":
		for _, operator := range syntax.Operators() {
			all.first = append(all.first, "'"+operator.Text+"'")
		}
		return all
	case t.Rule != "":
		return g.choiceBeginning(g.body(t.Rule))
	case t.Group != nil:
		return g.choiceBeginning(t.Group)
	}
	return beginning{first: []string{t.name()}}
}

func (g *ebnf) choiceBeginning(c *choice) (all beginning) {
	for _, alternative := range c.Alternatives {
		next := g.sequenceBeginning(alternative)
		all.first = append(all.first, next.first...)
		all.mayBeNil = all.mayBeNil || next.mayBeNil
		all.looksOn = all.looksOn || next.looksOn
	}
	return all
}
