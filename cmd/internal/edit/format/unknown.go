package format

import (
	"fmt"

	"github.com/toy/toy/grammar"
)

// This file stops the formatter at a part of the grammar that it does not know.
// That happens only while someone is changing the language. See docs/changing.md.

// An unknownNode is the value of a panic. It holds a node, and the name of the function that has no case for it.
type unknownNode struct {
	grammar.Node
	function string
}

// catchUnknownNode turns such a panic into an error. It must be deferred.
func catchUnknownNode(err *error) {
	switch failure := recover().(type) {
	case nil:
	case unknownNode:
		*err = fmt.Errorf("it is left as it is, because the formatter does not know what begins at %d:%d; "+
			"add a case for it to the function %s in cmd/internal/edit/format",
			failure.Pos.Line, failure.Pos.Column, failure.function)
	default:
		panic(failure)
	}
}

// countOperands returns how many names, numbers and strings a program has. Formatting never changes that count.
// If it does, the formatter has left out a field of the tree.
func countOperands(tree *grammar.Tree) (count int) {
	for _, token := range tree.Tokens() {
		if token.Kind == grammar.Name || token.Kind == grammar.Number || token.Kind == grammar.String {
			count++
		}
	}
	return count
}
