package lower

import (
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

func (l *lowerer) whileBlock(b *grammar.WhileBlock) machine.Stmt {
	stmts := make([]machine.Stmt, len(b.Stmts))
	for i, s := range b.Stmts {
		stmts[i] = l.recordLine(s.Node, l.whileStmt(s))
	}
	return machine.Sequence(stmts...)
}

func (l *lowerer) whileBody(b *grammar.WhileBody) machine.Stmt {
	if b.Block == nil {
		return &machine.NopStmt{Place: l.at(b.Node)}
	}
	return l.whileBlock(b.Block)
}

func (l *lowerer) whileStmt(s *grammar.WhileStmt) machine.Stmt {
	at := l.at(s.Node)
	switch {
	case s.Assign != nil:
		target := l.variable(s.Node, s.Assign.Name)
		return &machine.AssignStmt{Place: at, Var: target, Value: l.whileExpr(s.Assign.Value)}
	case s.If != nil:
		return &machine.IfStmt{
			Place: at, Cond: l.whileExpr(s.If.Cond), Then: l.whileBody(s.If.Then), Else: l.whileBody(s.If.Else),
		}
	case s.While != nil:
		return &machine.WhileStmt{Place: at, Cond: l.whileExpr(s.While.Cond), Body: l.whileBody(s.While.Body)}
	}
	return l.unknownStmt(s.Node, "whileStmt")
}

func (l *lowerer) whileExpr(e *grammar.WhileExpr) machine.Expr {
	first := operand{l.whileAtom(e.First), l.tree.Span(e.First.Node)}
	links := make(chain, len(e.Rest))
	for i, next := range e.Rest {
		links[i] = l.newLink(next.Node, next.Op, operand{l.whileAtom(next.Right), l.tree.Span(next.Right.Node)})
	}
	return links.group(first, 0).expr
}

func (l *lowerer) whileAtom(a *grammar.WhileAtom) machine.Expr {
	switch {
	case a.Name != "":
		return l.variable(a.Node, a.Name)
	case a.Group != nil:
		return l.whileExpr(a.Group)
	case a.Number != "":
		return l.number(a.Node, a.Number)
	case a.Minus == nil:
		return l.unknownExpr(a.Node, "whileAtom")
	case a.Minus.Number != "":
		return l.number(a.Node, "-"+a.Minus.Number)
	}
	return l.negate(a.Node, l.whileAtom(a.Minus))
}
