package binding

import (
	"fmt"
	"slices"

	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/tree"
)

// A Form says how to build the object for a node with one of the student's classes.
type Form struct {
	Call      jvm.Term // without the arguments that come from the node
	Arguments []Argument
	Rewriting Rewriting
}

// A Rewriting changes a whole node before its object is built.
type Rewriting string

const (
	declareCounter    Rewriting = "declare"      // a for loop gets a declaration of its variable before it
	dropCounter       Rewriting = "fixed-name"   // a for loop loses the name of its variable, which is always v
	casesToLists      Rewriting = "lists"        // a switch gets a list of cases, a list of branches, and its default
	branchesToOneList Rewriting = "default-last" // the same, but the default is the last of the branches
	addAddress        Rewriting = "address"      // the type Ref gets the address 0, which it does not need
	addZeroCount      Rewriting = "two-counts"   // newSemaphore(s, n) becomes newSemaphore(s, n, 0)
)

// An Argument is made from one child of the node, unless it has an Operator or a Group.
type Argument struct {
	Child      int
	Conversion Conversion
	Literal    jvm.Kind  // if the parameter takes a Java literal
	Wrapper    *jvm.Term // if it takes that literal inside an object, as in new Name("v")
	List       *jvm.Term // if the child is a list; Literal and Wrapper are then for its items

	Operator *jvm.Term
	Group    *Form // one object for several children, such as a pair
}

// A Conversion changes a child of a node into what an unusual constructor takes.
type Conversion string

const (
	unchanged         Conversion = ""
	nameToVariable    Conversion = "variable"   // v becomes new VarExp("v")
	nameToValue       Conversion = "value"      // v becomes new StringValue("v")
	nameToConstant    Conversion = "constant"   // v becomes new ValueExp(new StringValue("v"))
	constantToValue   Conversion = "int-value"  // new ValueExp(new IntValue(3)) becomes new IntValue(3)
	constantToInt     Conversion = "int"        // new ValueExp(new IntValue(3)) becomes 3
	boundToCondition  Conversion = "condition"  // the bound n of a for loop becomes v < n
	valueToAssignment Conversion = "assignment" // the first or next value e of a for loop becomes v = e
)

// Forms holds the form for each role that the project has.
type Forms map[tree.Role]Form

// A MissingRole is the error for a program that needs a role which has no form.
type MissingRole struct{ Role tree.Role }

func (m MissingRole) Error() string { return "no class was recognised for " + string(m.Role) }

// A Program is a Toy program in the student's classes.
type Program struct {
	Main jvm.Term

	// Procedures put the procedures into the table of the variable "state". If the student has a statement for that,
	// they are a part of Main instead.
	Procedures []jvm.Term
}

// BuildProgram returns the Java expressions for a program. It is an error if the student's classes cannot express it.
func (f Forms) BuildProgram(node tree.Node) (program Program, err error) {
	hasTable := f[tree.Procedure].FillsTable()
	for hasTable && node.Role == tree.Sequence && node.Children[0].Role == tree.Procedure {
		definition, err := f.Build(node.Children[0])
		if err != nil {
			return program, err
		}
		program.Procedures = append(program.Procedures, definition)
		node = node.Children[1]
	}
	program.Main, err = f.Build(node)
	return program, err
}

// Build returns the Java expression for a node. It is an error if the student's classes cannot express it.
func (f Forms) Build(node tree.Node) (jvm.Term, error) {
	form, found := f[node.Role]
	if !found {
		return jvm.Term{}, MissingRole{node.Role}
	}
	if form.Rewriting == declareCounter {
		declaration := tree.Make(tree.Declaration, node.Children[0], tree.Make(tree.IntType))
		node.Role = tree.ForDeclared
		return f.Build(tree.Make(tree.Sequence, declaration, node))
	}
	if form.Rewriting == dropCounter && node.Children[0].Text != "v" {
		return jvm.Term{}, fmt.Errorf("the class for %s works only with a variable named v", node.Role)
	}
	node.Children = form.Rewriting.apply(node.Children)
	term, err := f.apply(form, node)
	term.Mark = node.Number
	return term, err
}

func (r Rewriting) apply(children []tree.Node) []tree.Node {
	switch r {
	case dropCounter:
		return children[1:]
	case addZeroCount:
		return append(slices.Clip(children), tree.Literal(tree.IntValue, "0"))
	case addAddress:
		return append(slices.Clip(children), tree.Node{Text: "0"})
	case casesToLists:
		cases, branches := tree.List(children[1], children[3]), tree.List(children[2], children[4])
		return []tree.Node{children[0], cases, branches, children[5]}
	case branchesToOneList:
		cases, branches := tree.List(children[1], children[3]), tree.List(children[2], children[4], children[5])
		return []tree.Node{children[0], cases, branches}
	}
	return children
}

func (f Forms) apply(form Form, node tree.Node) (jvm.Term, error) {
	term := form.Call
	for _, argument := range form.Arguments {
		built, err := f.buildArgument(node, argument)
		if err != nil {
			return term, err
		}
		term = withArgument(term, built)
	}
	return term, nil
}

func withArgument(call, argument jvm.Term) jvm.Term {
	call.Arguments = append(slices.Clip(call.Arguments), argument)
	return call
}

func (f Forms) buildArgument(parent tree.Node, argument Argument) (jvm.Term, error) {
	switch {
	case argument.Operator != nil:
		return *argument.Operator, nil
	case argument.Group != nil:
		return f.apply(*argument.Group, parent)
	case argument.List != nil:
		list := parent.Children[argument.Child]
		form := Form{Call: *argument.List}
		for i := range list.Children {
			item := Argument{Child: i, Literal: argument.Literal, Wrapper: argument.Wrapper}
			form.Arguments = append(form.Arguments, item)
		}
		return f.apply(form, list)
	}
	child, err := argument.Conversion.apply(parent, parent.Children[argument.Child])
	literal := jvm.Term{Kind: argument.Literal, Text: child.Text}
	switch {
	case err != nil:
		return literal, err
	case argument.Wrapper != nil:
		return withArgument(*argument.Wrapper, literal), nil
	case argument.Literal != "":
		return literal, nil
	}
	return f.Build(child)
}

func (c Conversion) apply(parent, child tree.Node) (tree.Node, error) {
	switch c {
	case nameToVariable:
		return tree.Make(tree.Variable, child), nil
	case nameToValue:
		return tree.Make(tree.StringValue, child), nil
	case nameToConstant:
		return tree.Literal(tree.StringValue, child.Text), nil
	case boundToCondition:
		return tree.Make(tree.Less, tree.Make(tree.Variable, parent.Children[0]), child), nil
	case valueToAssignment:
		return tree.Make(tree.Assignment, parent.Children[0], child), nil
	case constantToInt, constantToValue:
		if child.Role != tree.Constant || child.Children[0].Role != tree.IntValue {
			return child, fmt.Errorf("the class for %s takes only a number, not an expression", parent.Role)
		}
		if c == constantToInt {
			return child.Children[0].Children[0], nil
		}
		return child.Children[0], nil
	}
	return child, nil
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

// FillsTable reports whether the form puts a procedure into a table of the state, and so builds no statement.
func (f Form) FillsTable() bool { return f.Call.Kind == jvm.Result }
