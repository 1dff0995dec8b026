package suite

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/toy/toy/cmd/internal/suite/directive"
	"github.com/toy/toy/cmd/internal/suite/finding"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A Verdict says whether a case passed, and if not, what kind of problem it had.
type Verdict string

// The verdicts.
const (
	Pass    Verdict = "pass"
	Fail    Verdict = "fail"
	Limit   Verdict = "limit"
	Broken  Verdict = "broken"
	Skipped Verdict = "skipped" // The case cannot be judged, or it waits for another one.
)

// A Result is a verdict with its reasons. A reason may have several lines.
type Result struct {
	File        string                  `json:"file"`
	Verdict     Verdict                 `json:"verdict"`
	Reasons     []string                `json:"reasons"`
	Notes       []string                `json:"notes,omitempty"` // what was not read or not checked
	Steps       int64                   `json:"steps"`
	Updated     bool                    `json:"updated,omitempty"`
	Diagnostics []render.JSONDiagnostic `json:"diagnostics,omitempty"`
	Elapsed     time.Duration           `json:"-"`

	// Only the built-in checks have these. Finding and Phase are set if the answer is wrong.
	Rule    string           `json:"rule,omitempty"`
	Program string           `json:"program,omitempty"`
	Phase   string           `json:"phase,omitempty"` // scanner, parser or evaluator
	Finding *finding.Finding `json:"-"`               // The text report shows it in place of the reasons.
}

// NewResult returns a result with the reasons for its verdict.
func NewResult(verdict Verdict, reasons ...string) Result {
	return Result{Verdict: verdict, Reasons: append([]string{}, reasons...)}
}

const maxReasons = 10

// Judge compares the outcome of a run with what the case expects.
func (l *Loaded) Judge(run Outcome) Result {
	result := Result{Verdict: Pass, Reasons: []string{}, Steps: run.state.Steps}
	result.Diagnostics = render.JSONDiagnostics(run.diagnostics[:min(len(run.diagnostics), maxReasons)]...)
	judgeEnd := l.judgeDiagnostics
	if run.Process != nil {
		judgeEnd = l.judgeExit
	}
	reasons, reachedLimit := judgeEnd(run)
	if reachedLimit {
		result.Verdict = Limit
		result.Reasons = reasons
		return result
	}
	if run.Succeeded && run.Process != nil && run.Process.NoOutFile != "" {
		return NewResult(Fail, run.Process.NoOutFile)
	}
	reasons = append(reasons, l.judgeOutput(run.Output)...)
	if run.Process == nil {
		reasons = append(reasons, l.judgeState(run.state)...)
	}
	if len(reasons) > maxReasons {
		reasons = append(reasons[:maxReasons], fmt.Sprintf("and %d more", len(reasons)-maxReasons))
	}
	if len(reasons) > 0 {
		result.Verdict = Fail
		result.Reasons = reasons
	}
	return result
}

// A diagnosticKey holds the parts of a diagnostic that must be as expected.
type diagnosticKey struct {
	code    grammar.Code
	warning bool
	line    int // 0 if any line will do
}

func (l *Loaded) keyFor(code grammar.Code, warning bool, at grammar.Span) diagnosticKey {
	if code == grammar.Limit || l.AnyLine {
		return diagnosticKey{code: code, warning: warning}
	}
	return diagnosticKey{code: code, warning: warning, line: at.Line()}
}

// judgeDiagnostics checks the errors and warnings of our own interpreter.
// reachedLimit is true if the run stopped at a limit that the case did not expect.
func (l *Loaded) judgeDiagnostics(run Outcome) (reasons []string, reachedLimit bool) {
	occurred := map[diagnosticKey]bool{}
	for _, expected := range l.Diagnostics {
		occurred[l.keyFor(expected.Code, expected.Warning, expected.Comment.Span)] = false
	}
	for _, d := range run.diagnostics {
		key := l.keyFor(d.Code, d.Warning, d.Span)
		_, isExpected := occurred[key]
		switch {
		case isExpected:
			occurred[key] = true
		case d.Code == grammar.Limit:
			return []string{diagnosticText(d)}, true
		case !d.Warning:
			reasons = append(reasons, diagnosticText(d))
		}
	}
	for _, expected := range l.Diagnostics {
		if !occurred[l.keyFor(expected.Code, expected.Warning, expected.Comment.Span)] {
			reasons = append(reasons, l.didNotOccur(expected))
		}
	}
	return reasons, false
}

func diagnosticText(d *grammar.Diagnostic) string {
	text := styled.Text(func(w *styled.Stream) { render.Report(w, d) })
	return strings.TrimSuffix(text, "\n")
}

func (l *Loaded) didNotOccur(expected directive.Diagnostic) string {
	severity := (&grammar.Diagnostic{Warning: expected.Warning}).Severity()
	if l.AnyLine {
		return fmt.Sprintf("the %s %s was expected, and did not occur", severity, expected.Code)
	}
	line := expected.Comment.Span.Line()
	return fmt.Sprintf("line %d expects the %s %s, which did not occur there", line, severity, expected.Code)
}

// judgeExit is judgeDiagnostics for another interpreter. It checks only whether that interpreter failed.
func (l *Loaded) judgeExit(run Outcome) (reasons []string, reachedLimit bool) {
	expected := l.firstError()
	expectsError := expected.Code != ""
	switch {
	case run.Process.ReachedLimit && expected.Code != grammar.Limit:
		return []string{run.Process.Failure}, true
	case run.Process.Crashed || !expectsError && !run.Succeeded:
		return []string{run.Process.Failure}, false
	case expectsError && run.Succeeded:
		line := expected.Comment.Span.Line()
		reason := fmt.Sprintf("line %d expects the error %s, but the interpreter succeeded", line, expected.Code)
		return []string{reason}, false
	}
	return nil, false
}

func (l *Loaded) judgeOutput(output string) []string {
	var reasons []string
	check := func(name, expected string) {
		if diff := Difference(expected, output); diff != "" {
			reasons = append(reasons, "the output differs from "+name+diff)
		}
	}
	if l.outPath != "" {
		check(filepath.Base(l.outPath), l.outText)
	}
	if l.Out != nil {
		check("the // out: comments", l.Output())
	}
	return reasons
}

func (l *Loaded) judgeState(state interp.State) []string {
	vars := map[string]string{}
	for _, thread := range state.Threads.Items {
		for _, v := range thread.Vars.Items {
			vars[v.Name] = v.Value
		}
	}
	reasons := CompareValues("variable", l.Vars, vars)
	if l.Heap != nil {
		reasons = append(reasons, l.judgeHeap(state.Heap.Items)...)
	}
	for _, steps := range l.Steps {
		if steps != state.Steps {
			taken := render.Count(state.Steps, "step")
			reasons = append(reasons, fmt.Sprintf("the run took %s, but %d were expected", taken, steps))
		}
	}
	return reasons
}

func (l *Loaded) judgeHeap(heap []interp.Cell) []string {
	isExpected := map[string]bool{}
	for _, cell := range l.Heap {
		isExpected[cell.Name] = true
	}
	values := map[string]string{}
	var extraCells []string
	for _, cell := range heap {
		address := strconv.FormatInt(cell.Address, 10)
		values[address] = cell.Value
		if !isExpected[address] {
			value := grammar.Excerpt(cell.Value)
			reason := fmt.Sprintf("heap cell %s is %s, but no comment expects it", address, value)
			extraCells = append(extraCells, reason)
		}
	}
	return append(CompareValues("heap cell", l.Heap, values), extraCells...)
}

// CompareValues returns a reason for each expected value that is missing or
// different. The noun says what has the values, as in "variable".
func CompareValues(noun string, expected []directive.Binding, actual map[string]string) []string {
	var reasons []string
	for _, want := range expected {
		name := noun + " " + grammar.Excerpt(want.Name)
		wanted := grammar.Excerpt(want.Value)
		got, exists := actual[want.Name]
		if !exists {
			reasons = append(reasons, fmt.Sprintf("%s does not exist, but should be %s", name, wanted))
		} else if !SameLine(want.Value, strings.TrimSpace(got)) {
			reasons = append(reasons, fmt.Sprintf("%s is %s, but should be %s", name, grammar.Excerpt(got), wanted))
		}
	}
	return reasons
}
