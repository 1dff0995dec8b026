package logfile

import "fmt"

// A Snapshot is a state of one thread that was read from an interpreter's own objects. It has no notation
// that could be misread. Values are written as Print writes them, as in 5, true, (1,Ref int) or a string's own text.
type Snapshot struct {
	Thread    string    // its id; "" if the interpreter has no ids
	Variables []Binding // of its current SymTable
	Heap      []Binding // the keys are addresses; nil if the heap is not known
	Out       []string
	Finished  bool // its stack is empty

	// Stack may be "" if it is not known. It is never judged, but its variables and numbers show where the thread is.
	Stack string
}

// Entry returns the snapshot as an entry. The number stands for the entry's line.
func (s Snapshot) Entry(number int) Entry {
	e := Entry{First: number, Last: number, ID: s.Thread, snapshot: &s}
	e.has[stackRole] = s.Finished || s.Stack != ""
	e.has[tableRole], e.has[outRole], e.has[heapRole] = true, true, s.Heap != nil
	e.sections[stackRole] = s.Stack
	e.sections[tableRole] = fmt.Sprint(s.Variables)
	e.sections[heapRole] = fmt.Sprint(s.Heap)
	e.sections[outRole] = fmt.Sprint(len(s.Out))
	return e
}
