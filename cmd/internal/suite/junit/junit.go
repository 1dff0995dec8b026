// Package junit writes the results of tests as JUnit XML, which CI servers can show.
package junit

import (
	"encoding/xml"
	"fmt"
	"time"

	"github.com/toy/toy/cmd/internal/view/styled"
)

// A Suite is a list of cases. Its texts must have no control characters.
type Suite struct {
	Name  string
	Time  time.Duration
	Cases []Case
	Notes string
}

// A Case has at most one problem. Without one, it has passed.
type Case struct {
	Name    string   `xml:"name,attr"`
	Class   string   `xml:"classname,attr"`
	Time    Seconds  `xml:"time,attr"`
	Failure *Problem `xml:"failure"`
	Error   *Problem `xml:"error"`
	Skipped *Problem `xml:"skipped"`
	Notes   string   `xml:"system-out,omitempty"`
}

// A Problem says why a case has not passed.
type Problem struct {
	Type    string `xml:"type,attr,omitempty"`
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

// Seconds is a time that is written in seconds.
type Seconds time.Duration

// MarshalText writes the time with three decimals.
func (s Seconds) MarshalText() ([]byte, error) {
	return fmt.Appendf(nil, "%.3f", time.Duration(s).Seconds()), nil
}

type counts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
}

type suiteElement struct {
	Name string `xml:"name,attr"`
	counts
	Skipped int     `xml:"skipped,attr,omitempty"`
	Time    Seconds `xml:"time,attr"`
	Cases   []Case  `xml:"testcase"`
	Notes   string  `xml:"system-out,omitempty"`
}

type rootElement struct {
	XMLName xml.Name `xml:"testsuites"`
	counts
	Time  Seconds      `xml:"time,attr"`
	Suite suiteElement `xml:"testsuite"`
}

// Write writes a whole XML document, with the counts of the cases.
func (s Suite) Write(w *styled.Stream) {
	suite := suiteElement{Name: s.Name, Time: Seconds(s.Time), Cases: s.Cases, Notes: s.Notes}
	for _, c := range s.Cases {
		suite.Tests++
		switch {
		case c.Failure != nil:
			suite.Failures++
		case c.Error != nil:
			suite.Errors++
		case c.Skipped != nil:
			suite.Skipped++
		}
	}
	root := rootElement{counts: suite.counts, Time: suite.Time, Suite: suite}
	text, _ := xml.MarshalIndent(root, "", "  ") // it cannot fail for these types
	w.Printf("%s%s\n", xml.Header, text)
}
