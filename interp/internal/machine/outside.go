package machine

import (
	"context"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
)

// How other packages look into a machine, or set its state, between two steps.

// A Runner has the effect of [Machine.Run].
type Runner func(ctx context.Context, m *Machine, target int64, until func() bool) error

// Run is the plain [Runner].
func Run(ctx context.Context, m *Machine, target int64, until func() bool) error {
	return m.Run(ctx, target, until)
}

// Explain says what the next step of t will do; "" if it will fail.
func (m *Machine) Explain(ctx context.Context, t *Thread) (sentence string) {
	_ = m.attempt(ctx, func() { sentence = t.Top().explain(t) }) // the step itself reports the failure
	return sentence
}

// Eval returns the value of e in the current SymTable of t. The slots of e are
// those of scope, which is the scope of t or one that has grown from it.
func (m *Machine) Eval(ctx context.Context, t *Thread, e Expr, scope *Scope) (v value.Value, err error) {
	view := *t
	view.m = m
	if extra := len(scope.Names) - len(t.vars); extra > 0 {
		view.vars = append(slices.Clone(t.vars), make([]value.Value, extra)...)
	}
	err = m.attempt(ctx, func() { v = e.eval(&view) })
	return v, err
}

// attempt calls f, which changes no table, and returns what it fails with.
func (m *Machine) attempt(ctx context.Context, f func()) (err error) {
	m.ctx = ctx
	defer func() {
		m.operands = nil
		switch failure := recover().(type) {
		case nil:
		case stopped:
			err = failure.Diagnostic
		case outputError:
			err = failure.error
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
// statement of next, whose scope has grown from the main scope. From then on a
// first store declares its variable, and the step limit is anew.
func (m *Machine) Load(next *Program) {
	for _, t := range slices.Concat(m.live, m.forked) {
		t.stack = nil
	}
	t := m.threads[0]
	if !slices.Contains(m.live, t) { // it had finished, and so clones share it
		t = t.clone(m)
	}
	size := len(t.Frame(t.Depth()))
	t.order = t.stored(0)
	clear(t.slots[size:])
	t.slots = append(t.slots[:size], make([]value.Value, len(next.Scope.Names)-size)...)
	t.frames, t.vars = []frame{{scope: next.Scope}}, t.slots
	if next.Main != nil {
		t.Push(next.Main)
	}
	m.threads[0], m.program, m.inferring, m.err = t, next, true, nil
	m.since, m.config.Schedule = m.steps, Schedule{}
	m.startWith(t)
}

// Resume makes m a machine that has printed nothing, whose limits are anew, and whose only
// thread is a copy of t, which it returns. It takes the tables over. If other
// threads use them too, no cell is collected.
func (m *Machine) Resume(tables Tables, t *Thread, others bool) *Thread {
	t = t.clone(m)
	m.Tables, m.threads, m.partial = tables, []*Thread{t}, others
	m.since, m.err, m.out.text = m.steps, nil, nil // clones share the old text
	m.account = account{allowance: m.config.Limits.Memory}
	m.out.written, m.out.count = 0, 0
	m.startWith(t)
	return t
}

// A Leeway is how far a thread can go before a limit or the schedule has a say.
type Leeway struct {
	Steps int64
	Calls int   // more in progress
	Bytes int64 // that those may hold, by [CallSize]
}

// Alone returns the only live thread, or nil if there is not just one.
func (m *Machine) Alone() *Thread {
	if len(m.live) != 1 || len(m.forked) > 0 || m.err != nil || !m.live[0].busy() {
		return nil
	}
	return m.live[0]
}

// Leeway returns that of a thread that is alone.
func (t *Thread) Leeway() Leeway {
	m := t.m
	return Leeway{min(m.lastStep(), m.nextPick()) - m.steps, m.config.Limits.Depth - t.Depth(), t.reserved - t.size()}
}

// Count adds steps that the thread that is alone has taken by other means.
func (m *Machine) Count(steps int64) {
	m.steps += steps
	m.turn, m.changed = len(m.round), true
}

// MayGoOn reports whether ctx still lasts and the output still flows.
func (m *Machine) MayGoOn(ctx context.Context) bool {
	return ctx.Err() == nil && m.out.flushIfDue() == nil
}
