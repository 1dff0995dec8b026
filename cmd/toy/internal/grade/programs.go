package grade

import (
	"context"
	"fmt"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/load"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A work is a student's program. It is parsed once for each language that the cases ask for.
type work struct {
	src    *grammar.Source
	lease  *load.Lease
	parsed map[grammar.Options]parsed
}

type parsed struct {
	tree *grammar.Tree
	err  error
}

// tryProgram returns the name of a student's program and its results, or why it is missing.
func (a *Assignment) tryProgram(ctx context.Context, s Submission, budget load.Budget) (string, []Result, error) {
	path, err := s.program(a.options.Name)
	if err != nil {
		return "", nil, err
	}
	lease, err := budget.Lease(ctx, path)
	if err != nil {
		return "", nil, err
	}
	defer lease.Release()
	data, err := suite.Read("", path, files.ReadProgram)
	if err != nil {
		return "", nil, fmt.Errorf("%s cannot be read: %w", s.relative(path), files.Cause(err))
	}
	// An editor may have added .txt to the name, whose ending tells the language.
	w := work{grammar.NewSource(s.relative(path), data), lease, map[grammar.Options]parsed{}}
	if name := strings.TrimSuffix(w.src.Name(), ".txt"); suite.IsProgram(name) {
		w.src = grammar.NewSource(name, data)
	}
	var results []Result
	for _, t := range a.cases {
		results = append(results, a.tryCase(ctx, t, w))
	}
	return s.relative(path), results, nil
}

func (a *Assignment) tryCase(ctx context.Context, t *task, w work) Result {
	program, err := w.compile(ctx, t.Options(a.options.Language), a.options.Limits)
	if err != nil {
		return t.judge(suite.Refused(err))
	}
	limits := t.Flags.Under(a.options.Limits)
	ctx, cancel := limits.Context(ctx)
	defer cancel()
	run := t.RunProgram(ctx, program, t.open, limits)
	result := t.judge(run, nil)
	if line := t.FirstWrongLine(run.Output); line >= 0 && result.Verdict == suite.Fail && a.options.Locate {
		result.where = printer(ctx, program.Start(interp.Config{Open: t.open, Limits: limits}), line)
	}
	return result
}

// compile has a time limit of its own, so that the first case does not pay for the others.
func (w work) compile(ctx context.Context, options interp.Options, limits interp.Limits) (*interp.Program, error) {
	ctx, cancel := limits.Context(ctx)
	defer cancel()
	key := grammar.Options{Lang: options.Lang, Strict: options.Strict, Printed: options.Printed}
	p, known := w.parsed[key]
	if !known {
		p.tree, p.err = load.Under(ctx, w.lease, w.src, func() (*grammar.Tree, error) { return load.Parse(w.src, options) })
		w.parsed[key] = p
	}
	if p.err != nil {
		return nil, p.err
	}
	return interp.CompileParsed(p.tree, options)
}

// printer returns the statement that prints a line of the output, counted from 0, if that comes soon; else "".
func printer(ctx context.Context, m *interp.Machine, line int) string {
	const soon = 50_000
	for m.Steps() < soon {
		step, err := m.Step(ctx)
		if err != nil {
			break
		}
		if line -= len(step.Printed); line < 0 {
			return fmt.Sprintf("the first wrong line was printed by line %d of %s:\n%s", step.Span.Line(), step.Span.Source.Name(),
				render.Snippet(console.NewStream(nil), step.Span, console.Red))
		}
	}
	return ""
}
