package limpreport

import "github.com/toy/toy/grammar"

// nest writes parts that a symbol joins, nested to the left.
func nest[Part any](r *report, depth int, symbol string, parts []Part, write func(int, Part)) {
	for i := range len(parts) - 1 {
		r.token(depth+i, grammar.Symbol, symbol)
	}
	for i, part := range parts {
		write(depth+len(parts)-max(i, 1), part)
	}
}

func (r *report) block(depth int, b *grammar.LimpBlock) { nest(r, depth, ";", b.Stmts, r.stmt) }
func (r *report) expr(depth int, e *grammar.LimpExpr)   { nest(r, depth, "+", e.Terms, r.term) }
func (r *report) term(depth int, t *grammar.LimpTerm)   { nest(r, depth, "-", t.Factors, r.factor) }

func (r *report) factor(depth int, f *grammar.LimpFactor) { nest(r, depth, "/", f.Pieces, r.piece) }
func (r *report) piece(depth int, p *grammar.LimpPiece)   { nest(r, depth, "*", p.Elements, r.element) }

func (r *report) stmt(depth int, s *grammar.LimpStmt) {
	switch {
	case s.Assign != nil:
		r.token(depth, grammar.Symbol, ":=")
		r.token(depth+1, grammar.Name, s.Assign.Name)
		r.expr(depth+1, s.Assign.Value)
	case s.If != nil:
		r.line(depth, "IF-STATEMENT")
		r.expr(depth+1, s.If.Cond)
		r.block(depth+1, s.If.Then)
		r.block(depth+1, s.If.Else)
	case s.While != nil:
		r.line(depth, "WHILE-LOOP")
		r.expr(depth+1, s.While.Cond)
		r.block(depth+1, s.While.Body)
	default:
		r.token(depth, grammar.Keyword, "skip")
	}
}

func (r *report) element(depth int, e *grammar.LimpElement) {
	switch {
	case e.Group != nil:
		r.expr(depth, e.Group)
	case e.Name != "":
		r.token(depth, grammar.Name, e.Name)
	default:
		r.token(depth, grammar.Number, e.Number)
	}
}
