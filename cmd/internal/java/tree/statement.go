package tree

import (
	"fmt"
	"maps"
	"strings"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// Of returns the tree of a typed Toy program. It is an error if the program uses something for which students have no
// common class, such as a switch with three cases.
func Of(program *interp.Program) (Node, error) {
	c := &converter{declared: map[string]bool{}, barriers: map[string]bool{}}
	outlines := program.Outline()
	if len(outlines) > 0 && outlines[len(outlines)-1].Rule == rule.Procedure {
		outlines = append(outlines, &interp.Outline{Rule: rule.Nop})
	}
	root := c.sequence(outlines)
	return root, c.err
}

type converter struct {
	declared map[string]bool // the variables in scope
	barriers map[string]bool // the variables that were given to newBarrier
	count    int             // of the nodes that have a number
	err      error
}

func (c *converter) unsupported(what string) Node {
	if c.err == nil {
		c.err = fmt.Errorf("toy java cannot translate %s", what)
	}
	return Make(Nop)
}

// A form says how a kind of node becomes an object. It has a letter for each child:
// v for the name of a variable, e for an expression, and s for a statement with a scope of its own.
type form struct {
	role     Role
	children string
}

func forms() map[string]form {
	return map[string]form{
		rule.Nop: {Nop, ""}, rule.Assign: {Assignment, "ve"}, rule.Print: {Print, "e"},
		rule.If: {If, "ess"}, rule.While: {While, "es"}, rule.Fork: {Fork, "s"}, rule.Not: {Not, "e"},
		rule.OpenRFile: {OpenFile, "e"}, rule.ReadFile: {ReadFile, "ev"}, rule.CloseRFile: {CloseFile, "e"},
		rule.New: {New, "ve"}, rule.ReadHeap: {ReadHeap, "e"}, rule.WriteHeap: {WriteHeap, "ve"},
		rule.Repeat: {Repeat, "se"}, rule.DoWhile: {DoWhile, "se"}, rule.Switch: {Switch, "eesess"},
		rule.CondAssign: {ConditionalAssignment, "veee"},
		rule.Mul:        {Mul, "ee"}, rule.Sleep: {Sleep, "e"}, rule.Wait: {Wait, "e"},
		rule.NewLock: {NewLock, "v"}, rule.Lock: {Lock, "v"}, rule.Unlock: {Unlock, "v"},
		rule.NewLatch: {NewLatch, "ve"}, rule.CountDown: {CountDown, "v"}, rule.Await: {AwaitLatch, "v"},
		rule.NewBarrier:   {NewBarrier, "ve"},
		rule.NewSemaphore: {NewSemaphore, "ve"}, rule.Acquire: {Acquire, "v"}, rule.Release: {Release, "v"},
	}
}

func (c *converter) node(o *interp.Outline) Node {
	if o.Rule == rule.Comp {
		return c.sequence(o.Children)
	}
	node := c.byRule(o)
	c.count++
	node.Span, node.Rule, node.Number = o.Span, o.Rule, c.count
	return node
}

func (c *converter) byRule(o *interp.Outline) Node {
	switch o.Rule {
	case rule.VarDecl:
		c.declared[o.Children[0].Text] = true
		return Make(Declaration, leaf(o.Children[0].Text), typeNode(o.Type))
	case rule.For:
		return c.forLoop(o)
	case rule.Var:
		return Make(Variable, leaf(o.Text))
	case rule.Const:
		return c.constant(o)
	case rule.Operation:
		return c.operation(o)
	case rule.Neg:
		return Make(Subtract, Literal(IntValue, "0"), c.node(o.Children[0]))
	case rule.Procedure:
		return c.procedure(o)
	case rule.Call:
		return Make(Call, leaf(o.Text), List(c.nodes(o.Children)...))
	}
	return c.withBarriers(c.byForm(o))
}

func (c *converter) byForm(o *interp.Outline) Node {
	form, isKnown := forms()[o.Rule]
	switch {
	case !isKnown:
		return c.unsupported(o.Rule + ": students have no common class for it")
	case len(form.children) != len(o.Children) && o.Rule == rule.Switch:
		return c.unsupported("this switch: it must have two cases, as in the exams")
	case len(form.children) != len(o.Children):
		name, _, _ := strings.Cut(o.Span.Text(), "(")
		return c.unsupported(fmt.Sprintf("%s with %d arguments", grammar.Excerpt(name), len(o.Children)))
	}
	node := Make(form.role)
	for i, child := range o.Children {
		node.Children = append(node.Children, c.child(form.children[i], child))
	}
	return node
}

func (c *converter) child(letter byte, o *interp.Outline) Node {
	switch letter {
	case 'v':
		return leaf(o.Text)
	case 's':
		return c.scope(o)
	}
	return c.node(o)
}

// withBarriers tells the two kinds of await apart. Toy has one, but students write a class for latches and
// another for barriers.
func (c *converter) withBarriers(node Node) Node {
	if node.Role == NewBarrier {
		c.barriers[node.Children[0].Text] = true
	}
	if node.Role == AwaitLatch && c.barriers[node.Children[0].Text] {
		node.Role = AwaitBarrier
	}
	return node
}

// sequence nests the statements to the right, as the lab sheets do: a; (b; c).
func (c *converter) sequence(outlines []*interp.Outline) Node {
	if len(outlines) == 0 {
		return Make(Nop)
	}
	statements := c.nodes(outlines)
	rest := statements[len(statements)-1]
	for i := len(statements) - 2; i >= 0; i-- {
		rest = Make(Sequence, statements[i], rest)
	}
	return rest
}

func (c *converter) nodes(outlines []*interp.Outline) []Node {
	var nodes []Node
	for _, o := range outlines {
		nodes = append(nodes, c.node(o))
	}
	return nodes
}

// procedure converts the declaration of a procedure. Its parameters lose their types, as in the exam.
func (c *converter) procedure(o *interp.Outline) Node {
	outer := c.declared
	c.declared = map[string]bool{}
	last := len(o.Children) - 1
	var names []Node
	for _, parameter := range o.Children[:last] {
		c.declared[parameter.Text] = true
		names = append(names, leaf(parameter.Text))
	}
	body := c.node(o.Children[last])
	c.declared = outer
	return Make(Procedure, leaf(o.Text), List(names...), body)
}

// scope converts a body whose declarations end with it.
func (c *converter) scope(o *interp.Outline) Node {
	outer := maps.Clone(c.declared)
	body := c.node(o)
	c.declared = outer
	return body
}

// forLoop converts the loop of the exams, "for (v = first; v < bound; v = next) body".
func (c *converter) forLoop(o *interp.Outline) Node {
	start, condition, next, body := o.Children[0], o.Children[1], o.Children[2], o.Children[3]
	name := start.Children[0].Text
	isCounter := func(o *interp.Outline) bool { return o.Rule == rule.Var && o.Text == name }
	isBound := condition.Rule == rule.Operation && condition.Text == "<" && isCounter(condition.Children[0])
	if !isBound || !isCounter(next.Children[0]) {
		return c.unsupported("this for loop: it must have the form for (v = a; v < b; v = c)")
	}
	role := For
	if c.declared[name] {
		role = ForDeclared
	}
	c.declared[name] = true
	first, bound, step := c.node(start.Children[1]), c.node(condition.Children[1]), c.node(next.Children[1])
	return Make(role, leaf(name), first, bound, step, c.scope(body))
}
