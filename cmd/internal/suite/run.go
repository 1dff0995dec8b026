package suite

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/load"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// Options say how to run a suite.
type Options struct {
	Language flags.Language
	Limits   interp.Limits
	Root     string // If this folder is inside a case's root, the case may open files only in it.
	Jobs     int    // how many cases run at once; at least 1
	Update   bool   // Write the expected output of each case that runs without an error.
	Grading  bool   // Also read "// points:" and "// file:".

	// Other runs a case on another interpreter. It is nil for our own.
	Other func(context.Context, *Loaded, interp.Limits) (Outcome, error)
}

// An Outcome is what happened in one run of a case.
type Outcome struct {
	Output    string
	Succeeded bool     // The run ended without an error.
	Process   *Process // It is nil for our own interpreter.

	// Only our own interpreter gives these.
	state       interp.State
	diagnostics []*grammar.Diagnostic
}

// A Process says how the run of another interpreter ended.
type Process struct {
	Stderr       string // If it is long, its middle is left out.
	Screen       string // the standard output of an interpreter that writes its answer to a file
	Failure      string // It is "" if the exit code was 0.
	NoOutFile    string // why the file with the answer could not be read, or ""
	ReachedLimit bool
	Crashed      bool // It ended in a way that is no report of an error, for example by a signal.
	NotBuilt     bool // "toy java run" could not build the program from the student's classes.
}

// Messages returns all that the interpreter printed apart from its answer.
func (p *Process) Messages() string { return strings.TrimSpace(p.Stderr + "\n" + p.Screen) }

// Run judges the cases in parallel, and calls progress as [InParallel] does.
// If ctx ends, the report lists the cases that were not judged.
func Run(ctx context.Context, listing Listing, options Options, progress func(done int)) Report {
	budget := load.NewBudget()
	results := make([]Result, len(listing.Cases))
	InParallel(ctx, len(results), options.Jobs, func(i int) {
		start := time.Now()
		result := runCase(ctx, listing.Cases[i], options, budget)
		result.Elapsed = time.Since(start)
		if ctx.Err() == nil {
			results[i] = result
		}
	}, progress)
	return NewReport(listing, results)
}

// NewReport requires a result for each case of the listing. A result without a verdict means that the case did not run.
func NewReport(listing Listing, results []Result) Report {
	report := Report{Results: []Result{}, Skipped: listing.Skipped, Filtered: listing.Filtered}
	for i, result := range results {
		result.File = filepath.ToSlash(listing.Cases[i].Path)
		if result.Verdict == "" {
			report.NotRun = append(report.NotRun, result.File)
		} else {
			report.Results = append(report.Results, result)
		}
	}
	return report
}

func broken(err error) Result { return NewResult(Broken, err.Error()) }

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
	result, err := l.runAndJudge(ctx, options, lease)
	if err != nil {
		result = broken(err)
	}
	result.Notes = l.Misspelt
	if options.Other != nil && err == nil {
		result.Notes = append(result.Notes, l.notesOnOtherInterpreter()...)
	}
	return result
}

// runAndJudge returns an error if the case is broken.
func (l *Loaded) runAndJudge(ctx context.Context, options Options, lease *load.Lease) (Result, error) {
	if err := l.checkExpectations(options); err != nil && !options.Update {
		return Result{}, err
	}
	var inputs files.Inputs
	inputs.Add(l.Path)
	run, err := l.run(ctx, options, lease, &inputs)
	if err != nil {
		return Result{}, err
	}
	updated := false
	if options.Update && run.Succeeded && ctx.Err() == nil {
		updated, err = l.update(run.Output, &inputs)
		if err == nil {
			l, err = Load(l.Case, options)
		}
		if err != nil {
			return Result{}, fmt.Errorf("the expected output could not be updated: %w", err)
		}
	}
	result := l.Judge(run)
	result.Updated = updated
	return result, l.checkExpectations(options)
}

// CheckExpectsAnything returns an error if the case has no expectation.
func (l *Loaded) CheckExpectsAnything() error {
	if l.ExpectsAnything() {
		return nil
	}
	if fileType := grammar.Sniff(l.raw); fileType != "" {
		return fmt.Errorf("it is %s, not the text of a program", fileType)
	}
	outFile := filepath.Base(l.withExtension(".out"))
	return fmt.Errorf("it expects nothing: add a comment such as // out: 10, or the file %s", outFile)
}

// checkExpectations returns an error if the case expects nothing that can be checked.
func (l *Loaded) checkExpectations(options Options) error {
	if options.Other != nil && l.ExpectsAnything() && !l.ExpectsOutput() && l.ExpectedError() == "" {
		return fmt.Errorf("nothing can be judged: it has only %s, but toy sees only the output and the exit code "+
			"of another interpreter", strings.Join(l.InternalExpectations(), " and "))
	}
	return l.CheckExpectsAnything()
}

// notesOnOtherInterpreter lists the parts of the case that have no effect when another interpreter runs it.
func (l *Loaded) notesOnOtherInterpreter() []string {
	var notes []string
	if kinds := l.InternalExpectations(); kinds != nil {
		notes = append(notes, strings.Join(kinds, " and ")+" was not checked, because another interpreter ran the case")
	}
	own := l.Flags.Language
	if own.Lang != grammar.Auto || own.Strict || own.Printed || own.NoCheck || own.Set != nil {
		notes = append(notes, "// flags: was not passed on to the other interpreter")
	}
	return notes
}

func (l *Loaded) run(ctx context.Context, options Options, lease *load.Lease, inputs *files.Inputs) (Outcome, error) {
	limits := l.Flags.Under(options.Limits)
	if options.Other != nil {
		return options.Other(ctx, l, limits)
	}
	ctx, cancel := limits.Context(ctx)
	defer cancel()
	program, err := load.Under(ctx, lease, l.Source, func() (*interp.Program, error) {
		return interp.Compile(l.Source, l.Options(options.Language))
	})
	if err != nil {
		return Refused(err)
	}
	open := files.Opener(filepath.Dir(l.Path), files.Inner(l.Root, options.Root))
	return l.RunProgram(ctx, program, inputs.Watch(open), limits), nil
}

// Refused turns the error of a compilation into an outcome. If the error is not
// about the program (for example, a bad --set), it returns the error instead.
func Refused(err error) (Outcome, error) {
	if diagnostics := render.Diagnostics(err); diagnostics != nil {
		return Outcome{diagnostics: diagnostics}, nil
	}
	return Outcome{}, err
}

// RunProgram runs a program on our own interpreter. It keeps the final
// variables and heap only if the case expects something of them.
func (l *Loaded) RunProgram(
	ctx context.Context, program *interp.Program, open func(string) (fs.File, error), limits interp.Limits,
) Outcome {
	var output strings.Builder
	m := program.Start(interp.Config{Output: &output, KeepOut: true, ForgetThreads: true, Open: open, Limits: limits})
	err := m.Run(ctx)
	state := interp.State{Steps: m.Steps()}
	if len(l.Vars)+len(l.Heap) > 0 {
		described, threads, describeErr := m.Describe(ctx, interp.Detail{Thread: 1, Frames: -1})
		state = described
		state.Threads.Items = slices.Collect(threads)
		err = cmp.Or(err, describeErr)
	}
	return Outcome{
		Output:      output.String(),
		Succeeded:   err == nil,
		state:       state,
		diagnostics: append(program.Warnings(), render.Diagnostics(err)...),
	}
}
