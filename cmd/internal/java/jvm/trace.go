package jvm

import (
	"fmt"
	"strings"
)

// A Recording is what the driver has seen of the student's methods during a run.
type Recording struct {
	Methods          []Method // those that have run
	StepFailure      *Thrown  // the first exception that has left a step, even if the controller has then hidden it
	HasDoubledThread bool     // the controller has run one state as two threads
	Trace            Trace    // only for [RecordTrace]
}

// A Method is one of the student's methods. The line is where its body begins.
type Method Frame

// UnmarshalText reads the form "model.Heap add 12", which Instrumenter.java writes.
func (m *Method) UnmarshalText(text []byte) error {
	_, err := fmt.Fscan(strings.NewReader(string(text)), &m.Owner, &m.Method, &m.Line)
	return err
}

// A Trace holds the steps and the calls of a run, in their order. It ends with the first step that throws.
type Trace struct {
	Steps []Step
	Calls []Call // a long run has only its first calls here

	// HasNestedSteps is set if a statement has executed another one of the program itself, and has not pushed it.
	HasNestedSteps bool

	IsCut bool // the run had more steps
}

// A Step is one call of a statement's execute.
type Step struct {
	Thread     int       // counted from 1, in the order of their first steps
	Statement  string    // its class
	Mark       int       // that of the statement's term, or 0 if the student's code has made the statement
	IsOriginal bool      // the statement is the very object that was built for its term, and not a copy
	After      *Snapshot // nil if the step has not come to its end
}

// A Snapshot is the state of one thread. A table is nil if it cannot be read.
type Snapshot struct {
	Variables *Table
	Heap      *Table
	Out       *Table
	StackSize int
}

// A Call is a call of one of the student's methods.
type Call struct {
	Method   Method
	Receiver string   // the class of the object, or "" for a static method
	Depth    int      // how many calls were in progress, with this one
	Step     int      // the number of the step that it is a part of, counted from 1, or 0
	Values   []string // those arguments that are null or values, as Toy prints them
}

// Find returns a method of a class. It has its line if it has run.
func (r Recording) Find(owner, name string) Frame {
	for _, method := range r.Methods {
		if method.Owner == owner && method.Method == name {
			return Frame(method)
		}
	}
	return Frame{Owner: owner}
}
