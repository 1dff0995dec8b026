package java

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
)

// A Verdict says how a check has gone.
type Verdict string

// The verdicts. docs/java.md explains them.
const (
	Pass     Verdict = "pass"
	Fail     Verdict = "fail"
	Remark   Verdict = "remark"
	Untested Verdict = "untested"
)

// A Report is the result of all checks. It is also what --json prints.
type Report struct {
	Classes map[string]string `json:"classes"` // by role
	Checks  []Result          `json:"checks"`

	operators  map[string]string // by role, as Java code
	state      string            // as Java code
	controller string
	leftOut    []string
}

// A Result is the result of one check.
type Result struct {
	Name     string       `json:"name"`
	Topic    checks.Topic `json:"topic"`
	Verdict  Verdict      `json:"verdict"`
	Program  string       `json:"program"`
	Expected []string     `json:"expected"`
	Got      []string     `json:"got"`
	Reason   string       `json:"reason"`
	File     string       `json:"file"`
	Line     int          `json:"line,omitempty"`
	Advice   string       `json:"advice,omitempty"`

	missingRole tree.Role // set if the check is untested because the project has no class for this role
}

// maxValuesShown bounds Got, because a wrong loop may print thousands of values.
const maxValuesShown = 20

func newResult(check *checks.Check) Result {
	return Result{
		Name: check.Name, Topic: check.Topic, Program: check.Program, Advice: check.Advice,
		Expected: append([]string{}, check.Expected...), Got: []string{},
	}
}

func (r Result) with(verdict Verdict, reason string) Result {
	r.Verdict = verdict
	r.Reason = reason
	if len(r.Got) > maxValuesShown {
		r.Got = append(r.Got[:maxValuesShown:maxValuesShown], "...")
	}
	if verdict == Pass || verdict == Untested {
		r.File = ""
		r.Advice = ""
	}
	return r
}

func (r Result) needing(cause *failure) Result {
	return r.with(Untested, cmp.Or(cause.doubt, "Fix "+cause.check.Name+" first."))
}

func (in *Interpreter) newReport() *Report {
	var printer jvm.Printer
	r := &Report{Classes: map[string]string{}, operators: map[string]string{}, state: in.options.State}
	if r.state == "" {
		r.state = printer.Line(*in.binding.Setup.State)
	}
	for role, form := range in.binding.Forms {
		r.Classes[string(role)] = form.Call.Owner
		if operator := form.Operator(); operator != nil {
			r.operators[string(role)] = printer.Line(*operator)
		}
	}
	for _, dropped := range in.dropped {
		r.leftOut = append(r.leftOut, dropped.Summary())
	}
	return r
}

// With returns the results that have a verdict, in the order of the checks.
func (r *Report) With(verdict Verdict) []Result {
	return slices.DeleteFunc(slices.Clone(r.Checks), func(result Result) bool { return result.Verdict != verdict })
}

// Print writes the failures, the remarks, the untested checks and a count. With verbose, it first lists the classes.
func (r *Report) Print(w *styled.Stream, verbose bool) {
	if verbose {
		r.printClasses(w)
	}
	for _, result := range r.With(Fail) {
		printFailure(w, result)
	}
	for _, result := range r.With(Remark) {
		printRemark(w, result)
	}
	r.printUntested(w)
	w.Printf("%d checks: %d passed, %d failed, %s, %d untested\n", len(r.Checks), len(r.With(Pass)),
		len(r.With(Fail)), render.Count(len(r.With(Remark)), "remark"), len(r.With(Untested)))
}

func (r *Report) printClasses(w *styled.Stream) {
	w.Printf("%s\n", w.Paint(styled.Bold, "Your classes"))
	row := func(name, value string) { w.Printf("  %-23s %s\n", name, styled.Safe(strings.TrimSpace(value))) }
	for _, role := range slices.Sorted(maps.Keys(r.Classes)) {
		row(role, r.Classes[role]+" "+r.operators[role])
	}
	row("program state", r.state)
	if r.controller != "" {
		row("garbage collector", r.controller)
	}
	for _, file := range r.leftOut {
		row("left out", file)
	}
	w.Printf("\n")
}

func printFailure(w *styled.Stream, r Result) {
	w.Printf("%s %s (%s)\n", w.Paint(styled.Red, "FAIL"), w.Paint(styled.Bold, r.Name), r.Topic)
	printProgram(w, r)
	printField(w, "Expected", valueList(r.Expected))
	printField(w, "Got", valueList(r.Got))
	printDetails(w, r)
}

func printRemark(w *styled.Stream, r Result) {
	w.Printf("%s %s (%s)\n", w.Paint(styled.Yellow, "REMARK"), w.Paint(styled.Bold, r.Name), r.Topic)
	printProgram(w, r)
	printDetails(w, r)
}

func printProgram(w *styled.Stream, r Result) {
	for line := range strings.SplitSeq(r.Program, "\n") {
		w.Printf("  %s %s\n", w.Paint(styled.Dim, "|"), line)
	}
}

func printDetails(w *styled.Stream, r Result) {
	place := r.File
	if r.Line > 0 {
		place = fmt.Sprintf("%s:%d", r.File, r.Line)
	}
	printField(w, "Problem", r.Reason)
	printField(w, "Look at", place)
	printField(w, "Advice", r.Advice)
	w.Printf("\n")
}

func printField(w *styled.Stream, label, text string) {
	if text != "" {
		w.Printf("  %-9s %s\n", label+":", styled.Safe(text))
	}
}

func valueList(values []string) string {
	const maxLength = 200
	if len(values) == 0 {
		return "no output"
	}
	return render.Shorten(strings.Join(values, ", "), maxLength)
}

// printUntested lists the checks for each reason. The checks that lack a class share one list, which names the roles.
func (r *Report) printUntested(w *styled.Stream) {
	var reasons []string
	names := map[string][]string{}
	for _, result := range r.With(Untested) {
		reason := result.Reason
		name := result.Name
		if result.missingRole != "" {
			reason = "These parts were not found in your project. If you have one, name it with --class PART=YourClass."
			name = string(result.missingRole)
		}
		if names[reason] == nil {
			reasons = append(reasons, reason)
		}
		if !slices.Contains(names[reason], name) {
			names[reason] = append(names[reason], name)
		}
	}
	for _, reason := range reasons {
		w.Printf("%s %s\n", w.Paint(styled.Cyan, "UNTESTED"), styled.Safe(reason))
		w.Printf("%s\n\n", wrap(names[reason]))
	}
}

// wrap returns the names as an indented list that fits a terminal.
func wrap(names []string) string {
	const width = 100
	lines := []string{" "}
	for word := range strings.FieldsSeq(strings.Join(names, ", ")) {
		if len(lines[len(lines)-1])+len(word) >= width {
			lines = append(lines, " ")
		}
		lines[len(lines)-1] += " " + word
	}
	return strings.Join(lines, "\n")
}
