package suite

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/toy/toy/cmd/internal/load"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// DefaultLimits are those of a case. Several run at once, so each gets less
// memory than a lone run.
func DefaultLimits() interp.Limits {
	return interp.Limits{Steps: 100_000_000, Time: 10 * time.Second, Memory: 256 << 20}
}

// Options say how to run a suite.
type Options struct {
	Language flags.Language
	Limits   interp.Limits
	Root     string  // if it lies inside a case's root, it takes its place
	Jobs     int     // at least 1
	Update   bool    // write the expected output of cases that run to their end
	Exec     Command // if not nil, the interpreter to use
}

// A Verdict is what became of a case.
type Verdict string

// The verdicts.
const (
	Pass   Verdict = "pass"
	Fail   Verdict = "fail"
	Limit  Verdict = "limit"
	Broken Verdict = "broken"
)

// A Result is a verdict with its reasons, each of one line or more.
type Result struct {
	File        string                  `json:"file"`
	Verdict     Verdict                 `json:"verdict"`
	Reasons     []string                `json:"reasons"`
	Notes       []string                `json:"notes,omitempty"` // what was not read or not checked
	Steps       int64                   `json:"steps"`
	Updated     bool                    `json:"updated,omitempty"`
	Diagnostics []render.JSONDiagnostic `json:"diagnostics,omitempty"`
	elapsed     time.Duration
}

// Each calls do for 0 to n-1, on that many goroutines, until ctx ends. It calls
// progress, never twice at once, as each returns.
func Each(ctx context.Context, n, jobs int, do func(i int), progress func(done int)) {
	var next atomic.Int64
	var workers sync.WaitGroup
	var mu sync.Mutex
	done := 0
	for range min(jobs, n) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < n && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
				do(i)
				mu.Lock()
				done++
				progress(done)
				mu.Unlock()
			}
		})
	}
	workers.Wait()
}

// Run judges the cases in parallel, and calls progress as [Each] does. If ctx
// ends, the report says which cases were not judged.
func Run(ctx context.Context, listing Listing, options Options, progress func(done int)) Report {
	cases, budget := listing.Cases, load.NewBudget()
	results := make([]Result, len(cases))
	Each(ctx, len(cases), options.Jobs, func(i int) {
		start := time.Now()
		result := runCase(ctx, cases[i], options, budget)
		if result.File, result.elapsed = filepath.ToSlash(cases[i].Path), time.Since(start); ctx.Err() == nil {
			results[i] = result
		}
	}, progress)
	report := Report{Results: []Result{}, Skipped: listing.Skipped, Filtered: listing.Filtered}
	for i, r := range results {
		if r.Verdict == "" {
			report.NotRun = append(report.NotRun, filepath.ToSlash(cases[i].Path))
		} else {
			report.Results = append(report.Results, r)
		}
	}
	return report
}

func broken(err error) Result { return Result{Verdict: Broken, Reasons: []string{err.Error()}} }

func runCase(ctx context.Context, c Case, options Options, budget load.Budget) Result {
	lease, err := budget.Lease(ctx, c.Path)
	if err != nil {
		return broken(err)
	}
	defer lease.Release()
	l, err := Load(c, options)
	if err != nil {
		return broken(err)
	}
	result, err := l.try(ctx, options, lease)
	if err != nil {
		result = broken(err)
	}
	if result.Notes = l.Unread; options.Exec != nil && err == nil {
		result.Notes = append(result.Notes, l.unchecked()...)
	}
	return result
}

// try runs and judges the case. An error means that it is broken.
func (l *Loaded) try(ctx context.Context, options Options, lease *load.Lease) (Result, error) {
	if err := l.judgeable(options); err != nil && !options.Update {
		return Result{}, err
	}
	run, err := l.run(ctx, options, lease)
	if err != nil {
		return Result{}, err
	}
	updated := false
	if options.Update && run.Ended && ctx.Err() == nil {
		if updated, err = l.update(run.Output); err == nil {
			l, err = Load(l.Case, options)
		}
		if err != nil {
			return Result{}, fmt.Errorf("the expected output could not be updated: %w", err)
		}
	}
	result := l.Judge(run)
	result.Updated = updated
	return result, l.judgeable(options)
}

// judgeable returns why nothing can be judged of the case, or nil.
func (l *Loaded) judgeable(options Options) error {
	switch format := grammar.Sniff(l.raw); {
	case !l.ExpectsAnything() && format != "":
		return fmt.Errorf("it is %s, not the text of a program", format)
	case !l.ExpectsAnything():
		return fmt.Errorf("it expects nothing: add a comment such as // out: 10, or the file %s", filepath.Base(l.sibling(".out")))
	case options.Exec != nil && !l.ExpectsOutput() && l.ExpectedError() == "":
		return fmt.Errorf("nothing can be judged: it has only %s, and of another interpreter only the output and failure are seen", strings.Join(l.Inward(), " and "))
	}
	return nil
}

// unchecked says what is lost when another interpreter runs the case.
func (l *Loaded) unchecked() (notes []string) {
	if inward := l.Inward(); inward != nil {
		notes = append(notes, strings.Join(inward, " and ")+" was not checked, since another interpreter ran the case")
	}
	if own := l.Flags.Language; own.Lang != grammar.Auto || own.Strict || own.Printed || own.NoCheck || own.Set != nil {
		notes = append(notes, "// flags: was not passed on to the other interpreter")
	}
	return notes
}

// An Outcome is what a run of a case gave.
type Outcome struct {
	Output string
	Ended  bool // without any error

	// From our own interpreter.
	state       interp.State
	diagnostics []*grammar.Diagnostic

	// From another: how it failed, and whether that was at a limit or by a signal.
	external         bool
	failure          string
	limited, crashed bool
}

// Options returns the case's own language options, on top of those that are given.
func (l *Loaded) Options(language flags.Language) interp.Options {
	given, own := language.Options(), l.Flags.Options()
	return interp.Options{
		Lang: cmp.Or(own.Lang, given.Lang), Strict: own.Strict || given.Strict, NoCheck: own.NoCheck || given.NoCheck,
		Printed: own.Printed || given.Printed, Set: slices.Concat(given.Set, own.Set),
	}
}

func (l *Loaded) run(ctx context.Context, options Options, lease *load.Lease) (Outcome, error) {
	limits := l.Flags.Under(options.Limits)
	if command, path := options.Exec, l.Path; command != nil {
		if strings.HasPrefix(path, "-") {
			path = "./" + path // so that it is not taken for a flag
		}
		if !command.Has("{}") {
			command = append(slices.Clip(command), "{}")
		}
		return command.With("{}", path).Run(ctx, "", nil, limits)
	}
	ctx, cancel := limits.Context(ctx)
	defer cancel()
	program, err := load.Under(ctx, lease, l.Source, func() (*interp.Program, error) { return interp.Compile(l.Source, l.Options(options.Language)) })
	if err != nil {
		return Refused(err)
	}
	return l.RunProgram(ctx, program, files.Opener(filepath.Dir(l.Path), files.Inner(l.Root, options.Root)), limits), nil
}

// Refused returns the outcome of a program that was not compiled, or err if that is no fault of the program.
func Refused(err error) (Outcome, error) {
	if diagnostics := render.Diagnostics(err); diagnostics != nil {
		return Outcome{diagnostics: diagnostics}, nil
	}
	return Outcome{}, err
}

// RunProgram runs a program for the case, and keeps as much of its state as the case asks about.
func (l *Loaded) RunProgram(ctx context.Context, program *interp.Program, open func(string) (fs.File, error), limits interp.Limits) Outcome {
	var output strings.Builder
	m := program.Start(interp.Config{Output: &output, KeepOut: true, ForgetThreads: true, Open: open, Limits: limits})
	err := m.Run(ctx)
	run := Outcome{Output: output.String(), state: interp.State{Steps: m.Steps()}}
	if len(l.vars)+len(l.heap) > 0 {
		state, threads, late := m.Describe(ctx, interp.Detail{Thread: 1, Frames: -1})
		state.Threads.Items = slices.Collect(threads)
		run.state, err = state, cmp.Or(err, late)
	}
	run.Ended, run.diagnostics = err == nil, append(program.Warnings(), render.Diagnostics(err)...)
	return run
}
