package machine

import (
	"context"
	"errors"
	"io"
	"maps"
	"slices"
	"time"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/datafile"
	"github.com/toy/toy/interp/internal/value"
)

// Limits bound a run. Every field must be above 0.
type Limits struct {
	Steps, Output, Memory int64
	Depth, Threads, Heap  int
}

// A Config is everything that a machine has from outside.
type Config struct {
	Output   io.Writer // may be nil
	KeepOut  bool
	Open     datafile.Opener
	Limits   Limits
	Schedule Schedule
	Fast     FastPath // may be nil
}

// A Machine is one state of a program. It is not safe for concurrent use.
type Machine struct {
	steps int64
	since int64 // the count of steps from which the step limit counts
	stop  int64 // the step loops end at this count; a rule sets it to 0 to get attention

	program   *Program
	limits    Limits
	open      datafile.Opener
	inferring bool // it serves a REPL: a first store declares its variable

	threads []*Thread // all that were ever started, by id
	heap    heap
	files   fileTable
	syncs   []Sync
	out     output
	scheduler
	booster

	ctx             context.Context // of the call in progress
	work            int             // bytes charged since the last poll
	debt, allowance int64           // bytes charged since memory was counted, and how many may be
	err             error           // what ended the run
}

// New returns the initial state of a program that has been checked.
func New(program *Program, config Config) *Machine {
	m := &Machine{
		program: program, limits: config.Limits, open: config.Open, allowance: config.Limits.Memory,
		out: output{w: config.Output, keep: config.KeepOut},
	}
	m.schedule, m.fast = config.Schedule, config.Fast
	t := m.newThread(program.Scope, program.Main)
	for _, preset := range program.Presets {
		t.store(preset.Slot, preset.Value)
	}
	m.round, m.turn = []*Thread{t}, 1
	return m
}

// Steps returns the number of steps taken.
func (m *Machine) Steps() int64 { return m.steps }

// Threads returns every thread that was started, in order of id from 1.
func (m *Machine) Threads() []*Thread { return m.threads }

// Err returns the error that ended the run, if one has.
func (m *Machine) Err() error { return m.err }

// Done reports whether the run has ended, well or with an error.
func (m *Machine) Done() bool {
	live := func(t *Thread) bool { return t.height > 0 }
	return m.err != nil || m.turn == len(m.round) && len(m.forked) == 0 && !slices.ContainsFunc(m.round, live)
}

// RunTo takes steps until their count is target, the run ends or ctx does, and
// then writes what was printed. An error of the program is a
// [*grammar.Diagnostic]; the failed step is not counted and changes nothing.
// If ctx ended, the error is one too, but the machine can go on.
func (m *Machine) RunTo(ctx context.Context, target int64) error {
	if m.err != nil {
		return m.err
	}
	m.ctx = ctx
	err := m.run(target)
	if flushErr := m.out.flush(); flushErr != nil {
		m.err, err = flushErr, flushErr
	}
	return err
}

func (m *Machine) run(target int64) (err error) {
	stepping := false
	defer func() {
		if failure := recover(); failure != nil {
			if stepping {
				m.round[m.turn].height++ // the failed rule pushed nothing, so its statement is still there
			}
			err = m.fail(failure)
		}
	}()
	for start := m.steps; m.steps < target && !m.Done(); {
		if m.steps > start && m.mustPause() || !m.beginStep() {
			break
		}
		if m.steps-m.since >= m.limits.Steps {
			panic(LimitError("step", Thousands(m.limits.Steps), "--max-steps").
				Hintf("check that every loop can end; if it needs more steps, raise the limit with --max-steps"))
		}
		m.poll()
		stepping = true
		m.runSlice(min(target, m.since+min(m.limits.Steps, noStep-m.since), m.nextPick()))
		stepping = false
		m.endRound()
	}
	return m.err
}

// AtBreak reports whether the next statement is one to pause before.
func (m *Machine) AtBreak() bool { return m.breaks != nil && !m.Done() && m.breaks(m.Next().Top()) }

func (m *Machine) mustPause() bool {
	return m.AtBreak() || m.onlyAlone && len(m.round)+len(m.forked) > 1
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

// stopped is what poll panics with when the context has ended.
type stopped struct{ *grammar.Diagnostic }

// poll stops the step if the context has ended, and keeps the output flowing.
func (m *Machine) poll() {
	if m.ctx.Err() != nil {
		panic(stopped{m.Interruption(m.ctx)})
	}
	if o := &m.out; o.w != nil && o.written < len(o.text) && time.Since(o.flushedAt) > flushDelay {
		if err := o.flush(); err != nil {
			panic(outputError{err})
		}
	}
}

// A Timeout is the cause of a context that has ended at a time limit.
type Timeout time.Duration

func (t Timeout) Error() string { return time.Duration(t).String() }

// Interruption returns the error, without a place, for a context that has ended.
func (m *Machine) Interruption(ctx context.Context) *grammar.Diagnostic {
	if timeout, ok := errors.AsType[Timeout](context.Cause(ctx)); ok {
		return LimitError("time", timeout.Error(), "--timeout")
	}
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return grammar.Errorf(grammar.Limit, grammar.Span{}, "the program has reached its time limit")
	}
	return grammar.Errorf(grammar.Interrupted, grammar.Span{}, "the program was interrupted here, after %s steps", Thousands(m.steps))
}

// Clone returns a machine in the same state that shares nothing that changes,
// but for the writer and the fast path.
func (m *Machine) Clone() *Machine {
	c := *m
	c.threads = slices.Clone(m.threads)
	copied := func(threads []*Thread) []*Thread {
		copies := make([]*Thread, len(threads))
		for i, t := range threads {
			copies[i] = t.clone(&c)
			c.threads[t.ID-1] = copies[i]
		}
		return copies
	}
	c.round, c.forked = copied(m.round), copied(m.forked) // the others have finished, and never change
	c.heap, c.out, c.files.open, c.syncs = m.heap.clone(), m.out.clone(), slices.Clone(m.files.open), slices.Clone(m.syncs)
	for i := range c.syncs {
		c.syncs[i].listed = maps.Clone(c.syncs[i].listed)
	}
	return &c
}

// Explain says what the next step of t will do; "" if it will fail.
func (m *Machine) Explain(ctx context.Context, t *Thread) (sentence string) {
	_ = m.attempt(ctx, func() { sentence = t.Top().explain(t) }) // the step itself reports the failure
	return sentence
}

// Eval returns the value of e in the current SymTable of t. The slots of e are
// those of scope, which is the scope of t or a clone of it that has grown.
func (m *Machine) Eval(ctx context.Context, t *Thread, e Expr, scope *Scope) (v value.Value, err error) {
	view := *t
	view.m = m
	if extra := len(scope.Names) - len(t.vars); extra > 0 {
		view.vars = append(slices.Clone(t.vars), make([]value.Value, extra)...)
	}
	err = m.attempt(ctx, func() { v = e.eval(&view) })
	return v, err
}

// attempt calls f, which changes nothing, and returns what it fails with.
func (m *Machine) attempt(ctx context.Context, f func()) (err error) {
	m.ctx = ctx
	defer func() {
		switch failure := recover().(type) {
		case nil:
		case stopped:
			err = failure.Diagnostic
		case *grammar.Diagnostic:
			err = failure
		default:
			panic(failure)
		}
	}()
	f()
	return nil
}

// Load drops whatever is left to run, and gives the first thread the main
// statement of next, whose scope is a clone of the main scope that has grown.
// From then on a first store declares its variable, and the step limit is anew.
func (m *Machine) Load(next *Program) {
	for _, threads := range [][]*Thread{m.round, m.forked} {
		for _, t := range threads {
			t.height = 0
		}
	}
	t := m.threads[0].clone(m)
	t.order = t.stored(0)
	t.slots = t.slots[:len(t.frames[0].scope.Names)]
	t.slots = append(t.slots, make([]value.Value, len(next.Scope.Names)-len(t.slots))...)
	t.frames, t.vars = []frame{{scope: next.Scope}}, t.slots
	if next.Main != nil {
		t.pushOne(next.Main)
	}
	m.threads[0], m.program, m.inferring, m.err = t, next, true, nil
	m.since = m.steps
	m.scheduler = scheduler{round: []*Thread{t}, turn: 1}
}
