package checks

import (
	"cmp"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/suite/checks/answer"
	"github.com/toy/toy/cmd/internal/suite/content"
	"github.com/toy/toy/grammar"
)

// This file judges one answer. Exit codes and the words of a message do not matter: the handouts leave them open.

// A symptom is a way in which a run goes wrong.
type symptom int

const (
	none     symptom = iota
	hangs            // It reaches a limit.
	crashes          // It ends with a signal or an uncaught exception.
	refuses          // It reports an error in a correct program.
	differs          // A part of the answer is wrong.
	accepts          // It does not notice an error.
	goesOn           // It reports an error, but does not stop.
	isSilent         // It stops at an error, but says nothing.
)

// A flaw is one thing that is wrong in an answer.
type flaw struct {
	symptom symptom
	part    answer.Part
	stage   stage // where the bug probably is, or 0

	problem, expected, got string
}

func breakdownOf(run suite.Outcome) symptom {
	switch {
	case run.Process.ReachedLimit:
		return hangs
	case run.Process.Crashed || content.HasUncaughtException(run):
		return crashes
	}
	return none
}

// describeBreakdown returns the texts for "Problem" and "Got" in the report. It requires a run that hangs or crashes.
func describeBreakdown(run suite.Outcome) (problem, got string) {
	if run.Process.ReachedLimit {
		return sentence(run.Process.Failure), "no end"
	}
	if exception := content.CrashText(run); exception != "" {
		return "The interpreter ends with an exception that it does not catch.", shortTrace(exception)
	}
	return "The interpreter crashes.", run.Process.Failure
}

func sentence(text string) string { return strings.ToUpper(text[:1]) + text[1:] + "." }

// shortTrace returns the ends of a stack trace, without the lines that only underline code.
func shortTrace(trace string) string {
	const atEachEnd = 3
	lines := slices.DeleteFunc(suite.Lines(trace), func(line string) bool { return strings.Trim(line, " ^~") == "" })
	if len(lines) > 2*atEachEnd+1 {
		lines = slices.Replace(lines, atEachEnd, len(lines)-atEachEnd, "...")
	}
	return strings.Join(lines, "\n")
}

// messagesOf returns the reader of the messages about a program.
func messagesOf(program string) *content.Expectation {
	scanned, _ := grammar.Tokenize(grammar.NewSource("", []byte(program)), grammar.Limp)
	return content.NewExpectation(scanned, nil, content.Ending{}, nil)
}

// errorLines returns the lines that report an error, and that the interpreter does not print for correct programs.
func (c *Check) errorLines(run suite.Outcome, usual content.Vocabulary) []string {
	messages := messagesOf(c.want.Program)
	isUsual := func(line string) bool { return !messages.IsUnusual(line, usual) }
	return slices.DeleteFunc(messages.ErrorLines(run), isUsual)
}

func stageOf(part answer.Part) stage {
	switch part {
	case answer.Tree:
		return parser
	case answer.Values:
		return evaluator
	}
	return scanner
}

// judgeCorrect returns the flaws in the answer to a correct program, in the order of the parts.
func (s *Suite) judgeCorrect(c *Check, who student, run suite.Outcome) []flaw {
	differences := who.layout.Compare(c.want, run.Output)
	stop := flaw{symptom: breakdownOf(run), part: s.phase.lastPart(), stage: s.stageOfStop(c, differences)}
	stop.expected = c.want.Text(stop.part)
	if stop.symptom != none {
		stop.problem, stop.got = describeBreakdown(run)
	} else if lines := c.refusal(run, who.words, differences); lines != nil {
		stop.symptom = refuses
		stop.problem, stop.got = "The program is correct, but the interpreter reports an error.", lines[0]
	}
	var flaws []flaw
	for _, d := range differences {
		if stop.symptom == none || !d.IsAbsent && d.Part != stop.part {
			flaws = append(flaws, flaw{
				symptom: differs, part: d.Part, stage: stageOf(d.Part),
				problem: d.Problem, expected: d.Expected, got: cmp.Or(d.Got, "nothing"),
			})
		}
	}
	if stop.symptom != none {
		flaws = append(flaws, stop)
	}
	return flaws
}

// refusal returns the lines that report an error, if the answer ends too early.
func (c *Check) refusal(run suite.Outcome, usual content.Vocabulary, differences []answer.Difference) []string {
	if !slices.ContainsFunc(differences, func(d answer.Difference) bool { return d.IsAbsent }) {
		return nil
	}
	return c.errorLines(run, usual)
}

// stageOfStop returns the stage in which an interpreter has stopped too early.
// If it has printed no tokens, that proves nothing: many interpreters print everything at the end.
func (s *Suite) stageOfStop(c *Check, differences []answer.Difference) stage {
	switch {
	case differences == nil || s.phase.stage == scanner:
		return s.phase.stage
	case differences[0].Part == answer.Tokens || s.phase.isWhile:
		return c.stage
	}
	return stageOf(differences[0].Part)
}

// judgeFaulty returns the flaw in the answer to a program that has an error, or nil.
// usual has the words of the interpreter's answers to correct programs.
func (s *Suite) judgeFaulty(c *Check, who student, run suite.Outcome, usual content.Vocabulary) []flaw {
	f := flaw{symptom: breakdownOf(run), part: s.phase.lastPart(), stage: c.fault.stage}
	f.expected = "an error, such as: " + c.fault.message
	if f.symptom != none {
		f.problem, f.got = describeBreakdown(run)
		return []flaw{f}
	}
	reported := c.errorLines(run, usual)
	var isTooFar bool
	f.got, isTooFar = s.progressOf(c, who, run, reported)
	switch {
	case reported != nil && isTooFar:
		f.symptom, f.problem = goesOn, "The interpreter reports the error, but then it goes on."
		f.got = reported[0] + "\n" + f.got
	case reported != nil || f.got == "" && c.saysSomethingNew(run, usual): // The message may be in any language.
		return nil
	case f.got != "" || s.phase.stage == scanner:
		f.symptom, f.problem = accepts, "The program has an error, but the interpreter does not report it."
		f.got = cmp.Or(f.got, "no error")
	default:
		f.symptom, f.problem = isSilent, "The interpreter gives no result, but it does not report the error."
		f.got = "no message"
	}
	return []flaw{f}
}

// progressOf returns the result that an interpreter has printed for a program with an error, or "".
// isTooFar says that it cannot have printed this if it stopped at the error.
func (s *Suite) progressOf(c *Check, who student, run suite.Outcome, reported []string) (result string, isTooFar bool) {
	isReport := func(line string) bool { return slices.Contains(reported, line) }
	rest := slices.DeleteFunc(suite.Lines(run.Output), isReport)
	progress := who.layout.Progress(c.want, strings.Join(rest, "\n"))
	if s.phase.stage == parser { // A parser may show the tree that it has so far.
		return progress.Tree, progress.Tree != "" && c.fault.stage == scanner
	}
	return progress.Values, progress.HasNumber
}

func (c *Check) saysSomethingNew(run suite.Outcome, usual content.Vocabulary) bool {
	for word := range messagesOf(c.want.Program).Words(run) {
		if !usual[word] && !strings.Contains(c.want.Program, word) {
			return true
		}
	}
	return false
}
