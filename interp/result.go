package interp

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// Limp and While have no print statement. The result of a program is its final variables.

// writeResult writes the final variables to the output, if the language asks for that. It writes them only once.
func (m *Machine) writeResult(ctx context.Context) error {
	kind := m.program.Lang().Properties().Result
	if kind == grammar.PrintedValues || m.resultWritten || m.config.Output == nil {
		return nil
	}
	vars, err := m.finalVars(ctx)
	if err != nil {
		return err
	}
	m.resultWritten = true
	if _, err := io.WriteString(m.config.Output, formatResult(kind, vars)); err != nil {
		m.writeError = fmt.Errorf("cannot write the output: %w", err)
	}
	return m.writeError
}

// finalVars returns the variables as text. Writing a huge number takes time and memory, so the limits apply here too.
func (m *Machine) finalVars(ctx context.Context) ([]Var, error) {
	var vars []Var
	size := int64(0)
	maxSize := m.config.Limits.WithDefaults().Memory
	for name, v := range m.core.Threads()[0].Vars(0) {
		if ctx.Err() != nil {
			return nil, m.atEnd(machine.Interruption(ctx, "while its result was being written"))
		}
		text := v.String()
		size += int64(len(text))
		if size > maxSize {
			return nil, m.atEnd(machine.MemoryLimitError(maxSize))
		}
		vars = append(vars, Var{Name: name, Value: text})
	}
	return vars, nil
}

func formatResult(kind grammar.ResultKind, vars []Var) string {
	var parts []string
	if kind == grammar.VariableLines {
		for _, v := range vars {
			parts = append(parts, v.Name+" = "+v.Value+"\n")
		}
		return strings.Join(parts, "")
	}
	slices.SortFunc(vars, func(a, b Var) int { return strings.Compare(a.Name, b.Name) })
	for _, v := range vars {
		parts = append(parts, v.Name+"="+v.Value)
	}
	return "{" + strings.Join(parts, ", ") + "}\n"
}

// atEnd gives d the end of the program as its place, and returns d.
func (m *Machine) atEnd(d *grammar.Diagnostic) *grammar.Diagnostic {
	end := len(strings.TrimRight(m.program.source.Text(), " \t\n"))
	d.Span = grammar.Span{Source: m.program.source, Start: end, End: end}
	return d
}
