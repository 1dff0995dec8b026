package interp

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/lower"
	"github.com/toy/toy/interp/internal/machine"
)

// An Expr is an expression that can be evaluated in any state of its program.
// It is not safe for concurrent use.
type Expr struct {
	program *Program
	tree    *grammar.Tree
}

// ParseExpr reads an expression in the program's language. In Limp and While it
// may also compare, with Toy's operators. The error is a [*grammar.Diagnostic].
func (p *Program) ParseExpr(src *grammar.Source) (*Expr, error) {
	tree, err := grammar.ParseExpr(src, p.Lang())
	if lang := p.Lang(); err != nil && (lang == grammar.Limp || lang == grammar.While) {
		compares := func(t grammar.Token) bool {
			return t.Kind == grammar.Symbol && strings.ContainsAny(t.Value, "<>") || t.Value == "==" || t.Value == "!="
		}
		if asToy, toyErr := grammar.ParseExpr(src, grammar.Untyped); toyErr == nil && slices.ContainsFunc(asToy.Tokens(), compares) {
			tree, err = asToy, nil
		} else if toyErr != nil && toyErr.Edit != nil && toyErr.Edit.Replacement == "==" {
			err = toyErr
		}
	}
	if err != nil {
		return nil, err
	}
	return &Expr{p, tree}, nil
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

// Eval returns the value of e, as Print spells it, in the current SymTable of a
// thread. It takes no step and changes nothing.
func (m *Machine) Eval(ctx context.Context, thread int, e *Expr) (string, error) {
	threads := m.core.Threads()
	if thread < 1 || thread > len(threads) {
		return "", fmt.Errorf("there is no thread %d", thread)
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
	return v.String(), err
}

// Load drops whatever is left to run, and gives the first thread the statements
// of src, as a REPL does. They see the variables and procedures so far, and a
// first assignment declares its variable. Load returns their warnings; after a
// [*Refusal] the machine is as it was.
func (m *Machine) Load(src *grammar.Source) ([]*grammar.Diagnostic, error) {
	scope := m.program.code.Scope
	if !m.ownsScope {
		scope = scope.Extend()
	}
	known := len(scope.Names)
	next, err := m.compileNext(src, scope)
	verify(diagnosticsOf(next, err), func(edited *grammar.Source) []*grammar.Diagnostic {
		return diagnosticsOf(m.compileNext(edited, scope.Extend()))
	})
	if err != nil {
		scope.Truncate(known)
		return nil, err
	}
	m.program, m.ownsScope = next, true
	m.core.Load(next.code.Program)
	m.PauseAt(Pause{})
	return next.warnings, nil
}

func (m *Machine) compileNext(src *grammar.Source, scope *machine.Scope) (*Program, error) {
	lang := m.program.Lang()
	tree, syntaxError := grammar.Parse(src, grammar.Options{Lang: lang, Strict: m.program.options.Strict, Printed: m.program.options.Printed})
	if syntaxError != nil {
		return nil, &Refusal{lang, []*grammar.Diagnostic{syntaxError}}
	}
	next := &Program{code: lower.After(tree, m.program.code, scope), source: src, options: m.program.options}
	var typeErrors []*grammar.Diagnostic
	if lang == grammar.Typed {
		typeErrors = next.code.CheckAfter(m.core.Threads()[0])
	}
	return next, next.admit(tree.Warnings, typeErrors)
}
