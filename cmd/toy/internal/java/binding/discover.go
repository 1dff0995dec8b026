package binding

import (
	"context"
	"maps"
	"slices"

	"github.com/toy/toy/cmd/toy/internal/java/checks"
	"github.com/toy/toy/cmd/toy/internal/java/jvm"
	"github.com/toy/toy/cmd/toy/internal/java/tree"
)

// maxTrials is the most combinations of candidates that are tried on one check.
const maxTrials = 32

// A Search holds the input for [Search.Run].
type Search struct {
	Driver    *jvm.Driver
	Catalog   *Catalog
	Core      Core
	Classpath []string
	Checks    []*checks.Check

	Classes map[tree.Role]string // the classes that the user has named
	State   *jvm.Term            // the user's way to build a state, or nil
}

// A discovery is a search in progress.
type discovery struct {
	Search
	Binding   Binding
	finder    finder
	confirmed map[tree.Role]bool // the role has passed its first check
	missing   map[tree.Role]bool // the role could not be bound
	failed    []*checks.Check    // the first checks that did not pass
	err       error              // the first error of the driver; nothing runs after it
}

// Run returns the binding. It is an error if not even a program that prints a number can be run.
func (s Search) Run(ctx context.Context) (*Binding, error) {
	d := &discovery{Search: s, finder: finder{s.Catalog, s.Core, s.Classes}}
	d.Binding = Binding{Classpath: s.Classpath, Core: s.Core, Forms: Forms{}}
	if err := d.findSetups(ctx); err != nil {
		return nil, err
	}
	d.bindAll(ctx)
	for i, other := range d.Binding.OtherSetups {
		if d.isBetter(ctx, other) {
			d.Binding.OtherSetups[i] = d.Binding.Setup
			d.Binding.Setup = other
			d.bindAll(ctx)
		}
	}
	return &d.Binding, d.err
}

// isBetter reports whether a set-up passes more checks than the present one. It first looks at the failed checks only.
func (d *discovery) isBetter(ctx context.Context, other Setup) bool {
	count := func(list []*checks.Check, setup Setup) int {
		passed := 0
		for _, check := range list {
			passed += points(!check.IsWrong && d.passes(ctx, check, setup), 1)
		}
		return passed
	}
	return count(d.failed, other) > 0 && count(d.Checks, other) > count(d.Checks, d.Binding.Setup)
}

// bindAll binds each role with the first check that uses it.
func (d *discovery) bindAll(ctx context.Context) {
	d.Binding.Forms = Forms{}
	d.Binding.NewestFirst = false
	d.confirmed = map[tree.Role]bool{}
	d.missing = map[tree.Role]bool{}
	d.failed = nil
	for _, check := range d.Checks {
		roles := slices.DeleteFunc(check.Tree.Roles(), func(role tree.Role) bool {
			_, isBound := d.Binding.Forms[role]
			return isBound
		})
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
	for _, choice := range combinations(candidates) {
		setup := d.Binding.Setup
		if !choice[roles[0]].isExam && !choice[check.Rule].isExam {
			setup.Checker = nil
		}
		d.adopt(choice)
		if d.passes(ctx, check, setup) {
			for _, role := range roles {
				d.confirmed[role] = true
				delete(d.missing, role)
			}
			if !d.passes(ctx, check, Setup{Checker: d.Binding.Setup.Checker}) {
				d.failed = append(d.failed, check)
			}
			return true
		}
	}
	for role, list := range candidates {
		certain := slices.IndexFunc(list, func(c candidate) bool { return c.isCertain })
		if certain >= 0 {
			d.Binding.Forms[role] = list[certain].form
		} else {
			delete(d.Binding.Forms, role)
			d.missing[role] = true
		}
	}
	d.failed = append(d.failed, check)
	return false
}

func (d *discovery) candidatesFor(roles []tree.Role) map[tree.Role][]candidate {
	candidates := map[tree.Role][]candidate{}
	for _, role := range roles {
		candidates[role] = d.finder.candidates(role)
	}
	return candidates
}

func (d *discovery) adopt(choice map[tree.Role]candidate) {
	for role, c := range choice {
		d.Binding.Forms[role] = c.form
	}
}

// combinations returns the most likely ways to pick one candidate for each role.
func combinations(candidates map[tree.Role][]candidate) []map[tree.Role]candidate {
	choices := []map[tree.Role]candidate{{}}
	for _, role := range slices.Sorted(maps.Keys(candidates)) {
		var longer []map[tree.Role]candidate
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

func totalScore(choice map[tree.Role]candidate) int {
	total := 0
	for _, c := range choice {
		total += c.score
	}
	return total
}

// passes reports whether a check gets through the parts that the set-up has: the type checker, the execution, or both.
func (d *discovery) passes(ctx context.Context, check *checks.Check, setup Setup) bool {
	outcome := d.run(ctx, check, setup)
	isAccepted := outcome.Status == jvm.Finished && outcome.Refusal == nil
	return isAccepted && (setup.State == nil || check.Accepts(d.Binding.Out(outcome)))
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
