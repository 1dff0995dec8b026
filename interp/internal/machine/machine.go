package machine

import (
	"context"
	"io"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/datafile"
	"github.com/toy/toy/interp/internal/value"
)

// A Config is all that a machine gets from the outside world.
type Config struct {
	Output   io.Writer // may be nil
	KeepOut  bool      // keep all of Out, and not only its latest values
	Forget   bool      // when memory is short, drop the SymTables of forked threads that have finished
	Open     datafile.Opener
	Limits   Limits
	Schedule Schedule
}

// Tables are the state that all threads share, except for Out.
type Tables struct {
	Heap    Heap
	Files   FileTable
	Syncs   []Sync // the object with the handle 1 is first
	Started int    // how many threads have been started
}

// A Machine is a program in one state. It is not safe for concurrent use.
type Machine struct {
	Tables
	threads []*Thread // all that were ever started, in order of id
	out     output
	steps   int64
	err     error // what ended the run
	scheduler
	memoryCounter

	program    *Program
	config     Config
	ctx        context.Context // the context of the current call of Run
	limitStart int64           // the step limit counts from this number of steps
	inREPL     bool            // a first store declares its variable
	partial    bool            // the explorer gave it only some of the threads, so it cannot know what is garbage
	arguments  []value.Value   // reused by every call, so that a call allocates nothing
}

// New returns the initial state of a program. A typed program must have been through [Program.Check].
func New(program *Program, config Config) *Machine {
	m := &Machine{program: program, config: config, out: output{w: config.Output, keep: config.KeepOut}}
	m.bytesUntilCount = config.Limits.Memory
	t := m.newThread(program.Scope, program.Main)
	for _, preset := range program.Presets {
		t.Store(preset.Slot, preset.Value)
	}
	m.startWith(t)
	return m
}

// takeSteps is the main loop of the machine: choose a thread, pop its top statement, and apply the rule.
// It returns when the number of steps has reached stop, when the run ends, or when the function until returns true.
func (m *Machine) takeSteps(stop int64, until func() bool) (paused bool) {
	var popped Stmt
	defer func() {
		if popped != nil { // Its rule failed. A failed step must change nothing, so we put the statement back.
			m.round[m.turn].Push(popped)
		}
	}()
	for m.steps < stop && !paused {
		if m.turn == len(m.round) && !m.beginRound() {
			break
		}
		t := m.round[m.turn]
		popped = t.Pop()
		popped.step(t)
		popped = nil
		m.steps++
		m.turn++
		if !t.hasWork() {
			m.changed = true
		}
		paused = until != nil && until()
	}
	return paused
}

// Run takes steps until their number is target, or the run ends, or ctx ends. It also stops when until
// returns true after a step. The function until may be nil.
//
// An error of the program is a [*grammar.Diagnostic]. The failed step is not counted, and it changes nothing.
// The end of ctx gives a diagnostic too, but after that the machine can go on.
// The caller should call [Machine.Flush] afterwards, because some output may not have been written yet.
func (m *Machine) Run(ctx context.Context, target int64, until func() bool) (err error) {
	m.ctx = ctx
	defer func() {
		if failure := recover(); failure != nil {
			err = m.fail(failure)
		}
	}()
	for m.steps < target && !m.Done() && m.followSchedule() {
		m.checkStepLimit()
		m.poll()
		stop := min(target, m.lastStep(), m.nextPick(), m.steps+m.pollInterval())
		if paused := m.takeSteps(stop, until); paused {
			break
		}
	}
	return m.err
}

// fail turns the value of a panic into the error that Run returns.
func (m *Machine) fail(failure any) error {
	switch failure := failure.(type) {
	case *grammar.Diagnostic:
		m.err = m.round[m.turn].addContext(failure)
		return m.err
	case outputError:
		m.err = failure.error
		return m.err
	case interruption:
		return m.round[m.turn].addContext(failure.Diagnostic)
	}
	panic(failure) // This is a bug in toy, not in the user's program.
}

// Done reports whether the run has ended. It ends with an error, or by rule S5 when every stack is empty.
func (m *Machine) Done() bool {
	return m.err != nil || len(m.forked) == 0 && !slices.ContainsFunc(m.live, (*Thread).hasWork)
}

// Steps returns the number of steps taken.
func (m *Machine) Steps() int64 { return m.steps }

// Threads returns every thread that was started. The thread with the id 1 is first.
func (m *Machine) Threads() []*Thread { return m.threads }

// Dialect returns what the machine knows about the language of its program.
func (m *Machine) Dialect() Dialect { return m.program.Dialect }

// Err returns the error that ended the run, or nil.
func (m *Machine) Err() error { return m.err }

// Clone returns a machine in the same state. Steps of one machine do not affect the other,
// except that both write to the same output.
func (m *Machine) Clone() *Machine {
	c := *m
	c.Tables = m.Tables.Clone()
	c.out = m.out.clone()
	c.arguments = nil
	c.operands = nil
	c.threads = slices.Clone(m.threads)
	for _, t := range slices.Concat(m.live, m.forked) { // The other threads have finished, so they never change.
		c.threads[t.ID-1] = t.clone(&c)
	}
	c.live = c.ownThreads(m.live)
	c.round = c.ownThreads(m.round)
	c.forked = c.ownThreads(m.forked)
	return &c
}

// ownThreads returns the threads of m that have the same ids as the given ones.
func (m *Machine) ownThreads(others []*Thread) []*Thread {
	own := slices.Clone(others)
	for i, t := range others {
		own[i] = m.threads[t.ID-1]
	}
	return own
}

// Clone returns a copy of the tables. A change to one does not affect the other.
func (t *Tables) Clone() Tables {
	c := Tables{t.Heap.clone(), t.Files.clone(), slices.Clone(t.Syncs), t.Started}
	for i := range c.Syncs {
		c.Syncs[i] = c.Syncs[i].clone()
	}
	return c
}
