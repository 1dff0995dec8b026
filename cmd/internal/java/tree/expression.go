package tree

import (
	"strconv"

	"github.com/toy/toy/grammar"
)

// binaryOperator returns an operator's role, and how tightly it binds.
func binaryOperator(symbol string) (role Role, precedence int) {
	roles := map[string]Role{
		"or": Or, "and": And, "+": Add, "-": Subtract, "*": Multiply, "/": Divide,
		"<": Less, "<=": LessEqual, "==": Equal, "!=": NotEqual, ">": Greater, ">=": GreaterEqual,
	}
	return roles[symbol], grammar.Typed.Properties().Precedence(symbol)
}

func (c *converter) expression(e *grammar.Expr) Node {
	node, _ := c.operations(c.operand(e.First), e.Rest, 0)
	return node
}

// operations applies to left the next operations that bind at least as tightly as lowest, and returns those that
// remain. This method is called precedence climbing.
func (c *converter) operations(left Node, rest []*grammar.Operation, lowest int) (Node, []*grammar.Operation) {
	for len(rest) > 0 {
		role, precedence := binaryOperator(rest[0].Op)
		if precedence < lowest {
			break
		}
		var right Node
		right, rest = c.operations(c.operand(rest[0].Right), rest[1:], precedence+1)
		left = Make(role, left, right)
	}
	return left, rest
}

func (c *converter) operand(o *grammar.Operand) Node {
	switch {
	case o.Name != "":
		return Make(Variable, leaf(o.Name))
	case o.Number != "":
		return c.number(o.Number)
	case o.String != "":
		return Literal(StringValue, o.String[1:len(o.String)-1])
	case o.Bool != "":
		return Literal(BoolValue, o.Bool)
	case o.Group != nil:
		return c.expression(o.Group)
	case o.Not != nil:
		return Make(Not, c.operand(o.Not))
	case o.Minus != nil && o.Minus.Number != "":
		return c.number("-" + o.Minus.Number)
	case o.Minus != nil:
		return Make(Subtract, c.number("0"), c.operand(o.Minus))
	}
	return c.builtin(o.Builtin)
}

func (c *converter) number(digits string) Node {
	if _, err := strconv.ParseInt(digits, 10, 32); err != nil {
		return c.unsupported("the number " + grammar.Excerpt(digits) + ": it does not fit in Java's int")
	}
	return Literal(IntValue, digits)
}
