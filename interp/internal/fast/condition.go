package fast

import (
	"slices"

	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// A test is a comparison of two registers. It cannot fail.
type test struct {
	when relation
	x, y register
}

func (t test) negated() test { return test{t.when.negated(), t.x, t.y} }

// A condition joins its tests with "or", or with "and".
type condition struct {
	tests []test
	isOr  bool
}

func (c condition) negated() condition {
	opposite := condition{isOr: !c.isOr}
	for _, t := range c.tests {
		opposite.tests = append(opposite.tests, t.negated())
	}
	return opposite
}

// condition emits code for all of e except its outermost comparisons, and returns those as tests.
// The languages always evaluate both sides of "and" and "or". So a jump may skip only what cannot fail.
func (c *compiler) condition(e machine.Expr) (condition, bool) {
	if not, ok := e.(*machine.NotExpr); ok {
		cond, ok := c.condition(not.Operand)
		return cond.negated(), ok
	}
	var cond condition
	operands := []machine.Expr{e}
	if joined, ok := e.(*machine.Operation); ok && (joined.Rest[0].Op.IsLogical() || isSumOfDifferences(joined)) {
		cond.isOr = joined.Rest[0].Op != machine.And
		operands[0] = joined.Left
		for _, term := range joined.Rest {
			operands = append(operands, term.Right)
		}
	}
	for _, operand := range operands {
		t, ok := c.test(operand)
		if !ok || len(operands) > maxTemps {
			return cond, false
		}
		cond.add(t)
	}
	return cond, true
}

// add adds a test. It turns "x > y or y > x" into one test, because that is how Limp says "x != y".
func (c *condition) add(t test) {
	greater, _ := relationOf(machine.Greater)
	last := len(c.tests) - 1
	if c.isOr && last >= 0 && t.when == greater && c.tests[last] == (test{greater, t.y, t.x}) {
		c.tests[last].when, _ = relationOf(machine.NotEqual)
		return
	}
	c.tests = append(c.tests, t)
}

// isSumOfDifferences recognises "(a - b) + (c - d)" in Limp. No part can be negative, so it means "a > b or c > d".
func isSumOfDifferences(e *machine.Operation) bool {
	isDifference := func(e machine.Expr) bool {
		operation, ok := e.(*machine.Operation)
		return ok && operation.Rest[0].Op == machine.Monus
	}
	isOther := func(t machine.Term) bool { return t.Op != machine.Add || !isDifference(t.Right) }
	return isDifference(e.Left) && !slices.ContainsFunc(e.Rest, isOther)
}

func (c *compiler) test(e machine.Expr) (test, bool) {
	if not, ok := e.(*machine.NotExpr); ok {
		t, ok := c.test(not.Operand)
		return t.negated(), ok
	}
	if e, ok := e.(*machine.Operation); ok {
		last := e.Rest[len(e.Rest)-1]
		if when, ok := relationOf(last.Op); ok && (last.Op.IsComparison() || c.dialect.Truth == value.Int) {
			x := c.terms(e.Left, e.Rest[:len(e.Rest)-1])
			y := c.expr(last.Right)
			return test{when, x.reg, y.reg}, c.fits(last.Op, x, y)
		}
	}
	x := c.expr(e)
	when, _ := relationOf(machine.NotEqual)
	return test{when, x.reg, c.number(0).reg}, x.typ == c.dialect.Truth
}
