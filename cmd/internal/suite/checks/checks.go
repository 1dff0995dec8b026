// Package checks holds the built-in checks for a student's Limp or While interpreter, and runs them.
//
// [Load] reads the checks of a suite such as "checks:limp/2.2". Our own interpreter gives their results (expect.go).
// [Suite.Run] finds out how to call the student's interpreter and learns its layout (call.go, and package answer).
// It runs each check (run.go) and judges the answer (judge.go). Then it decides which failures have a cause of their
// own, and which only follow from an earlier one (verdicts.go).
//
// The checks are in the folder programs. Each begins with a line "-- TOPIC/RULE/NAME.EXTENSION --". A check with the
// extension .lexp is one expression; for Limp, "x := " is put before it. Comments at its top say more:
//
//	// stages: 2 3     it is for the parser's and the evaluator's hand-in; this is the default except for tokens
//	// only: lexp      it is not for Limp
//	// adds: + -       each later check that has one of these tokens needs this one; "variable" is a name that is read
//	// needs: a b      it also needs these; without this comment, it needs the earlier checks of its rule
//	// kinds: yes      the kinds of the tokens are judged too
//	// line-end: no    the file has no line end after the program
//	// remark: ...     a wrong answer is no failure, and gets this sentence
//	// fails-in: scanner   in spite of the remark, a bug in this stage is a failure
//	// advice: ...     how to fix the usual bug
package checks

import (
	"context"
	_ "embed"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/suite/checks/answer"
	"github.com/toy/toy/cmd/internal/view/syntaxtree"
)

var (
	//go:embed programs/limp.txt
	limpChecks string
	//go:embed programs/while.txt
	whileChecks string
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

	want            answer.Expected
	fault           fault    // what is wrong with the program
	adds            []string // the tokens that it is the first to test
	needs           []*Check // If one of them fails, this one may fail for the same reason.
	stage           stage    // the part of the interpreter that it is meant for, or 0 if it is for all parts
	remark, failsIn string
	advice          string
}

// CanFail is false if the handouts allow another answer, so that the check can give only a remark.
func (c *Check) CanFail() bool { return c.remark == "" || c.failsIn != "" }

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
	text := limpChecks
	if p.isWhile {
		text = whileChecks
	}
	headings := heading().FindAllStringSubmatch(text, -1)
	for i, body := range heading().Split(text, -1)[1:] {
		s.addBuiltIn(headings[i][1], body)
	}
	return s, nil
}

var (
	heading = lazy.Regexp(`(?m)^-- (\S+) --\r?\n`)
	comment = lazy.Regexp(`(?m)^// ([a-z-]+):(.*)\n`)
)

func (s *Suite) addBuiltIn(file, body string) {
	body = strings.ReplaceAll(body, "\r\n", "\n")
	says := map[string]string{}
	for _, match := range comment().FindAllStringSubmatch(body, -1) {
		says[match[1]] = strings.TrimSpace(says[match[1]] + match[2])
	}
	parts := strings.Split(files.TrimExtension(file), "/")
	c := &Check{Topic: parts[0], Rule: parts[1], Name: parts[2], remark: says["remark"], advice: says["advice"]}
	c.failsIn = says["fails-in"]
	c.adds = strings.Fields(says["adds"])
	stages := c.readStages(says["stages"])
	program, fits := s.phase.adapt(strings.TrimRight(comment().ReplaceAllString(body, ""), "\n"), path.Ext(file))
	if !fits || !strings.Contains(stages, fmt.Sprint(int(s.phase.stage))) || says["only"] == "lexp" && !s.phase.isLexp {
		return
	}
	if says["line-end"] != "no" {
		program += "\n"
	}
	c.want, c.fault = s.phase.expect(context.Background(), program) // The programs are tiny.
	if says["kinds"] == "yes" {
		c.want.Parts = slices.Insert(c.want.Parts, 1, answer.Kinds)
	}
	needs, hasNeeds := says["needs"]
	s.add(c, func(earlier *Check) bool {
		return slices.Contains(strings.Fields(needs), earlier.Name) || !hasNeeds && earlier.Rule == c.Rule
	})
}

// readStages returns the digits of the stages that a check is for, and notes where it expects the bug.
func (c *Check) readStages(given string) string {
	switch {
	case c.Topic == "tokens" && given != "3":
		c.stage = scanner
	case given == "3":
		c.stage = evaluator
	}
	switch {
	case given != "":
		return given
	case c.Topic == "tokens":
		return "1 2 3"
	}
	return "2 3"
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
