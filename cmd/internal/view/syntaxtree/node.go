// Package syntaxtree builds syntax trees for people to look at.
//
// The parser's structs follow the grammar, so they have a level for each rule. A [Node] has only
// a label and children, as in a textbook. [Limp] builds the tree that Limp's course uses, and
// [Node.Remaining] gives the part of that tree which has not run yet.
package syntaxtree

import (
	"iter"

	"github.com/toy/toy/grammar"
)

// A Kind says what a node stands for. The values are the names that Limp's course prints.
type Kind string

// The kinds of node.
const (
	Identifier Kind = "IDENTIFIER"
	Number     Kind = "NUMBER"
	Symbol     Kind = "SYMBOL"
	Keyword    Kind = "KEYWORD"
	If         Kind = "IF-STATEMENT"
	While      Kind = "WHILE-LOOP"
)

// KindOf returns the kind of a valid token of Limp.
func KindOf(token grammar.Token) Kind {
	switch token.Kind {
	case grammar.Name:
		return Identifier
	case grammar.Number:
		return Number
	case grammar.Keyword:
		return Keyword
	}
	return Symbol
}

// A Node is a tree. Trees share nodes, so a node must not be changed.
type Node struct {
	Kind     Kind
	Text     string       // the token; empty for If and While
	Span     grammar.Span // the text of the whole subtree
	Children []*Node
}

// Label returns the node's line in a report, such as "SYMBOL :=" or "WHILE-LOOP".
func (n *Node) Label() string {
	if n.Text == "" {
		return string(n.Kind)
	}
	return string(n.Kind) + " " + n.Text
}

// Preorder yields each node with its depth, a parent before its children. A nil tree has no nodes.
func (n *Node) Preorder() iter.Seq2[int, *Node] {
	return func(yield func(int, *Node) bool) {
		if n != nil {
			n.visit(0, yield)
		}
	}
}

func (n *Node) visit(depth int, yield func(int, *Node) bool) bool {
	if !yield(depth, n) {
		return false
	}
	for _, child := range n.Children {
		if !child.visit(depth+1, yield) {
			return false
		}
	}
	return true
}
