package report

import (
	"strings"
	"testing"
	"time"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/view/styled"
)

var (
	while     = checks.Rule{Lab: checks.A4, Name: "while"}
	writeHeap = checks.Rule{Lab: checks.A4, Name: "write-heap"}
)

func result(rule checks.Rule, verdict Verdict, obstacle Obstacle) Result {
	return Result{Name: "check", Lab: rule.Lab, Rule: rule.Name, CheckRule: rule, Verdict: verdict, Obstacle: obstacle}
}

func lacking(rule, owner checks.Rule) Result {
	r := result(rule, Untested, Lack)
	r.Missing = []Needed{{owner.Name, owner}}
	return r
}

func TestALabAndItsRulesAreSummedUp(t *testing.T) {
	passed, failed := result(while, Pass, ""), result(while, Fail, "")
	remark, demanded := result(writeHeap, Remark, ""), result(writeHeap, Remark, "")
	demanded.IsDemanded = true
	waiting := result(writeHeap, Untested, Wait)
	waiting.WaitsFor = "add"
	noWrite, doubted := lacking(writeHeap, writeHeap), result(while, Untested, Doubt)
	ofTypeChecker := failed
	ofTypeChecker.Lab, ofTypeChecker.Rule = checks.A6, "types-of-control"
	for _, c := range []struct {
		results              []Result
		summary, rules       string
		fails, failsWithGoal bool
	}{
		{[]Result{passed, remark}, "complete", "complete complete", false, false},
		{[]Result{passed, demanded}, "1 remark to fix", "complete failing", false, true},
		{[]Result{failed, demanded}, "1 bug and 1 remark to fix", "failing failing", true, true},
		{[]Result{failed, waiting}, "1 bug", "failing blocked", true, true},
		{[]Result{failed, noWrite}, "1 bug; write-heap is missing", "failing not-started", true, true},
		{[]Result{passed, noWrite}, "not finished: write-heap is missing", "complete not-started", false, true},
		{[]Result{lacking(while, while), lacking(writeHeap, while)}, "not started", "not-started blocked", false, true},
		{[]Result{passed, waiting}, `not fully tested: first fix the failure "add"`, "complete blocked", false, false},
		{[]Result{passed, doubted}, "no bug was found, but toy could not test all of it", "unsure", false, false},
		{[]Result{ofTypeChecker, remark}, "complete", "complete complete", true, true},
	} {
		r := Report{Checks: c.results}
		r.SumUp()
		assert.Equal(t, c.summary, r.Labs[2].Summary)
		var statuses []string
		for _, rule := range r.Rules() {
			statuses = append(statuses, string(rule.Status))
		}
		assert.Equal(t, c.rules, strings.Join(statuses, " "), c.summary)
		assert.Equal(t, c.fails, r.HasFailed(), c.summary)
		r.Goal = checks.A4
		assert.Equal(t, c.failsWithGoal, r.HasFailed(), c.summary)
	}
}

func TestTheExamNeedsOnlyOneStatement(t *testing.T) {
	loop, lock := checks.Rule{Lab: checks.ExamLab, Name: "for"}, checks.Rule{Lab: checks.ExamLab, Name: "lock"}
	r := Report{Goal: checks.ExamLab, Checks: []Result{lacking(lock, lock)}}
	assert.True(t, r.HasFailed())
	r.Checks = append(r.Checks, result(loop, Pass, ""))
	r.SumUp()
	assert.False(t, r.HasFailed())
	assert.Equal(t, Lab{checks.ExamLab, Complete, "complete"}, r.Labs[5])
}

func TestADoubtAboutTheFirstStatementsIsNoticed(t *testing.T) {
	r := Report{Checks: []Result{{Name: "while", Obstacle: Doubt}, {Name: "variable", Obstacle: Lack}}}
	assert.False(t, r.LacksBasics())
	r.Checks[1].Obstacle = Doubt
	assert.True(t, r.LacksBasics())
}

func TestAGoalRequiresThatItsStatementsAreTested(t *testing.T) {
	r := Report{Checks: []Result{result(while, Untested, Doubt), result(writeHeap, Pass, "")}}
	assert.False(t, r.LacksRequired())
	r.Goal = checks.A4
	assert.True(t, r.LacksRequired())
	r.Checks = append(r.Checks, result(while, Pass, ""), result(checks.ThreadsRule(), Untested, Doubt))
	assert.False(t, r.LacksRequired())
	r.Checks[0].IsUnbound = true
	assert.True(t, r.LacksRequired())
}

func TestABrokenMenuIsShownOnlyIfSomethingIsMissing(t *testing.T) {
	menu := LeftOut{Message: "Menu.java:3: ';' expected"}
	r := Report{Checks: []Result{result(while, Pass, "")}, LeftOut: []LeftOut{menu}}
	write := func(w *styled.Stream) { r.Write(w, false) }
	assert.NotContains(t, styled.Text(write), menu.Message)
	r.Checks = append(r.Checks, lacking(writeHeap, writeHeap))
	assert.Contains(t, styled.Text(write), menu.Message)
}

func TestJUnitHasAFailureForWhatTheGoalRequires(t *testing.T) {
	failed := result(while, Fail, "")
	failed.Reason, failed.File = "<wrong> \x1b", "While.java"
	r := Report{Checks: []Result{failed, lacking(writeHeap, writeHeap), result(while, Remark, "")}}
	write := func(w *styled.Stream) { r.WriteJUnit(w, time.Second) }
	text := styled.Text(write)
	assert.Contains(t, text, `tests="3" failures="1" errors="0" skipped="1"`)
	assert.Contains(t, text, "Look at:  While.java")
	assert.Contains(t, text, "<system-out>REMARK")
	assert.NotContains(t, text, "\x1b")
	r.Goal = checks.A4
	assert.Contains(t, styled.Text(write), `failures="2"`)
}
