package compare

import (
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/logs/logfile"
	"github.com/toy/toy/cmd/internal/logs/search"
	"github.com/toy/toy/interp"
)

// This file compares a thread's stack with a logged one. The stack is never judged, because each student prints it
// in another way. But it shows where a thread is in the program, also when the values stay the same or come back.

// stackOf returns the statements on a thread's stack, with the top first.
func stackOf(n *search.Node, id int) []string {
	return n.Machine.State(interp.Detail{Thread: id, Frames: -1}).Threads.Items[0].Stack.Items
}

// hasStackOf reports whether a thread's stack has the same variables and numbers as that of entry k.
// Those are the only parts of a statement that every toString() prints in the same way.
func (c *logCheck) hasStackOf(k int, n *search.Node, id int) bool {
	logged := &c.run[k]
	stack := stackOf(n, id)
	if len(stack) == 0 || logged.Stack() == "" {
		return len(stack) == 0 && logged.HasFinished()
	}
	operands := func(text string) []string { return c.stackOperands.Get(text, c.operands) }
	return slices.Equal(operands(strings.Join(stack, " ")), operands(logged.Stack()))
}

// operands returns the variables and numbers of a text, sorted.
func (c *logCheck) operands(text string) []string {
	tokens := slices.DeleteFunc(unsignedTokens(text), c.isNotOperand)
	slices.Sort(tokens)
	return tokens
}

// unsignedTokens returns the words and numbers of a text. "v -1" and "v - 1" give the same ones.
func unsignedTokens(text string) []string { return logfile.Tokens(strings.ReplaceAll(text, "-", " ")) }
