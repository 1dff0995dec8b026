package grade

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/grade/submission"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/suite/checks"
	"github.com/toy/toy/cmd/internal/suite/external"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/grammar"
)

// This file gives marks from the built-in checks for Limp and While. Points are given for each rule, such as "while",
// and not for each check. Otherwise one bug would cost as many points as there happen to be checks that show it.

func (a *Assignment) loadChecks(ctx context.Context, name string) error {
	builtIn, err := checks.Load(name)
	if err != nil {
		return err
	}
	if !a.options.hasCommands() {
		return fmt.Errorf(`%s needs --exec or --commands, as in --exec "python3 {dir}/main.py"`, name)
	}
	for _, c := range builtIn.Checks {
		if rule := (item{name: c.Rule, topic: c.Topic, points: 1}); c.CanFail() && !slices.Contains(a.items, rule) {
			a.items = append(a.items, rule)
		}
	}
	topics := a.topics()
	slices.SortStableFunc(a.items, func(x, y item) int {
		return slices.Index(topics, x.topic) - slices.Index(topics, y.topic)
	})
	a.gradeWork = func(ctx context.Context, s *Student, work *submission.Work) error {
		return a.gradeByChecks(ctx, builtIn, s, work)
	}
	if a.options.OwnCases == "" {
		return nil
	}
	return a.eachCase(a.options.OwnCases, func(c *testCase) error {
		program := external.WithoutComments(c.Source, grammar.Auto)
		a.items = append(a.items, item{name: c.name, topic: checks.OwnTopic, points: c.Points})
		return builtIn.AddOwn(ctx, c.name, program, c.ExpectedError() != "")
	})
}

func (a *Assignment) gradeByChecks(
	ctx context.Context, builtIn *checks.Suite, s *Student, work *submission.Work,
) error {
	interpreter, err := a.findInterpreter(s, work)
	if err != nil {
		return err
	}
	options := checks.Options{Interpreter: &interpreter, Limits: a.options.Limits, Jobs: 1, Progress: func(int) {}}
	report, err := builtIn.Run(ctx, options)
	if unreadable, is := errors.AsType[checks.Unreadable](err); is {
		s.report = unreadable.Details + "\n"
		return errors.New(unreadable.Reason)
	}
	if err != nil {
		return err
	}
	s.report = styled.Text(func(w *styled.Stream) { suite.Report{Results: report.Results}.Write(w, "text", false) })
	for _, rule := range a.items {
		var own []suite.Result
		for i, c := range builtIn.Checks {
			if c.CanFail() && c.Rule == rule.name && c.Topic == rule.topic {
				own = append(own, report.Results[i])
			}
		}
		s.Results = append(s.Results, resultOfRule(own))
	}
	if report.Doubt != "" {
		s.askForReview(strings.ToLower(report.Doubt[:1]) + strings.TrimSuffix(report.Doubt[1:], "."))
	}
	return nil
}

// resultOfRule sums up the checks of a rule. A check that waits for another rule costs nothing, unless all do.
func resultOfRule(results []suite.Result) Result {
	var failures []string
	whyBlocked := ""
	passes := false
	for _, r := range results {
		switch r.Verdict {
		case suite.Pass:
			passes = true
		case suite.Skipped:
			whyBlocked = cmp.Or(whyBlocked, r.Reasons[0])
		default:
			failures = append(failures, r.Finding.Name+": "+r.Reasons[0])
		}
	}
	switch {
	case failures != nil:
		return newResult(suite.Fail, failures, "")
	case !passes:
		return newResult(blocked, []string{whyBlocked}, "")
	}
	return newResult(suite.Pass, nil, "")
}
