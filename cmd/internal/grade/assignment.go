package grade

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/grade/submission"
	"github.com/toy/toy/cmd/internal/java"
	"github.com/toy/toy/cmd/internal/load"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/suite/checks"
	"github.com/toy/toy/cmd/internal/suite/external"
)

// JavaChecks is the name of the checks of "toy java test".
const JavaChecks = checks.Prefix + "java"

// Options say how to grade.
type Options struct {
	suite.Options
	Weights map[string]float64 // the points of a rule or a case, or of each rule in a topic or a lab

	// These are for grading programs.
	Name                string // a pattern for the name of each student's program, or "" to find it
	Reference           string // the path of a correct program; a case that expects nothing expects its output
	FindWrongStatements bool   // The feedback needs them, but finding them takes time.

	// These are for grading interpreters that a command runs.
	Exec      external.Command
	Commands  Commands // A student who has no command here gets Exec.
	ByContent bool

	// These are for the built-in checks.
	OwnCases string // the path of the cases that the teacher adds, or ""
	Java     java.Options
}

func (o Options) hasCommands() bool { return o.Exec != nil || o.Commands != nil }

func (o Options) allCommands() []external.Command {
	all := []external.Command{o.Exec}
	for _, line := range o.Commands {
		all = append(all, line.command)
	}
	return all
}

// AsksFor reports whether --name or a command asks for a student's file with this name.
func (o Options) AsksFor(name string) bool {
	hasName := func(command external.Command) bool { return command.Has(name) }
	return submission.Matches(o.Name, name) || slices.ContainsFunc(o.allCommands(), hasName)
}

// An Assignment is what the students' work is measured against. None of its cases is broken.
type Assignment struct {
	options Options
	items   []item
	cases   []*testCase // Their items come last in the list of items.
	notes   []string
	inputs  []string

	// gradeWork gives a student a result for each item. The error says why nothing can be graded.
	gradeWork func(context.Context, *Student, *submission.Work) error
	usesRules bool
}

// An item is a case, or a rule of the built-in checks. A student gets all of its points or none.
type item struct {
	name       string
	topic      string // the topic or the lab, if the assignment uses rules
	points     float64
	whySkipped string // It is "" if the item can be judged.
}

// Load reads the cases in and under a path, or the built-in checks with that name.
// The error has a line for each case that is broken.
func Load(ctx context.Context, path string, options Options) (*Assignment, error) {
	options.Grading = true
	a := &Assignment{options: options, usesRules: checks.IsName(path)}
	var err error
	switch {
	case path == JavaChecks:
		err = a.loadJavaChecks(ctx)
	case a.usesRules:
		err = a.loadChecks(ctx, path)
	case options.hasCommands():
		a.gradeWork = a.gradeInterpreter
		err = a.loadCases(ctx, path)
	default:
		budget := load.NewBudget()
		a.gradeWork = func(ctx context.Context, s *Student, work *submission.Work) error {
			return a.gradeProgram(ctx, s, work, budget)
		}
		err = a.loadCases(ctx, path)
	}
	if err != nil {
		return nil, err
	}
	return a, a.applyWeights()
}

func (a *Assignment) gradesInterpreters() bool { return a.usesRules || a.options.hasCommands() }

// applyWeights sets the points of the items. The weight of an item wins over that of its topic.
func (a *Assignment) applyWeights() error {
	var names []string
	for i, it := range a.items {
		names = append(names, it.name)
		for _, name := range []string{it.topic, it.name} {
			if points, isGiven := a.options.Weights[name]; isGiven {
				a.items[i].points = points
			}
		}
	}
	names = append(a.topics(), names...)
	for _, name := range slices.Sorted(maps.Keys(a.options.Weights)) {
		if !slices.Contains(names, name) {
			return fmt.Errorf("--weight: nothing is called %q; the names are %s", name, strings.Join(names, ", "))
		}
		if points := a.options.Weights[name]; !(points >= 0 && points <= 1e9) { // This is true for NaN too.
			return errors.New("--weight: give a number that is not negative, as in while=2")
		}
	}
	return nil
}

// topics returns the topics of the items, in order. It returns nil unless the assignment uses rules.
func (a *Assignment) topics() (topics []string) {
	for _, it := range a.items {
		if a.usesRules && !slices.Contains(topics, it.topic) {
			topics = append(topics, it.topic)
		}
	}
	return topics
}

// IsWorthPoints reports whether a student can get more than 0 points.
func (a *Assignment) IsWorthPoints() bool {
	return slices.ContainsFunc(a.items, func(it item) bool { return it.whySkipped == "" && round(it.points) > 0 })
}

// Inputs returns the paths of the teacher's files that the grading reads. It also returns every word of the commands,
// because any of them may name a file.
func (a *Assignment) Inputs() []string {
	return slices.Concat(a.inputs, slices.Concat(a.options.allCommands()...), []string{a.options.Reference})
}

func (a *Assignment) notef(format string, args ...any) {
	a.notes = append(a.notes, fmt.Sprintf(format, args...))
}
