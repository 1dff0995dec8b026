// Package compare judges whether a program can run as a student's log says, under any order of its threads.
// The log may repeat states or leave some out. When the package is not sure that the log is wrong, it says
// that it could not read it.
//
// Package logfile reads the log. If no program is given, reading.go takes it from the log. judge.go then
// starts the package search, which runs the program, and asks match.go whether a state fits an entry.
// If an entry cannot be reached, the diagnosis in explain.go gives the verdict.
// For that, expectation.go finds the state that was
// expected there, doubt.go checks that we have not misread anything, and cause.go looks for the student's bug.
package compare

import (
	"cmp"
	"context"
	"io/fs"
	"slices"

	"github.com/toy/toy/cmd/internal/logs/logfile"
	"github.com/toy/toy/cmd/internal/logs/search"
	"github.com/toy/toy/interp"
)

// A Verdict says whether a run of a log is right.
type Verdict string

// The verdicts, from best to worst.
const (
	Agrees     Verdict = "agrees"
	StopsEarly Verdict = "stops-early"
	Differs    Verdict = "differs"
	Unread     Verdict = "unread"
)

func (v Verdict) rank() int { return slices.Index([]Verdict{Agrees, StopsEarly, Differs, Unread}, v) }

// A Result is the verdict on one run of a log.
type Result struct {
	Verdict   Verdict `json:"verdict"`
	FirstLine int     `json:"first_line"`
	LastLine  int     `json:"last_line"`
	Line      int     `json:"line,omitempty"` // where the entry that Message speaks of begins
	Message   string  `json:"message"`

	// These are set if the verdict is Differs. Logged is the first wrong entry, and Expected is the right state.
	Differences []Difference `json:"differences,omitempty"`
	Logged      *State       `json:"logged,omitempty"`
	Expected    *State       `json:"expected,omitempty"`

	Cause   string `json:"cause,omitempty"`
	Reading string `json:"program,omitempty"` // the program, if it was taken from the log

	// OtherProgram is the program on the log's first stack, if a program was given and the two are not the same.
	OtherProgram string `json:"other_program,omitempty"`

	// Entry is the text of the entry at Line. Step is the step that should have led to it, or that comes next.
	Entry string      `json:"-"`
	Step  interp.Step `json:"-"`

	// Program is what the log was compared with. Threads says which thread takes each step up to Step,
	// or up to the last entry if the log agrees.
	Program *interp.Program `json:"-"`
	Threads []Turn          `json:"-"`

	matched int // how many entries were found to be possible
}

// A Turn is a number of steps that one thread takes in a row.
type Turn = search.Turn

// A State is one thread's view of a program's state. A logged State has the student's own notation,
// and its Stack is in the order of the log. An expected Stack has its top first.
type State struct {
	Stack     []string          `json:"stack"`
	Variables []logfile.Binding `json:"variables"`
	Heap      []logfile.Binding `json:"heap"`
	Out       []string          `json:"out"` // words and numbers, as they are compared
	Marks     Marks             `json:"marks"`
}

// Marks say which parts of a State differ from the other one. Each mark is an index into the list of that name.
// A part that only one of the two states has is marked only there.
type Marks struct {
	Variables []int `json:"variables"`
	Heap      []int `json:"heap"`
	Out       []int `json:"out"`
}

// A Difference is a part of a state that is not as it should be.
type Difference struct {
	What     string `json:"what"` // a variable, a cell such as "rH(p)", "Out", or "the number of threads"
	Expected string `json:"expected"`
	Logged   string `json:"logged"`

	kind    differenceKind
	cell    int64     // the address of a wrong or missing cell, in the machine
	address int       // the address of that cell in the log
	words   [2]string // the first expected and logged words that differ
}

type differenceKind int8

const (
	wrongValue differenceKind = iota
	wrongCell
	wrongOut
	wrongOutLength
	missingVariable
	extraVariable
	missingCell
	wrongThreadCount
)

// A Report is the verdicts on the runs of a log.
type Report struct {
	Verdict Verdict  `json:"verdict"` // the worst of them
	Runs    []Result `json:"runs"`
	Earlier int      `json:"earlier_runs,omitempty"` // how many runs were not judged
}

// Options say what to compare a log with.
type Options struct {
	Program  *interp.Program // nil to take it from the log
	Language interp.Options  // for a program that is taken from the log
	Open     func(name string) (fs.File, error)
	Limits   interp.Limits
	All      bool // judge every run, and not only the last
}

// Log judges a decoded log. The report has at least one run.
func Log(ctx context.Context, text string, options Options) Report {
	runs := logfile.Read(text)
	if runs == nil {
		return Report{Verdict: Unread, Runs: []Result{{
			Verdict: Unread, FirstLine: 1, LastLine: 1, Line: 1,
			Message: whyNoState(text),
		}}}
	}
	report := Report{Verdict: Agrees}
	if !options.All {
		report.Earlier = len(runs) - 1
		runs = runs[report.Earlier:]
	}
	for _, run := range runs {
		result := judgeRun(ctx, run, options)
		if result.Verdict == Unread {
			result.Message = cmp.Or(plainReason(run, result.Line, text), result.Message)
		}
		result.FirstLine, result.LastLine = run[0].First, run[len(run)-1].Last
		report.Runs = append(report.Runs, result)
		if result.Verdict.rank() > report.Verdict.rank() {
			report.Verdict = result.Verdict
		}
	}
	return report
}

// Snapshots judges the states that an interpreter went through, in their order. It requires at least one snapshot,
// and options.Program. In the result, a line is the number of a snapshot, counted from 1.
func Snapshots(ctx context.Context, snapshots []logfile.Snapshot, options Options) Result {
	run := make(logfile.Run, len(snapshots))
	for i, snapshot := range snapshots {
		run[i] = snapshot.Entry(i + 1)
	}
	check := newLogCheck(ctx, options.Program, options)
	check.isExact = true
	result := check.judge(run)
	result.FirstLine, result.LastLine = 1, len(run)
	return result
}
