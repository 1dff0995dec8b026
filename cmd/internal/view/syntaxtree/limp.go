package syntaxtree

import (
	"slices"

	"github.com/toy/toy/grammar"
)

// Limp returns the tree of a parsed Limp program, or nil if the program is empty.
// Every operator, also ";", has two children and nests to the left.
func Limp(tree *grammar.Tree) *Node {
	if tree.Limp == nil {
		return nil
	}
	return limpBuilder{tree}.block(tree.Limp)
}

// Remaining returns the tree that is left of a Limp program when the statement at next is about to run.
// It returns nil if next is the zero Span, which means that the program has ended.
//
// Limp's course runs a program by rewriting its tree. The result of all rewriting so far depends
// only on the statement that comes next, so the earlier steps are not needed. For example, in
//
//	a := 1; while a do b := 2; c := 3 endwhile
//
// c := 3 can only be next when a := 1 has been removed, the loop has been replaced by
// "body ; loop", and b := 2 has been removed from the body. So "c := 3 ; loop" is left.
func (n *Node) Remaining(next grammar.Span) *Node {
	if n == nil || next.Source == nil {
		return nil
	}
	// A long sequence is a very deep tree, so this uses a loop. A browser has little room for recursion.
	var later []*Node // the statements after the current one, the last one first
	for n.IsSequence() && next.Start < n.Children[1].Span.Start {
		later = append(later, n.Children[1])
		n = n.Children[0]
	}
	if n.IsSequence() {
		n = n.Children[1]
	}
	tree := n.remainingOfStatement(next)
	for _, statement := range slices.Backward(later) {
		tree = join(";", tree, statement)
	}
	return tree
}

// remainingOfStatement requires that next is the statement n, or is inside it.
func (n *Node) remainingOfStatement(next grammar.Span) *Node {
	switch {
	case next.Start == n.Span.Start:
		return n
	case n.Kind == While:
		unrolled := join(";", n.Children[1].Remaining(next), n)
		unrolled.Span = n.Span
		return unrolled
	case next.Start < n.Children[2].Span.Start:
		return n.Children[1].Remaining(next) // the branch after "then"
	}
	return n.Children[2].Remaining(next) // the branch after "else"
}

// IsSequence reports whether n is a ";".
func (n *Node) IsSequence() bool { return n.Kind == Symbol && n.Text == ";" }

func join(operator string, left, right *Node) *Node {
	return &Node{Kind: Symbol, Text: operator, Span: left.Span.To(right.Span), Children: []*Node{left, right}}
}

// joinAll builds each part, and joins the results from left to right.
func joinAll[Part any](operator string, parts []Part, build func(Part) *Node) *Node {
	tree := build(parts[0])
	for _, part := range parts[1:] {
		tree = join(operator, tree, build(part))
	}
	return tree
}

type limpBuilder struct{ tree *grammar.Tree }

func (b limpBuilder) block(s *grammar.LimpBlock) *Node   { return joinAll(";", s.Stmts, b.stmt) }
func (b limpBuilder) expr(e *grammar.LimpExpr) *Node     { return joinAll("+", e.Terms, b.term) }
func (b limpBuilder) term(t *grammar.LimpTerm) *Node     { return joinAll("-", t.Factors, b.factor) }
func (b limpBuilder) factor(f *grammar.LimpFactor) *Node { return joinAll("/", f.Pieces, b.piece) }
func (b limpBuilder) piece(p *grammar.LimpPiece) *Node   { return joinAll("*", p.Elements, b.element) }

func (b limpBuilder) stmt(s *grammar.LimpStmt) *Node {
	span := b.tree.Span(s.Node)
	switch {
	case s.Assign != nil:
		target := &Node{Kind: Identifier, Text: s.Assign.Name, Span: span}
		target.Span.End = min(span.End, span.Start+len(target.Text))
		return &Node{Kind: Symbol, Text: ":=", Span: span, Children: []*Node{target, b.expr(s.Assign.Value)}}
	case s.If != nil:
		return &Node{Kind: If, Span: span, Children: []*Node{b.expr(s.If.Cond), b.block(s.If.Then), b.block(s.If.Else)}}
	case s.While != nil:
		return &Node{Kind: While, Span: span, Children: []*Node{b.expr(s.While.Cond), b.block(s.While.Body)}}
	}
	return &Node{Kind: Keyword, Text: "skip", Span: span}
}

func (b limpBuilder) element(e *grammar.LimpElement) *Node {
	switch {
	case e.Group != nil:
		inner := b.expr(e.Group)
		inner.Span = b.tree.Span(e.Node) // with the brackets
		return inner
	case e.Name != "":
		return &Node{Kind: Identifier, Text: e.Name, Span: b.tree.Span(e.Node)}
	}
	return &Node{Kind: Number, Text: e.Number, Span: b.tree.Span(e.Node)}
}
