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
	for todo := []machine.Stmt{p.code.Main}; len(todo) > 0; todo = todo[1:] {
		todo = append(todo, machine.Inner(todo[0])...)
		switch stmt := todo[0].(type) {
		case *machine.IfStmt:
			conditions[stmt.Span()] = machine.Format(stmt.Cond, p.Lang(), 0)
		case *machine.WhileStmt:
			conditions[stmt.Span()] = machine.Format(stmt.Cond, p.Lang(), 0)
		}
	}
	return conditions
}
