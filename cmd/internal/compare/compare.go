// Package compare judges whether a program can run as a log says, under any
// order of its threads. States may be repeated or left out. When it is not sure
// that the log is wrong, it says that it could not read it.
package compare

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"slices"

	"github.com/toy/toy/cmd/internal/logfile"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A Verdict is what became of a run.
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
	Line      int     `json:"line,omitempty"` // where the entry that it speaks of begins
	Message   string  `json:"message"`

	Differences []Difference `json:"differences,omitempty"`
	Cause       string       `json:"cause,omitempty"`
	Reading     string       `json:"program,omitempty"` // the program, if it was taken from the log

	// Entry is the text of the entry at Line, and Step the step that should have led to it or comes next.
	Entry string      `json:"-"`
	Step  interp.Step `json:"-"`

	// Program is what the log was compared with, and Threads the thread of each step up to Step.
	Program *interp.Program `json:"-"`
	Threads []Turn          `json:"-"`

	reached int // entries
}

// A Turn is steps that one thread takes in a row.
type Turn struct {
	Thread int
	Steps  int64
}

// A Difference is a part of a state that is not as it should be.
type Difference struct {
	What     string `json:"what"`
	Expected string `json:"expected"`
	Logged   string `json:"logged"`
}

// A Report is the verdicts on the runs of a log.
type Report struct {
	Verdict Verdict  `json:"verdict"` // the worst
	Runs    []Result `json:"runs"`
	Earlier int      `json:"earlier_runs,omitempty"` // that were not judged
}

// Options say what to compare a log with.
type Options struct {
	Program  *interp.Program // nil to take it from the log
	Language interp.Options  // for one that is taken from the log
	Open     func(name string) (fs.File, error)
	Limits   interp.Limits
	All      bool // judge every run, and not only the last
}

// Log judges a decoded log.
func Log(ctx context.Context, text string, options Options) Report {
	runs := logfile.Read(text)
	if runs == nil {
		return Report{Verdict: Unread, Runs: []Result{{
			Verdict: Unread, FirstLine: 1, LastLine: 1, Line: 1,
			Message: "No state was found: an entry needs a heading such as SymTable or Symbol Table.",
		}}}
	}
	report := Report{Verdict: Agrees}
	if !options.All {
		report.Earlier, runs = len(runs)-1, runs[len(runs)-1:]
	}
	for _, run := range runs {
		result := judgeRun(ctx, run, options)
		result.FirstLine, result.LastLine = run[0].First, run[len(run)-1].Last
		if report.Runs = append(report.Runs, result); result.Verdict.rank() > report.Verdict.rank() {
			report.Verdict = result.Verdict
		}
	}
	return report
}

func unread(e *logfile.Entry, format string, args ...any) Result {
	return Result{Verdict: Unread, Line: e.First, Entry: e.Text, Message: fmt.Sprintf(format, args...)}
}

// judgeRun tries each reading of the program, and keeps the one that fits the log best.
func judgeRun(ctx context.Context, run logfile.Run, options Options) Result {
	if options.Program != nil {
		return judge(ctx, run, options.Program, options)
	}
	best := unread(&run[0], "The log begins after the program has, so give the program too.")
	options.Language.Printed = true
	for i, text := range run[0].Programs() {
		program, err := interp.Compile(grammar.NewSource("the log's program", []byte(text)), options.Language)
		if err == nil && program.String() != "" { // laid out, a message can point at a line of it
			options := options.Language
			options.Lang, options.Printed = program.Lang(), false
			program, err = interp.Compile(grammar.NewSource("the log's program", []byte(program.String())), options)
		}
		if err != nil || program.String() == "" {
			if why := "it is empty"; i == 0 {
				if all := render.Diagnostics(err); all != nil {
					why = all[0].Message
				}
				best = unread(&run[0], "The program cannot be read from the first stack: %s. Give the program too.", why)
			}
			continue
		}
		result := judge(ctx, run, program, options)
		if result.Reading = program.String(); best.Program == nil || cmp.Or(result.reached-best.reached, best.Verdict.rank()-result.Verdict.rank()) > 0 {
			best = result
		}
		if best.Verdict == Agrees {
			break
		}
	}
	return best
}
