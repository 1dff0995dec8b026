package binding

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/lazy"
)

const (
	maxStates        = 12 // ways to build a state that are tried
	maxPrintAttempts = 6  // combinations of classes that are tried for the first program
)

// ErrCannotRun means that the interpreter was found, but nothing can be run on it.
var ErrCannotRun = errors.New("your interpreter cannot run the simplest program")

// findSetups finds Out, and all set-ups with which the check "print" works.
func (d *discovery) findSetups(ctx context.Context) error {
	check := checks.Named("print")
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
		switch outcome := d.run(ctx, check, setup); {
		case outcome.Status != jvm.Finished || outcome.Refusal != nil:
			d.Binding.CheckerProblem = cmp.Or(d.Binding.CheckerProblem, d.explainChecker(check, outcome))
		case d.Binding.Setup.Checker == nil:
			d.Binding.Setup = setup
		default:
			d.Binding.OtherSetups = append(d.Binding.OtherSetups, setup)
		}
	}
	if d.Binding.Setup.Checker != nil {
		d.Binding.CheckerProblem = ""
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

func (d *discovery) explainChecker(check *checks.Check, outcome jvm.Outcome) string {
	happened := d.Catalog.Explain(outcome)
	if outcome.Refusal != nil {
		happened = d.Catalog.ExplainRefusal(outcome.Refusal)
	}
	return "toy cannot use your type checker, because it does not work for " + check.Program + ". " + happened
}

// findTables finds the fields of the state that hold the variables and the heap. Each is the field that holds what a
// simple check has stored, or else the one with the usual name.
func (d *discovery) findTables(ctx context.Context) {
	field := func(checkName string, usualName lazy.Pattern, hasStored func(jvm.Table) bool) string {
		tables := slices.Clone(d.run(ctx, checks.Named(checkName), d.Binding.Setup).Tables)
		isNamed := func(table jvm.Table) bool { return usualName().MatchString(table.Name) }
		sortByScore(tables, func(t jvm.Table) int { return points(hasStored(t), 2) + points(isNamed(t), 1) })
		if len(tables) == 0 || !hasStored(tables[0]) && !isNamed(tables[0]) {
			return ""
		}
		return tables[0].Name
	}
	d.Binding.Layout.VariablesField = field("variable", variablesName, func(table jvm.Table) bool {
		return slices.Contains(table.Keys, "v")
	})
	d.Binding.Layout.HeapField = field("new", heapName, func(table jvm.Table) bool {
		return len(table.Keys) == 1 && table.Keys[0] != "p" && slices.Contains(table.Values, "20")
	})
}

var (
	variablesName = lazy.Regexp(`(?i)sym|var`)
	heapName      = lazy.Regexp(`(?i)heap`)
)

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
				d.Binding.Layout.OutField = outField(check, outcome)
				if outcome.Status == jvm.Finished && d.Binding.Layout.OutField != "" {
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
		happened = "After the run, no field of the program state holds the number. Print must add its value to Out."
	default:
		happened = d.Catalog.Explain(*outcome)
	}
	return fmt.Errorf("%w: %s. %s\nIf your own programs do run, show with --state how you build a %s",
		ErrCannotRun, check.Program, happened, jvm.SimpleName(d.Core.State))
}
