package interp

import (
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// A Pause chooses the statements before which a debugger wants to stop.
type Pause struct {
	// Lines chooses the first statement on each of these lines. It also chooses each test of a loop that begins there.
	Lines []int

	// Changes chooses every statement that may change the value of one of these expressions.
	Changes []*Expr

	// Calls chooses every call of these procedures.
	Calls []string
}

// PauseAt makes [Machine.RunTo] return before any of the statements that pause chooses.
// RunTo still takes at least one step. The other statements run at full speed.
func (m *Machine) PauseAt(pause Pause) {
	m.pausesBefore = nil
	if len(pause.Lines)+len(pause.Changes)+len(pause.Calls) > 0 {
		m.pausesBefore = pause.cachedTest(m.program)
	}
	m.run = newRunner(m.pausesBefore)
}

// Paused reports whether the next statement is one that [Machine.PauseAt] has chosen.
func (m *Machine) Paused() bool {
	return m.pausesBefore != nil && !m.Done() && m.pausesBefore(m.core.Next().Top())
}

// cachedTest returns a function that reports whether p chooses a statement. It remembers its answers.
func (p Pause) cachedTest(program *Program) func(machine.Stmt) bool {
	const maxAnswers = 1 << 16 // A limit is needed, because sleep makes a new statement at each step.
	p = Pause{slices.Clone(p.Lines), slices.Clone(p.Changes), slices.Clone(p.Calls)}
	answers := map[machine.Stmt]bool{}
	return func(s machine.Stmt) bool {
		if chosen, known := answers[s]; known {
			return chosen
		}
		chosen := p.chooses(program, s)
		if len(answers) < maxAnswers {
			answers[s] = chosen
		}
		return chosen
	}
}

func (p Pause) chooses(program *Program, s machine.Stmt) bool {
	return slices.Contains(p.Lines, program.pauseLine(s)) ||
		slices.Contains(p.Calls, callee(s)) ||
		slices.ContainsFunc(p.Changes, func(e *Expr) bool { return e.mayBeChangedBy(s) })
}

func (e *Expr) mayBeChangedBy(s machine.Stmt) bool {
	isStored := func(t grammar.Token) bool { return machine.Stores(s, t.Value) }
	return machine.EffectsOf(s).Shared.Has(machine.WritesCell) || slices.ContainsFunc(e.tree.Tokens(), isStored)
}

// callee returns the name of the procedure that s calls, or "" if s is not a call.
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

// pauseLine returns the line with which [Pause.Lines] can choose s, or 0 if there is none.
func (p *Program) pauseLine(s machine.Stmt) int {
	line := s.Span().Line()
	if _, isLoop := s.(*machine.WhileStmt); isLoop || p.code.First[line] == s {
		return line
	}
	return 0
}

// StatementLine returns the given line if a statement begins on it. Otherwise it returns
// the next line on which one begins, or 0 if there is none.
func (p *Program) StatementLine(line int) int {
	for last := p.source.Lines(); line <= last; line++ {
		if p.code.First[line] != nil {
			return line
		}
	}
	return 0
}
