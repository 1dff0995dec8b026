package interp

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/lower"
	"github.com/toy/toy/interp/internal/machine"
)

// An Expr is an expression that can be evaluated in any state of its program.
// It is not safe for concurrent use.
type Expr struct {
	program *Program
	tree    *grammar.Tree
	lowered map[*machine.Scope]loweredExpr
}

type loweredExpr struct {
	expr  machine.Expr
	scope *machine.Scope
}

// ParseExpr reads an expression in the program's language. The error is a
// [*grammar.Diagnostic].
func (p *Program) ParseExpr(src *grammar.Source) (*Expr, error) {
	tree, err := grammar.ParseExpr(src, p.Lang())
	if err != nil {
		return nil, err
	}
	return &Expr{p, tree, map[*machine.Scope]loweredExpr{}}, nil
}

// Unknown returns the names in e that are not variables anywhere in its program.
func (e *Expr) Unknown() []string {
	own := &machine.Scope{}
	lower.Expr(e.tree, own)
	return slices.DeleteFunc(own.Names, func(name string) bool {
		has := func(f *machine.Procedure) bool { return slices.Contains(f.Scope.Names, name) }
		return slices.Contains(e.program.code.Scope.Names, name) || slices.ContainsFunc(e.program.code.Procedures, has)
	})
}

// Eval returns the value of e, as Print spells it, in the current SymTable of a
// thread. It takes no step and changes nothing.
func (m *Machine) Eval(ctx context.Context, thread int, e *Expr) (string, error) {
	threads := m.core.Threads()
	if thread < 1 || thread > len(threads) {
		return "", fmt.Errorf("there is no thread %d", thread)
	}
	t := threads[thread-1]
	l, known := e.lowered[t.Scope()]
	if !known {
		l.scope = t.Scope().Clone()
		l.expr = lower.Expr(e.tree, l.scope)
		e.lowered[t.Scope()] = l
	}
	ctx, cancel := m.config.Limits.Context(ctx)
	defer cancel()
	v, err := m.core.Eval(ctx, t, l.expr, l.scope)
	if d, ok := errors.AsType[*grammar.Diagnostic](err); ok && d.Span.Source == nil {
		d.Span = l.expr.Span()
	}
	return v.String(), err
}

// Load drops whatever is left to run, and gives the first thread the statements
// of src, as a REPL does. They see the variables and procedures so far, and a
// first assignment declares its variable. Load returns their warnings; after a
// [*Refusal] the machine is as it was.
func (m *Machine) Load(src *grammar.Source) ([]*grammar.Diagnostic, error) {
	lang, first := m.program.Lang(), m.core.Threads()[0]
	tree, syntaxError := grammar.Parse(src, grammar.Options{Lang: lang, Strict: m.program.options.Strict})
	if syntaxError != nil {
		return nil, &Refusal{lang, []*grammar.Diagnostic{syntaxError}}
	}
	next := &Program{code: lower.After(tree, m.program.code), source: src, options: m.program.options}
	var typeErrors []*grammar.Diagnostic
	if lang == grammar.Typed {
		typeErrors = next.code.CheckAfter(first)
	}
	if err := next.admit(nil, typeErrors); err != nil {
		return nil, err
	}
	m.program = next
	m.core.Load(next.code.Program)
	m.PauseAt(Pause{})
	return next.warnings, nil
}
