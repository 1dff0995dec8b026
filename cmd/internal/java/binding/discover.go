package binding

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/tree"
)

// maxTrials is the most combinations of candidates that are tried on one check.
const maxTrials = 32

// A Search holds the input for [Search.Run].
type Search struct {
	Driver    *jvm.Driver
	Catalog   *Catalog
	Core      Core
	Classpath []string
	Limits    jvm.Limits
	Lab       checks.Lab // the roles of later labs stay unbound

	Classes map[tree.Role]string // the classes that the user has named
	State   *jvm.Term            // the user's way to build a state, or nil
}

// A discovery is a search in progress.
type discovery struct {
	Search
	Binding     Binding
	finder      finder
	confirmed   map[tree.Role]bool     // the role has passed its first check
	missing     map[tree.Role]bool     // the role could not be bound
	unconfirmed map[checks.Rule]string // the value of --class for a class with a usual name and an unusual result
	err         error                  // the first error of the driver; nothing runs after it

	score       int  // a point for each first check that is executed right, and one more if it is also accepted
	hasFailures bool // a role from the labs has candidates, but its first check has lost a point
}

// Run returns the binding. It is an error if not even a program that prints a number can be run.
func (s Search) Run(ctx context.Context) (*Binding, error) {
	d := &discovery{Search: s, finder: finder{s.Catalog, s.Core, s.Classes}}
	execute, _ := s.Catalog.mainMethod(s.Core.Statement, "exec")
	d.Binding = Binding{Classpath: s.Classpath, Core: s.Core, Forms: Forms{}, Limits: s.Limits, Layout: jvm.Layout{
		StatementType: s.Core.Statement, ValueType: s.Core.Value, StateType: s.Core.State, ExecuteName: execute.Name,
	}}
	if err := d.findSetups(ctx); err != nil {
		return nil, err
	}
	d.bindAll(ctx)

	// A failure may come from a wrong set-up, such as the wrong class for the heap. Keep the one with the fewest.
	best := *d
	for i := 0; i < len(best.Binding.OtherSetups) && best.hasFailures; i++ {
		d.Binding.OtherSetups = slices.Clone(best.Binding.OtherSetups)
		d.Binding.Setup = d.Binding.OtherSetups[i]
		d.Binding.OtherSetups[i] = best.Binding.Setup
		d.bindAll(ctx)
		if d.score > best.score {
			best = *d
		}
	}
	best.findTables(ctx)
	best.findUnused(ctx)
	return &best.Binding, cmp.Or(d.err, best.err)
}

// bindAll binds each role with the first check that uses it.
func (d *discovery) bindAll(ctx context.Context) {
	d.Binding.Forms = Forms{}
	d.Binding.Rivals = Forms{}
	d.Binding.ExamSetups = map[tree.Role]Setup{}
	d.unconfirmed = map[checks.Rule]string{}
	d.Binding.NewestFirst = false
	d.confirmed = map[tree.Role]bool{}
	d.missing = map[tree.Role]bool{}
	d.score = 0
	d.hasFailures = false
	// Strings come early, because some students use their string value for the names of variables.
	first := []*checks.Check{checks.Named("print"), checks.Named("string-value")}
	for _, check := range append(first, checks.UpTo(d.Lab)...) {
		roles := slices.DeleteFunc(check.Tree.Roles(), d.Binding.Has)
		usesMissing := slices.ContainsFunc(roles, func(role tree.Role) bool { return d.missing[role] })
		if check.IsWrong || len(roles) == 0 || usesMissing {
			continue
		}
		passed := d.bind(ctx, check, roles)
		switch {
		case !passed && slices.Contains(roles, tree.Sequence):
			// The values may only seem to be printed in the wrong order, because Out has the newest first.
			d.Binding.NewestFirst = true
			d.Binding.NewestFirst = d.bind(ctx, check, roles)
		case !passed && slices.Contains(roles, tree.Assignment):
			// "int v; v = 5" fails too, so the statements do run in the wrong order.
			d.Binding.NewestFirst = false
		}
	}
	dropDoubtfulCodes(d.Binding.Forms, d.confirmed)
}

// bind binds the roles to the first candidates with which the check passes, and reports whether there were any.
// Otherwise it binds each role to a certain candidate, if there is one.
func (d *discovery) bind(ctx context.Context, check *checks.Check, roles []tree.Role) bool {
	candidates := d.candidatesFor(roles)
	choices := combinations(candidates)
	for _, choice := range choices {
		d.adopt(choice)
		d.findExamSetup(ctx, check)
		outcome := d.run(ctx, check, d.Binding.SetupFor(check.Tree))
		isAccepted := outcome.Refusal == nil
		if d.runsRight(check, outcome) && (isAccepted || !choice[check.Role].isExam()) {
			d.confirm(roles, isAccepted)
			d.noteRivals(choice, candidates)
			d.tryUnnamedRivals(ctx, check, choice, candidates)
			return true
		}
	}
	failing := d.failingChoice(ctx, check, choices, candidates)
	for _, role := range roles {
		delete(d.Binding.Forms, role)
		_, isTaken := failing[role]
		d.missing[role] = !isTaken
	}
	d.adopt(failing)
	d.noteRivals(failing, candidates)
	if _, isTaken := failing[check.Role]; !isTaken && len(choices) > 0 && choices[0][check.Role].isExam() {
		class := jvm.SimpleName(choices[0][check.Role].form.Call.Owner)
		d.unconfirmed[check.Rule] = cmp.Or(d.unconfirmed[check.Rule], string(check.Role)+"="+class)
	}
	d.hasFailures = d.hasFailures || len(choices) > 0 && check.Topic != checks.Exam
	return false
}

// failingChoice is for a check that no choice passes. It returns the candidates that we still take for the right
// classes. The result may lack some roles.
func (d *discovery) failingChoice(
	ctx context.Context, check *checks.Check, choices []choice, candidates map[tree.Role][]candidate,
) choice {
	certain := choice{}
	isNamedByUser := false
	for role, list := range candidates {
		if i := slices.IndexFunc(list, func(c candidate) bool { return c.isCertain }); i >= 0 {
			certain[role] = list[i]
		} else if d.Classes[role] != "" && len(list) > 0 {
			certain[role] = list[0]
		}
		isNamedByUser = isNamedByUser || d.Classes[role] != ""
	}
	switch {
	case len(certain) == len(candidates) || len(choices) == 0:
		return certain
	case isNamedByUser:
		return choices[0]
	case check.Topic != checks.Exam:
		return certain
	}
	if withBug := d.choiceWithPlainBug(ctx, check, choices); withBug != nil {
		return withBug
	}
	return certain
}

// confirm notes that a check has been executed right with the present forms of the roles.
func (d *discovery) confirm(roles []tree.Role, isAccepted bool) {
	for _, role := range roles {
		d.confirmed[role] = true
		delete(d.missing, role)
	}
	d.score += 1 + points(isAccepted, 1)
	d.hasFailures = d.hasFailures || !isAccepted
}

// candidatesFor returns the candidates for each role. A class that has a role gets a second one only if its name says
// so. Otherwise the class for new could be taken for wH, because it passes the first check of wH. And a class with
// the name of another role is left for that role: DoWhile must not be taken for while, even if While fails the check.
func (d *discovery) candidatesFor(roles []tree.Role) map[tree.Role][]candidate {
	candidates := map[tree.Role][]candidate{}
	for _, role := range roles {
		candidates[role] = slices.DeleteFunc(d.finder.candidates(role), func(c candidate) bool {
			return c.isUnnamed && (d.hasOtherRole(c.form.Call, role) || !d.Binding.hasAll(c.namedFor))
		})
	}
	return candidates
}

func (d *discovery) hasOtherRole(call jvm.Term, role tree.Role) bool {
	for other, form := range d.Binding.Forms {
		if other != role && form.Call.Owner == call.Owner && form.Call.Text == call.Text {
			return true
		}
	}
	return false
}

func (d *discovery) adopt(choice choice) {
	for role, c := range choice {
		d.Binding.Forms[role] = c.form
	}
}

// combinations returns the most likely ways to pick one candidate for each role.
func combinations(candidates map[tree.Role][]candidate) []choice {
	choices := []choice{{}}
	for _, role := range slices.Sorted(maps.Keys(candidates)) {
		var longer []choice
		for _, choice := range choices {
			for _, c := range candidates[role] {
				extended := maps.Clone(choice)
				extended[role] = c
				longer = append(longer, extended)
			}
		}
		sortByScore(longer, totalScore)
		choices = longer[:min(len(longer), maxTrials)]
	}
	return choices
}

func totalScore(choice choice) int {
	total := 0
	for _, c := range choice {
		total += c.score
	}
	return total
}

// passes reports whether a check runs right, and the type checker accepts it if the set-up has one.
func (d *discovery) passes(ctx context.Context, check *checks.Check, setup Setup) bool {
	outcome := d.run(ctx, check, setup)
	return outcome.Refusal == nil && d.runsRight(check, outcome)
}

func (d *discovery) runsRight(check *checks.Check, outcome jvm.Outcome) bool {
	return outcome.Status == jvm.Finished && check.Accepts(d.Binding.Out(outcome))
}

func (d *discovery) run(ctx context.Context, check *checks.Check, setup Setup) jvm.Outcome {
	job, err := d.Binding.Job(check.Tree, setup)
	if err != nil || d.err != nil {
		return jvm.Outcome{Status: jvm.SetupFailed}
	}
	var outcome jvm.Outcome
	outcome, d.err = d.Driver.Run(ctx, job)
	return outcome
}
