package lower

import (
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// This file refuses what the parser accepts and this package does not know.
// That happens only while someone is changing the language. See docs/changing.md.

// unknownStmt reports that a function of this package has no case for the statement n.
// The result only holds its place, because a program with an error never runs.
func (l *lowerer) unknownStmt(n grammar.Node, function string) machine.Stmt {
	l.reportUnknown(n, "add a case for it to the function "+function+" in interp/internal/lower")
	return &machine.NopStmt{Place: l.at(n)}
}

// unknownExpr is like unknownStmt, for an operand.
func (l *lowerer) unknownExpr(n grammar.Node, function string) machine.Expr {
	l.unknownStmt(n, function)
	return &machine.Const{Place: l.at(n), Value: value.FromInt(0)}
}

func (l *lowerer) reportUnknown(n grammar.Node, hint string) {
	first := l.firstToken(n)
	const message = "'%s' is in the grammar, but it is not lowered, so the machine cannot run it"
	l.report(grammar.Errorf(grammar.Syntax, first.Span(), message, grammar.Excerpt(first.Span().Text())).Hintf("%s", hint))
}
