package suite

import (
	"encoding/xml"
	"fmt"
	"strings"
	"time"

	"github.com/toy/toy/cmd/internal/view/styled"
)

// This file writes a report as JUnit XML, which CI servers can show.

type junitSuite struct {
	XMLName  xml.Name    `xml:"testsuite"`
	Name     string      `xml:"name,attr"`
	Tests    int         `xml:"tests,attr"`
	Failures int         `xml:"failures,attr"`
	Errors   int         `xml:"errors,attr"`
	Skipped  int         `xml:"skipped,attr,omitempty"`
	Time     string      `xml:"time,attr"`
	Cases    []junitCase `xml:"testcase"`
	Notes    string      `xml:"system-out,omitempty"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	Time    string        `xml:"time,attr"`
	Failure *junitProblem `xml:"failure"`
	Error   *junitProblem `xml:"error"`
	Skipped *junitProblem `xml:"skipped"`
	Notes   string        `xml:"system-out,omitempty"`
}

type junitProblem struct {
	Type    Verdict `xml:"type,attr,omitempty"`
	Message string  `xml:"message,attr"`
	Text    string  `xml:",chardata"`
}

func (report Report) writeJUnit(w *styled.Stream) {
	summary := report.Summary()
	suite := junitSuite{
		Name:     "toy",
		Failures: summary.Fail + summary.Limit,
		Errors:   summary.Broken + len(report.NotRun),
		Skipped:  summary.Skipped + len(report.Skipped),
	}
	var elapsed time.Duration
	for _, result := range report.Results {
		elapsed += result.Elapsed
		suite.Cases = append(suite.Cases, result.asJUnit())
	}
	for _, file := range report.NotRun {
		c := newJUnitCase(file)
		c.Error = &junitProblem{Type: "interrupted", Message: report.interruptedMessage()}
		suite.Cases = append(suite.Cases, c)
	}
	for _, skip := range report.Skipped {
		c := newJUnitCase(skip.File)
		c.Skipped = &junitProblem{Message: skip.Reason}
		suite.Cases = append(suite.Cases, c)
	}
	suite.Tests = len(suite.Cases)
	suite.Time = seconds(elapsed)
	if report.Filtered > 0 {
		suite.Notes = report.filteredMessage()
	}
	text, _ := xml.MarshalIndent(suite, "  ", "  ") // It cannot fail for these types.
	w.Printf("%s", xml.Header)
	w.Printf("<testsuites tests=\"%d\" failures=\"%d\" errors=\"%d\" time=\"%s\">\n",
		suite.Tests, suite.Failures, suite.Errors, suite.Time)
	w.Printf("%s\n</testsuites>\n", text)
}

func seconds(d time.Duration) string { return fmt.Sprintf("%.3f", d.Seconds()) }

func newJUnitCase(file string) junitCase {
	return junitCase{Name: styled.Safe(file), Class: "toy", Time: "0"}
}

func (r Result) asJUnit() junitCase {
	c := newJUnitCase(r.File)
	c.Time = seconds(r.Elapsed)
	c.Notes = styled.SafeLines(strings.Join(r.Notes, "\n"))
	if r.Verdict == Pass {
		return c
	}
	lines := r.reasonLines()
	problem := &junitProblem{Type: r.Verdict, Message: lines[0], Text: strings.Join(lines, "\n")}
	switch r.Verdict {
	case Broken:
		c.Error = problem
	case Skipped:
		c.Skipped = &junitProblem{Message: lines[0]}
	default:
		c.Failure = problem
	}
	return c
}
