package lower

import (
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// Programs that have a meaning, but probably not the writer's.

func (l *lowerer) slip(at grammar.Span, message string) *grammar.Diagnostic {
	d := &grammar.Diagnostic{Code: grammar.LikelySlip, Warning: true, Span: at, Message: message}
	l.report(d)
	return d
}

// warnOfDo finds "while (a) do {s}", which takes the head of the next loop for the end of a do.
func (l *lowerer) warnOfDo(body *grammar.Stmt) {
	if body.Do == nil || l.tree.Before(body.Node).Span.Line() != body.Pos.Line {
		return
	}
	do := l.token(body.Node)
	l.slip(do.Span(), "Toy's while takes no 'do'; this one begins a do loop, which ends at the next while").
		Hintf("leave it out").Propose(do.Span(), "")
}

// warnOfSwallowedCall finds a procedure of one line that goes on with a call that nothing else makes.
func (l *lowerer) warnOfSwallowedCall(p *grammar.Procedure) {
	if p.Line == nil {
		return
	}
	i := slices.IndexFunc(p.Line.Stmts, func(s *grammar.Stmt) bool { return s.Call != nil && s.Call.Name.Name == p.Name.Name })
	if i < 1 {
		return
	}
	first := l.tree.Span(p.Line.Stmts[0].Node)
	d := l.slip(l.tree.Span(p.Line.Stmts[i].Node), "this call is inside the procedure, whose body is the whole rest of its line").
		Hintf("put the body between { and }, to show where it ends")
	if i == 1 {
		d.Propose(first, "{"+first.Text()+"}")
	}
}

// negate lowers "-operand", and finds "--k".
func (l *lowerer) negate(n grammar.Node, operand machine.Expr) machine.Expr {
	span := l.tree.Span(n)
	if inner, twice := operand.(*machine.NegExpr); twice && inner.Span().Start == span.Start+1 {
		if v, ok := inner.Operand.(*machine.Var); ok {
			l.slip(span, "there is no decrement: this is minus minus "+grammar.Excerpt(v.Name)+", and changes nothing").
				Hintf("count down in a statement of its own, which assigns %s - 1", grammar.Excerpt(v.Name))
		}
	}
	return &machine.NegExpr{Place: l.at(n), Operand: operand}
}

// warnOfBareNumber finds "k == 1 or 2".
func (l *lowerer) warnOfBareNumber(e machine.Expr) {
	joined, ok := e.(*machine.Operation)
	if !ok || joined.Rest[0].Op < machine.And || l.Dialect.Declared {
		return
	}
	var comparison *machine.Operation
	for _, term := range slices.Concat([]machine.Term{{Right: joined.Left}}, joined.Rest) {
		if operation, ok := term.Right.(*machine.Operation); ok {
			comparison = operation
		}
		number, bare := term.Right.(*machine.Const)
		if !bare || comparison == nil || comparison.Rest[0].Op < machine.Less || comparison.Rest[0].Op >= machine.And {
			continue
		}
		if _, constant := comparison.Left.(*machine.Const); !constant {
			twice := machine.Spell(comparison.Left, grammar.Untyped, 0) + " " + comparison.Rest[0].Op.String() + " " + number.Span().Text()
			l.slip(number.Span(), "this number is a condition by itself, which holds whenever it is not 0").
				Hintf("compare twice: %s", grammar.Excerpt(twice)).Propose(number.Span(), twice)
		}
	}
}

// warnOfPairs finds "(while (c) s1; s2)" in a program whose every sequence is a pair in brackets.
func (l *lowerer) warnOfPairs(program *grammar.Block) {
	for block, pairs := program, -1; block != nil && len(block.Stmts) == min(pairs+2, 2); pairs++ {
		last := block.Stmts[len(block.Stmts)-1].Group
		if last == nil || last.Bracket != "(" {
			return
		}
		if taken := l.takenByLoop(last); pairs >= 0 && len(taken) == 1 {
			loop := l.token(last.Body.Stmts[0].Node)
			l.slip(loop.Span(), "this looks like a program printed in pairs, where the second statement comes after the loop; here it is inside it").
				Hintf("--printed reads it as it was printed")
			return
		}
		block = last.Body
	}
}
