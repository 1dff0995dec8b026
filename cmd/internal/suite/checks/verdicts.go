package checks

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/suite/content"
	"github.com/toy/toy/cmd/internal/suite/finding"
	"github.com/toy/toy/cmd/internal/view/styled"
)

// One bug spoils the answers to many checks, but it should give only one or two failures. So a flaw is not a failure if
// an earlier check explains it. The check then passes if its result is still right. Otherwise it is skipped until the
// earlier bug is fixed.

// A judgement is what is wrong in the answer to a check.
type judgement struct {
	flaws []flaw
	cause *Check // the check that has failed for these flaws; it may be this one
}

type judge struct {
	*Suite
	student    student
	usual      content.Vocabulary
	judgements map[*Check]judgement
}

// decide gives each check its verdict.
func (s *Suite) decide(who student, trials map[*Check]*trial) Report {
	j := &judge{Suite: s, student: who, usual: maps.Clone(who.words), judgements: map[*Check]judgement{}}
	var report Report
	for _, c := range s.Checks {
		t := trials[c]
		result := j.resultOf(c, t)
		result.File, result.Rule, result.Program = s.path(c), c.Rule, c.want.Program
		result.Elapsed = t.elapsed
		report.Results = append(report.Results, result)
		report.Doubt = cmp.Or(report.Doubt, t.doubt)
	}
	return report
}

func (j *judge) resultOf(c *Check, t *trial) suite.Result {
	switch {
	case t.doubt != "":
		return suite.NewResult(suite.Skipped, t.doubt)
	case t.waitsFor != nil:
		cause := cmp.Or(j.judgements[t.waitsFor].cause, t.waitsFor)
		j.judgements[c] = judgement{[]flaw{{symptom: hangs, part: j.phase.lastPart()}}, cause}
		return waiting(cause)
	}
	flaws := j.flawsOf(c, t.outcome)
	var cause *Check
	for _, f := range flaws {
		if cause = j.causeOf(c, f); cause == nil {
			j.judgements[c] = judgement{flaws, c}
			return c.failure(f)
		}
	}
	if flaws == nil || flaws[len(flaws)-1].part != j.phase.lastPart() {
		return suite.NewResult(suite.Pass)
	}
	j.judgements[c] = judgement{flaws, cause}
	return waiting(cause)
}

func (j *judge) flawsOf(c *Check, run suite.Outcome) []flaw {
	if c.isFaulty() {
		return j.judgeFaulty(c, j.student, run, j.usual)
	}
	flaws := j.judgeCorrect(c, j.student, run)
	if !slices.ContainsFunc(flaws, func(f flaw) bool { return f.part == j.phase.lastPart() }) {
		j.usual.Add(messagesOf(c.want.Program).Words(run))
	}
	return flaws
}

// causeOf returns the earlier failure that explains a flaw, or nil.
func (j *judge) causeOf(c *Check, f flaw) *Check {
	for _, earlier := range j.Checks {
		found := j.judgements[earlier]
		if c.isFaulty() && !earlier.isFaulty() && found.cause != earlier {
			continue // The programs with errors are so small that only a failure itself can explain their flaws.
		}
		if slices.ContainsFunc(found.flaws, func(other flaw) bool { return explains(earlier, other, c, f) }) {
			return found.cause
		}
	}
	return nil
}

// explains reports whether the flaw of an earlier check and the flaw of a later one probably have the same cause.
func explains(earlier *Check, first flaw, later *Check, second flaw) bool {
	isNeeded := slices.Contains(later.needs, earlier)
	if !earlier.isFaulty() {
		// A wrong value may lead to anything. But a bug that stops the interpreter seldom gives a wrong value elsewhere.
		return isNeeded && first.part == second.part && (first.symptom == differs || second.symptom != differs)
	}
	// An interpreter must notice each kind of error by itself.
	// But it usually handles all its syntax errors in one place, and all its other errors in another.
	isHandledAlike := second.symptom != accepts && earlier.hasSyntaxError() == later.hasSyntaxError()
	return later.isFaulty() && first.symptom == second.symptom && (isNeeded || isHandledAlike)
}

func waiting(cause *Check) suite.Result {
	return suite.NewResult(suite.Skipped, "Fix "+cause.Name+" first. The cause is probably the same.")
}

// failure returns the result of a check whose flaw has a cause of its own.
func (c *Check) failure(f flaw) suite.Result {
	isRemark := c.remark != "" && (c.failsIn == 0 || c.failsIn != f.stage)
	found := finding.Finding{
		Name: c.Name, Topic: c.Topic, IsRemark: isRemark, Program: c.want.Program,
		Expected: suite.FirstLines(f.expected), Got: suite.FirstLines(f.got),
		Problem: f.problem, Advice: c.advice,
	}
	if isRemark {
		found.Problem = c.remark
	}
	if f.stage != 0 {
		found.LookAt = "the " + f.stage.String()
	}
	if f.symptom == crashes && c.isFaulty() {
		found.Advice = "Catch the exception in your main program, write a message, and stop.\n" + c.advice
	}
	result := suite.NewResult(suite.Fail, reasonsOf(found)...)
	switch {
	case isRemark:
		result = suite.NewResult(suite.Pass)
		result.Notes = []string{c.remark}
	case f.symptom == hangs:
		result.Verdict = suite.Limit
	}
	result.Finding = &found
	result.Phase = f.stage.String()
	return result
}

// reasonsOf returns the problem, and then all that the text report shows under its heading.
func reasonsOf(found finding.Finding) []string {
	problem := found.Problem
	found.Problem = ""
	_, details, _ := strings.Cut(styled.Text(found.Write), "\n")
	return []string{problem, strings.TrimRight(details, "\n")}
}
