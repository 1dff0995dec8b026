package grade

import (
	"context"
	"math"

	"github.com/toy/toy/cmd/internal/load"
	"github.com/toy/toy/cmd/internal/suite"
)

// The verdicts that a suite does not have.
const (
	skipped suite.Verdict = "skipped"
	missing suite.Verdict = "missing"
)

// A Student is a row of the table.
type Student struct {
	Name    string   `json:"name"`
	Score   float64  `json:"score"`
	Of      float64  `json:"of"`
	Program string   `json:"program,omitempty"` // within the submission
	Results []Result `json:"results"`           // in the order of the cases
}

// A Result is what became of one case.
type Result struct {
	Case    string        `json:"case"`
	Verdict suite.Verdict `json:"verdict"`
	Reasons []string      `json:"reasons"`

	output string // the start of it, if the case was not passed
	where  string // the statement that printed the first wrong line, if that is known
}

// Grade marks the submissions in parallel, and returns their rows in the same
// order. It calls progress as [suite.Each] does. If ctx ends, the rows mean nothing.
func (a *Assignment) Grade(ctx context.Context, submissions []Submission, progress func(done int)) []Student {
	students, budget := make([]Student, len(submissions)), load.NewBudget()
	suite.Each(ctx, len(submissions), a.options.Jobs, func(i int) {
		var err error
		student := &students[i]
		student.Name = submissions[i].name
		if a.options.Exec != nil {
			student.Results, err = a.tryInterpreter(ctx, submissions[i])
		} else {
			student.Program, student.Results, err = a.tryProgram(ctx, submissions[i], budget)
		}
		if err != nil {
			for range a.cases {
				student.Results = append(student.Results, Result{Verdict: missing, Reasons: []string{err.Error()}})
			}
		}
		a.total(student)
	}, progress)
	return students
}

// total names the results and adds up their points.
func (a *Assignment) total(student *Student) {
	for i, t := range a.cases {
		result := &student.Results[i]
		if t.skipped != "" {
			*result = Result{Verdict: skipped, Reasons: []string{t.skipped}}
		} else {
			student.Of += t.points
		}
		if result.Case = t.name; result.Verdict == suite.Pass {
			student.Score += t.points
		}
	}
	student.Score, student.Of = math.Round(student.Score*1e6)/1e6, math.Round(student.Of*1e6)/1e6 // 0.1 + 0.2 is 0.3
}

// judge is the suite's verdict on a run, which err, if there is one, kept from being made.
func (t *task) judge(run suite.Outcome, err error) Result {
	if err != nil {
		return Result{Verdict: suite.Fail, Reasons: []string{err.Error()}}
	}
	judged := t.Judge(run)
	result := Result{Verdict: judged.Verdict, Reasons: judged.Reasons}
	if result.Verdict != suite.Pass {
		result.output = excerpt(run.Output)
	}
	return result
}
