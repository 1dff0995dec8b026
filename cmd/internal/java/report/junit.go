package report

import (
	"time"

	"github.com/toy/toy/cmd/internal/suite/junit"
	"github.com/toy/toy/cmd/internal/view/styled"
)

// WriteJUnit writes the report as JUnit XML, which CI servers can show. A case has a failure if its check makes
// [Report.HasFailed] true. The other untested checks are skipped.
func (r *Report) WriteJUnit(w *styled.Stream, elapsed time.Duration) {
	suite := junit.Suite{Name: "toy java", Time: elapsed}
	for _, result := range r.Checks {
		suite.Cases = append(suite.Cases, r.junitCase(result))
	}
	suite.Write(w)
}

func (r *Report) junitCase(result Result) junit.Case {
	c := junit.Case{Name: result.Name, Class: string(result.Lab)}
	problem := &junit.Problem{Message: styled.Safe(result.Reason)}
	if result.Verdict == Fail || result.Verdict == Remark {
		problem.Text = styled.Text(result.finding().Write)
	}
	switch {
	case r.fails(result):
		c.Failure = problem
	case result.Verdict == Untested:
		c.Skipped = problem
	default:
		c.Notes = problem.Text
	}
	return c
}
