package jvm

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"time"
)

// A Job says how to run one program. A term that is nil leaves its part out.
type Job struct {
	Classpath []string
	Layout    Layout
	Program   *Term

	// Procedures are evaluated when the state is ready. Each puts a procedure into the state's table.
	Procedures []Term

	// Questions are evaluated first. The outcome has an answer for each.
	Questions []Term

	// Checker is the statements' method that checks types. Its arguments are empty tables.
	Checker       *Term
	StopIfRefused bool

	// State builds the program state. Without it, the program is not executed.
	State       *Term
	PushesTwice bool // the stack starts with the program on it twice

	// Step is the state's method that takes one step, or else the statements' method that executes them.
	Step *Term

	// Controller is a method of the controller. Its argument builds the controller. If ControllerSteps is set, the
	// method runs the program. Otherwise the method is the garbage collector, and the driver takes the steps.
	Controller      *Term
	ControllerSteps bool

	Limits Limits
	Detail Detail
}

// A Layout names the types on which an interpreter is built, and the fields of its state. A field is "" if it is not
// known.
type Layout struct {
	StatementType, ValueType, StateType string
	ExecuteName                         string // the method that executes a statement
	VariablesField, HeapField, OutField string
}

// A Detail says how much of a run is recorded.
type Detail int

// The levels of detail. A higher one makes the run slower.
const (
	RecordNothing Detail = iota
	RecordMethods
	RecordTrace
)

// Limits bound one run.
type Limits struct {
	Steps     int64
	Processor time.Duration // time spent computing
	Idle      time.Duration // time in which all threads sleep or wait
	Wait      time.Duration // time on the clock
}

// An Outcome says how a run has ended.
type Outcome struct {
	Status  Status
	Refusal *Thrown // from the type checker
	Thrown  *Thrown // from building or executing the program, or the call of System.exit
	Tables  []Table

	// Answers has a text for each question: "true", a number, or a text that is equal for objects with equal fields.
	Answers []string

	// OwnStateReturners are the classes of the statements whose step has returned its own state, and not null.
	OwnStateReturners []string

	Recording Recording
}

// A Status is a way for a run to end.
type Status string

// The ways for a run to end.
const (
	Finished    Status = "finished"
	Threw       Status = "threw"
	SetupFailed Status = "setup" // the program or its state could not be built
	OutOfSteps  Status = "steps"
	Busy        Status = "busy" // it has computed too long, or has written too much to files
	Slow        Status = "slow" // it has taken too long, but was mostly waiting
	Exited      Status = "exited"
)

// A Thrown is a Java exception.
type Thrown struct {
	Type    string
	Message string
	Frames  []Frame // the innermost call comes first
}

// A Frame is a call that was in progress.
type Frame struct {
	Owner  string
	Method string
	Line   int
}

// IsSlip reports whether Java itself has thrown the exception because of a mistake in the code. The other exceptions
// are thrown on purpose, to report an error in the Toy program.
func (t *Thrown) IsSlip() bool {
	return t != nil && slices.Contains([]string{
		"NullPointerException", "ClassCastException", "IndexOutOfBoundsException", "ArrayIndexOutOfBoundsException",
		"NumberFormatException", "ConcurrentModificationException", "IllegalMonitorStateException",
		"UnsupportedOperationException", "NoSuchElementException", "EmptyStackException", "StackOverflowError",
	}, t.Type)
}

// A Table holds the values in one field of a thread's state, written as Toy prints them.
type Table struct {
	Name    string
	Keys    []string // if it is a map
	Values  []string
	IsExact bool // the values were read from their fields, and are not texts that the student's code has written
	IsNull  bool
}

// Run runs a job with freshly loaded classes. Whatever the student's code does is an outcome, not an error.
// The caller must not change the outcome, because the same job may get it again.
func (d *Driver) Run(ctx context.Context, job Job) (Outcome, error) {
	if job.Detail != RecordMethods || job.Controller != nil {
		return d.run(ctx, job) // its data files or the order of its threads may differ next time
	}
	key := job.request().Encode()
	if outcome, isKnown := d.finished[key]; isKnown {
		return outcome, nil
	}
	outcome, err := d.run(ctx, job)
	if err == nil && outcome.Status != Slow {
		d.finished[key] = outcome
	}
	return outcome, err
}

func (d *Driver) run(ctx context.Context, job Job) (Outcome, error) {
	if err := d.start(ctx); err != nil {
		return Outcome{Status: SetupFailed}, err
	}
	const timeToAnswer = 30 * time.Second
	outcome, err := ask[Outcome](ctx, d, job.request(), job.Limits.Wait+timeToAnswer)
	switch {
	case errors.Is(err, errEnded):
		return Outcome{Status: Exited}, nil
	case errors.Is(err, errSilent):
		return Outcome{Status: Slow}, nil
	case outcome.Status == Exited:
		d.Stop() // the process is about to end
	case outcome.Status == Busy || outcome.Status == Slow:
		d.Stop() // the student's code is still running
	}
	return outcome, err
}

func (j Job) request() url.Values {
	request := url.Values{
		"command":         {"run"},
		"classpath":       j.Classpath,
		"statementType":   {j.Layout.StatementType},
		"valueType":       {j.Layout.ValueType},
		"stateType":       {j.Layout.StateType},
		"executeName":     {j.Layout.ExecuteName},
		"steps":           {fmt.Sprint(j.Limits.Steps)},
		"processorMillis": {fmt.Sprint(j.Limits.Processor.Milliseconds())},
		"idleMillis":      {fmt.Sprint(j.Limits.Idle.Milliseconds())},
		"waitMillis":      {fmt.Sprint(j.Limits.Wait.Milliseconds())},
	}
	if j.Detail == RecordTrace {
		request.Set("variablesField", j.Layout.VariablesField)
		request.Set("heapField", j.Layout.HeapField)
		request.Set("outField", j.Layout.OutField)
	}
	terms := map[string]*Term{
		"program": j.Program, "checker": j.Checker, "state": j.State, "step": j.Step, "controller": j.Controller,
	}
	for name, term := range terms {
		if term != nil {
			request[name] = term.appendWords(nil)
		}
	}
	for name, list := range map[string][]Term{"procedures": j.Procedures, "questions": j.Questions} {
		for _, term := range list {
			request[name] = term.appendWords(request[name])
		}
	}
	switches := map[string]bool{
		"controllerSteps": j.ControllerSteps, "stopIfRefused": j.StopIfRefused, "pushesTwice": j.PushesTwice,
		"record": j.Detail >= RecordMethods, "trace": j.Detail == RecordTrace,
	}
	for name, isOn := range switches {
		if isOn {
			request.Set(name, "yes")
		}
	}
	return request
}
