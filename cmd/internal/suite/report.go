package suite

import (
	"encoding/xml"
	"fmt"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/render"
)

// A Summary counts the verdicts.
type Summary struct {
	Total  int `json:"total"`
	Pass   int `json:"pass"`
	Fail   int `json:"fail"`
	Limit  int `json:"limit"`
	Broken int `json:"broken"`
}

// A Report is what became of a suite.
type Report struct {
	Results  []Result
	NotRun   []string // the cases that an interruption left without a verdict
	Skipped  []Skip
	Filtered int
}

// Summary counts the verdicts.
func (report Report) Summary() Summary {
	counts := map[Verdict]int{}
	for _, result := range report.Results {
		counts[result.Verdict]++
	}
	return Summary{len(report.Results), counts[Pass], counts[Fail], counts[Limit], counts[Broken]}
}

// Write writes the report as text, json, junit or tap. Text names the cases
// that passed only if verbose, or if there is a note on them.
func (report Report) Write(w *console.Stream, format string, verbose bool) {
	switch format {
	case "json":
		render.WriteJSON(w, struct {
			Cases       []Result `json:"cases"`
			Summary     Summary  `json:"summary"`
			Interrupted bool     `json:"interrupted,omitempty"`
			NotRun      []string `json:"not_run,omitempty"`
			Skipped     []Skip   `json:"skipped,omitempty"`
			Filtered    int      `json:"filtered,omitempty"`
		}{report.Results, report.Summary(), report.NotRun != nil, report.NotRun, report.Skipped, report.Filtered})
	case "junit":
		report.junit(w)
	case "tap":
		report.tap(w)
	default:
		report.text(w, verbose)
	}
}

func (report Report) filtered() string {
	return render.Count(report.Filtered, "case") + " left out by --filter"
}

func (report Report) cutShort() string {
	return fmt.Sprintf("interrupted: %d of %s not run", len(report.NotRun), render.Count(len(report.NotRun)+len(report.Results), "case"))
}

// details returns the reasons a line at a time, each safe to print.
func (r Result) details() []string {
	var details []string
	for line := range strings.Lines(strings.Join(r.Reasons, "\n")) {
		details = append(details, console.Safe(strings.TrimSuffix(line, "\n")))
	}
	return details
}

func (report Report) text(w *console.Stream, verbose bool) {
	styles := map[Verdict]console.Style{Pass: console.Green, Fail: console.Red, Limit: console.Yellow, Broken: console.Yellow}
	for _, r := range report.Results {
		if r.Updated {
			w.Printf("%s %s\n", w.Paint(console.Cyan, "updated"), console.Safe(r.File))
		}
		if r.Verdict != Pass || verbose || r.Notes != nil {
			w.Printf("%s %s\n", w.Paint(styles[r.Verdict], fmt.Sprintf("%-7s", r.Verdict)), console.Safe(r.File))
		}
		for _, line := range r.details() {
			w.Printf("    %s\n", line)
		}
		for _, note := range r.Notes {
			w.Printf("    note: %s\n", console.Safe(note))
		}
	}
	for _, skip := range report.Skipped {
		w.Printf("%s %s\n    %s\n", w.Paint(console.Yellow, "skipped"), console.Safe(skip.File), skip.Reason)
	}
	s := report.Summary()
	w.Printf("%s: %d pass", render.Count(s.Total, "case"), s.Pass)
	for i, n := range []int{s.Fail, s.Limit, s.Broken} {
		if n > 0 {
			w.Printf(", %d %s", n, []Verdict{Fail, Limit, Broken}[i])
		}
	}
	if report.Filtered > 0 {
		w.Printf("\n%s", report.filtered())
	}
	if report.NotRun != nil {
		w.Printf("\n%s", report.cutShort())
	}
	w.Printf("\n")
}

func (report Report) tap(w *console.Stream) {
	w.Printf("TAP version 13\n1..%d\n", len(report.Results)+len(report.NotRun))
	for i, r := range report.Results {
		name := strings.NewReplacer(`\`, `\\`, "#", `\#`).Replace(console.Safe(r.File)) // "# SKIP" in a name is no directive
		for _, note := range r.Notes {
			w.Printf("# %s: %s\n", console.Safe(r.File), console.Safe(note))
		}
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
	for _, skip := range report.Skipped {
		w.Printf("# skipped %s: %s\n", console.Safe(skip.File), skip.Reason)
	}
	if report.Filtered > 0 {
		w.Printf("# %s\n", report.filtered())
	}
	if report.NotRun != nil {
		w.Printf("Bail out! %s\n", report.cutShort())
	}
}

type junitSuite struct {
	XMLName  xml.Name    `xml:"testsuite"`
	Name     string      `xml:"name,attr"`
	Tests    int         `xml:"tests,attr"`
	Failures int         `xml:"failures,attr"`
	Errors   int         `xml:"errors,attr"`
	Skipped  int         `xml:"skipped,attr,omitempty"`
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

func (report Report) junit(w *console.Stream) {
	s := report.Summary()
	suite := junitSuite{Name: "toy", Failures: s.Fail + s.Limit, Errors: s.Broken + len(report.NotRun), Skipped: len(report.Skipped)}
	for _, r := range report.Results {
		c := junitCase{Name: console.Safe(r.File), Class: "toy", Time: fmt.Sprintf("%.3f", r.elapsed.Seconds()), Notes: console.SafeLines(strings.Join(r.Notes, "\n"))}
		if details := r.details(); r.Verdict == Broken {
			c.Error = &junitProblem{r.Verdict, details[0], strings.Join(details, "\n")}
		} else if r.Verdict != Pass {
			c.Failure = &junitProblem{r.Verdict, details[0], strings.Join(details, "\n")}
		}
		suite.Cases = append(suite.Cases, c)
	}
	for _, file := range report.NotRun {
		suite.Cases = append(suite.Cases, junitCase{Name: console.Safe(file), Class: "toy", Time: "0", Error: &junitProblem{Type: "interrupted", Message: report.cutShort()}})
	}
	for _, skip := range report.Skipped {
		suite.Cases = append(suite.Cases, junitCase{Name: console.Safe(skip.File), Class: "toy", Time: "0", Skipped: &junitProblem{Message: skip.Reason}})
	}
	if suite.Tests = len(suite.Cases); report.Filtered > 0 {
		suite.Notes = report.filtered()
	}
	text, _ := xml.MarshalIndent(suite, "  ", "  ") // these types always marshal
	w.Printf("%s<testsuites tests=\"%d\" failures=\"%d\" errors=\"%d\">\n%s\n</testsuites>\n", xml.Header, suite.Tests, suite.Failures, suite.Errors, text)
}
