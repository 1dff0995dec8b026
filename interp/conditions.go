package interp

import (
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// Conditions returns the condition of each if and while statement outside the procedures.
// The key is the [Step.Span] of the statement. The text is written as in [Program.String],
// so [Program.ParseExpr] can read it.
func (p *Program) Conditions() map[grammar.Span]string {
	conditions := map[grammar.Span]string{}
	if p.code.Main == nil {
		return conditions
	}
	for node := range machine.Walk(p.code.Main, true) {
		switch stmt := node.(type) {
		case *machine.IfStmt:
			conditions[stmt.Span()] = machine.Spell(stmt.Cond, p.Lang(), 0)
		case *machine.WhileStmt:
			conditions[stmt.Span()] = machine.Spell(stmt.Cond, p.Lang(), 0)
		}
	}
	return conditions
}
