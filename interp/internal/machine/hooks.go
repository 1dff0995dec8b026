package machine

import (
	"context"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
)

// Other packages use the methods in this file to read or set the state between two steps.
// The rules do not use them.

// A Runner is a function that does what [Machine.Run] does. The fast path is one.
type Runner func(ctx context.Context, m *Machine, target int64, until func() bool) error

// Run is the [Runner] that uses only the machine.
func Run(ctx context.Context, m *Machine, target int64, until func() bool) error {
	return m.Run(ctx, target, until)
}

// For traces and the debugger.

// Explain returns a sentence that says what the next step of t will do. It returns "" if that step will fail.
func (m *Machine) Explain(ctx context.Context, t *Thread) (sentence string) {
	_ = m.try(ctx, func() { sentence = t.Top().explain(t) }) // The step itself will report the error.
	return sentence
}

// Eval returns the value of e in the current SymTable of t. The variables of e have their slots in scope.
// That must be the scope of t, or one that extends it.
func (m *Machine) Eval(ctx context.Context, t *Thread, e Expr, scope *Scope) (v value.Value, err error) {
	view := *t
	view.m = m
	if extra := len(scope.Names) - len(t.vars); extra > 0 {
		view.vars = append(slices.Clone(t.vars), make([]value.Value, extra)...)
	}
	err = m.try(ctx, func() { v = e.eval(&view) })
	return v, err
}

// try calls f, and returns the error that f panics with. The function f must not change any table.
func (m *Machine) try(ctx context.Context, f func()) (err error) {
	m.ctx = ctx
	defer func() {
		m.operands = nil
		switch failure := recover().(type) {
		case nil:
		case interruption:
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

// For the REPL.

// Load drops all that is left to run, and gives the first thread the main statement of next. The variables
// keep their values, so the scope of next must extend the old main scope. From now on a first store
// declares its variable. The step limit counts from 0 again.
func (m *Machine) Load(next *Program) {
	for _, t := range slices.Concat(m.live, m.forked) {
		t.stack = nil
	}
	t := m.threads[0]
	if !slices.Contains(m.live, t) { // Clones of the machine share a finished thread, so we must not change it.
		t = t.clone(m)
	}
	t.returnToMain(next.Scope)
	if next.Main != nil {
		t.Push(next.Main)
	}
	m.threads[0] = t
	m.program = next
	m.inREPL = true
	m.err = nil
	m.limitStart = m.steps
	m.config.Schedule = Schedule{}
	m.startWith(t)
}

// returnToMain drops all calls in progress, and makes the first SymTable large enough for scope.
func (t *Thread) returnToMain(scope *Scope) {
	size := len(t.Frame(t.Depth()))
	t.order = t.storedSlots(0)
	clear(t.slots[size:])
	t.slots = append(t.slots[:size], make([]value.Value, len(scope.Names)-size)...)
	t.frames = []frame{{scope: scope}}
	t.vars = t.slots
}

// For the explorer.

// Resume resets m, so that it has the given tables, an empty Out, and only one thread. That thread is a copy
// of t, and Resume returns it. The limits count from 0 again. The machine will change the tables.
// If hasOthers is true, threads that m cannot see use the tables too, so m frees no cell.
func (m *Machine) Resume(tables Tables, t *Thread, hasOthers bool) *Thread {
	t = t.clone(m)
	m.Tables = tables
	m.threads = []*Thread{t}
	m.partial = hasOthers
	m.err = nil
	m.limitStart = m.steps
	m.out = output{w: m.out.w, keep: m.out.keep}
	m.memoryCounter = memoryCounter{bytesUntilCount: m.config.Limits.Memory}
	m.startWith(t)
	return t
}

// CallerView returns t as it would be if its latest calls had returned. The number up says how many.
// It may be 0, and it must be at most [Thread.Depth]. It does not change t.
func (t *Thread) CallerView(up int) *Thread {
	view := t.clone(t.m)
	for view.Depth() > t.Depth()-up {
		if _, returns := view.Pop().(*ReturnStmt); returns {
			view.leave()
		}
	}
	return view
}

// For the fast path.

// Alone returns the live thread if there is exactly one. Otherwise it returns nil.
func (m *Machine) Alone() *Thread {
	if len(m.live) != 1 || len(m.forked) > 0 || m.err != nil || !m.live[0].hasWork() {
		return nil
	}
	return m.live[0]
}

// A Budget says how far a thread can go before the machine must check a limit or follow the schedule.
type Budget struct {
	Steps int64
	Calls int   // how many more calls may be in progress
	Bytes int64 // how much those calls may take, as [CallSize] counts it
}

// RemainingBudget returns the budget of a thread that is [Machine.Alone].
func (t *Thread) RemainingBudget() Budget {
	m := t.m
	return Budget{
		Steps: min(m.lastStep(), m.nextPick()) - m.steps,
		Calls: m.config.Limits.Depth - t.Depth(),
		Bytes: t.reserved - t.size(),
	}
}

// AddSteps counts steps that the fast path has taken for the thread that is alone.
func (m *Machine) AddSteps(steps int64) {
	m.steps += steps
	m.turn = len(m.round)
	m.changed = true
}

// MayContinue reports whether ctx has not ended and the output can still be written.
func (m *Machine) MayContinue(ctx context.Context) bool {
	return ctx.Err() == nil && m.out.flushIfDue() == nil
}
