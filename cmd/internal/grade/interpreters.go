package grade

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/grade/submission"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/suite/external"
)

// findInterpreter returns a student's interpreter. The error says why there is none.
func (a *Assignment) findInterpreter(s *Student, work *submission.Work) (external.Interpreter, error) {
	command := a.options.Commands.find(s.Name, s.ID)
	if command == nil {
		command = a.options.Exec
	}
	if command == nil {
		const noCommand submission.Doubt = "--commands has no line for this student, and there is no --exec"
		return external.Interpreter{}, noCommand
	}
	command = withNativeSeparators(command)
	if a.usesRules {
		command = withStudentsFiles(command, work)
	}
	home, err := work.Home(wantedFile(command))
	return external.Interpreter{Command: command, Home: home}, err
}

// gradeInterpreter fills in the student's results. The error says why that is not possible.
func (a *Assignment) gradeInterpreter(ctx context.Context, s *Student, work *submission.Work) error {
	interpreter, err := a.findInterpreter(s, work)
	if err != nil {
		return err
	}
	cases := make([]*external.Case, len(a.cases))
	for i, c := range a.cases {
		cases[i] = c.external
	}
	runs, err := interpreter.RunCases(ctx, cases, 1, func(int) {})
	if err != nil {
		return err
	}
	s.takeResults(a.cases, runs)
	return nil
}

// takeResults gives no points for error cases to an interpreter that fails on every program.
func (s *Student) takeResults(cases []*testCase, runs []external.Result) {
	works := false
	for i, run := range runs {
		works = works || run.Verdict == suite.Pass && cases[i].external.ExpectsResult()
	}
	var crashedOn []string
	for i, run := range runs {
		result := newResult(run.Verdict, run.Reasons, run.Output)
		switch {
		case run.Verdict == suite.Broken:
			result.Verdict = suite.Fail
		case run.Verdict == suite.Pass && cases[i].external.ExpectsError() && !works:
			result = failed(errors.New("an error counts only if the interpreter also passes a case " +
				"that expects output, and it passed none"))
		case run.UncaughtException:
			crashedOn = append(crashedOn, cases[i].name)
		}
		s.Results = append(s.Results, result)
	}
	if crashedOn != nil {
		s.Notes = append(s.Notes, fmt.Sprintf("%s passed with an uncaught exception, which fails with --by-content",
			strings.Join(crashedOn, ", ")))
	}
	if slices.ContainsFunc(runs, func(r external.Result) bool { return r.Verdict == suite.Broken || r.NotBuilt }) {
		s.askForReview("toy could not start a case on the interpreter, and the fault may not be the student's")
	}
}
