package interp

import (
	"reflect"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// An Outline is an abstract syntax tree for people to look at. Its labels may change in any release.
type Outline struct {
	// Label is the rule of a statement, such as "IfStmt", or an operator, a name or a constant.
	Label    string
	Span     grammar.Span
	Children []*Outline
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
		tree := o.node(operation.Left)
		for _, term := range operation.Rest {
			right := o.node(term.Right)
			tree = &Outline{term.Op.String(), tree.Span.To(right.Span), []*Outline{tree, right}}
		}
		return tree
	}
	return &Outline{o.label(n), n.Span(), o.children(reflect.ValueOf(n).Elem())}
}

func (o outliner) label(n machine.Node) string {
	const width = 40
	switch n := n.(type) {
	case *machine.Const, *machine.Var:
		return machine.Format(n, o.lang, width)
	case *machine.Procedure:
		return "procedure " + n.Name
	case *machine.CallStmt:
		return machine.Rule(n) + " " + n.Name
	case *machine.VarDeclStmt:
		return machine.Rule(n) + " " + n.Type.String()
	case machine.Stmt:
		return machine.Rule(n)
	}
	return reflect.TypeOf(n).Elem().Name()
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
