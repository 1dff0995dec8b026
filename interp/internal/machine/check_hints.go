package machine

import (
	"strings"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
)

// This file writes the errors that only the type checker reports, with their hints.

// maxSuggestions is how many errors may get a "did you mean" hint. Each of those looks at every name.
const maxSuggestions = 50

// redeclared returns the error for a second declaration of v. The place of the first one may be unknown.
func redeclared(v *Var, first grammar.Span) *grammar.Diagnostic {
	d := errorAt(v, grammar.Redeclared, "variable %s is declared already", v.label())
	if first.Source == nil {
		return d.Hintf("leave out the type to give it a new value")
	}
	d.See = first
	return d.Hintf("it was declared on line %d; leave out the type here, or choose another name", first.Line())
}

// undeclared returns the error for a use of v without a declaration. If the use is a store,
// got is the type of the stored value and source is where it comes from. Otherwise got is None.
func (c *checker) undeclared(v *Var, got value.Type, source Node) *grammar.Diagnostic {
	d := undefined(v)
	ended := c.binding(v.Slot).at
	switch {
	case ended.Source != nil:
		d.See = ended
		return d.Hintf("its declaration on line %d reaches only to the end of the branch, loop or fork that holds it",
			ended.Line())
	case c.scope != c.main && c.main.Has(v.Name):
		return d.Hintf(onlyParameters)
	case suggestName(d, grammar.Typed, v, c.namesInScope()):
		return d
	case got == value.None:
		return d.Hintf(declareFirst)
	}
	if c.outer != nil { // A declaration at the store would end with its branch or body.
		before := placeBefore(c.outer.Span())
		return d.Hintf("declare it before the statement that begins on line %d, as in %v %s", before.Line(), got, v.label()).
			Propose(before, got.String()+" "+v.Name+"; ")
	}
	d.Hintf("declare it first, as in %v %s", got, v.label())
	if source != Node(v) { // The type can go before "v = 5", but not before the v in readFile(f, v).
		d.Propose(v.at, got.String()+" "+v.Name)
	}
	return d
}

// placeBefore returns the place at which a hint can insert a statement before stmt. If a "(" stands before stmt, the
// place is before that too, because that bracket may belong to a loop, as in "(while (c) s1; s2)".
func placeBefore(stmt grammar.Span) grammar.Span {
	start := stmt.Start
	if before := strings.TrimRight(stmt.Source.Text()[:start], " "); strings.HasSuffix(before, "(") {
		start = len(before) - 1
	}
	return grammar.Span{Source: stmt.Source, Start: start, End: start}
}

func (c *checker) namesInScope() (names []string) {
	if len(c.errors) >= maxSuggestions {
		return nil
	}
	for slot, name := range c.scope.Names {
		if c.binding(slot).inScope {
			names = append(names, name)
		}
	}
	return names
}

// suggestLiteral improves the hint for a word that is no variable, where a value of the type want belongs.
// In "s = hello" the quotes are missing, and in "b = ture" the word is a typo.
func (c *checker) suggestLiteral(want value.Type, source Node) {
	word, isWord := source.(*Var)
	if !isWord || len(c.errors) == 0 {
		return
	}
	last := c.errors[len(c.errors)-1]
	if last.Span != word.at || last.Edit != nil || last.Code != grammar.UndefinedVariable {
		return
	}
	if want == value.String {
		last.Hintf("if it is text, put it in quotes").Propose(word.at, `"`+word.Name+`"`)
	}
	if truth := grammar.Closest(word.Name, []string{"true", "false"}); want == value.Bool && truth != "" {
		last.Hintf("did you mean %s?", truth).Propose(word.at, truth)
	}
}

// swapped looks for a built-in whose two arguments are variables in the wrong order, as in readFile(x, f).
// The function areRight says whether two types fit the built-in. If the arguments are swapped,
// swapped reports that error and returns true.
func (c *checker) swapped(builtin string, first, second Expr, areRight func(a, b value.Type) bool) bool {
	a, firstIsVar := first.(*Var)
	b, secondIsVar := second.(*Var)
	if !firstIsVar || !secondIsVar || !c.inScope(a) || !c.inScope(b) {
		return false
	}
	typeA := c.binding(a.Slot).typ
	typeB := c.binding(b.Slot).typ
	if typeA == value.None || typeB == value.None || !areRight(typeB, typeA) {
		return false
	}
	d := mismatch(a, "%s needs %s first, but %s is %s", builtin, typeB.WithArticle(), a.label(), typeA.WithArticle())
	d.Hintf("the arguments are swapped: write %s(%s, %s)", builtin, b.label(), a.label())
	c.report(d.Propose(a.at.To(b.at), b.Name+", "+a.Name))
	return true
}
