package lower

import (
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

func (l *lowerer) exprs(exprs []*grammar.Expr) []machine.Expr {
	lowered := make([]machine.Expr, len(exprs))
	for i, e := range exprs {
		lowered[i] = l.expr(e)
	}
	return lowered
}

func (l *lowerer) expr(e *grammar.Expr) machine.Expr {
	if len(e.Rest) == 0 {
		return l.operand(e.First)
	}
	first := operand{l.operand(e.First), l.tree.Span(e.First.Node)}
	links := make(chain, len(e.Rest))
	for i, next := range e.Rest {
		links[i] = l.newLink(next.Node, next.Op, operand{l.operand(next.Right), l.tree.Span(next.Right.Node)})
	}
	lowered := links.group(first, 0).expr
	l.warnAboutBareNumber(lowered)
	return lowered
}

func (l *lowerer) operand(o *grammar.Operand) machine.Expr {
	switch {
	case o.Name != "":
		return l.variable(o.Node, o.Name)
	case o.Number != "":
		return l.number(o.Node, o.Number)
	case o.Group != nil:
		return l.expr(o.Group)
	case o.String != "":
		withoutQuotes := o.String[1 : len(o.String)-1]
		return &machine.Const{Place: l.at(o.Node), Value: value.FromString(withoutQuotes)}
	case o.Bool != "":
		return &machine.Const{Place: l.at(o.Node), Value: value.FromBool(value.Bool, o.Bool == "true")}
	case o.Not != nil:
		return &machine.NotExpr{Place: l.at(o.Node), Operand: l.operand(o.Not)}
	case o.Minus != nil && o.Minus.Number != "":
		return l.number(o.Node, "-"+o.Minus.Number)
	case o.Minus != nil:
		return l.negate(o.Node, l.operand(o.Minus))
	case o.Builtin != nil && o.Builtin.Name == "MUL":
		return &machine.MulExpr{Place: l.at(o.Node), Left: l.expr(o.Builtin.Args[0]), Right: l.expr(o.Builtin.Args[1])}
	case o.Builtin != nil && o.Builtin.Name == "rH":
		return &machine.ReadHeapExpr{Place: l.at(o.Node), Address: l.expr(o.Builtin.Args[0])}
	}
	return l.unknownExpr(o.Node, "operand")
}

// negate lowers the minus sign at n.
func (l *lowerer) negate(n grammar.Node, operand machine.Expr) machine.Expr {
	negation := &machine.NegExpr{Place: l.at(n), Operand: operand}
	l.warnAboutDecrement(negation)
	return negation
}
