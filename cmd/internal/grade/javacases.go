package grade

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/java"
	"github.com/toy/toy/cmd/internal/java/binding"
	javachecks "github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/suite/external"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// This file runs the cases that a teacher adds to the Java checks. They are judged as with
// --by-content --exec "toy java run {dir} {}", but on the interpreter that is open already.

func (a *Assignment) loadOwnJavaCases(ctx context.Context) error {
	a.options.ByContent = true
	a.options.Language.Lang = grammar.Typed
	return a.eachCase(a.options.OwnCases, func(c *testCase) error {
		if !c.ExpectsOutput() && c.ExpectedError() == "" {
			return errors.New("it must expect an output or an error, as in // out: 10")
		}
		program, err := interp.Compile(c.Source, interp.Options{Lang: grammar.Typed, NoCheck: true})
		if err == nil {
			c.forJava, err = tree.Of(program)
		}
		if err != nil {
			return err
		}
		return a.add(ctx, c)
	})
}

func (a *Assignment) runOwnJavaCases(ctx context.Context, s *Student, interpreter *java.Interpreter) error {
	for _, c := range a.cases {
		if c.external.WhySkipped != "" {
			s.Results = append(s.Results, Result{Verdict: suite.Skipped})
			continue
		}
		run, err := interpreter.Run(ctx, c.forJava, filepath.Dir(c.Path), c.Flags.Under(a.options.Limits).Time)
		_, lacksClass := errors.AsType[binding.MissingRole](err)
		switch {
		case ctx.Err() != nil || files.IsTrouble(err):
			return errors.Join(ctx.Err(), err)
		case lacksClass:
			s.Results = append(s.Results, newResult(missing, []string{err.Error()}, ""))
		case err != nil:
			s.Results = append(s.Results, newResult(untested, []string{err.Error()}, ""))
			s.askForReview("toy could not run the case " + c.name)
		default:
			judged := c.external.JudgeRun(external.JavaOutcome(c.valuesIn(run.Out), run.Failure))
			s.Results = append(s.Results, newResult(judged.Verdict, judged.Reasons, judged.Output))
		}
	}
	return nil
}

// valuesIn returns the text of an Out. An item such as "int 5" becomes "5" if the case expects that in its place.
func (c *testCase) valuesIn(out []string) string {
	expected := suite.Lines(c.ExpectedOutput())
	var text strings.Builder
	for i, value := range out {
		if i < len(expected) && javachecks.Shows(expected[i], value) {
			value = expected[i]
		}
		text.WriteString(value + "\n")
	}
	return text.String()
}
