// Package machine is the definition of the four languages: the statement and
// expression nodes, each with its rule, its type rule and its spelling, and the
// stack machine that applies the rules. Begin with rules.go, and then the
// loop takeSteps in machine.go.
package machine

import (
	"reflect"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
)

// A Node is a statement or an expression. Nodes do not change once they are
// checked, so any number of machines may share them.
type Node interface {
	// Span returns the text that the node was lowered or rewritten from.
	Span() grammar.Span
	place() *Place
	spell(p *printer)
}

// A Stmt is what an ExeStack holds.
type Stmt interface {
	Node

	// step applies the rule; the statement has been popped. A rule that fails
	// panics with a *grammar.Diagnostic, before it has changed anything.
	step(t *Thread)

	// explain says what step is about to do, with the actual values.
	explain(t *Thread) string
	check(c *checker)
	effects() Effects
}

// An Expr has a value and no effect.
type Expr interface {
	Node
	eval(t *Thread) value.Value
	typeOf(c *checker) value.Type
}

// A Place is where a node stands in its source.
type Place struct {
	at   grammar.Span
	made bool // by a rule while the program ran
}

// At returns the place of a span.
func At(span grammar.Span) Place { return Place{at: span} }

// Span returns the text at the place.
func (p *Place) Span() grammar.Span { return p.at }

func (p *Place) place() *Place { return p }

// Rule returns the name of the rule that s steps by, which is its type's.
func Rule(s Stmt) string {
	if maker, ok := s.(*NewSyncStmt); ok {
		return "New" + maker.Kind.title() + "Stmt"
	}
	return reflect.TypeOf(s).Elem().Name()
}

// Stores reports whether the step of s stores to a variable of that name.
func Stores(s Stmt, name string) bool {
	store, ok := s.(interface{ targets() []*Var })
	return ok && slices.ContainsFunc(store.targets(), func(v *Var) bool { return v != nil && v.Name == name })
}

// A Program is a main statement with what it needs to run.
type Program struct {
	Procedures []*Procedure
	Main       Stmt // nil if the program is empty
	Scope      *Scope
	Presets    []Preset
	Dialect    Dialect
}

// A Dialect is all that the machine knows of a language.
type Dialect struct {
	// Truth is the type of conditions, and of what comparisons give.
	Truth value.Type

	// Declared holds if variables are declared and keep their type. Then
	// addresses have types too, and so cells out of reach can be collected.
	Declared bool

	// Syntax is the language that statements are spelt in. No rule reads it.
	Syntax grammar.Lang
}

// A Preset is the starting value of a variable of the main scope.
type Preset struct {
	Slot  int
	Value value.Value
}

// A Scope gives each variable of the main program, or of one procedure, its
// slot in a SymTable.
type Scope struct {
	Names  []string // by slot
	Params int      // the first slots are the parameters
	slots  map[string]int
	outer  *Scope // has the first slots, if this scope extends it
}

func (s *Scope) find(name string) (int, bool) {
	slot, known := s.slots[name]
	if !known && s.outer != nil {
		return s.outer.find(name)
	}
	return slot, known
}

// Has reports whether a name has a slot.
func (s *Scope) Has(name string) bool {
	_, known := s.find(name)
	return known
}

// Slot returns the slot of a name, and gives it one if it has none.
func (s *Scope) Slot(name string) int {
	slot, known := s.find(name)
	if !known {
		if s.slots == nil {
			s.slots = map[string]int{}
		}
		slot = len(s.Names)
		s.slots[name], s.Names = slot, append(s.Names, name)
	}
	return slot
}

// Extend returns a scope with the same slots that can grow without s. It is valid until s grows.
func (s *Scope) Extend() *Scope {
	return &Scope{Names: slices.Clip(s.Names), Params: s.Params, outer: s}
}

// Truncate takes away all but the first n slots, which must be the scope's own.
func (s *Scope) Truncate(n int) {
	for _, name := range s.Names[n:] {
		delete(s.slots, name)
	}
	s.Names = s.Names[:n]
}
