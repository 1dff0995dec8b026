package machine

import (
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
)

// A Node is a statement or an expression. A node does not change after the type checker has seen it,
// so many machines may share it.
type Node interface {
	// Span returns the text that the node comes from.
	Span() grammar.Span
	place() *Place

	// Rule returns the name of this kind of node, such as "AssignStmt". Traces show it.
	Rule() string

	// format writes the node as program text.
	format(p *printer)
}

// A Stmt is a statement. An ExeStack holds these.
type Stmt interface {
	Node

	// step applies the rule. The statement has been popped already.
	step(t *Thread)

	// explain returns a sentence that says what step is about to do, with the actual values.
	explain(t *Thread) string

	// check applies the type rule.
	check(c *checker)

	// effects says which variables and shared tables step may change.
	effects() Effects
}

// An Expr is an expression. It has a value, and evaluating it changes nothing.
type Expr interface {
	Node
	eval(t *Thread) value.Value
	typeOf(c *checker) value.Type
}

// A Place says where a node is in the source. Every node embeds one.
type Place struct {
	at        grammar.Span
	generated bool // a rule made the node while the program ran
}

// At returns the place of a span.
func At(span grammar.Span) Place { return Place{at: span} }

// Span returns the text at the place.
func (p *Place) Span() grammar.Span { return p.at }

func (p *Place) place() *Place { return p }
