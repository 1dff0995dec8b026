package suite

import (
	"encoding/xml"
	"fmt"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/show"
)

// A Summary counts the verdicts.
type Summary struct {
	Total  int `json:"total"`
	Pass   int `json:"pass"`
	Fail   int `json:"fail"`
	Limit  int `json:"limit"`
	Broken int `json:"broken"`
}

// Summarize counts the verdicts of results.
func Summarize(results []Result) Summary {
	counts := map[Verdict]int{}
	for _, r := range results {
		counts[r.Verdict]++
	}
	return Summary{len(results), counts[Pass], counts[Fail], counts[Limit], counts[Broken]}
}

// Report writes results as text, json, junit or tap. Text names the cases that
// passed only if verbose.
func Report(w *console.Stream, format string, results []Result, verbose bool) {
	switch format {
	case "json":
		show.WriteJSON(w, struct {
			Cases   []Result `json:"cases"`
			Summary Summary  `json:"summary"`
		}{results, Summarize(results)})
	case "junit":
		reportJUnit(w, results)
	case "tap":
		reportTAP(w, results)
	default:
		reportText(w, results, verbose)
	}
}

// details returns the reasons a line at a time, each safe to print.
func (r Result) details() []string {
	var details []string
	for line := range strings.Lines(strings.Join(r.Reasons, "\n")) {
		details = append(details, console.Safe(strings.TrimSuffix(line, "\n")))
	}
	return details
}

func reportText(w *console.Stream, results []Result, verbose bool) {
	styles := map[Verdict]console.Style{Pass: console.Green, Fail: console.Red, Limit: console.Yellow, Broken: console.Yellow}
	for _, r := range results {
		if r.Updated {
			w.Printf("%s %s\n", w.Paint(console.Cyan, "updated"), console.Safe(r.File))
		}
		if r.Verdict != Pass || verbose {
			w.Printf("%s %s\n", w.Paint(styles[r.Verdict], fmt.Sprintf("%-7s", r.Verdict)), console.Safe(r.File))
		}
		for _, line := range r.details() {
			w.Printf("    %s\n", line)
		}
	}
	s := Summarize(results)
	w.Printf("%s: %d pass", show.Count(s.Total, "case"), s.Pass)
	for i, n := range []int{s.Fail, s.Limit, s.Broken} {
		if n > 0 {
			w.Printf(", %d %s", n, []Verdict{Fail, Limit, Broken}[i])
		}
	}
	w.Printf("\n")
}

func reportTAP(w *console.Stream, results []Result) {
	w.Printf("TAP version 13\n1..%d\n", len(results))
	for i, r := range results {
		name := strings.NewReplacer(`\`, `\\`, "#", `\#`).Replace(console.Safe(r.File)) // "# SKIP" in a name is no directive
		if r.Verdict == Pass {
			w.Printf("ok %d - %s\n", i+1, name)
			continue
		}
		w.Printf("not ok %d - %s\n  ---\n  verdict: %s\n  reasons:\n", i+1, name, r.Verdict)
		for _, line := range r.details() {
			w.Printf("    - %s\n", strconv.Quote(line))
		}
		w.Printf("  ...\n")
	}
}

type junitSuite struct {
	XMLName  xml.Name    `xml:"testsuite"`
	Name     string      `xml:"name,attr"`
	Tests    int         `xml:"tests,attr"`
	Failures int         `xml:"failures,attr"`
	Errors   int         `xml:"errors,attr"`
	Cases    []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	Time    string        `xml:"time,attr"`
	Failure *junitProblem `xml:"failure"`
	Error   *junitProblem `xml:"error"`
}

type junitProblem struct {
	Type    Verdict `xml:"type,attr"`
	Message string  `xml:"message,attr"`
	Text    string  `xml:",chardata"`
}

func reportJUnit(w *console.Stream, results []Result) {
	s := Summarize(results)
	suite := junitSuite{Name: "toy", Tests: s.Total, Failures: s.Fail + s.Limit, Errors: s.Broken}
	for _, r := range results {
		c := junitCase{Name: r.File, Class: "toy", Time: fmt.Sprintf("%.3f", r.elapsed.Seconds())}
		if details := r.details(); r.Verdict == Broken {
			c.Error = &junitProblem{r.Verdict, details[0], strings.Join(details, "\n")}
		} else if r.Verdict != Pass {
			c.Failure = &junitProblem{r.Verdict, details[0], strings.Join(details, "\n")}
		}
		suite.Cases = append(suite.Cases, c)
	}
	text, _ := xml.MarshalIndent(suite, "  ", "  ") // these types always marshal
	w.Printf("%s<testsuites tests=\"%d\" failures=\"%d\" errors=\"%d\">\n%s\n</testsuites>\n", xml.Header, suite.Tests, suite.Failures, suite.Errors, text)
}
