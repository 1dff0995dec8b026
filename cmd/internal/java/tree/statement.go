package tree

import (
	"fmt"
	"maps"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// Of returns the tree of a typed Toy program. It is an error if the program uses something for which students have no
// common class, such as a procedure.
func Of(program *interp.Program) (Node, error) {
	// In the program's usual form, every loop's body is in braces and every declaration stands alone.
	usual := grammar.NewSource(program.Source().Name(), []byte(program.String()))
	parsed, problem := grammar.Parse(usual, grammar.Options{Lang: grammar.Typed})
	if problem != nil {
		return Node{}, problem
	}
	c := &converter{declared: map[string]bool{}, barriers: map[string]bool{}}
	root := c.block(parsed.Toy)
	return root, c.err
}

type converter struct {
	declared map[string]bool // the variables in scope
	barriers map[string]bool // the variables that were given to newBarrier
	err      error
}

func (c *converter) unsupported(what string) Node {
	if c.err == nil {
		c.err = fmt.Errorf("toy java cannot translate %s", what)
	}
	return Make(Nop)
}

// block nests the statements to the right, as the lab sheets do: a; (b; c).
func (c *converter) block(b *grammar.Block) Node {
	if b == nil || len(b.Stmts) == 0 {
		return Make(Nop)
	}
	var statements []Node
	for _, s := range b.Stmts {
		statements = append(statements, c.statement(s))
	}
	rest := statements[len(statements)-1]
	for i := len(statements) - 2; i >= 0; i-- {
		rest = Make(Sequence, statements[i], rest)
	}
	return rest
}

// scope converts a body whose declarations end with it.
func (c *converter) scope(b *grammar.Block) Node {
	outer := maps.Clone(c.declared)
	body := c.block(b)
	c.declared = outer
	return body
}

func (c *converter) body(s *grammar.Stmt) Node {
	return c.scope(&grammar.Block{Stmts: []*grammar.Stmt{s}})
}

func (c *converter) statement(s *grammar.Stmt) Node {
	switch {
	case s.Group != nil:
		return c.block(s.Group.Body)
	case s.Declare != nil:
		c.declared[s.Declare.Name.Name] = true
		return Make(Declaration, leaf(s.Declare.Name.Name), typeNode(s.Declare.Type))
	case s.Assign != nil:
		return c.assignment(s.Assign)
	case s.Builtin != nil:
		return c.builtin(s.Builtin)
	case s.If != nil:
		return c.ifStatement(s.If)
	case s.While != nil:
		return Make(While, c.expression(s.While.Cond), c.body(s.While.Body))
	case s.Fork != nil:
		return Make(Fork, c.scope(s.Fork.Body))
	case s.For != nil:
		return c.forLoop(s.For)
	case s.Repeat != nil:
		return Make(Repeat, c.scope(s.Repeat.Body), c.expression(s.Repeat.Until))
	case s.Do != nil:
		return Make(DoWhile, c.body(s.Do.Body), c.expression(s.Do.Cond))
	case s.Switch != nil:
		return c.switchStatement(s.Switch)
	case s.Nop:
		return Make(Nop)
	}
	return c.unsupported("procedures")
}

func typeNode(t *grammar.Type) Node {
	if t.Ref != nil {
		return Make(RefType, typeNode(t.Ref))
	}
	return Make(map[string]Role{"int": IntType, "bool": BoolType, "string": StringType}[t.Basic])
}

func (c *converter) assignment(s *grammar.Assign) Node {
	value := c.expression(s.Value.Expr)
	if s.Value.Then == nil {
		return Make(Assignment, leaf(s.Name), value)
	}
	return Make(ConditionalAssignment, leaf(s.Name), value, c.expression(s.Value.Then), c.expression(s.Value.Else))
}

func (c *converter) ifStatement(s *grammar.If) Node {
	then := s.Then
	if s.Group != nil {
		then = s.Group.Body
	}
	node := Make(If, c.expression(s.Cond), c.scope(then), Make(Nop))
	if s.Else != nil {
		node.Children[2] = c.body(s.Else.Body)
	}
	return node
}

// forLoop converts the loop of the exams, "for (v = first; v < bound; v = next) body".
func (c *converter) forLoop(s *grammar.For) Node {
	name := s.Init.Name
	condition := c.expression(s.Cond)
	isBound := condition.Role == Less && s.Cond.First.Name == name && condition.Children[0].Role == Variable
	if s.Next.Name != name || !isBound {
		return c.unsupported("this for loop: it must have the form for (v = a; v < b; v = c)")
	}
	role := For
	if c.declared[name] {
		role = ForDeclared
	}
	c.declared[name] = true
	first := c.expression(s.Init.Value)
	return Make(role, leaf(name), first, condition.Children[1], c.expression(s.Next.Value), c.body(s.Body))
}

func (c *converter) switchStatement(s *grammar.Switch) Node {
	if len(s.Cases) != 2 {
		return c.unsupported("this switch: it must have two cases, as in the exams")
	}
	node := Make(Switch, c.expression(s.Subject))
	for _, branch := range s.Cases {
		node.Children = append(node.Children, c.expression(branch.Value), c.scope(branch.Body))
	}
	otherwise := Make(Nop)
	if s.Default != nil {
		otherwise = c.scope(s.Default.Body)
	}
	node.Children = append(node.Children, otherwise)
	return node
}

// builtinForm is the role of a built-in, and a letter for each argument: v for a variable and e for an expression.
type builtinForm struct {
	role      Role
	arguments string
}

func builtinForms() map[string]builtinForm {
	return map[string]builtinForm{
		"Print":     {Print, "e"},
		"openRFile": {OpenFile, "e"}, "readFile": {ReadFile, "ev"}, "closeRFile": {CloseFile, "e"},
		"new": {New, "ve"}, "rH": {ReadHeap, "e"}, "wH": {WriteHeap, "ve"},
		"MUL": {Mul, "ee"}, "sleep": {Sleep, "e"}, "wait": {Wait, "e"},
		"newLock": {NewLock, "v"}, "lock": {Lock, "v"}, "unlock": {Unlock, "v"},
		"newLatch": {NewLatch, "ve"}, "countDown": {CountDown, "v"}, "await": {AwaitLatch, "v"},
		"newBarrier":   {NewBarrier, "ve"},
		"newSemaphore": {NewSemaphore, "ve"}, "acquire": {Acquire, "v"}, "release": {Release, "v"},
	}
}

func (c *converter) builtin(b *grammar.Builtin) Node {
	form := builtinForms()[b.Name]
	if len(form.arguments) != len(b.Args) {
		return c.unsupported(fmt.Sprintf("%s with %d arguments", b.Name, len(b.Args)))
	}
	node := Make(form.role)
	for i, argument := range b.Args {
		if form.arguments[i] == 'v' {
			node.Children = append(node.Children, leaf(argument.First.Name))
		} else {
			node.Children = append(node.Children, c.expression(argument))
		}
	}
	// Toy has one await, but students write one class for latches and another for barriers.
	if node.Role == NewBarrier {
		c.barriers[node.Children[0].Text] = true
	}
	if node.Role == AwaitLatch && c.barriers[node.Children[0].Text] {
		node.Role = AwaitBarrier
	}
	return node
}
