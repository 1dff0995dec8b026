package lower

import (
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

func (l *lowerer) limpBlock(b *grammar.LimpBlock) machine.Stmt {
	stmts := make([]machine.Stmt, len(b.Stmts))
	for i, s := range b.Stmts {
		stmts[i] = l.recordLine(s.Node, l.limpStmt(s))
	}
	return machine.Sequence(stmts...)
}

func (l *lowerer) limpStmt(s *grammar.LimpStmt) machine.Stmt {
	at := l.at(s.Node)
	switch {
	case s.Assign != nil:
		return &machine.AssignStmt{Place: at, Var: l.variable(s.Node, s.Assign.Name), Value: l.limpExpr(s.Assign.Value)}
	case s.If != nil:
		return &machine.IfStmt{
			Place: at, Cond: l.limpExpr(s.If.Cond), Then: l.limpBlock(s.If.Then), Else: l.limpBlock(s.If.Else),
		}
	case s.While != nil:
		return &machine.WhileStmt{Place: at, Cond: l.limpExpr(s.While.Cond), Body: l.limpBlock(s.While.Body)}
	case s.Skip:
		return &machine.NopStmt{Place: at}
	}
	return l.unknownStmt(s.Node, "limpStmt")
}

// Each operator of Limp has its own level of precedence. From the loosest to the tightest, they are + - / and *.
// The tree has a type for each level, so there is a function for each level here.

func (l *lowerer) limpExpr(e *grammar.LimpExpr) machine.Expr {
	return limpLevel(l, e.Node, machine.Add, e.Terms, l.limpTerm).expr
}

func (l *lowerer) limpTerm(t *grammar.LimpTerm) limpPart {
	return limpLevel(l, t.Node, machine.Monus, t.Factors, l.limpFactor)
}

func (l *lowerer) limpFactor(f *grammar.LimpFactor) limpPart {
	return limpLevel(l, f.Node, machine.Divide, f.Pieces, l.limpPiece)
}

func (l *lowerer) limpPiece(p *grammar.LimpPiece) limpPart {
	return limpLevel(l, p.Node, machine.Multiply, p.Elements, l.limpElement)
}

func (l *lowerer) limpElement(e *grammar.LimpElement) limpPart {
	switch {
	case e.Group != nil:
		return limpPart{e.Node, l.limpExpr(e.Group)}
	case e.Name != "":
		return limpPart{e.Node, l.variable(e.Node, e.Name)}
	case e.Number != "":
		return limpPart{e.Node, l.number(e.Node, e.Number)}
	}
	return limpPart{e.Node, l.unknownExpr(e.Node, "limpElement")}
}

// A limpPart is a lowered expression, and the node that it comes from.
type limpPart struct {
	node grammar.Node
	expr machine.Expr
}

// limpLevel lowers the children of the node n, and joins them with op.
func limpLevel[T any](l *lowerer, n grammar.Node, op machine.Op, children []T, lower func(T) limpPart) limpPart {
	left := lower(children[0]).expr
	if len(children) == 1 {
		return limpPart{n, left}
	}
	terms := make([]machine.Term, len(children)-1)
	for i, child := range children[1:] {
		right := lower(child)
		operator := l.tree.Before(right.node)
		terms[i] = machine.Term{Place: machine.At(operator.Span), Op: op, Right: right.expr}
	}
	return limpPart{n, &machine.Operation{Place: l.at(n), Left: left, Rest: terms}}
}
