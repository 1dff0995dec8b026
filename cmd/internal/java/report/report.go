// Package report holds the results of "toy java test", sums them up by rule and by lab, and writes them.
package report

import (
	"slices"

	"github.com/toy/toy/cmd/internal/java/checks"
)

// A Verdict says how a check has gone.
type Verdict string

// The verdicts. docs/java.md explains them.
const (
	Pass     Verdict = "pass"
	Fail     Verdict = "fail"
	Remark   Verdict = "remark"
	Untested Verdict = "untested"
)

// An Obstacle says why a check is untested.
type Obstacle string

// The obstacles.
const (
	Lack  Obstacle = "missing" // the project does not have a part that the check needs
	Wait  Obstacle = "waiting" // an earlier failure probably explains the check's result
	Doubt Obstacle = "unsure"  // the reason may be ours
)

// A Report is the result of the checks. It is also what --json prints.
type Report struct {
	Classes map[string]string `json:"classes"` // by role
	Checks  []Result          `json:"checks"`
	Labs    []Lab             `json:"labs"` // empty if a filter has picked the checks
	Unused  []UnusedClass     `json:"untested_classes"`
	LeftOut []LeftOut         `json:"left_out,omitempty"`
	Notes   []string          `json:"notes,omitempty"`

	Goal    checks.Lab `json:"-"` // the lab that was asked for, or ""
	Guesses []Guess    `json:"-"`
}

// An UnusedClass is a class of statements or expressions that no check has run.
type UnusedClass struct {
	Class  string `json:"class"`
	Reason string `json:"reason"`
	Guess  string `json:"guess,omitempty"` // what goes wrong if the class has the role that toy guesses
}

// A Guess is something that toy has found out about the project, such as its class for while.
type Guess struct{ Subject, Answer string }

// A Result is the result of one check.
type Result struct {
	Name     string       `json:"name"`
	Topic    checks.Topic `json:"topic"`
	Verdict  Verdict      `json:"verdict"`
	Obstacle Obstacle     `json:"obstacle,omitempty"`
	Program  string       `json:"program"`
	Expected []string     `json:"expected"`
	Got      []string     `json:"got"`
	Reason   string       `json:"reason"`
	Step     string       `json:"step,omitempty"` // the first wrong step
	Advice   string       `json:"advice,omitempty"`

	// Lab and Rule are those of the check, unless it has found a bug of a later lab. For example, the type checker
	// may refuse a program of A2 that runs well. That is a bug of A6.
	Lab       checks.Lab  `json:"lab"`
	Rule      string      `json:"rule"`
	CheckRule checks.Rule `json:"-"`

	Place        // the most likely place of the bug
	Also  *Place `json:"also,omitempty"` // another place that is about as likely

	IsDemanded bool     `json:"-"` // the remark is about something that the lab sheet demands
	IsRefusal  bool     `json:"-"` // the type checker has refused the program
	IsUnbound  bool     `json:"-"` // a class that the check needs may be there, but toy has not recognised it
	Flag       string   `json:"-"` // the flag that may help then, as in "--class while=Loop"
	WaitsFor   string   `json:"-"` // the name of a check, if the obstacle is Wait
	Missing    []Needed `json:"-"` // what the project lacks
}

// WrongOutput is the reason of a failure that Expected and Got explain.
const WrongOutput = "The output is wrong."

// A Place is a place in the student's code. Only the file is always known.
type Place struct {
	File   string `json:"file"`
	Line   int    `json:"line,omitempty"`
	Method string `json:"method,omitempty"`
}

// Needed is a statement or another part of an interpreter, which a rule asks for.
type Needed struct {
	Name string // as a student would call it, such as "wH"
	Rule checks.Rule
}

// IsBug reports whether the result shows that something which the student has written breaks a lab sheet.
func (r Result) IsBug() bool {
	return r.Verdict == Fail || r.Verdict == Remark && r.IsDemanded && r.Missing == nil
}

// With returns the results that have a verdict, in the order of the checks.
func (r *Report) With(verdict Verdict) []Result {
	return keep(r.Checks, func(result Result) bool { return result.Verdict == verdict })
}

// HasFailed reports whether a check has failed. With a Goal, it is also a failure if the project lacks a part
// of that lab or of an earlier one, or has a remark about something that their sheets demand.
func (r *Report) HasFailed() bool { return slices.ContainsFunc(r.Checks, r.fails) }

func (r *Report) fails(result Result) bool {
	switch {
	case r.Goal == "" || result.Missing == nil:
		return result.Verdict == Fail || r.Goal != "" && result.IsBug()
	case result.Lab == checks.ExamLab:
		return !slices.ContainsFunc(r.relevant(), func(other Result) bool { return other.Lab == checks.ExamLab })
	}
	return true
}

// LacksBasics reports whether the first statements of A2 could not be tested, for a reason that may be ours. Nearly all
// checks need them, so the report then says little.
func (r *Report) LacksBasics() bool {
	return slices.ContainsFunc(r.Checks, func(result Result) bool {
		return result.Obstacle == Doubt && checks.IsBasic(result.Name)
	})
}

// LacksRequired reports whether a statement that the Goal requires could not be tested, for a reason that may be ours.
// The controller, the collector and the type checker are not statements, and no statement of the exam is required.
func (r *Report) LacksRequired() bool {
	return r.Goal != "" && slices.ContainsFunc(r.Checks, func(result Result) bool {
		hasRun := func(other Result) bool { return other.CheckRule == result.CheckRule && other.Verdict != Untested }
		isUntested := result.IsUnbound || result.CheckRule.IsForStatement() && !slices.ContainsFunc(r.Checks, hasRun)
		return result.Obstacle == Doubt && result.CheckRule.Lab != checks.ExamLab && isUntested
	})
}

func keep[T any](items []T, isWanted func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !isWanted(item) })
}

func appendNew[T comparable](items []T, item T) []T {
	if slices.Contains(items, item) {
		return items
	}
	return append(items, item)
}
