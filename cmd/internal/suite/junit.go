package suite

import (
	"strings"

	"github.com/toy/toy/cmd/internal/suite/junit"
	"github.com/toy/toy/cmd/internal/view/styled"
)

func (report Report) writeJUnit(w *styled.Stream) {
	suite := junit.Suite{Name: "toy"}
	for _, result := range report.Results {
		suite.Time += result.Elapsed
		suite.Cases = append(suite.Cases, result.asJUnit())
	}
	for _, file := range report.NotRun {
		c := newJUnitCase(file)
		c.Error = &junit.Problem{Type: "interrupted", Message: report.interruptedMessage()}
		suite.Cases = append(suite.Cases, c)
	}
	for _, skip := range report.Skipped {
		c := newJUnitCase(skip.File)
		c.Skipped = &junit.Problem{Message: skip.Reason}
		suite.Cases = append(suite.Cases, c)
	}
	if report.Filtered > 0 {
		suite.Notes = report.filteredMessage()
	}
	suite.Write(w)
}

func newJUnitCase(file string) junit.Case {
	return junit.Case{Name: styled.Safe(file), Class: "toy"}
}

func (r Result) asJUnit() junit.Case {
	c := newJUnitCase(r.File)
	c.Time = junit.Seconds(r.Elapsed)
	c.Notes = styled.SafeLines(strings.Join(r.Notes, "\n"))
	if r.Verdict == Pass {
		return c
	}
	lines := r.reasonLines()
	problem := &junit.Problem{Type: string(r.Verdict), Message: lines[0], Text: strings.Join(lines, "\n")}
	switch r.Verdict {
	case Broken:
		c.Error = problem
	case Skipped:
		c.Skipped = &junit.Problem{Message: lines[0]}
	default:
		c.Failure = problem
	}
	return c
}
