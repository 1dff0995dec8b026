package interp

import (
	"context"
	"iter"
	"strconv"

	"github.com/toy/toy/interp/internal/machine"
)

// A State describes a machine. Values are written as Print writes them.
// Statements are written in the syntax of the program's language.
type State struct {
	Steps   int64
	Threads List[Thread] // in order of id, the finished ones too
	Out     List[string] // in order of printing; if some are left out, those are the oldest
	Heap    List[Cell]   // the reachable cells, in order of address
	Files   List[File]   // in order of opening
	Syncs   List[Sync]   // in order of handle
}

// A List is a list that may have been cut short. A [Detail] says how long it may be.
type List[T any] struct {
	Items   []T
	Omitted int64 // how many items were left out
}

// A Thread is an ExeStack with its SymTables.
type Thread struct {
	ID        int
	Stack     List[string] // top first; empty once the thread has finished
	Vars      List[Var]    // in the order in which they first got a value
	Procedure string       // the procedure that Vars belongs to, or "" outside any call
	Callers   List[Frame]  // the SymTables that wait for a return, latest first
	WaitsFor  string       // the object that the thread must wait for and who holds it, or ""
}

// A Frame is the SymTable of a caller. Procedure is "" for the first SymTable of a thread.
type Frame struct {
	Procedure string
	Vars      List[Var]
}

// A Var is a variable with its value. If the value points to a cell, Refers is the address of that cell.
// Otherwise it is 0.
type Var struct {
	Name, Value string
	Refers      int64
}

// A Cell is a value in the heap. Refers is as in a [Var].
type Cell struct {
	Address int64
	Value   string
	Refers  int64
}

// A File is an open file.
type File struct {
	Name       string
	Descriptor int64 // in untyped Toy; otherwise 0
	LinesRead  int
}

// A Sync is a lock, latch, barrier or semaphore.
type Sync struct {
	Handle  int
	Kind    string
	Count   string    // 1 for a lock
	Threads List[int] // the threads that hold it, or that have arrived at the barrier
}

// A Detail says how much a [State] holds. A field that is 0 means no limit.
// But after 16 MiB of text, the remaining values and statements are always shortened.
type Detail struct {
	Items  int // in each list
	Width  int // characters of each value and statement, roughly
	Frames int // callers of each thread; -1 for none
	Thread int // describe only this thread; -1 for none

	// NoStacks leaves out every statement and all of Out, because writing those takes the most time.
	NoStacks bool
}

// State describes the machine. Later steps do not change the result.
func (m *Machine) State(detail Detail) State {
	d := m.newDescriber(context.Background(), detail)
	state := d.sharedTables()
	if m.config.Picture {
		d.pointedTo = map[int64]bool{}
		d.addresses = m.addresses
		state.Threads = d.threads()
		state.Heap = d.heapPicture()
		return state
	}
	state.Heap = d.heap()
	state.Threads = d.threads()
	return state
}

// Describe is like [Machine.State], but it is meant for a state that may be huge. It leaves the threads out of
// the State, and yields them one at a time. The machine must take no step until the caller has read them.
//
// If ctx ends, Describe shortens the remaining values, and returns an error as well.
func (m *Machine) Describe(ctx context.Context, detail Detail) (State, iter.Seq[Thread], error) {
	const maxEarly = 1000
	d := m.newDescriber(ctx, detail)
	state := d.sharedTables()
	state.Heap = d.heap()
	rest := d.shownThreads()
	var early []Thread // We describe these now, so that we know whether to return an error.
	for len(rest) > 0 && len(early) < maxEarly && d.bytesLeft > 0 {
		early = append(early, d.thread(rest[0]))
		rest = rest[1:]
	}
	threads := func(yield func(Thread) bool) {
		for _, t := range early {
			if !yield(t) {
				return
			}
		}
		for _, t := range rest {
			if !yield(d.thread(t)) {
				return
			}
		}
	}
	if d.interrupted {
		return state, threads, m.atEnd(machine.Interruption(ctx, "while its state was being written"))
	}
	return state, threads, nil
}

// String returns the entry as a FileTable shows it: "data.in", or "1->data.in".
func (f File) String() string {
	if f.Descriptor == 0 {
		return f.Name
	}
	return strconv.FormatInt(f.Descriptor, 10) + "->" + f.Name
}
