package jvm

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"time"
)

// A Job says how to run one program. A term that is nil leaves its part out.
type Job struct {
	Classpath     []string
	StatementType string
	ValueType     string
	Program       *Term

	// Checker is the statements' method that checks types. Its arguments are empty tables.
	Checker       *Term
	StopIfRefused bool

	// State builds the program state. Without it, the program is not executed.
	State *Term

	// Step is the state's method that takes one step, or else the statements' method that executes them.
	Step *Term

	// Controller is a method of the controller. Its argument builds the controller. If ControllerSteps is set, the
	// method runs the program. Otherwise the method is the garbage collector, and the driver takes the steps.
	Controller      *Term
	ControllerSteps bool

	Limits Limits
}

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
	Owner string
	Line  int
}

// A Table holds the values in one field of the main thread's state, written as Toy prints them.
type Table struct {
	Name   string
	Values []string
}

// Run runs a job with freshly loaded classes. Whatever the student's code does is an outcome, not an error.
func (d *Driver) Run(ctx context.Context, job Job) (Outcome, error) {
	const timeToStart = 30 * time.Second
	outcome, err := ask[Outcome](ctx, d, job.request(), job.Limits.Wait+timeToStart)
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
		"statementType":   {j.StatementType},
		"valueType":       {j.ValueType},
		"steps":           {fmt.Sprint(j.Limits.Steps)},
		"processorMillis": {fmt.Sprint(j.Limits.Processor.Milliseconds())},
		"idleMillis":      {fmt.Sprint(j.Limits.Idle.Milliseconds())},
		"waitMillis":      {fmt.Sprint(j.Limits.Wait.Milliseconds())},
	}
	terms := map[string]*Term{
		"program": j.Program, "checker": j.Checker, "state": j.State, "step": j.Step, "controller": j.Controller,
	}
	for name, term := range terms {
		if term != nil {
			request[name] = term.appendWords(nil)
		}
	}
	if j.ControllerSteps {
		request.Set("controllerSteps", "yes")
	}
	if j.StopIfRefused {
		request.Set("stopIfRefused", "yes")
	}
	return request
}
