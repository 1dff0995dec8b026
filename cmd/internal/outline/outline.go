// Package outline searches the tree of a compiled program. A tool that needs to know what a program holds
// asks here. It should not print the program and read that text again.
package outline

import (
	"iter"
	"slices"

	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// Nodes yields every node of a program. A node comes before its children.
func Nodes(program *interp.Program) iter.Seq[*interp.Outline] {
	return func(yield func(*interp.Outline) bool) {
		todo := program.Outline()
		slices.Reverse(todo)
		for len(todo) > 0 { // A long sum is a deep tree, so we keep our own stack.
			node := todo[len(todo)-1]
			if !yield(node) {
				return
			}
			todo = todo[:len(todo)-1]
			for _, child := range slices.Backward(node.Children) {
				todo = append(todo, child)
			}
		}
	}
}

// HasThreads reports whether a program has a fork, even one that never runs.
func HasThreads(program *interp.Program) bool {
	for node := range Nodes(program) {
		if node.Rule == rule.Fork {
			return true
		}
	}
	return false
}
