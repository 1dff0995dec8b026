package report

import (
	"encoding/xml"
	"fmt"
	"time"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/view/styled"
)

type junitSuite struct {
	XMLName  xml.Name    `xml:"testsuite"`
	Name     string      `xml:"name,attr"`
	Tests    int         `xml:"tests,attr"`
	Failures int         `xml:"failures,attr"`
	Errors   int         `xml:"errors,attr"`
	Skipped  int         `xml:"skipped,attr"`
	Time     string      `xml:"time,attr"`
	Cases    []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Lab     checks.Lab    `xml:"classname,attr"`
	Time    string        `xml:"time,attr"`
	Failure *junitProblem `xml:"failure"`
	Skipped *junitProblem `xml:"skipped"`
	Notes   string        `xml:"system-out,omitempty"`
}

type junitProblem struct {
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

// WriteJUnit writes the report as JUnit XML, which CI servers can show. A case has a failure if its check makes
// [Report.HasFailed] true. The other untested checks are skipped.
func (r *Report) WriteJUnit(w *styled.Stream, elapsed time.Duration) {
	suite := junitSuite{Name: "toy java", Tests: len(r.Checks), Time: fmt.Sprintf("%.3f", elapsed.Seconds())}
	for _, result := range r.Checks {
		c := r.junitCase(result)
		if c.Failure != nil {
			suite.Failures++
		}
		if c.Skipped != nil {
			suite.Skipped++
		}
		suite.Cases = append(suite.Cases, c)
	}
	text, _ := xml.MarshalIndent(suite, "  ", "  ") // it cannot fail for these types
	w.Printf("%s<testsuites>\n%s\n</testsuites>\n", xml.Header, text)
}

func (r *Report) junitCase(result Result) junitCase {
	c := junitCase{Name: result.Name, Lab: result.Lab, Time: "0"}
	problem := &junitProblem{Message: styled.Safe(result.Reason)}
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
