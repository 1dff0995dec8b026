package binding

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
)

const (
	maxStates        = 12 // ways to build a state that are tried
	maxPrintAttempts = 6  // combinations of classes that are tried for the first program
)

// ErrCannotRun means that the interpreter was found, but nothing can be run on it.
var ErrCannotRun = errors.New("your interpreter cannot run the simplest program")

// findSetups finds Out, and all set-ups with which the check "print" works.
func (d *discovery) findSetups(ctx context.Context) error {
	check := checks.Named(d.Checks, "print")
	states := constructor{d.Catalog, d.Core}.states()
	if d.State != nil {
		states = []jvm.Term{*d.State}
	}
	states = states[:min(len(states), maxStates)]
	if err := d.findOut(ctx, check, states); err != nil {
		return cmp.Or(d.err, err)
	}
	for _, checker := range d.Catalog.checkers(d.Core) {
		setup := d.Binding.Setup
		setup.Checker = &checker
		switch {
		case !d.passes(ctx, check, setup):
		case d.Binding.Setup.Checker == nil:
			d.Binding.Setup = setup
		default:
			d.Binding.OtherSetups = append(d.Binding.OtherSetups, setup)
		}
	}
	for i := range states {
		setup := d.Binding.Setup
		setup.State = &states[i]
		if setup.State != d.Binding.Setup.State && d.passes(ctx, check, setup) {
			d.Binding.OtherSetups = append(d.Binding.OtherSetups, setup)
		}
	}
	return d.err
}

// findOut tries classes, states and step methods until the check prints its number.
func (d *discovery) findOut(ctx context.Context, check *checks.Check, states []jvm.Term) error {
	choices := combinations(d.candidatesFor(check.Tree.Roles()))
	if len(choices) == 0 {
		return fmt.Errorf("%w: no classes were found for print, constant and int-value", ErrCannotRun)
	}
	var first *jvm.Outcome
	for _, choice := range choices[:min(len(choices), maxPrintAttempts)] {
		d.adopt(choice)
		for _, step := range d.Catalog.stepMethods(d.Core) {
			for i := range states {
				d.Binding.Setup = Setup{State: &states[i], Step: &step}
				outcome := d.run(ctx, check, d.Binding.Setup)
				d.Binding.OutField = outField(check, outcome)
				if outcome.Status == jvm.Finished && d.Binding.OutField != "" {
					return nil
				}
				first = cmp.Or(first, &outcome)
				if outcome.Status == jvm.Busy || outcome.Status == jvm.Slow {
					break // each further try would take seconds
				}
			}
		}
	}
	return d.explainNoOut(check, first)
}

// outField returns the field of the state that holds what the check has printed, or "".
func outField(check *checks.Check, outcome jvm.Outcome) string {
	found := ""
	for _, table := range outcome.Tables {
		if check.Accepts(table.Values) && (found == "" || strings.Contains(strings.ToLower(table.Name), "out")) {
			found = table.Name
		}
	}
	return found
}

func (d *discovery) explainNoOut(check *checks.Check, outcome *jvm.Outcome) error {
	happened := "The program state cannot be built."
	switch {
	case outcome == nil:
	case outcome.Status == jvm.Finished:
		happened = "After the run, no field of the program state holds the number."
	default:
		happened = d.Catalog.Explain(*outcome)
	}
	return fmt.Errorf("%w: %s. %s\nIf your own programs do run, show with --state how you build a %s",
		ErrCannotRun, check.Program, happened, jvm.SimpleName(d.Core.State))
}
