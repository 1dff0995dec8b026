package lower

import (
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

func (l *lowerer) limpBlock(b *grammar.LimpBlock) machine.Stmt {
	stmts := make([]machine.Stmt, len(b.Stmts))
	for i, s := range b.Stmts {
		stmts[i] = l.note(s.Node, l.limpStmt(s))
	}
	return machine.Sequence(stmts...)
}

func (l *lowerer) limpStmt(s *grammar.LimpStmt) machine.Stmt {
	at := l.at(s.Node)
	switch {
	case s.Assign != nil:
		return &machine.AssignStmt{Place: at, Var: l.variable(s.Node, s.Assign.Name), Value: l.limpExpr(s.Assign.Value)}
	case s.If != nil:
		return &machine.IfStmt{Place: at, Cond: l.limpExpr(s.If.Cond), Then: l.limpBlock(s.If.Then), Else: l.limpBlock(s.If.Else)}
	case s.While != nil:
		return &machine.WhileStmt{Place: at, Cond: l.limpExpr(s.While.Cond), Body: l.limpBlock(s.While.Body)}
	}
	return &machine.NopStmt{Place: at}
}

func (l *lowerer) limpExpr(e *grammar.LimpExpr) machine.Expr {
	return limpLevel(l, e.Node, machine.Add, e.Terms, func(term *grammar.LimpTerm) (grammar.Node, machine.Expr) {
		return term.Node, limpLevel(l, term.Node, machine.Monus, term.Factors, l.limpFactor)
	})
}

func (l *lowerer) limpFactor(f *grammar.LimpFactor) (grammar.Node, machine.Expr) {
	return f.Node, limpLevel(l, f.Node, machine.Divide, f.Pieces, func(piece *grammar.LimpPiece) (grammar.Node, machine.Expr) {
		return piece.Node, limpLevel(l, piece.Node, machine.Multiply, piece.Elements, l.limpElement)
	})
}

func (l *lowerer) limpElement(e *grammar.LimpElement) (grammar.Node, machine.Expr) {
	switch {
	case e.Group != nil:
		return e.Node, l.limpExpr(e.Group)
	case e.Name != "":
		return e.Node, l.variable(e.Node, e.Name)
	}
	return e.Node, l.number(e.Node, e.Number)
}

// limpLevel joins the parts of one level of precedence with its operator.
func limpLevel[Part any](l *lowerer, n grammar.Node, op machine.Op, parts []Part, lower func(Part) (grammar.Node, machine.Expr)) machine.Expr {
	_, left := lower(parts[0])
	if len(parts) == 1 {
		return left
	}
	rest := make([]machine.Term, len(parts)-1)
	for i, part := range parts[1:] {
		node, right := lower(part)
		rest[i] = machine.Term{Place: machine.At(l.tree.Before(node).Span), Op: op, Right: right}
	}
	return &machine.Operation{Place: l.at(n), Left: left, Rest: rest}
}
