package report

import (
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/view/render"
)

// A Status says how far a project is with a lab or a rule.
type Status string

// The statuses.
const (
	Complete   Status = "complete"
	Failing    Status = "failing"
	Unfinished Status = "unfinished"
	NotStarted Status = "not-started"
	Unsure     Status = "unsure"
	Blocked    Status = "blocked" // only for a rule: none of its checks can pass until another rule is fixed
)

// A Lab is the sum of the results of one lab.
type Lab struct {
	Name    checks.Lab `json:"name"`
	Status  Status     `json:"status"`
	Summary string     `json:"summary"` // as in "not finished: wH is missing"
}

// SumUp sets Labs from Checks, which must hold the results of all checks up to Goal.
func (r *Report) SumUp() {
	r.Labs = nil
	for _, name := range keep(checks.Labs(), r.Goal.Includes) {
		results := keep(r.relevant(), func(result Result) bool { return result.Lab == name })
		status, summary := r.sumUpLab(results)
		r.Labs = append(r.Labs, Lab{name, status, summary})
	}
}

// relevant returns the results without those for exam statements that the student has never written. An exam asks for
// only one or two of them.
func (r *Report) relevant() []Result {
	return keep(r.Checks, func(result Result) bool { return result.Lab != checks.ExamLab || result.Obstacle != Lack })
}

func (r *Report) sumUpLab(results []Result) (status Status, summary string) {
	bugs := describeBugs(keep(results, Result.IsBug))
	missing := r.describeMissing(results)
	advice := describeFlag(results)
	waiting := keep(results, hasObstacle(Wait))
	isAbsent := len(keep(results, hasObstacle(Lack))) == len(results)
	switch {
	case isAbsent && r.lacksFiles():
		return NotStarted, "not started, or its classes do not compile"
	case isAbsent:
		return NotStarted, "not started"
	case bugs != "":
		return Failing, joinClauses(bugs, missing, advice)
	case missing != "":
		return Unfinished, joinClauses("not finished: "+missing, advice)
	case advice != "":
		return Unsure, advice
	case len(keep(results, hasObstacle(Doubt))) == len(results):
		return Unsure, "toy could not test it"
	case slices.ContainsFunc(results, hasObstacle(Doubt)):
		return Unsure, "no bug was found, but toy could not test all of it"
	case len(waiting) > 0:
		return Unsure, "not fully tested: first fix the failure " + strconv.Quote(waiting[0].WaitsFor)
	}
	return Complete, "complete"
}

func hasObstacle(obstacle Obstacle) func(Result) bool {
	return func(result Result) bool { return result.Obstacle == obstacle }
}

func joinClauses(clauses ...string) string {
	return strings.Join(keep(clauses, func(clause string) bool { return clause != "" }), "; ")
}

// describeBugs returns a clause such as "2 bugs and 1 remark to fix", or "". A bug is what the report counts as failed.
func describeBugs(results []Result) string {
	var parts []string
	failed := len(keep(results, func(result Result) bool { return result.Verdict == Fail }))
	if failed > 0 {
		parts = append(parts, render.Count(failed, "bug"))
	}
	if remarks := len(results) - failed; remarks > 0 {
		parts = append(parts, render.Count(remarks, "remark")+" to fix")
	}
	return strings.Join(parts, " and ")
}

// describeFlag returns a clause with the first flag that may let more of a lab be tested, or "".
func describeFlag(results []Result) string {
	for _, result := range results {
		if result.Flag != "" {
			return "try " + result.Flag + ", because toy could not test all of this lab"
		}
	}
	return ""
}

// describeMissing returns a clause such as "new and wH are missing", or "".
func (r *Report) describeMissing(results []Result) string {
	var names []string
	for _, result := range results {
		for _, needed := range result.Missing {
			names = appendNew(names, needed.Name)
		}
	}
	one, several := " is missing", " are missing"
	if r.lacksFiles() {
		one, several = one+" or does not compile", several+" or do not compile"
	}
	switch last := len(names) - 1; last {
	case -1:
		return ""
	case 0:
		return names[0] + one
	default:
		return strings.Join(names[:last], ", ") + " and " + names[last] + several
	}
}

// A Rule is the sum of the results for one rule.
type Rule struct {
	checks.Rule
	Status Status
}

// Rules sums up the results by rule, in the order of the checks. The list of rules depends only on Goal, and not on the
// project. A rule is complete even if some of its checks wait for another rule, so one bug costs one rule.
func (r *Report) Rules() []Rule {
	var all []checks.Rule
	for _, result := range r.Checks {
		all = appendNew(all, result.CheckRule)
	}
	var rules []Rule
	for _, rule := range all {
		rules = append(rules, Rule{rule, r.statusOf(rule)})
	}
	return rules
}

func (r *Report) statusOf(rule checks.Rule) Status {
	own := keep(r.Checks, func(result Result) bool { return result.CheckRule == rule })
	breaks := func(result Result) bool { return result.IsBug() && result.Rule == rule.Name }
	hasRun := func(result Result) bool { return result.Verdict != Untested || result.IsRefusal }
	lacks := func(result Result) bool {
		return slices.ContainsFunc(result.Missing, func(needed Needed) bool { return needed.Rule == rule })
	}
	switch lacking := len(keep(own, lacks)); {
	case slices.ContainsFunc(r.Checks, breaks):
		return Failing
	case lacking == len(own):
		return NotStarted
	case lacking > 0 && rule.Lab != checks.ExamLab:
		return Unfinished
	case slices.ContainsFunc(own, hasObstacle(Doubt)):
		return Unsure
	case !slices.ContainsFunc(own, hasRun):
		return Blocked
	}
	return Complete
}
