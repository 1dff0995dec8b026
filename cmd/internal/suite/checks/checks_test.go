package checks

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"path"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/suite"
)

func load(t testing.TB, name string) *Suite {
	s, err := Load(Prefix + name)
	assert.NoError(t, err)
	return s
}

func (s *Suite) runOn(t testing.TB, run func(context.Context, string) (suite.Outcome, error)) (Report, error) {
	return s.runWith(t.Context(), []caller{{run: run}}, Options{Jobs: 1, Progress: func(int) {}})
}

func (s *Suite) check(t *testing.T, l layout, bugs ...string) Report {
	t.Helper()
	l.result = cmp.Or(l.result, "\nOutput: %d\n")
	report, err := s.runOn(t, sample{l, s.phase, bugs}.run)
	assert.NoError(t, err)
	return report
}

// failures returns the name of each check that has failed.
func (r Report) failures() string {
	var names []string
	for _, result := range r.Results {
		if result.Verdict == suite.Fail || result.Verdict == suite.Limit {
			names = append(names, path.Base(result.File))
		}
	}
	return strings.Join(names, " ")
}

func (r Report) result(name string) suite.Result {
	hasName := func(result suite.Result) bool { return path.Base(result.File) == name }
	return r.Results[slices.IndexFunc(r.Results, hasName)]
}

func TestOurOwnInterpreterPassesEveryCheck(t *testing.T) {
	for _, name := range []string{"limp/1.1", "limp/1.2", "limp/2.1", "limp/2.2", "limp/3.1", "limp/3.2", "while"} {
		s := load(t, name)
		report, err := s.Run(t.Context(), Options{Jobs: 2, Progress: func(int) {}})
		assert.NoError(t, err)
		for i, c := range s.Checks {
			assert.Equal(t, suite.Pass, report.Results[i].Verdict, "%s: %s", name, c.Name)
			assert.Equal(t, c.Topic == "errors", c.fault.stage != 0, "%s: %s: %s", name, c.Name, c.fault.message)
			assert.False(t, name == "limp/3.1" && c.uses("variable"), c.Name)
		}
	}
	_, err := Load("checks:limp/4.1")
	assert.Contains(t, err.Error(), "the names are")
}

func TestEachCheckThatIsNeededExistsAndComesEarlier(t *testing.T) {
	for _, text := range []string{limpChecks, whileChecks} {
		var earlier []string
		for _, e := range readEntries(text) {
			for name := range strings.FieldsSeq(e.comments["needs"]) {
				assert.SliceContains(t, earlier, name)
			}
			earlier = append(earlier, e.name)
		}
	}
}

func TestARightInterpreterPassesInEveryLayout(t *testing.T) {
	for _, phase := range []string{"limp/1.1", "limp/2.1", "limp/3.1", "limp/1.2", "limp/3.2"} {
		s := load(t, phase)
		for name, l := range layouts() {
			for _, result := range s.check(t, l).Results {
				assert.True(t, result.Verdict == suite.Pass && result.Notes == nil, "%s, %s: %s\n%s",
					name, result.File, result.Program, strings.Join(result.Reasons, "\n"))
			}
		}
	}
}

// plantedBugs has the checks that fail for each bug.
func plantedBugs() map[string]string {
	return map[string]string{
		"only the first line is read":           "several-lines",
		"the last character is cut off":         "no-line-end",
		"a tab is refused":                      "tabs",
		"keywords are matched first":            "name-begins-with-keyword",
		"a name may have _":                     "underscore",
		"a name has no digits":                  "name-with-digit",
		"names are in lower case":               "letter-case",
		"a number goes on in letters":           "number-then-keyword",
		"a number may have a sign":              "no-spaces",
		"a leading zero is octal":               "leading-zeros",
		"there are no kinds":                    "token-kinds",
		"keywords are identifiers":              "keyword-kinds",
		"a bad character is dropped":            "bad-character",
		"the run goes on after a bad character": "bad-character",

		"an assignment ends in ;":                     "assignment",
		"leftover tokens are accepted":                "leftover-tokens",
		"tokens are not checked":                      "missing-bracket missing-endif",
		"the token ) is not checked":                  "missing-bracket",
		"the token do is not checked":                 "missing-do",
		"a syntax error hangs":                        "leftover-tokens",
		"; groups right":                              "long-sequence",
		"operators group right":                       "subtract-groups-left",
		"+ groups right":                              "add-groups-left",
		"the precedence is the usual one":             "multiply-before-divide subtract-before-add",
		"there is no precedence":                      "divide-before-subtract",
		"the precedence is reversed":                  "divide-before-subtract",
		"a body is one statement":                     "sequence-in-loop",
		"skip is refused":                             "skip",
		"the branches are printed in the wrong order": "if",

		"* adds":                          "multiply",
		"the operands are swapped":        "subtract division-by-zero",
		"subtraction goes below zero":     "subtract-below-zero",
		"only the result stops at zero":   "below-zero-inside-expression",
		"division rounds":                 "divide-rounds-down",
		"0 / 5 is an error":               "divide-zero-by-number",
		"division by zero gives 0":        "division-by-zero",
		"a variable alone is 0":           "variable-alone",
		"an undefined variable is 0":      "undefined-variable",
		"a variable with 0 is undefined":  "variable-is-zero",
		"skip hangs":                      "skip",
		"while hangs":                     "while-never",
		"the program ends after skip":     "skip",
		"the program ends after if":       "statement-after-if",
		"the program ends after while":    "statement-after-loop",
		"the condition is tested twice":   "branch-changes-condition",
		"only 1 is true":                  "if-positive",
		"an if is replaced in the tree":   "if-in-loop",
		"a loop runs at least once":       "while-never",
		"a loop runs only once":           "while",
		"a loop is removed from the tree": "nested-loops",
		"a loop is recursive":             "long-loop",
		"errors are not caught":           "bad-character division-by-zero",
		"errors are silent":               "bad-character division-by-zero",
	}
}

func TestEachBugGivesOneOrTwoFailures(t *testing.T) {
	s := load(t, "limp")
	all := layouts()
	names := slices.Sorted(maps.Keys(all))
	for i, bug := range slices.Sorted(maps.Keys(plantedBugs())) {
		name := names[i%len(names)]
		if got := s.check(t, all[name], bug).failures(); got != plantedBugs()[bug] {
			t.Errorf("%q in the layout %q fails %q, and not %q", bug, name, got, plantedBugs()[bug])
		}
	}
}

func TestTheEarlierHandInsHaveTheirOwnRules(t *testing.T) {
	for _, test := range []struct{ phase, bug, failures string }{
		{"1.1", "a number goes on in letters", "number-then-name"},
		{"1.1", "a bad character is dropped", "bad-character underscore-in-expression"},
		{"1.2", "the run goes on after a bad character", ""},
		{"1.2", "keywords are identifiers", "keyword-kinds"},
		{"2.1", "the run goes on after a bad character", "bad-character"},
		{"2.1", "leftover tokens are accepted", "leftover-tokens"},
		{"2.2", "the token endif is not checked", "missing-endif"},
		{"2.2", "subtraction goes below zero", ""},
		{"3.1", "subtraction goes below zero", "subtract-below-zero"},
		{"3.1", "division by zero gives 0", "division-by-zero"},
	} {
		got := load(t, "limp/"+test.phase).check(t, layouts()["no headings"], test.bug).failures()
		assert.Equal(t, test.failures, got, "%v", test)
	}
}

func TestAFailureNamesItsPhaseAndDoesNotHideAnotherBug(t *testing.T) {
	bugs := []string{"; groups right", "a loop runs only once", "a tab is refused"}
	report := load(t, "limp").check(t, layouts()["handout"], bugs...)
	assert.Equal(t, "long-sequence while tabs", report.failures())
	for name, phase := range map[string]string{"long-sequence": "parser", "while": "evaluator", "tabs": "scanner"} {
		assert.Equal(t, phase, report.result(name).Phase)
	}
	assert.Equal(t, suite.Pass, report.result("skip").Verdict, "its tree is wrong, but its result is right")
	assert.Equal(t, suite.Skipped, report.result("nested-loops").Verdict)
	assert.Contains(t, report.result("while").Reasons[1], "Expected: i = 3\n  Got:      i = 1")
}

func TestAnInterpreterThatHangsCostsFewTimeLimits(t *testing.T) {
	s := load(t, "limp")
	for _, hangsOn := range []func(program string) bool{
		func(string) bool { return true },
		func(program string) bool { return !strings.Contains(program, "abc") },
		func(program string) bool { return len(program)%2 == 1 },
	} {
		var timeouts atomic.Int32
		_, _ = s.runOn(t, func(ctx context.Context, program string) (suite.Outcome, error) {
			if hangsOn(program) {
				timeouts.Add(1)
				return suite.Outcome{Process: &suite.Process{ReachedLimit: true, Failure: "the time limit"}}, nil
			}
			return sample{layouts()["handout"], s.phase, nil}.run(ctx, program)
		})
		assert.True(t, timeouts.Load() <= 6, "%d time limits", timeouts.Load())
	}
}

func TestALayoutThatCannotBeLearnedGivesOneMessage(t *testing.T) {
	s := load(t, "limp")
	for _, test := range []struct{ part, old, new string }{
		{"tokens", "\n", " "},
		{"tokens", "NUMBER ", "kind NUMBER\ntext "},
		{"tree", "\t", ""},
		{"result", "= 4", "= four hundred and "},
		{"result", " = ", "\n"},
	} {
		_, err := s.runOn(t, func(ctx context.Context, program string) (suite.Outcome, error) {
			run, err := sample{layouts()["handout"], s.phase, nil}.run(ctx, program)
			run.Output = strings.ReplaceAll(run.Output, test.old, test.new)
			return run, err
		})
		unreadable, _ := errors.AsType[Unreadable](err)
		assert.Contains(t, unreadable.Reason, "cannot find the right "+test.part)
		assert.Contains(t, unreadable.Details, "IDENTIFIER abc     | Tokens:")
	}
}

func TestATeacherCanAddAProgram(t *testing.T) {
	s := load(t, "limp")
	assert.NotZero(t, s.Filter(func(path string) bool { return strings.HasSuffix(path, "/multiply") }))
	const power = "x := 2;\nif x then\n  x := x * x * x\nelse\n  skip\nendif"
	assert.NoError(t, s.AddOwn(t.Context(), "power", power, false))
	assert.NoError(t, s.AddOwn(t.Context(), "late-error", "x := 2; y := z", true))
	assert.Error(t, s.AddOwn(t.Context(), "wrong", "x := y", false))
	assert.Equal(t, []string{"checks:limp/own/power", "checks:limp/own/late-error"}, s.Paths()[1:])
	for name, l := range layouts() {
		assert.Equal(t, "", s.check(t, l).failures(), name)
	}
	assert.Equal(t, "power", s.check(t, layouts()["handout"], "only 1 is true").failures())
}

// An interpreter may print anything, to the probe and to a check.
func FuzzAnswers(f *testing.F) {
	f.Add("abc\n:=\n440\n-\n23\n:=\n abc\n -\n  440\n  23\nabc=417", "x\n:=\n6\n*\n7\n:=\n x\n *\n  6\n  7\nx=42")
	f.Add("1 (440)\n2 -\n3 23\n|- -\n|-- 440\n|-- 23\n440 - 23 = 417", "Error\n\xff")
	suites := []*Suite{load(f, "limp"), load(f, "limp/3.1")}
	for _, s := range suites {
		s.Filter(suite.Matcher(`/(multiply|token-kinds|bad-character|no-line-end)$`))
	}
	f.Fuzz(func(t *testing.T, toProbe, toCheck string) {
		for _, s := range suites {
			report, err := s.runOn(t, func(_ context.Context, program string) (suite.Outcome, error) {
				if slices.Contains(s.phase.probes(), program) {
					return suite.Outcome{Output: toProbe, Process: &suite.Process{}}, nil
				}
				return suite.Outcome{Output: toCheck, Process: &suite.Process{}}, nil
			})
			if err == nil && !strings.Contains(toCheck, "2") {
				assert.NotEqual(t, suite.Pass, report.result("multiply").Verdict)
			}
		}
	})
}
