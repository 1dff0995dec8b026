package interp

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/fast"
	"github.com/toy/toy/interp/internal/machine"
)

// A Machine is a program in one state. It is not safe for concurrent use.
//
// The methods that take steps return nil, or the error that stopped them. That
// is a [*grammar.Diagnostic] unless the output could not be written. A step that
// fails is not counted and changes nothing. After the end of a context or the
// time limit the machine can go on; after any other error it is done.
type Machine struct {
	core     *machine.Machine
	program  *Program
	config   Config
	pauses   func(machine.Stmt) bool // may be nil
	fast     *fast.Path              // nil to leave every step to core
	reported bool                    // the result of Limp or While has been written
}

// Start returns the program's initial state.
func (p *Program) Start(config Config) *Machine {
	m := &Machine{core: machine.New(p.code.Program, config.forMachine()), program: p, config: config}
	m.PauseAt(Pause{})
	return m
}

// Steps returns the number of steps taken.
func (m *Machine) Steps() int64 { return m.core.Steps() }

// Done reports whether the run has ended, well or with an error.
func (m *Machine) Done() bool { return m.core.Done() }

// Err returns the error that ended the run, or nil.
func (m *Machine) Err() error { return m.core.Err() }

// Run takes steps until the program ends. If a program in Limp or While ends
// well, Run writes its final variables to the output.
func (m *Machine) Run(ctx context.Context) error {
	err := m.RunTo(ctx, math.MaxInt64)
	if err != nil || m.reported || m.config.Output == nil {
		return err
	}
	m.reported = true
	if result := m.result(); result != "" {
		if _, err := io.WriteString(m.config.Output, result); err != nil {
			return fmt.Errorf("cannot write the output: %w", err)
		}
	}
	return nil
}

func (m *Machine) result() string {
	lang := m.program.Lang()
	if lang != grammar.Limp && lang != grammar.While {
		return ""
	}
	vars := (&describer{core: m.core}).vars(m.core.Threads()[0], 0).Items
	if lang == grammar.While {
		slices.SortFunc(vars, func(a, b Var) int { return strings.Compare(a.Name, b.Name) })
	}
	var lines, pairs []string
	for _, v := range vars {
		lines, pairs = append(lines, v.Name+" = "+v.Value+"\n"), append(pairs, v.Name+"="+v.Value)
	}
	if lang == grammar.While {
		return "{" + strings.Join(pairs, ", ") + "}\n"
	}
	return strings.Join(lines, "")
}

// RunTo takes steps until their count is step, the program ends, or it comes
// to a statement that was given to [Machine.PauseAt].
func (m *Machine) RunTo(ctx context.Context, step int64) error {
	ctx, cancel := m.config.Limits.Context(ctx)
	defer cancel()
	var until func() bool
	if m.pauses != nil {
		until = m.Paused
	}
	var err error
	if m.fast == nil {
		err = m.core.Run(ctx, step, until)
	} else {
		err = m.fast.Run(ctx, m.core, step, until)
	}
	return cmp.Or(m.core.Flush(), err)
}

// A Step is one use of a rule.
type Step struct {
	Number   int64 // counted from 1
	Thread   int
	Depth    int          // the thread's calls in progress before the step
	Rule     string       // such as "AssignStmt"
	Span     grammar.Span // where the statement, or what it was rewritten from, was written
	Sentence string       // what the rule did, with the actual values
	Printed  []string

	// Line is the line at which [Machine.PauseAt] can pause before this step, or 0.
	Line int
}

// Next returns the step that comes next, or the one that failed, without its
// Sentence and Printed. It reports false if there is none.
func (m *Machine) Next() (Step, bool) {
	t := m.core.Next()
	if t == nil {
		return Step{}, false
	}
	s := t.Top()
	return Step{Number: m.Steps() + 1, Thread: t.ID, Depth: t.Depth(), Rule: machine.Rule(s), Span: s.Span(), Line: m.program.pauseLine(s)}, true
}

// Step takes one step and describes it. If the machine is done, it returns the
// error that ended it, or [io.EOF].
func (m *Machine) Step(ctx context.Context) (Step, error) {
	step, ok := m.Next()
	if m.Err() != nil {
		return step, m.Err()
	}
	if !ok {
		return step, io.EOF
	}
	step.Sentence = m.core.Explain(ctx, m.core.Next())
	_, before := m.core.Out()
	err := m.RunTo(ctx, step.Number)
	if text, count := m.core.Out(); count > before {
		text = text[:len(text)-1]
		step.Printed = []string{string(text[bytes.LastIndexByte(text, '\n')+1:])}
	}
	if m.Steps() == step.Number && m.Err() != nil { // a deadlock shows after a step that counts
		return step, nil
	}
	return step, err
}

// Clone returns a machine in the same state that pauses nowhere and writes to
// output, which may be nil. Neither is affected by what the other does.
func (m *Machine) Clone(output io.Writer) *Machine {
	c := *m
	c.core, c.config.Output = m.core.Clone(), output
	c.core.SetOutput(output)
	c.PauseAt(Pause{})
	return &c
}

// Size returns about how many bytes a clone would take.
func (m *Machine) Size() int64 { return m.core.Size() }
