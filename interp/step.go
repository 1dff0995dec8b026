package interp

import (
	"bytes"
	"context"
	"errors"
	"io"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// storedWidth is how many characters of a value [Step.Stored] gives.
// Writing out a much longer integer would take more time than the step itself.
const storedWidth = 10_000

// A Step is one use of a rule.
type Step struct {
	Number int64 // counted from 1
	Thread int
	Depth  int          // how many calls the thread had in progress before the step
	Rule   string       // such as "AssignStmt"
	Span   grammar.Span // the text of the statement, or of the one that was rewritten into it
	Callee string       // the procedure that the step enters, if it is a call

	// Line is the line at which [Machine.PauseAt] can pause before this step, or 0.
	Line int

	// Shared is true if it can matter whether this step comes before or after a step of another thread.
	// Such a step prints, forks, or uses a heap cell, a file, a lock, a latch, a barrier or a semaphore.
	// Making a new lock does not count. Nor does making a new cell in typed Toy, where no other thread can reach it.
	Shared bool
	Prints bool // the step may add a value to Out
	Forks  bool // the step starts a thread

	// The other fields say what happened. [Machine.Next] leaves them empty.

	Sentence string   // what the rule did, for people to read; the words may change in any release
	Printed  []string // the values that were added to Out
	Stored   []Var    // the variables that got a value; a value of over 10,000 characters is shortened
	Waits    bool     // the thread must wait, so it pushed its statement back
	LoopEnds bool     // the step tested the condition of a loop, and the condition was false
}

// Next describes the step that comes next, or the one that failed. It reports false if there is none.
func (m *Machine) Next() (Step, bool) {
	thread := m.core.Next()
	if thread == nil {
		return Step{}, false
	}
	stmt := thread.Top()
	shared := machine.EffectsOf(stmt).Shared
	return Step{
		Number: m.Steps() + 1,
		Thread: thread.ID,
		Depth:  thread.Depth(),
		Rule:   stmt.Rule(),
		Span:   stmt.Span(),
		Callee: callee(stmt),
		Line:   m.program.pauseLine(stmt),
		Shared: m.othersNotice(shared) || machine.ReadsHeap(stmt),
		Prints: shared.Has(machine.Prints),
		Forks:  shared.Has(machine.Forks),
	}, true
}

// othersNotice reports whether another thread can notice one of these uses of the shared state.
func (m *Machine) othersNotice(uses machine.Shared) bool {
	private := machine.MakesSync
	if m.core.Dialect().Declared {
		private |= machine.MakesCell
	}
	return uses.Has(^private)
}

// Choices returns the ids of the threads that may take the next step. The first one
// will take it, unless the schedule or [Machine.Choose] says otherwise.
func (m *Machine) Choices() (ids []int) {
	if m.Done() {
		return nil
	}
	for _, t := range m.core.Choices() {
		ids = append(ids, t.ID)
	}
	return ids
}

// Choose gives the next step to a thread. If the thread is not among the [Machine.Choices], the error says why.
func (m *Machine) Choose(thread int) error {
	if m.Done() {
		return errors.New("the run has ended")
	}
	return m.core.Pick(thread)
}

// ReadsHeap reports whether the next step evaluates an rH.
func (m *Machine) ReadsHeap() bool {
	return m.core.Next() != nil && machine.ReadsHeap(m.core.Next().Top())
}

// Step takes one step and describes it. If the run has ended, Step returns the
// error that ended it, or [io.EOF].
func (m *Machine) Step(ctx context.Context) (Step, error) {
	step, ok := m.Next()
	if m.Err() != nil {
		return step, m.Err()
	}
	if !ok {
		return step, io.EOF
	}
	thread := m.core.Next()
	stmt := thread.Top()
	height := len(thread.Stack())
	_, printedBefore := m.core.Out()
	step.Sentence = m.core.Explain(ctx, thread)

	err := m.RunTo(ctx, step.Number)
	if m.Steps() < step.Number {
		return step, err
	}
	_, isLoop := stmt.(*machine.WhileStmt)
	step.LoopEnds = isLoop && len(thread.Stack()) < height
	step.Waits = len(thread.Stack()) == height && thread.Top() == stmt
	step.Stored = storedBy(stmt, thread)
	step.Printed = m.printedSince(printedBefore)
	if d, ok := errors.AsType[*grammar.Diagnostic](err); ok && d.Code == grammar.Deadlock {
		return step, nil // The step itself succeeded. The next call reports the deadlock.
	}
	return step, err
}

// storedBy returns the variables that a thread has just stored by the step of stmt.
func storedBy(stmt machine.Stmt, thread *machine.Thread) (stored []Var) {
	for _, v := range machine.EffectsOf(stmt).Stores {
		stored = append(stored, Var{Name: v.Name, Value: thread.Frame(0)[v.Slot].Brief(storedWidth)})
	}
	return stored
}

// printedSince returns the last value of Out, if Out now has more than count values. A step prints at most one.
func (m *Machine) printedSince(count int64) []string {
	text, now := m.core.Out()
	if now == count {
		return nil
	}
	text = bytes.TrimSuffix(text, []byte("\n"))
	start := bytes.LastIndexByte(text, '\n') + 1
	return []string{string(text[start:])}
}
