package grade

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/grade/content"
	"github.com/toy/toy/cmd/internal/grade/submission"
	"github.com/toy/toy/cmd/internal/suite"
)

// An interpreterRun is the result of one case, with the facts that are compared between cases.
type interpreterRun struct {
	Result
	errorLines        []string // It is filled only with --by-content.
	stderr            string
	uncaughtException bool
}

// gradeInterpreter fills in the student's results. The error says why there is no interpreter.
func (a *Assignment) gradeInterpreter(ctx context.Context, s *Student, work *submission.Work) error {
	command := a.options.Commands.find(s.Name, s.ID)
	if command == nil {
		command = a.options.Exec
	}
	if command == nil {
		return errors.New("--commands has no line for this student, and there is no --exec")
	}
	command = withNativeSeparators(command)
	home, err := work.Home(wantedFile(command))
	if err != nil {
		return err
	}
	runs := make([]interpreterRun, len(a.cases))
	for i, c := range a.cases {
		if c.whySkipped == "" && ctx.Err() == nil {
			runs[i] = a.runInterpreter(ctx, c, command, home)
		}
	}
	a.checkErrorCases(runs)
	var crashedOn []string
	for i, run := range runs {
		s.Results = append(s.Results, run.Result)
		if run.Verdict == suite.Pass && run.uncaughtException {
			crashedOn = append(crashedOn, a.cases[i].name)
		}
	}
	if crashedOn != nil {
		s.Notes = append(s.Notes, fmt.Sprintf("%s passed with an uncaught exception, which fails with --by-content",
			strings.Join(crashedOn, ", ")))
	}
	return nil
}

func (a *Assignment) runInterpreter(
	ctx context.Context, c *testCase, command suite.Command, home string,
) interpreterRun {
	outcome, err := c.runCommand(ctx, command, home, c.Flags.Under(a.options.Limits))
	if err != nil {
		return interpreterRun{Result: failed(err)}
	}
	if c.content == nil || outcome.Process.ReachedLimit {
		return interpreterRun{
			Result:            c.judge(outcome),
			uncaughtException: c.expectsError() && content.HasUncaughtException(outcome),
		}
	}
	verdict := suite.Pass
	reasons := c.content.Judge(outcome)
	if reasons != nil {
		verdict = suite.Fail
	}
	return interpreterRun{
		Result:     newResult(verdict, reasons, outcome.Output),
		errorLines: c.content.ErrorLines(outcome),
		stderr:     outcome.Process.Stderr,
	}
}

func (c *testCase) expectsError() bool {
	return c.ExpectedError() != "" || c.content != nil && c.content.IsError()
}

// expectsResult reports whether only an interpreter that really runs the program can pass the case.
func (c *testCase) expectsResult() bool {
	hasOutput := strings.TrimSpace(c.ExpectedOutput()) != ""
	return !c.expectsError() && (hasOutput || c.content != nil && c.Vars != nil)
}

// checkErrorCases takes away the points for error cases from an interpreter that
// fails on every program, or that prints the same message for correct programs too.
func (a *Assignment) checkErrorCases(runs []interpreterRun) {
	works := false
	var usualLines []string
	for i, c := range a.cases {
		if runs[i].Verdict == suite.Pass && c.expectsResult() {
			works = true
			usualLines = slices.Concat(usualLines, runs[i].errorLines, suite.Lines(runs[i].stderr))
		}
	}
	isUnusual := func(line string) bool { return !slices.Contains(usualLines, line) }
	for i, c := range a.cases {
		run := &runs[i]
		switch {
		case run.Verdict != suite.Pass || !c.expectsError():
		case !works:
			run.Result = failed(errors.New("an error counts only if the interpreter also passes a case " +
				"that expects output, and it passed none"))
		case run.errorLines != nil && !slices.ContainsFunc(run.errorLines, isUnusual):
			run.Result = failed(errors.New("the interpreter prints the same message for correct programs:" +
				suite.Quote(run.errorLines[0])))
		}
	}
}
