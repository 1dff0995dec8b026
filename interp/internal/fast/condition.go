package fast

import (
	"slices"

	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// A test holds if two registers stand in a relation.
type test struct {
	when relation
	x, y register
}

func (t test) negated() test { return test{always &^ t.when, t.x, t.y} }

// A condition holds if any of its tests does, or else if all do.
type condition struct {
	tests []test
	any   bool
}

func (c condition) negated() condition {
	c.tests = slices.Clone(c.tests)
	for i, t := range c.tests {
		c.tests[i] = t.negated()
	}
	return condition{c.tests, !c.any}
}

// condition compiles all of e but its last comparisons, which cannot fail. So
// no jump passes over an operand of "and" or "or" that would.
func (c *compiler) condition(e machine.Expr) (condition, bool) {
	if not, ok := e.(*machine.NotExpr); ok {
		cond, ok := c.condition(not.Operand)
		return cond.negated(), ok
	}
	joined, ok := e.(*machine.Operation)
	if !ok || c.connective(joined) == 0 {
		t, ok := c.test(e)
		return condition{tests: []test{t}}, ok
	}
	t, ok := c.test(joined.Left)
	cond := condition{[]test{t}, c.connective(joined) == machine.Or}
	for i := 0; i < len(joined.Rest) && ok && len(joined.Rest) < maxTemps; i++ {
		t, ok = c.test(joined.Rest[i].Right)
		cond.add(t)
	}
	return cond, ok && len(joined.Rest) < maxTemps
}

// connective returns And or Or if, as a condition, e joins its operands so; else 0.
func (c *compiler) connective(e *machine.Operation) machine.Op {
	if op := e.Rest[0].Op; op >= machine.And {
		return op
	}
	// Limp says "or" with a sum of differences, none of which can be negative.
	isMonus := func(e machine.Expr) bool {
		operation, ok := e.(*machine.Operation)
		return ok && operation.Rest[0].Op == machine.Monus
	}
	if isMonus(e.Left) && !slices.ContainsFunc(e.Rest, func(t machine.Term) bool { return t.Op != machine.Add || !isMonus(t.Right) }) {
		return machine.Or
	}
	return 0
}

// add makes t one test with the last, if they are alternatives on the same registers.
func (c *condition) add(t test) {
	last := &c.tests[len(c.tests)-1]
	if t.x == last.y && t.y == last.x {
		t = test{t.when&equal | t.when&less<<2 | t.when&greater>>2, t.y, t.x}
	}
	if c.any && t.x == last.x && t.y == last.y && last.when|t.when != always {
		last.when |= t.when
	} else {
		c.tests = append(c.tests, t)
	}
}

func (c *compiler) test(e machine.Expr) (test, bool) {
	if not, ok := e.(*machine.NotExpr); ok {
		t, ok := c.test(not.Operand)
		return t.negated(), ok
	}
	if e, ok := e.(*machine.Operation); ok {
		last := e.Rest[len(e.Rest)-1]
		if when := c.truthOf(last.Op); when != 0 {
			x, y := c.terms(e.Left, e.Rest[:len(e.Rest)-1]), c.expr(last.Right)
			return test{when, x.reg, y.reg}, x.typ != value.None && x.typ == y.typ && x.typ == compared(last.Op, x)
		}
	}
	x, zero := c.expr(e), c.constant(0, c.dialect.Truth)
	return test{less | greater, x.reg, zero.reg}, x.typ == c.dialect.Truth && zero.typ == x.typ
}

// truthOf returns the relation of a and b in which "a op b" holds, or 0.
func (c *compiler) truthOf(op machine.Op) relation {
	switch {
	case op == machine.Subtract && c.dialect.Truth == value.Int:
		return less | greater
	case op == machine.Monus:
		return greater
	}
	return relationOf(op)
}

// relationOf returns the relation that op tests, or 0 if it is no comparison.
func relationOf(op machine.Op) relation {
	return [...]relation{
		machine.Less: less, machine.LessEqual: less | equal, machine.Equal: equal,
		machine.Greater: greater, machine.GreaterEqual: greater | equal, machine.NotEqual: less | greater, machine.Or: 0,
	}[op]
}

// compared returns the type that both sides of op must have, given the left one.
func compared(op machine.Op, left operand) value.Type {
	if op == machine.Equal || op == machine.NotEqual {
		return left.typ
	}
	return value.Int
}
