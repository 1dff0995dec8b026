package interp

import (
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// A Pause picks statements that a debugger wants to stop before.
type Pause struct {
	// Lines picks the first statement of each, and the test of a loop that begins on it.
	Lines []int

	// Changes picks every statement that may change the value of one of these.
	Changes []*Expr

	// Calls picks every call of these procedures.
	Calls []string
}

// PauseAt makes [Machine.RunTo] return, once it has taken a step, before any of
// the statements that pause picks. The others still run at full speed.
func (m *Machine) PauseAt(pause Pause) {
	var breaks func(machine.Stmt) bool
	if len(pause.Lines)+len(pause.Changes)+len(pause.Calls) > 0 {
		pause = Pause{slices.Clone(pause.Lines), slices.Clone(pause.Changes), slices.Clone(pause.Calls)}
		program, verdicts := m.program, map[machine.Stmt]bool{}
		breaks = func(s machine.Stmt) bool {
			picked, known := verdicts[s]
			if !known {
				if picked = pause.picks(program, s); len(verdicts) < 1<<16 { // sleep makes new statements without end
					verdicts[s] = picked
				}
			}
			return picked
		}
	}
	m.pauses, m.run = breaks, newRunner(breaks)
}

// Paused reports whether the next statement is one that [Machine.PauseAt] picks.
func (m *Machine) Paused() bool { return m.pauses != nil && !m.Done() && m.pauses(m.core.Next().Top()) }

func (p Pause) picks(program *Program, s machine.Stmt) bool {
	_, writesHeap := s.(*machine.WriteHeapStmt)
	for _, e := range p.Changes {
		names := func(t grammar.Token) bool { return machine.Stores(s, t.Value) }
		if writesHeap || slices.ContainsFunc(e.tree.Tokens(), names) {
			return true
		}
	}
	return slices.Contains(p.Lines, program.pauseLine(s)) || slices.Contains(p.Calls, callee(s))
}

func callee(s machine.Stmt) string {
	if call, ok := s.(*machine.CallStmt); ok {
		return call.Name
	}
	return ""
}

// Procedures returns the names of the program's procedures.
func (p *Program) Procedures() (names []string) {
	for _, f := range p.code.Procedures {
		names = append(names, f.Name)
	}
	return names
}

func (p *Program) pauseLine(s machine.Stmt) int {
	line := s.Span().Line()
	if _, isLoop := s.(*machine.WhileStmt); isLoop || p.code.First[line] == s {
		return line
	}
	return 0
}

// StatementLine returns the first line from line on where a statement begins, or 0.
func (p *Program) StatementLine(line int) int {
	for last := p.source.Lines(); line <= last; line++ {
		if p.code.First[line] != nil {
			return line
		}
	}
	return 0
}
