package render

import (
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A JSONExploration is what a search has found, as toy explore --json prints it and the playground reads it.
type JSONExploration struct {
	Complete    bool             `json:"complete"`
	States      int              `json:"states"`
	Outcomes    []jsonOutcome    `json:"outcomes"`
	Endless     []jsonEndless    `json:"endless"`
	Diagnostics []JSONDiagnostic `json:"diagnostics,omitempty"`
}

type jsonOutcome struct {
	Out         []string         `json:"out"`
	Error       *grammar.Code    `json:"error"`
	Schedule    string           `json:"schedule"`
	Diagnostics []JSONDiagnostic `json:"diagnostics,omitempty"`
}

type jsonEndless struct {
	Out      []string `json:"out"`
	Schedule string   `json:"schedule"`
	Message  string   `json:"message"`
}

// NewJSONExploration returns found as JSON data. Its lists of outcomes and of endless runs are never null.
func NewJSONExploration(found interp.Exploration) JSONExploration {
	e := JSONExploration{
		Complete: found.Stopped == nil, States: found.States, Outcomes: []jsonOutcome{}, Endless: []jsonEndless{},
	}
	for _, o := range found.Outcomes {
		outcome := jsonOutcome{Out: o.Out, Schedule: o.Schedule.String()}
		if o.Err != nil {
			outcome.Error = &o.Err.Code
			outcome.Diagnostics = JSONDiagnostics(o.Err)
		}
		e.Outcomes = append(e.Outcomes, outcome)
	}
	for _, run := range found.Endless {
		e.Endless = append(e.Endless, jsonEndless{run.Out, run.Schedule.String(), run.Sentence})
	}
	if found.Stopped != nil {
		e.Diagnostics = JSONDiagnostics(found.Stopped)
	}
	return e
}
