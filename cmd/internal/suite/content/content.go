// Package content judges a student's interpreter by what its output says, and
// not by how the output is laid out. It implements the flag --by-content.
//
// These two outputs say the same, so both are right for the program "x := 1":
//
//	Tokens:            TOKENS
//	IDENTIFIER x       x : ID
//	SYMBOL :=          := : ASSIGN
//	NUMBER 1           1 : INT
//	...                ...
//
// report.go compares tokens and trees, memory.go compares variables, and
// errors.go decides whether an interpreter reported an error or crashed.
package content

import (
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/suite/directive"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
)

// An Ending is one right way for a run to end.
type Ending struct {
	Output      string
	CheckOutput bool // It is false if the case does not say what is printed.
	IsError     bool
}

// An Expectation is what one case expects. It is safe for concurrent use.
type Expectation struct {
	endings      []Ending
	vars         []directive.Binding
	printsMemory bool            // The output of Limp and While is their final memory.
	programWords map[string]bool // A variable named "error" is not a report of an error.
}

// NewExpectation returns the expectation for a case. ending is what the case
// itself expects. others are the endings that other orders of its threads give.
func NewExpectation(program *grammar.Tree, vars []directive.Binding, ending Ending, others []Ending) *Expectation {
	e := &Expectation{
		vars:         vars,
		printsMemory: !program.Lang.IsToy(),
		programWords: map[string]bool{},
	}
	for _, token := range program.Tokens() {
		for _, word := range wordPattern().FindAllString(token.Value, -1) {
			e.programWords[word] = true
		}
	}
	// "toy report" writes an error into the report, so such a case needs no "// error:".
	if e.printsMemory && isReport(ending.Output) && toyErrorLine().MatchString(ending.Output) {
		ending.IsError = true
	}
	e.endings = append([]Ending{ending}, others...)
	return e
}

// IsError reports whether the case itself expects an error.
func (e *Expectation) IsError() bool { return e.endings[0].IsError }

// extraBytes is how much any output may have, even if the expected one is empty. Reading more would take too long.
const extraBytes = 1 << 20

// Judge returns the reasons why a run is wrong, or nil if it is right. It
// requires the outcome of another interpreter that did not reach a limit.
func (e *Expectation) Judge(run suite.Outcome) []string {
	if run.Process.Crashed {
		return []string{run.Process.Failure}
	}
	if HasUncaughtException(run) {
		return []string{"the interpreter crashed with an uncaught exception:" + suite.Quote(CrashText(run))}
	}
	if len(run.Output) > extraBytes+10*len(e.endings[0].Output) {
		return []string{"the output is far too long: it has " + render.Count(len(run.Output), "byte")}
	}
	run.Output = colorCode().ReplaceAllString(run.Output, "")
	observed := observation{Outcome: run, lines: suite.Lines(run.Output), reportsError: e.ErrorLines(run) != nil}
	reasons := e.judgeEnding(e.endings[0], observed)
	if reasons == nil || slices.ContainsFunc(e.endings[1:], observed.mayBe(e)) {
		return nil
	}
	if len(e.endings) > 1 {
		reasons = append(reasons, "no other order of the threads gives this result either")
	}
	return reasons
}

// An observation is an outcome with the facts that every ending needs.
type observation struct {
	suite.Outcome
	lines        []string
	reportsError bool
}

// mayBe returns a test of whether the observation fits an ending of a threaded program.
func (o observation) mayBe(e *Expectation) func(Ending) bool {
	return func(ending Ending) bool {
		// There may be thousands of endings, so a quick test comes before the full one.
		want := suite.Lines(ending.Output)
		startsRight := suite.FirstDifference(want, o.lines[:min(len(want), len(o.lines))]) < 0
		return startsRight && e.judgeEnding(ending, o) == nil
	}
}

func (e *Expectation) judgeEnding(ending Ending, run observation) []string {
	if ending.IsError {
		return e.judgeError(ending, run)
	}
	if !run.Succeeded {
		return []string{run.Process.Failure}
	}
	if run.Process.NoOutFile != "" {
		return []string{run.Process.NoOutFile}
	}
	if ending.CheckOutput && !e.printsMemory {
		return e.compareToyOutput(ending.Output, run.lines)
	}
	reasons := e.unexpectedError(run.lines, ending.Output)
	if ending.CheckOutput {
		reasons = append(reasons, compareFinalOutput(ending.Output, run)...)
	}
	if e.vars != nil {
		reasons = append(reasons, readMemory(splitReport(run.lines).memory).check(e.vars)...)
	}
	return reasons
}

// compareToyOutput compares the printed values line by line. A Toy interpreter
// need not print its variables too, so they are checked only if it does.
func (e *Expectation) compareToyOutput(expected string, lines []string) []string {
	want := suite.Lines(expected)
	var printed, variables []string
	for _, line := range lines {
		if e.vars != nil && line != "" && isMemory([]string{line}) && !slices.Contains(want, line) {
			variables = append(variables, line)
		} else {
			printed = append(printed, line)
		}
	}
	var reasons []string
	if diff := suite.Difference(expected, strings.Join(printed, "\n")); diff != "" {
		reasons = append(reasons, "the output differs"+diff)
	}
	if variables != nil {
		reasons = append(reasons, readMemory(variables).check(e.vars)...)
	}
	return reasons
}

func (e *Expectation) unexpectedError(lines []string, expected string) []string {
	for _, line := range lines {
		if e.isErrorLine(line) && !strings.Contains(expected, line) {
			return []string{"the program is correct, but the interpreter reported an error:" + suite.Quote(line)}
		}
	}
	return nil
}

// compareFinalOutput compares the report or the memory of a Limp or While program.
func compareFinalOutput(expected string, run observation) []string {
	want := suite.Lines(expected)
	switch {
	case suite.FirstDifference(want, run.lines) < 0:
		return nil
	case isReport(expected):
		return compareReports(splitReport(want), splitReport(run.lines))
	case isMemory(want):
		return readMemory(splitReport(run.lines).memory).compare(readMemory(want))
	}
	return []string{"the output differs" + suite.Difference(expected, run.Output)}
}

// judgeError requires a report of an error. What the interpreter printed before it must be right too.
func (e *Expectation) judgeError(ending Ending, run observation) []string {
	switch {
	case !run.reportsError && run.Succeeded:
		stderr := suite.Quote(run.Process.Messages())
		return []string{"the program has an error, but the interpreter did not report one" + stderr}
	case !run.reportsError:
		return []string{"the program has an error, but the interpreter stopped without a message about it"}
	case e.printsMemory && isReport(ending.Output):
		return e.compareBeforeError(suite.Lines(ending.Output), run.lines)
	case e.printsMemory || !ending.CheckOutput:
		return nil
	}
	want := suite.Lines(ending.Output)
	printed := run.lines[:min(len(want), len(run.lines))]
	if suite.FirstDifference(want, printed) >= 0 {
		return []string{"the output before the error differs" + suite.Difference(ending.Output, run.Output)}
	}
	for _, line := range run.lines[len(printed):] {
		if valueLine().MatchString(line) || e.programWords[line] {
			return []string{"the interpreter printed " + grammar.Excerpt(line) + ", but the program stops before that"}
		}
	}
	return nil
}

// compareBeforeError compares the tokens and the tree that come before an error.
// An interpreter that prints only the error is right too.
func (e *Expectation) compareBeforeError(want, got []string) []string {
	expected := splitReport(e.beforeError(want))
	actual := splitReport(e.beforeError(got))
	expected.hasMemory = false
	if expected.tree != nil && actual.tree != nil {
		return compareReports(expected, actual)
	}
	tokens := withoutBanner(withoutNumbering(withoutRemarks(actual.tokens)), expected.tokens)
	if len(tokens) < len(expected.tokens) {
		return nil
	}
	return compareLines("token", expected.tokens, tokens[:len(expected.tokens)], showsToken)
}

func (e *Expectation) beforeError(lines []string) []string {
	if i := slices.IndexFunc(lines, e.isErrorLine); i >= 0 {
		return lines[:i]
	}
	return lines
}

var (
	wordPattern  = lazy.Regexp(`[\pL_][\pL\pN_]*`)
	colorCode    = lazy.Regexp(`\x1b\[[\d;]*m`)
	valueLine    = lazy.Regexp(`^(-?\d+|true|false)$`)
	toyErrorLine = lazy.Regexp(`(?m)error\[[a-z-]+\]|^ERROR READING `)
)
