package grade

import (
	"context"
	"fmt"

	"github.com/toy/toy/cmd/internal/grade/submission"
	"github.com/toy/toy/cmd/internal/load"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A studentProgram is parsed only once for all cases that have the same language options.
type studentProgram struct {
	src    *grammar.Source
	lease  *load.Lease
	parsed map[grammar.Options]parseResult
}

type parseResult struct {
	tree *grammar.Tree
	err  error
}

// gradeProgram fills in the student's program and results. The error says why there is no program.
func (a *Assignment) gradeProgram(ctx context.Context, s *Student, work *submission.Work, budget load.Budget) error {
	file, err := work.Program(a.options.Name, load.ParseOptions(a.cases[0].language))
	if err != nil {
		return err
	}
	lease, err := budget.Lease(ctx, file.Path)
	if err != nil {
		return err
	}
	defer lease.Release()
	src, err := file.Read()
	if err != nil {
		return err
	}
	s.Program = file.Name
	program := studentProgram{src: src, lease: lease, parsed: map[grammar.Options]parseResult{}}
	for _, c := range a.cases {
		s.Results = append(s.Results, a.runProgram(ctx, c, program))
	}
	return nil
}

func (a *Assignment) runProgram(ctx context.Context, c *testCase, p studentProgram) Result {
	program, err := p.compile(ctx, c.language, a.options.Limits)
	if err != nil {
		refusal, err := suite.Refused(err)
		if err != nil {
			return failed(err)
		}
		return c.judge(refusal)
	}
	limits := c.Flags.Under(a.options.Limits)
	ctx, cancel := limits.Context(ctx)
	defer cancel()
	run := c.RunProgram(ctx, program, c.OpenGiven, limits)
	result := c.judge(run)
	if result.Verdict == suite.Fail && a.options.FindWrongStatements && c.ExpectsOutput() {
		if line := suite.FirstDifference(suite.Lines(c.ExpectedOutput()), suite.Lines(run.Output)); line >= 0 {
			machine := program.Start(interp.Config{Open: c.OpenGiven, Limits: limits})
			result.wrongStatement = statementThatPrints(ctx, machine, line)
		}
	}
	return result
}

// compile has its own time limit, so that parsing does not use up the time of the first case.
func (p studentProgram) compile(
	ctx context.Context, options interp.Options, limits interp.Limits,
) (*interp.Program, error) {
	ctx, cancel := limits.Context(ctx)
	defer cancel()
	result, isKnown := p.parsed[load.ParseOptions(options)]
	if !isKnown {
		parse := func() (*grammar.Tree, error) { return load.Parse(p.src, options) }
		result.tree, result.err = load.Under(ctx, p.lease, p.src, parse)
		p.parsed[load.ParseOptions(options)] = result
	}
	if result.err != nil {
		return nil, result.err
	}
	return interp.CompileParsed(result.tree, options)
}

// statementThatPrints runs a program step by step, and describes the statement
// that prints the line with the given index. It returns "" if that takes too many steps.
func statementThatPrints(ctx context.Context, m *interp.Machine, index int) string {
	const maxSteps = 50_000
	printed := 0
	for m.Steps() < maxSteps {
		step, err := m.Step(ctx)
		if err != nil {
			break
		}
		printed += len(step.Printed)
		if printed > index {
			snippet := render.PlainSnippet(step.Span)
			return fmt.Sprintf("the first wrong line was printed by line %d of %s:\n%s",
				step.Span.Line(), step.Span.Source.Name(), snippet)
		}
	}
	return ""
}
