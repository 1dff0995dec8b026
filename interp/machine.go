package interp

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// A Machine is a program in one state. It is not safe for concurrent use.
//
// The methods that take steps return nil, or the error that stopped them. That
// is a [*grammar.Diagnostic], unless the output could not be written or the
// schedule does not fit the program. A step that
// fails is not counted and changes nothing. After the end of a context or the
// time limit the machine can go on; after any other error it is done.
type Machine struct {
	core      *machine.Machine
	program   *Program
	config    Config
	pauses    func(machine.Stmt) bool // may be nil
	run       machine.Runner
	addresses addresses // nil unless they are watched
	ownsScope bool      // no program or clone shares the main scope, so Load may add to it
	failure   error     // of writing the result
	reported  bool      // the result of Limp or While has been written
}

// Start returns the program's initial state.
func (p *Program) Start(config Config) *Machine {
	m := &Machine{core: machine.New(p.code.Program, config.forMachine()), program: p, config: config, addresses: newAddresses(p, config)}
	m.PauseAt(Pause{})
	return m
}

// Steps returns the number of steps taken.
func (m *Machine) Steps() int64 { return m.core.Steps() }

// Done reports whether the run has ended, well or with an error.
func (m *Machine) Done() bool { return m.core.Done() }

// Err returns the error that ended the run, or nil.
func (m *Machine) Err() error { return cmp.Or(m.core.Err(), m.failure) }

// Run takes steps until the program ends, or pauses. Once a program in Limp or
// While has ended well, Run writes its final variables to the output.
func (m *Machine) Run(ctx context.Context) error {
	ctx, cancel := m.config.Limits.Context(ctx)
	defer cancel()
	err := m.RunTo(ctx, math.MaxInt64)
	if lang := m.program.Lang(); err != nil || !m.Done() || m.reported || m.config.Output == nil || lang != grammar.Limp && lang != grammar.While {
		return err
	}
	result, err := m.result(ctx)
	if err != nil {
		return err
	}
	m.reported = true
	if _, err := io.WriteString(m.config.Output, result); err != nil {
		m.failure = fmt.Errorf("cannot write the output: %w", err)
	}
	return m.failure
}

// result spells the final variables. For large numbers that takes time and memory, so the limits hold here too.
func (m *Machine) result(ctx context.Context) (string, error) {
	var vars []Var
	size, limits := int64(0), m.config.Limits.WithDefaults()
	for name, v := range m.core.Threads()[0].Vars(0) {
		if ctx.Err() != nil {
			return "", m.atEnd(machine.Interruption(ctx, "while its result was being written"))
		}
		vars = append(vars, Var{Name: name, Value: v.String()})
		if size += int64(len(vars[len(vars)-1].Value)); size > limits.Memory {
			return "", m.atEnd(machine.LimitError("memory", machine.ByteSize(limits.Memory), "--max-memory"))
		}
	}
	var parts []string
	if m.program.Lang() == grammar.Limp {
		for _, v := range vars {
			parts = append(parts, v.Name, " = ", v.Value, "\n")
		}
		return strings.Join(parts, ""), nil
	}
	slices.SortFunc(vars, func(a, b Var) int { return strings.Compare(a.Name, b.Name) })
	for _, v := range vars {
		parts = append(parts, v.Name+"="+v.Value)
	}
	return "{" + strings.Join(parts, ", ") + "}\n", nil
}

// atEnd places d at the end of the program.
func (m *Machine) atEnd(d *grammar.Diagnostic) *grammar.Diagnostic {
	end := len(strings.TrimRight(m.program.source.Text(), " \t\n"))
	d.Span = grammar.Span{Source: m.program.source, Start: end, End: end}
	return d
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
	if m.addresses != nil {
		err = m.watch(ctx, step)
	}
	if err == nil {
		err = m.run(ctx, m.core, step, until)
	}
	return cmp.Or(m.core.Flush(), m.failure, err)
}

// Clone returns a machine in the same state that pauses nowhere and writes to
// output, which may be nil. Neither is affected by what the other does.
func (m *Machine) Clone(output io.Writer) *Machine {
	m.ownsScope = false
	c := *m
	c.core, c.config.Output = m.core.Clone(), output
	c.core.SetOutput(output)
	c.addresses = maps.Clone(m.addresses)
	c.PauseAt(Pause{})
	return &c
}

// Collect drops the cells that can never be read again, which makes [Machine.Clone]
// and [Machine.State] cheaper. A run does that by itself only now and then.
func (m *Machine) Collect() { m.core.Collect() }

// Size returns about how many bytes a clone would take.
func (m *Machine) Size() int64 { return m.core.Size() }
