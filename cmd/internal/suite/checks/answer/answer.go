// Package answer reads what a student's Limp or While interpreter prints, in that interpreter's own layout.
//
// We know what an answer should say. So [Learn] looks for the right answer to one tiny program in the output, and
// notes how each part is written and which lines are only decoration. For example, for "abc := 440 - 23":
//
//	== TOKENS ==              a line that every answer has
//	1. <ID, abc>              a token; the words around it are its kind
//	...
//	Tree
//	+- Op(:=)                 the root, with its indentation
//	|  +- Id(abc)
//	...
//	Key: abc, Value: 417      a variable; the text between the name and the value is always the same
//
// [Layout.Compare] then reads the answers to other programs in the same way. It does not parse a line.
// It only asks whether the line shows the token that should be there (line.go).
package answer

import (
	"fmt"
	"strings"

	"github.com/toy/toy/cmd/internal/view/syntaxtree"
)

// A Part is something that an answer says.
type Part int

// The parts, in the order in which an interpreter finds them.
const (
	Tokens Part = iota
	Kinds       // The kinds of the tokens are told apart.
	Tree
	Values // the final memory, or the value of an expression
)

// An Item is a token, or a node of the tree.
type Item struct {
	Text  string // "if" and "while" for those nodes
	Kind  syntaxtree.Kind
	Depth int // of a node; the root has 0
}

// isAtom reports whether an item is a name or a number. Every layout shows their text.
func (it Item) isAtom() bool { return it.Kind == syntaxtree.Identifier || it.Kind == syntaxtree.Number }

// A Value is the final value of a variable. The value of an expression has the name "".
type Value struct{ Name, Number string }

// Expected is the right answer to a program.
type Expected struct {
	Program string
	Parts   []Part // those that the answer must have, in order
	Tokens  []Item
	Tree    []Item // in preorder
	Values  []Value
}

// Text returns a part in the plainest layout.
func (e Expected) Text(part Part) string {
	var text strings.Builder
	switch part {
	case Tokens, Kinds:
		for _, token := range e.Tokens {
			fmt.Fprintf(&text, "%s %s\n", token.Kind, token.Text)
		}
	case Tree:
		for _, node := range e.Tree {
			fmt.Fprintf(&text, "%s%s\n", strings.Repeat("  ", node.Depth), node.Text)
		}
	case Values:
		return valuesText(e.Values)
	}
	return text.String()
}

func valuesText(values []Value) string {
	var text strings.Builder
	for _, v := range values {
		text.WriteString(strings.TrimPrefix(v.Name+" = "+v.Number, " = ") + "\n")
	}
	return text.String()
}

// A Difference is a part of an answer that is wrong.
type Difference struct {
	Part          Part
	IsAbsent      bool   // The part, or its end, is not there. What is there is right.
	Problem       string // a sentence
	Expected, Got string
}
