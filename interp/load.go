package interp

import (
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/lower"
	"github.com/toy/toy/interp/internal/machine"
)

// Load drops all that is left to run, and gives the first thread the statements of src. A REPL does this for
// each entry. The statements can use the variables and procedures so far, and a first assignment declares
// its variable.
//
// Load returns the warnings about src. If it returns a [*Refusal], the machine has not changed.
func (m *Machine) Load(src *grammar.Source) ([]*grammar.Diagnostic, error) {
	scope := m.program.code.Scope
	if !m.ownsScope {
		scope = scope.Extend()
	}
	oldNames := len(scope.Names)
	next, err := m.compileNext(src, scope)
	verifyHints(diagnosticsOf(next, err), func(edited *grammar.Source) []*grammar.Diagnostic {
		return diagnosticsOf(m.compileNext(edited, scope.Extend()))
	})
	if err != nil {
		scope.Truncate(oldNames)
		return nil, err
	}
	m.program = next
	m.ownsScope = true
	m.core.Load(next.code.Program)
	m.PauseAt(Pause{})
	return next.warnings, nil
}

// compileNext compiles statements that follow the current program. It adds their variables to scope.
func (m *Machine) compileNext(src *grammar.Source, scope *machine.Scope) (*Program, error) {
	options := m.program.options.forParser()
	options.Lang = m.program.Lang()
	tree, syntaxError := grammar.Parse(src, options)
	if syntaxError != nil {
		return nil, &Refusal{options.Lang, []*grammar.Diagnostic{syntaxError}}
	}
	next := &Program{code: lower.After(tree, m.program.code, scope), source: src, options: m.program.options}
	var typeErrors []*grammar.Diagnostic
	if options.Lang.Properties().Declared {
		typeErrors = next.code.CheckAfter(m.core.Threads()[0])
	}
	return next, next.collectDiagnostics(tree.Warnings, typeErrors)
}
