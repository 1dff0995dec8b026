package interp

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/lower"
	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// An Expr is an expression that can be evaluated in any state of its program.
// It is not safe for concurrent use.
type Expr struct {
	program *Program
	tree    *grammar.Tree
}

// ParseExpr reads an expression in the program's language. Limp and While have no comparisons, but a debugger
// needs them, so there the expression may use those of Toy. The error is a [*grammar.Diagnostic].
func (p *Program) ParseExpr(src *grammar.Source) (*Expr, error) {
	tree, err := grammar.ParseExpr(src, p.Lang())
	if err == nil {
		return &Expr{p, tree}, nil
	}
	if p.Lang().IsToy() {
		return nil, err
	}
	tree, toyError := grammar.ParseExpr(src, grammar.Untyped)
	if toyError == nil && slices.ContainsFunc(tree.Tokens(), isComparison) {
		return &Expr{p, tree}, nil
	}
	if toyError != nil && toyError.Edit != nil && toyError.Edit.Replacement == "==" { // The user wrote x = 1.
		return nil, toyError
	}
	return nil, err
}

func isComparison(t grammar.Token) bool {
	return t.Kind == grammar.Symbol && slices.Contains([]string{"<", "<=", ">", ">=", "==", "!="}, t.Value)
}

// Unknown returns the names in e that are not variables anywhere in its program.
func (e *Expr) Unknown() []string {
	own := &machine.Scope{}
	lower.Expr(e.tree, e.program.Lang(), own)
	return slices.DeleteFunc(own.Names, func(name string) bool {
		has := func(f *machine.Procedure) bool { return f.Scope.Has(name) }
		return e.program.code.Scope.Has(name) || slices.ContainsFunc(e.program.code.Procedures, has)
	})
}

// Eval evaluates e in the current SymTable of a thread, and returns the value as Print writes it.
// It takes no step and changes nothing.
func (m *Machine) Eval(ctx context.Context, thread int, e *Expr) (string, error) {
	v, err := m.evaluate(ctx, thread, e)
	return v.String(), err
}

// Holds is like [Machine.Eval], but it takes e as a condition. A condition holds if it is true, or an integer
// that is not 0. A string or a reference is no condition, and gives an error.
func (m *Machine) Holds(ctx context.Context, thread int, e *Expr) (bool, error) {
	v, err := m.evaluate(ctx, thread, e)
	if err == nil && v.Type() != value.Bool && v.Type() != value.Int {
		at := grammar.Span{Source: e.tree.Source, End: len(e.tree.Source.Text())}
		err = grammar.Errorf(grammar.TypeMismatch, at, "this is %s, not a condition", v.Type().WithArticle())
	}
	return err == nil && v.Sign() != 0, err
}

func (m *Machine) evaluate(ctx context.Context, thread int, e *Expr) (value.Value, error) {
	threads := m.core.Threads()
	if thread < 1 || thread > len(threads) {
		return value.Value{}, fmt.Errorf("there is no thread %d", thread)
	}
	t := threads[thread-1]
	scope := t.Scope().Extend()
	expr := lower.Expr(e.tree, e.program.Lang(), scope)
	ctx, cancel := m.config.Limits.Context(ctx)
	defer cancel()
	v, err := m.core.Eval(ctx, t, expr, scope)
	if d, ok := errors.AsType[*grammar.Diagnostic](err); ok && d.Span.Source == nil {
		d.Span = expr.Span()
	}
	return v, err
}
