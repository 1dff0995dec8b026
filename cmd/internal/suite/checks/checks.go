// Package checks holds the built-in checks for a student's Limp or While interpreter, and runs them.
//
// [Load] reads a suite such as "checks:limp/2.2" (read.go), and our own interpreter gives its results (expect.go).
// [Suite.Run] finds out how to call the student's interpreter and learns its layout (call.go, and package answer).
// It runs each check (run.go) and judges the answer (judge.go). Then it decides which failures have a cause of their
// own, and which only follow from an earlier one (verdicts.go).
package checks

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/suite/checks/answer"
	"github.com/toy/toy/cmd/internal/view/syntaxtree"
)

// Prefix begins the name of every built-in suite.
const Prefix = "checks:"

// A Suite is the checks of one hand-in.
type Suite struct {
	Name   string
	Checks []*Check
	phase  phase
}

// A Check is a small program that tests one rule.
type Check struct {
	Name, Topic, Rule string

	want    answer.Expected
	fault   fault    // what is wrong with the program
	adds    []string // the tokens that it is the first to test
	needs   []*Check // If one of them fails, this one may fail for the same reason.
	stage   stage    // the part of the interpreter that it is meant for, or 0 if it is for all parts
	remark  string   // If it is not "", a wrong answer is no failure.
	failsIn stage    // In spite of the remark, a bug in this stage is a failure.
	advice  string
}

// CanFail is false if the handouts allow another answer, so that the check can give only a remark.
func (c *Check) CanFail() bool { return c.remark == "" || c.failsIn != 0 }

func (c *Check) isFaulty() bool       { return c.fault.stage != 0 }
func (c *Check) hasSyntaxError() bool { return c.fault.stage == scanner || c.fault.stage == parser }

// IsName reports whether an argument is meant as the name of a built-in suite, and not as a path.
func IsName(argument string) bool {
	return strings.HasPrefix(argument, Prefix) && !files.IsFolder(argument)
}

// Load returns the suite with a name such as "checks:limp". The error lists the names.
func Load(name string) (*Suite, error) {
	p, isKnown := phaseNamed(strings.TrimPrefix(name, Prefix))
	if !isKnown {
		return nil, fmt.Errorf("there are no checks called %s; the names are checks:limp, checks:limp/1.1, "+
			"checks:limp/1.2, and so on to checks:limp/3.2, checks:while, and checks:java for toy grade", name)
	}
	s := &Suite{Name: name, phase: p}
	s.addBuiltIn()
	return s, nil
}

// add appends a check. It needs the earlier checks that add one of its tokens, and those that isNeeded accepts.
func (s *Suite) add(c *Check, isNeeded func(earlier *Check) bool) {
	for _, earlier := range s.Checks {
		if earlier.CanFail() && (isNeeded(earlier) || slices.ContainsFunc(earlier.adds, c.uses)) {
			c.needs = append(c.needs, earlier)
		}
	}
	s.Checks = append(s.Checks, c)
}

// uses reports whether the program has a token. The feature "variable" is a name that is read.
func (c *Check) uses(feature string) bool {
	tokens := c.want.Tokens
	for i, token := range tokens {
		isAssigned := i+1 < len(tokens) && tokens[i+1].Text == ":="
		if token.Text == feature || feature == "variable" && token.Kind == syntaxtree.Identifier && !isAssigned {
			return true
		}
	}
	return false
}

// OwnTopic is the topic of the programs that a teacher adds.
const OwnTopic = "own"

// AddOwn adds a teacher's program, which must have no comments. It is a rule of its own.
// It fails if the program reaches one of our limits, or has an error that was not expected.
func (s *Suite) AddOwn(ctx context.Context, name, program string, expectsError bool) error {
	c := &Check{Name: name, Topic: OwnTopic, Rule: name}
	c.want, c.fault = s.phase.expect(ctx, strings.TrimSpace(program)+"\n")
	switch {
	case c.fault.isLimit || c.isFaulty() && !expectsError:
		return fmt.Errorf("our own interpreter fails on it in %s: %s", s.Name, c.fault.message)
	case !c.isFaulty() && expectsError:
		return fmt.Errorf("it expects an error, but has none in %s", s.Name)
	}
	s.add(c, func(*Check) bool { return false })
	return nil
}

// Paths returns the name under which a report lists each check.
func (s *Suite) Paths() (paths []string) {
	for _, c := range s.Checks {
		paths = append(paths, s.path(c))
	}
	return paths
}

func (s *Suite) path(c *Check) string { return s.Name + "/" + c.Topic + "/" + c.Name }

// Filter removes the checks whose path keep refuses, and returns how many they are.
func (s *Suite) Filter(keep func(path string) bool) (removed int) {
	before := len(s.Checks)
	s.Checks = slices.DeleteFunc(s.Checks, func(c *Check) bool { return !keep(s.path(c)) })
	for _, c := range s.Checks {
		c.needs = slices.DeleteFunc(c.needs, func(need *Check) bool { return !slices.Contains(s.Checks, need) })
	}
	return before - len(s.Checks)
}
