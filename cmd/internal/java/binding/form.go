package binding

import (
	"fmt"

	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/tree"
)

// A Form says how to build the object for a node with one of the student's classes.
type Form struct {
	Call      jvm.Term // without its arguments
	Arguments []Argument

	// NeedsDeclaration is set for a for loop that does not declare its variable. A declaration is put before it.
	NeedsDeclaration bool
}

// An Argument is made from one child of the node, or else it is a fixed operator.
type Argument struct {
	Child      int
	Conversion Conversion
	Literal    jvm.Kind // if the parameter takes a Java literal
	Operator   *jvm.Term
}

// A Conversion changes a child of a node into what an unusual constructor takes.
type Conversion string

const (
	unchanged         Conversion = ""
	nameToVariable    Conversion = "variable"   // v becomes new VarExp("v")
	nameToValue       Conversion = "value"      // v becomes new StringValue("v")
	nameToConstant    Conversion = "constant"   // v becomes new ValueExp(new StringValue("v"))
	constantToInt     Conversion = "int"        // new ValueExp(new IntValue(3)) becomes 3
	boundToCondition  Conversion = "condition"  // the bound n of a for loop becomes v < n
	valueToAssignment Conversion = "assignment" // the first or next value e of a for loop becomes v = e
)

// Forms holds the form for each role that the project has.
type Forms map[tree.Role]Form

// A MissingRole is the error for a program that needs a role which has no form.
type MissingRole struct{ Role tree.Role }

func (m MissingRole) Error() string { return "no class was recognised for " + string(m.Role) }

// Build returns the Java expression for a tree. It is an error if the student's classes cannot express it.
func (f Forms) Build(node tree.Node) (jvm.Term, error) {
	form, found := f[node.Role]
	if !found {
		return jvm.Term{}, MissingRole{node.Role}
	}
	if form.NeedsDeclaration {
		declaration := tree.Make(tree.Declaration, node.Children[0], tree.Make(tree.IntType))
		return f.Build(tree.Make(tree.Sequence, declaration, tree.Make(tree.ForDeclared, node.Children...)))
	}
	term := form.Call
	for _, argument := range form.Arguments {
		built, err := f.buildArgument(node, argument)
		if err != nil {
			return term, err
		}
		term.Arguments = append(term.Arguments, built)
	}
	return term, nil
}

func (f Forms) buildArgument(parent tree.Node, argument Argument) (jvm.Term, error) {
	if argument.Operator != nil {
		return *argument.Operator, nil
	}
	child := parent.Children[argument.Child]
	switch argument.Conversion {
	case nameToVariable:
		child = tree.Make(tree.Variable, child)
	case nameToValue:
		child = tree.Make(tree.StringValue, child)
	case nameToConstant:
		child = tree.Literal(tree.StringValue, child.Text)
	case boundToCondition:
		child = tree.Make(tree.Less, tree.Make(tree.Variable, parent.Children[0]), child)
	case valueToAssignment:
		child = tree.Make(tree.Assignment, parent.Children[0], child)
	case constantToInt:
		if child.Role != tree.Constant || child.Children[0].Role != tree.IntValue {
			return jvm.Term{}, fmt.Errorf("the class for %s takes only a number, not an expression", parent.Role)
		}
		child = child.Children[0].Children[0]
	}
	if argument.Literal != "" {
		return jvm.Term{Kind: argument.Literal, Text: child.Text}, nil
	}
	return f.Build(child)
}

// Operator returns the operator that the form passes to its class, or nil.
func (f Form) Operator() *jvm.Term {
	for _, argument := range f.Arguments {
		if argument.Operator != nil {
			return argument.Operator
		}
	}
	return nil
}
