package lower

import (
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// This file warns about programs that are valid, but that probably do not mean what their writer thinks.

// warnAboutMistake reports the warning likely-slip, and returns it so that the caller can add a hint.
func (l *lowerer) warnAboutMistake(at grammar.Span, message string) *grammar.Diagnostic {
	d := &grammar.Diagnostic{Code: grammar.LikelySlip, Warning: true, Span: at, Message: message}
	l.report(d)
	return d
}

// warnAboutProgram looks at a whole program of Toy, after it has been lowered.
func (l *lowerer) warnAboutProgram(program *grammar.Block, procedures []*definition) {
	if l.Main == nil {
		last := procedures[len(procedures)-1].syntax
		if last.Line != nil && len(last.Line.Stmts) > 1 {
			l.warnAboutBody(last.Node,
				"this procedure takes the whole rest of its line, so no main program is left to run",
				"write procedure f(a) {s1}; s2 to end it earlier, or procedure f(a) {s1; s2} if all of it is the body")
			return
		}
	}
	for _, f := range procedures {
		l.warnAboutCallOnSameLine(f.syntax)
	}
	l.warnAboutPairs(program)
}

// warnAboutDo finds "while (a) do {s}". Toy reads that "do" as the start of a do-while loop.
func (l *lowerer) warnAboutDo(body *grammar.Stmt) {
	if body.Do == nil || l.tree.Before(body.Node).Span.Line() != body.Pos.Line {
		return
	}
	do := l.firstToken(body.Node)
	l.warnAboutMistake(do.Span(), "Toy's while takes no 'do'; this one begins a do loop, which ends at the next while").
		Hintf("leave it out").Propose(do.Span(), "")
}

// warnAboutCallOnSameLine finds "procedure f(a) Print(a); call f(1)". The body of f is the whole rest of the
// line, so f calls itself. The writer probably meant the call as the main program.
func (l *lowerer) warnAboutCallOnSameLine(p *grammar.Procedure) {
	if p.Line == nil {
		return
	}
	callsItself := func(s *grammar.Stmt) bool { return s.Call != nil && s.Call.Name.Name == p.Name.Name }
	i := slices.IndexFunc(p.Line.Stmts, callsItself)
	if i < 1 {
		return
	}
	call := l.tree.Span(p.Line.Stmts[i].Node)
	d := l.warnAboutMistake(call, "this call is inside the procedure, whose body is the whole rest of its line")
	d.Hintf("put the body between { and }, to show where it ends")
	if i == 1 {
		body := l.tree.Span(p.Line.Stmts[0].Node)
		d.Propose(body, "{"+body.Text()+"}")
	}
}

// warnAboutDecrement finds "--k", which is -(-k).
func (l *lowerer) warnAboutDecrement(outer *machine.NegExpr) {
	inner, isTwice := outer.Operand.(*machine.NegExpr)
	if !isTwice || inner.Span().Start != outer.Span().Start+1 {
		return
	}
	if v, ok := inner.Operand.(*machine.Var); ok {
		name := grammar.Excerpt(v.Name)
		l.warnAboutMistake(outer.Span(), "there is no decrement: this is minus minus "+name+", and changes nothing").
			Hintf("count down in a statement of its own, which assigns %s - 1", name)
	}
}

// warnAboutBareNumber finds "k == 1 or 2". In untyped Toy that is always true, because 2 is not 0.
func (l *lowerer) warnAboutBareNumber(e machine.Expr) {
	logical, ok := e.(*machine.Operation)
	if !ok || !logical.Rest[0].Op.IsLogical() || l.Dialect.Declared {
		return
	}
	latest, _ := logical.Left.(*machine.Operation)
	for _, term := range logical.Rest {
		switch right := term.Right.(type) {
		case *machine.Operation:
			latest = right
		case *machine.Const:
			l.suggestSecondComparison(latest, right)
		}
	}
}

// suggestSecondComparison warns about a bare number, if the operation before it is a comparison such as "k == 1".
// The operation may be nil.
func (l *lowerer) suggestSecondComparison(before *machine.Operation, number *machine.Const) {
	if before == nil || !before.Rest[0].Op.IsComparison() {
		return
	}
	if _, isConstant := before.Left.(*machine.Const); isConstant {
		return
	}
	left := machine.Format(before.Left, grammar.Untyped, 0)
	second := left + " " + before.Rest[0].Op.String() + " " + number.Span().Text()
	l.warnAboutMistake(number.Span(), "this number is a condition by itself, which is true whenever it is not 0").
		Hintf("compare twice: %s", grammar.Excerpt(second)).Propose(number.Span(), second)
}

// warnAboutPairs finds a program such as "(a; (b; (while (c) s1; s2)))". A student's toString() prints every
// sequence as such a pair, and then s2 comes after the loop. But plain Toy puts s2 inside the loop.
func (l *lowerer) warnAboutPairs(program *grammar.Block) {
	if len(program.Stmts) != 1 {
		return
	}
	for pair := secondOfPair(program.Stmts[0].Group); isInBrackets(pair); pair = secondOfPair(pair) {
		if len(restOfLoopBody(pair)) != 1 {
			continue
		}
		loop := l.firstToken(pair.Body.Stmts[0].Node)
		l.warnAboutMistake(loop.Span(), "this looks like a program printed in pairs, "+
			"where the second statement comes after the loop; here it is inside it").
			SuggestFlag("--printed", "", "--printed reads it as it was printed")
		return
	}
}

// secondOfPair returns the group b if g is "(a; b)". Otherwise it returns nil.
func secondOfPair(g *grammar.Group) *grammar.Group {
	if !isInBrackets(g) || g.Body == nil || len(g.Body.Stmts) != 2 {
		return nil
	}
	return g.Body.Stmts[1].Group
}

func isInBrackets(g *grammar.Group) bool { return g != nil && g.Bracket == "(" }
