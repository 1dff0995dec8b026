package interp

import (
	"reflect"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
	"github.com/toy/toy/interp/rule"
)

// An Outline is a node of a compiled program's abstract syntax tree. Brackets and spellings are gone from it:
// "(while (c) a; b)" and "while (c) {a; b}" give the same tree.
type Outline struct {
	// Label is for people to read, and may change in any release.
	// It is the rule of a statement, such as "IfStmt", or an operator, a name or a constant.
	Label string
	Span  grammar.Span

	// Children are the parts of the node, in the order in which a program has them. A variable that gets a value
	// is a child too. A sequence has two or more children, and an If or a switch always has its last branch.
	Children []*Outline

	Rule string // one of the constants of the package rule

	// Text is the name of a variable, of a procedure or of the procedure that is called.
	// For an operation it is the operator, and for a constant it is the value as Print writes it.
	Text string

	// Type is the type of a constant, a declaration or a parameter, such as "Ref int". Otherwise it is "".
	Type string
}

// Outline returns a tree for each procedure, and then one for each statement of the main program.
// Every operator has one or two children, so the trees show how expressions are grouped.
func (p *Program) Outline() (trees []*Outline) {
	o := outliner{p.Lang()}
	for _, procedure := range p.code.Procedures {
		trees = append(trees, o.node(procedure))
	}
	if sequence, isSequence := p.code.Main.(*machine.CompStmt); isSequence {
		return append(trees, o.node(sequence).Children...)
	}
	if p.code.Main != nil {
		trees = append(trees, o.node(p.code.Main))
	}
	return trees
}

// NextSpan returns the text of the statement on top of a thread's stack.
// It returns the zero Span if there is no such thread, or if the thread has finished.
func (m *Machine) NextSpan(thread int) grammar.Span {
	threads := m.core.Threads()
	if thread < 1 || thread > len(threads) || threads[thread-1].Top() == nil {
		return grammar.Span{}
	}
	return threads[thread-1].Top().Span()
}

type outliner struct{ lang grammar.Lang }

func (o outliner) node(n machine.Node) *Outline {
	if operation, isOperation := n.(*machine.Operation); isOperation {
		return o.operation(operation)
	}
	tree := &Outline{Label: n.Rule(), Span: n.Span(), Rule: n.Rule(), Children: o.children(reflect.ValueOf(n).Elem())}
	const width = 40
	switch n := n.(type) {
	case *machine.Const:
		tree.Label, tree.Text, tree.Type = machine.Format(n, o.lang, width), n.Value.String(), n.Value.Type().String()
	case *machine.Var:
		tree.Label, tree.Text = value.Shorten(n.Name, width), n.Name
	case *machine.CallStmt:
		tree.Label, tree.Text = rule.Call+" "+n.Name, n.Name
	case *machine.VarDeclStmt:
		tree.Label, tree.Type = rule.VarDecl+" "+n.Type.String(), n.Type.String()
	case *machine.Procedure:
		tree.Label, tree.Text = "procedure "+n.Name, n.Name
		for i, param := range n.Params {
			tree.Children[i].Type = param.Type.String()
		}
	}
	return tree
}

// operation turns the list "a - b + c" into the tree "(a - b) + c".
func (o outliner) operation(list *machine.Operation) *Outline {
	tree := o.node(list.Left)
	for _, term := range list.Rest {
		right := o.node(term.Right)
		operator := term.Op.String()
		tree = &Outline{
			Label: operator, Span: tree.Span.To(right.Span), Children: []*Outline{tree, right},
			Rule: rule.Operation, Text: operator,
		}
	}
	return tree
}

// children finds the nodes in the exported fields of v, so a new kind of node needs no code here.
func (o outliner) children(v reflect.Value) (trees []*Outline) {
	switch v.Kind() {
	case reflect.Interface, reflect.Pointer:
		n, isNode := reflect.TypeAssert[machine.Node](v)
		if isNode && !v.IsNil() {
			return []*Outline{o.node(n)}
		}
	case reflect.Slice:
		for i := range v.Len() {
			trees = append(trees, o.children(v.Index(i))...)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			if v.Field(i).CanInterface() {
				trees = append(trees, o.children(v.Field(i))...)
			}
		}
	}
	return trees
}
