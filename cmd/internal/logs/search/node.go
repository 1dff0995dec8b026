package search

import (
	"context"
	"slices"

	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// A Node is a state of the program in which some entries have been matched. A node that a search has returned
// must not change, so clone it before you let it take a step.
type Node struct {
	Machine *interp.Machine
	Entry   int    // the index of the next entry to match
	Printed int    // how many words Out has
	Turns   *Turns // the turns that lead to this state

	matches int    // how many matched entries have shown something new
	shown   int    // the thread that the latest entry has shown
	next    string // the rule of the step that Next has returned
	threads []thread
	runner  *runner
}

// A runner is what all nodes of one search share.
type runner struct {
	ctx context.Context
	Mode
	steps int // the work since the furthest node was reached
}

// A thread is what the search knows about one thread of a node's machine.
type thread struct {
	logID        string // its id in the log; "" until an entry has shown it
	fingerprint  uint64 // of its stack and variables; 0 if it must be computed again
	moves, steps int    // since its last entry
}

// Start returns the node at which the program has taken no step.
func Start(ctx context.Context, problem Problem, mode Mode) *Node {
	config := problem.Config
	_ = config.Schedule.UnmarshalText([]byte("free:")) // this text is always a valid schedule
	return &Node{Machine: problem.Program.Start(config), threads: make([]thread, 1), runner: &runner{ctx: ctx, Mode: mode}}
}

// Clone returns a copy that can take steps of its own.
func (n *Node) Clone() *Node {
	c := *n
	c.Machine = n.Machine.Clone(nil)
	c.threads = slices.Clone(n.threads)
	return &c
}

// Mode returns the mode of the search that made n.
func (n *Node) Mode() Mode { return n.runner.Mode }

// Threads returns how many threads have started. Their ids count from 1.
func (n *Node) Threads() int { return len(n.threads) }

// Spend adds steps to the count of the search, for work that is not a step. This makes a slow search give up in time.
// It returns the new count.
func (n *Node) Spend(steps int) int {
	n.runner.steps += steps
	return n.runner.steps
}

// Next returns the step that a thread would take. It reports false if the thread cannot step.
func (n *Node) Next(id int) (interp.Step, bool) {
	if n.Machine.Choose(id) != nil {
		return interp.Step{}, false
	}
	step, ok := n.Machine.Next()
	n.next = step.Rule
	return step, ok
}

// IsLocal reports whether the search may take a step at any time, because nothing else can notice it.
func (n *Node) IsLocal(step interp.Step) bool {
	return !step.Prints && !step.Forks && (!step.Shared || len(n.threads) == 1)
}

// Take lets a thread take the step that [Node.Next] has just returned for it. It reports whether the step succeeded.
func (n *Node) Take(id int) (interp.Step, bool) {
	step, err := n.step()
	n.Spend(1 + max(0, len(n.threads)-freeThreads))
	for _, variable := range step.Stored {
		n.Spend(len(variable.Value) / bytesPerStep)
	}
	if err != nil || n.Machine.Err() != nil {
		return step, false
	}
	n.threads[id-1].fingerprint = 0
	n.Turns = n.Turns.add(id)
	if (n.runner.Pace == StrictLockstep || step.Rule != rule.Comp) && !step.Waits {
		n.threads[id-1].steps++
	}
	if step.Forks {
		n.threads = append(n.threads, thread{})
	}
	if step.Rule == rule.New {
		n.Machine.Collect() // garbage would make every clone slower
	}
	return step, true
}

// step takes the next step. The course's texts disagree on whether countDown prints when the count is 0.
// So such a step is returned as one that printed nothing, and the search tries both ways.
func (n *Node) step() (interp.Step, error) {
	if n.next != rule.CountDown {
		return n.Machine.Step(n.runner.ctx)
	}
	before := n.shared().Syncs.Items
	step, err := n.Machine.Step(n.runner.ctx)
	if slices.EqualFunc(before, n.shared().Syncs.Items, func(a, b interp.Sync) bool { return a.Count == b.Count }) {
		step.Printed = nil
	}
	return step, err
}

// shared returns the parts of the state that belong to no thread, without Out.
func (n *Node) shared() interp.State {
	return n.Machine.State(interp.Detail{Thread: -1, NoStacks: true})
}

// WasShownAs reports whether the entries with an id have shown a thread. It is always true if the mode ignores ids.
func (n *Node) WasShownAs(id int, logID string) bool {
	return !n.runner.ByID || n.threads[id-1].logID == logID
}

// Candidates returns the threads that an entry with that id could show, the likeliest first.
func (n *Node) Candidates(logID string) (ids []int) {
	for i, t := range n.threads {
		switch {
		case !n.runner.ByID || logID == "" || t.logID == "":
			ids = append(ids, i+1)
		case t.logID == logID:
			return []int{i + 1}
		}
	}
	if n.runner.ByID {
		return ids
	}
	return slices.Concat(ids[n.shown:], ids[:n.shown]) // most logs show the threads in turn
}

// A Turn is a number of steps that one thread takes in a row.
type Turn struct {
	Thread int
	Steps  int64
}

// Turns is a list of turns, linked from the last to the first, so that nodes can share it. The empty list is nil.
type Turns struct {
	last   Turn
	before *Turns
}

// add returns the list with one more step of a thread.
func (t *Turns) add(id int) *Turns {
	if t != nil && t.last.Thread == id {
		return &Turns{Turn{id, t.last.Steps + 1}, t.before}
	}
	return &Turns{Turn{id, 1}, t}
}

// List returns the turns from the first to the last.
func (t *Turns) List() (turns []Turn) {
	for ; t != nil; t = t.before {
		turns = append(turns, t.last)
	}
	slices.Reverse(turns)
	return turns
}
