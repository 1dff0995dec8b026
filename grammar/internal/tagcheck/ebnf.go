package tagcheck

import (
	"slices"
	"strconv"

	"github.com/alecthomas/participle/v2"
)

// This file reads the EBNF that participle writes for a parser. The library has a package for that too,
// but it would build its parser each time that toy starts.

type ebnf struct {
	Rules []*rule `parser:"@@*"`
}

type rule struct {
	Name string  `parser:"@Ident '='"`
	Body *choice `parser:"@@ '.'"`
}

type choice struct {
	Alternatives []*sequence `parser:"@@ ( '|' @@ )*"`
}

type sequence struct {
	Terms []*term `parser:"@@+"`
}

type term struct {
	Negated   bool    `parser:"@'~'?"`
	Rule      string  `parser:"(  @Ident"`
	Literal   string  `parser:" | @String"` // with its quotes
	Class     string  `parser:" | '<' @Ident '>'"`
	Lookahead bool    `parser:" | '(' ( @'?' ( '!' | '=' ) )?"`
	Group     *choice `parser:"   @@ ')' )"`
	Repeat    string  `parser:"@( '*' | '+' | '?' | '!' )*"`
}

func parseEBNF(text string) (*ebnf, error) { return participle.MustBuild[ebnf]().ParseString("", text) }

func (g *ebnf) body(name string) *choice {
	return g.Rules[slices.IndexFunc(g.Rules, func(r *rule) bool { return r.Name == name })].Body
}

// word returns the text of a literal, or "" for any other term.
func (t *term) word() string {
	word, _ := strconv.Unquote(t.Literal)
	return word
}

// name returns how a message speaks of a term.
func (t *term) name() string {
	switch {
	case t.Group != nil:
		return t.Group.Alternatives[0].Terms[0].name()
	case t.Literal != "":
		return "'" + t.word() + "'"
	case t.Class != "":
		return "<" + t.Class + ">"
	}
	return t.Rule
}

// withGroups returns a choice, and all the choices in brackets inside it.
func (c *choice) withGroups() []*choice {
	all := []*choice{c}
	for _, t := range c.terms() {
		if t.Group != nil {
			all = append(all, t.Group.withGroups()...)
		}
	}
	return all
}

// terms returns the terms of all alternatives, without those inside brackets.
func (c *choice) terms() (all []*term) {
	for _, alternative := range c.Alternatives {
		all = append(all, alternative.Terms...)
	}
	return all
}
