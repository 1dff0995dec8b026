package machine

import (
	"context"
	"io"
	"maps"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/datafile"
)

// A Config is everything that a machine has from outside.
type Config struct {
	Output   io.Writer // may be nil
	KeepOut  bool
	Forget   bool // a census may drop the SymTables of forked threads that have finished
	Open     datafile.Opener
	Limits   Limits
	Schedule Schedule
}

// Tables are what the threads share, Out aside.
type Tables struct {
	Heap    Heap
	Files   FileTable
	Syncs   []Sync // in order of handle, from 1
	Started int    // how many threads there have been
}

// A Machine is one state of a program. It is not safe for concurrent use.
type Machine struct {
	Tables
	threads []*Thread // all that were ever started, by id
	out     output
	steps   int64
	err     error // what ended the run
	scheduler
	account

	program   *Program
	config    Config
	since     int64           // the count of steps from which the step limit counts
	inferring bool            // it serves a REPL: a first store declares its variable
	partial   bool            // it has only some of the threads, so it cannot tell what is garbage
	ctx       context.Context // of the call in progress
}

// New returns the initial state of a program that has been checked.
func New(program *Program, config Config) *Machine {
	m := &Machine{program: program, config: config, out: output{w: config.Output, keep: config.KeepOut}}
	m.allowance = config.Limits.Memory
	t := m.newThread(program.Scope, program.Main)
	for _, preset := range program.Presets {
		t.Store(preset.Slot, preset.Value)
	}
	m.startWith(t)
	return m
}

// takeSteps is the machine: choose a thread, pop its statement, apply its rule.
// It ends at the count stop, at the end of the run, or when until holds.
func (m *Machine) takeSteps(stop int64, until func() bool) (paused bool) {
	var popped Stmt
	defer func() {
		if popped != nil { // its rule failed, and changed nothing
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
		if !t.busy() {
			m.changed = true
		}
		paused = until != nil && until()
	}
	return paused
}

// Run takes steps until their count is target, the run ends, ctx does, or after
// one of them until, which may be nil, holds. An error of the program is a
// [*grammar.Diagnostic]; the failed step is not counted and changes nothing. If
// ctx ended, the error is one too, but the machine can go on. Some output may
// wait for [Machine.Flush].
func (m *Machine) Run(ctx context.Context, target int64, until func() bool) (err error) {
	m.ctx = ctx
	defer func() {
		if failure := recover(); failure != nil {
			err = m.fail(failure)
		}
	}()
	for m.steps < target && !m.Done() && m.followSchedule() {
		m.checkSteps()
		m.poll()
		if m.takeSteps(min(target, m.lastStep(), m.nextPick(), m.steps+m.pollInterval()), until) {
			break
		}
	}
	return m.err
}

// fail turns what a rule panicked with into the error of the run.
func (m *Machine) fail(failure any) error {
	switch failure := failure.(type) {
	case *grammar.Diagnostic:
		m.err = m.round[m.turn].locate(failure)
		return m.err
	case outputError:
		m.err = failure.error
		return m.err
	case stopped:
		return m.round[m.turn].locate(failure.Diagnostic)
	}
	panic(failure)
}

// Steps returns the number of steps taken.
func (m *Machine) Steps() int64 { return m.steps }

// Threads returns every thread that was started, in order of id from 1.
func (m *Machine) Threads() []*Thread { return m.threads }

// Dialect returns what the machine knows of its program's language.
func (m *Machine) Dialect() Dialect { return m.program.Dialect }

// Err returns the error that ended the run, if one has.
func (m *Machine) Err() error { return m.err }

// Done reports whether the run has ended: with an error, or by S5, once every stack is empty.
func (m *Machine) Done() bool {
	return m.err != nil || len(m.forked) == 0 && !slices.ContainsFunc(m.live, (*Thread).busy)
}

// Clone returns a machine in the same state that shares nothing that changes,
// but for the writer.
func (m *Machine) Clone() *Machine {
	c := *m
	c.Tables, c.threads, c.out = m.Tables.Clone(), slices.Clone(m.threads), m.out.clone()
	c.arguments, c.operands = nil, nil
	for _, t := range slices.Concat(m.live, m.forked) { // the others have finished, and never change
		c.threads[t.ID-1] = t.clone(&c)
	}
	copies := func(threads []*Thread) []*Thread {
		threads = slices.Clone(threads)
		for i, t := range threads {
			threads[i] = c.threads[t.ID-1]
		}
		return threads
	}
	c.live, c.round, c.forked = copies(m.live), copies(m.round), copies(m.forked)
	return &c
}

// Clone returns tables with the same content that share nothing that changes.
func (t *Tables) Clone() Tables {
	c := Tables{t.Heap.clone(), FileTable{slices.Clone(t.Files.Open), t.Files.Descriptors}, slices.Clone(t.Syncs), t.Started}
	for i := range c.Syncs {
		c.Syncs[i].listed, c.Syncs[i].index = slices.Clone(c.Syncs[i].listed), maps.Clone(c.Syncs[i].index)
	}
	return c
}
