package interp

import (
	"cmp"
	"context"
	"io"
	"maps"
	"math"

	"github.com/toy/toy/interp/internal/machine"
)

// A Machine is a program in one state. It is not safe for concurrent use.
//
// The methods that take steps return nil, or the error that stopped them. That error is a [*grammar.Diagnostic],
// unless the output could not be written or the schedule does not fit the program.
// A step that fails is not counted, and it changes nothing.
//
// If a context or the time limit stopped the machine, it can go on later. After any other error it is done.
type Machine struct {
	core    *machine.Machine
	program *Program
	config  Config
	run     machine.Runner

	pausesBefore  func(machine.Stmt) bool // nil if the machine pauses nowhere
	addresses     addressSet              // nil unless we track which integers are addresses
	ownsScope     bool                    // no program or clone shares the main scope, so Load may add names to it
	resultWritten bool                    // the final variables of Limp or While have been written
	writeError    error                   // why they could not be written
}

// Start returns a machine in the program's initial state.
func (p *Program) Start(config Config) *Machine {
	core := machine.New(p.code.Program, config.forMachine())
	m := &Machine{core: core, program: p, config: config, addresses: newAddressSet(p, config)}
	m.PauseAt(Pause{})
	return m
}

// Steps returns the number of steps taken.
func (m *Machine) Steps() int64 { return m.core.Steps() }

// Done reports whether the run has ended, with or without an error.
func (m *Machine) Done() bool { return m.core.Done() }

// Err returns the error that ended the run, or nil.
func (m *Machine) Err() error { return cmp.Or(m.core.Err(), m.writeError) }

// Run takes steps until the program ends or pauses. When a program in Limp or While
// has ended without an error, Run writes its final variables to the output.
func (m *Machine) Run(ctx context.Context) error {
	ctx, cancel := m.config.Limits.Context(ctx)
	defer cancel()
	if err := m.RunTo(ctx, math.MaxInt64); err != nil || !m.Done() {
		return err
	}
	return m.writeResult(ctx)
}

// RunTo takes steps until their number is step, or the program ends, or it comes
// to a statement that was chosen with [Machine.PauseAt].
func (m *Machine) RunTo(ctx context.Context, step int64) error {
	ctx, cancel := m.config.Limits.Context(ctx)
	defer cancel()
	var until func() bool
	if m.pausesBefore != nil {
		until = m.Paused
	}
	err := m.runTrackingAddresses(ctx, step)
	if err == nil {
		err = m.run(ctx, m.core, step, until)
	}
	return cmp.Or(m.core.Flush(), m.writeError, err)
}

// Clone returns a machine in the same state. It pauses nowhere, and it writes to output, which may be nil.
// What one machine does has no effect on the other.
func (m *Machine) Clone(output io.Writer) *Machine {
	m.ownsScope = false
	c := *m
	c.config.Output = output
	c.core = m.core.Clone()
	c.core.SetOutput(output)
	c.addresses = maps.Clone(m.addresses)
	c.PauseAt(Pause{})
	return &c
}

// Collect frees the cells that can never be read again. That makes [Machine.Clone] and [Machine.State] cheaper.
// A run collects garbage by itself too, but only from time to time.
func (m *Machine) Collect() { m.core.Collect() }

// Size returns about how many bytes a clone would take.
func (m *Machine) Size() int64 { return m.core.Size() }
