package suite

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/show"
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
	File        string                `json:"file"`
	Verdict     Verdict               `json:"verdict"`
	Reasons     []string              `json:"reasons"`
	Steps       int64                 `json:"steps"`
	Updated     bool                  `json:"updated,omitempty"`
	Diagnostics []show.JSONDiagnostic `json:"diagnostics,omitempty"`
	elapsed     time.Duration
}

// Run judges the cases in parallel and returns their results in order. It calls
// progress, never twice at once, as each ends. If ctx ends, the cases that were
// not judged are left out.
func Run(ctx context.Context, cases []Case, options Options, progress func(done int)) []Result {
	results := make([]Result, len(cases))
	var next atomic.Int64
	var workers sync.WaitGroup
	var mu sync.Mutex
	done := 0
	for range min(options.Jobs, len(cases)) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < len(cases) && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
				start := time.Now()
				result := runCase(ctx, cases[i], options)
				if result.File, result.elapsed = filepath.ToSlash(cases[i].Path), time.Since(start); ctx.Err() == nil {
					results[i] = result
				}
				mu.Lock()
				done++
				progress(done)
				mu.Unlock()
			}
		})
	}
	workers.Wait()
	return slices.DeleteFunc(results, func(r Result) bool { return r.Verdict == "" })
}

func broken(err error) Result { return Result{Verdict: Broken, Reasons: []string{err.Error()}} }

func runCase(ctx context.Context, c Case, options Options) Result {
	l, err := load(c, options)
	if err != nil {
		return broken(err)
	}
	if !l.expectsAnything() && !options.Update {
		return broken(l.expectsNothing())
	}
	run, err := l.run(ctx, options)
	if err != nil {
		return broken(err)
	}
	updated := false
	if options.Update && run.ended && ctx.Err() == nil {
		if updated, err = l.update(run.output); err == nil {
			l, err = load(c, options)
		}
		if err != nil {
			return broken(fmt.Errorf("the expected output could not be updated: %w", err))
		}
	}
	if !l.expectsAnything() {
		return broken(l.expectsNothing())
	}
	result := l.judge(run)
	result.Updated = updated
	return result
}

func (l *loaded) expectsNothing() error {
	if format := grammar.Sniff(l.raw); format != "" {
		return fmt.Errorf("it is %s, not the text of a program", format)
	}
	return fmt.Errorf("it expects nothing: add a comment such as // out: 10, or the file %s", filepath.Base(l.sibling(".out")))
}

// An outcome is what a run of a case gave.
type outcome struct {
	output string
	ended  bool // without any error

	// From our own interpreter.
	state       interp.State
	diagnostics []*grammar.Diagnostic

	// From another: how it failed, and whether that was at a limit.
	external bool
	failure  string
	limited  bool
}

// run runs the case. An error means that it is broken.
func (l *loaded) run(ctx context.Context, options Options) (outcome, error) {
	limits := l.flags.Under(options.Limits)
	if options.Exec != nil {
		return options.Exec.run(ctx, l.Path, limits), nil
	}
	given, own := options.Language.Options(), l.flags.Options()
	program, err := interp.Compile(l.source, interp.Options{
		Lang: cmp.Or(own.Lang, given.Lang), Strict: own.Strict || given.Strict, NoCheck: own.NoCheck || given.NoCheck,
		Set: slices.Concat(given.Set, own.Set),
	})
	if diagnostics := show.Diagnostics(err); diagnostics != nil {
		return outcome{diagnostics: diagnostics}, nil
	} else if err != nil {
		return outcome{}, err
	}
	var output strings.Builder
	open := files.Opener(filepath.Dir(l.Path), files.Inner(l.Root, options.Root))
	m := program.Start(interp.Config{Output: &output, KeepOut: true, Open: open, Limits: limits})
	err = m.Run(ctx)
	run := outcome{output: output.String(), ended: err == nil, diagnostics: append(program.Warnings(), show.Diagnostics(err)...)}
	if run.state.Steps = m.Steps(); len(l.vars)+len(l.heap) > 0 {
		run.state = m.State(interp.Detail{Thread: 1, Frames: -1})
	}
	return run, nil
}
