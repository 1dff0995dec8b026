package search

import "github.com/toy/toy/interp"

// A Problem is a program, and the log that it should go through.
type Problem struct {
	Program *interp.Program
	Config  interp.Config // its schedule is ignored

	Entries  []Entry
	Out      []string // all the words that the log has in its Out
	Evidence Evidence
}

// An Entry is what the search must know about one observed state of one thread.
type Entry struct {
	ID        string // of the thread, as the log has it; "" if it has none
	OutLength int    // how many words its Out has; -1 if it shows none
	OutIsLost bool   // its Out does not continue the Out of the entries before it, so no state can match

	Repeated bool // its thread's previous entry has the same stack and SymTable
	Stepped  bool // since then its thread has done more than split sequences
	NewRound bool // Out or the heap has changed, or a thread has come again
}

// Evidence compares the program's states with the log. Its methods must not change a node.
type Evidence interface {
	// Shows reports whether a thread has the variables and cells of the node's next entry.
	Shows(n *Node, thread int) bool

	// MayHaveStack reports whether a thread's stack fits that entry. Only a search by stack asks.
	MayHaveStack(n *Node, thread int) bool

	// Words returns what a step has printed, as words of Out.
	Words(step interp.Step) []string

	// IsPrinted reports whether word, which the step has printed, may appear in the log as the text logged.
	IsPrinted(step interp.Step, word, logged string) bool

	// Ends reports whether the log may end at a node that has matched all entries.
	Ends(n *Node) bool
}

// A Mode lists assumptions about the log. More assumptions make the search faster,
// but it may miss a valid order. The zero Mode assumes nothing.
type Mode struct {
	ByID    bool // entries with the same id show the same thread
	ByStack bool // a thread shows an entry only if it has that entry's stack too
	Pace    Pace

	// A dense search by id also assumes that a thread moves only in a round in which it is logged. [CanGoOn] does not.
	anyMayMove bool
}

// A Pace says how many steps may lie between two entries of a thread. Each assumes more than the one before it.
type Pace int8

// The paces.
const (
	Sparse         Pace = iota // any number
	Dense                      // only a few, so a thread moves only shortly before its entry
	Lockstep                   // one for each change of its logged stack, not counting steps that split a sequence
	StrictLockstep             // the same, but those steps count too
)

// A Result says how far a search has come.
type Result struct {
	Agrees   bool    // some order of the threads gives all entries, and the log may end there
	Furthest *Node   // the first node that matched the most entries, or the one at which the log agrees
	AsFar    []*Node // some later nodes that matched as many, in which threads have moved on
	Effort   Effort  // spent on the entry after those
}

// An Effort says how many of the ways to an entry have been tried.
type Effort int8

// The efforts. Only TriedAll shows that an entry cannot be reached.
const (
	TriedSome Effort = iota
	TriedMany
	TriedAll
)

// outAhead returns how many words Out has at the first entry from k on that shows it.
func (p *Problem) outAhead(k int) int {
	const lookahead = 1000
	for _, e := range p.Entries[k:min(k+lookahead, len(p.Entries))] {
		if e.OutLength >= 0 {
			return min(e.OutLength, len(p.Out))
		}
	}
	return len(p.Out)
}
