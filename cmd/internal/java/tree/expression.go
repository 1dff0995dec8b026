package tree

import (
	"strconv"
	"strings"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

func (c *converter) operation(o *interp.Outline) Node {
	role, isKnown := map[string]Role{
		"or": Or, "and": And, "+": Add, "-": Subtract, "*": Multiply, "/": Divide,
		"<": Less, "<=": LessEqual, "==": Equal, "!=": NotEqual, ">": Greater, ">=": GreaterEqual,
	}[o.Text]
	if !isKnown {
		return c.unsupported("the operator " + o.Text)
	}
	return Make(role, c.node(o.Children[0]), c.node(o.Children[1]))
}

func (c *converter) constant(o *interp.Outline) Node {
	role := map[string]Role{"int": IntValue, "bool": BoolValue, "string": StringValue}[o.Type]
	if _, err := strconv.ParseInt(o.Text, 10, 32); role == IntValue && err != nil {
		return c.unsupported("the number " + grammar.Excerpt(o.Text) + ": it does not fit in Java's int")
	}
	return Literal(role, o.Text)
}

// typeNode converts the name of a type, such as "Ref int".
func typeNode(name string) Node {
	if inner, isRef := strings.CutPrefix(name, "Ref "); isRef {
		return Make(RefType, typeNode(inner))
	}
	return Make(map[string]Role{"int": IntType, "bool": BoolType, "string": StringType}[name])
}
