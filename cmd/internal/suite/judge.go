package suite

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

const maxReasons = 10

// Judge compares a run with what the case expects.
func (l *Loaded) Judge(run Outcome) Result {
	result := Result{Verdict: Pass, Reasons: []string{}, Steps: run.state.Steps}
	result.Diagnostics = render.JSONDiagnostics(run.diagnostics[:min(len(run.diagnostics), maxReasons)]...)
	reasons, limited := l.judgeDiagnostics(run)
	if run.external {
		reasons, limited = l.judgeFailure(run)
	}
	if limited {
		result.Verdict, result.Reasons = Limit, reasons
		return result
	}
	reasons = append(reasons, l.judgeOutput(run.Output)...)
	if !run.external {
		reasons = append(reasons, l.judgeState(run.state)...)
	}
	if len(reasons) > maxReasons {
		reasons = append(reasons[:maxReasons], fmt.Sprintf("and %d more", len(reasons)-maxReasons))
	}
	if len(reasons) > 0 {
		result.Verdict, result.Reasons = Fail, reasons
	}
	return result
}

// judgeDiagnostics also reports whether the run met a limit that was not expected.
func (l *Loaded) judgeDiagnostics(run Outcome) (reasons []string, limited bool) {
	key := func(e expectedDiagnostic) expectedDiagnostic {
		if e.code == grammar.Limit || l.AnyLine {
			e.line = 0
		}
		return e
	}
	met := map[expectedDiagnostic]bool{}
	for _, e := range l.diagnostics {
		met[key(e)] = false
	}
	for _, d := range run.diagnostics {
		got := key(expectedDiagnostic{d.Code, d.Warning, d.Span.Line()})
		if _, expected := met[got]; expected {
			met[got] = true
		} else if !d.Warning {
			var text strings.Builder
			render.Report(console.NewStream(&text), d)
			if reasons = append(reasons, strings.TrimSuffix(text.String(), "\n")); d.Code == grammar.Limit {
				return reasons[len(reasons)-1:], true
			}
		}
	}
	for _, e := range l.diagnostics {
		if !met[key(e)] {
			severity := (&grammar.Diagnostic{Warning: e.warning}).Severity()
			reason := fmt.Sprintf("line %d expects the %s %s, which did not occur there", e.line, severity, e.code)
			if l.AnyLine {
				reason = fmt.Sprintf("the %s %s was expected, and did not occur", severity, e.code)
			}
			reasons = append(reasons, reason)
		}
	}
	return reasons, false
}

// judgeFailure is judgeDiagnostics for another interpreter, whose messages mean nothing to us.
func (l *Loaded) judgeFailure(run Outcome) (reasons []string, limited bool) {
	failure := slices.IndexFunc(l.diagnostics, func(e expectedDiagnostic) bool { return !e.warning })
	switch {
	case run.limited && (failure < 0 || l.diagnostics[failure].code != grammar.Limit):
		return []string{run.failure}, true
	case run.crashed || failure < 0 && !run.Ended:
		return []string{run.failure}, false
	case failure >= 0 && run.Ended:
		return []string{fmt.Sprintf("line %d expects the error %s, but the interpreter succeeded", l.diagnostics[failure].line, l.diagnostics[failure].code)}, false
	}
	return nil, false
}

func (l *Loaded) judgeOutput(output string) (reasons []string) {
	if l.outPath != "" {
		if diff := difference(l.outFile, output); diff != "" {
			reasons = append(reasons, "the output differs from "+filepath.Base(l.outPath)+diff)
		}
	}
	if l.outComments != nil {
		if diff := difference(l.commentedOutput(), output); diff != "" {
			reasons = append(reasons, "the output differs from the // out: comments"+diff)
		}
	}
	return reasons
}

func (l *Loaded) commentedOutput() string {
	var b strings.Builder
	for _, comment := range l.outComments {
		_, text := comment.Directive()
		b.WriteString(text + "\n")
	}
	return b.String()
}

func (l *Loaded) judgeState(state interp.State) (reasons []string) {
	vars := map[string]string{}
	for _, t := range state.Threads.Items {
		for _, v := range t.Vars.Items {
			vars[v.Name] = v.Value
		}
	}
	reasons = compare("variable ", l.vars, vars)
	if l.heap != nil {
		cells := map[string]string{}
		for _, cell := range state.Heap.Items {
			cells[strconv.FormatInt(cell.Address, 10)] = cell.Value
		}
		reasons = append(reasons, compare("heap cell ", l.heap, cells)...)
		for _, cell := range l.heap {
			delete(cells, cell.key)
		}
		for _, cell := range state.Heap.Items {
			if _, extra := cells[strconv.FormatInt(cell.Address, 10)]; extra {
				reasons = append(reasons, fmt.Sprintf("heap cell %d is %s, but no comment expects it", cell.Address, grammar.Excerpt(cell.Value)))
			}
		}
	}
	for _, steps := range l.steps {
		if steps != state.Steps {
			reasons = append(reasons, fmt.Sprintf("the run took %s, but %d were expected", render.Count(state.Steps, "step"), steps))
		}
	}
	return reasons
}

func compare(what string, expected []pair, actual map[string]string) (reasons []string) {
	for _, want := range expected {
		name, wanted := what+grammar.Excerpt(want.key), grammar.Excerpt(want.value)
		if got, exists := actual[want.key]; !exists {
			reasons = append(reasons, fmt.Sprintf("%s does not exist, but should be %s", name, wanted))
		} else if !sameLine(want.value, strings.TrimSpace(got)) {
			reasons = append(reasons, fmt.Sprintf("%s is %s, but should be %s", name, grammar.Excerpt(got), wanted))
		}
	}
	return reasons
}
