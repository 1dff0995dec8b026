// Package checks holds the small Toy programs that "toy java test" runs. Our own interpreter gives their results.
//
// A check is the file programs/TOPIC/NN-NAME.toy. The checks run in the order of [Topics] and then of NN. The first
// check that uses a statement should be very simple, because it also serves to find the student's class for it.
//
// Comments at the top of the file say more:
//
//	// rule: while      the role whose class is most likely at fault
//	// needs: a b       if this check fails after a or b has failed, the cause is probably the same
//	// advice: ...      how to fix the usual bug; may be repeated
//	// remark: ...      makes a bad result a remark, with this sentence, and not a failure
//	// freed: 7001      the garbage collector must remove this value from the heap
//	// through: controller   the check tests the student's controller, and not a statement
package checks

import (
	"context"
	"embed"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

//go:embed programs data
var embedded embed.FS

// A Topic is a group of checks.
type Topic string

// The topics that are treated in a special way.
const (
	Collector Topic = "collector" // runs through the student's controller
	Types     Topic = "types"     // the type checker must refuse the wrong programs
	Exam      Topic = "exam"      // the same holds for these
)

// Topics returns all topics, in the order in which they are checked.
func Topics() []Topic {
	return []Topic{"basics", "operators", "control", "files", "heap", "threads", Collector, Types, Exam}
}

// A Check is a program that tests one rule.
type Check struct {
	Name    string
	Topic   Topic
	Program string
	Tree    tree.Node

	IsWrong  bool     // the program must be refused
	Expected []string // the Out of a program that is not wrong

	Rule   tree.Role
	Needs  []string
	Advice string
	Remark string
	Freed  string

	TestsController bool
}

// IsForTypeChecker reports whether the program is wrong, and it is the type checker that must refuse it.
func (c *Check) IsForTypeChecker() bool { return c.IsWrong && (c.Topic == Types || c.Topic == Exam) }

// DataFiles returns the files that the checks open. They must be in the current folder of the interpreter.
func DataFiles() fs.FS {
	data, _ := fs.Sub(embedded, "data") // the name is valid
	return data
}

// Load returns all checks in order. It fails only if an embedded file has a mistake.
func Load() ([]*Check, error) {
	var all []*Check
	for _, topic := range Topics() {
		paths, _ := fs.Glob(embedded, "programs/"+string(topic)+"/*.toy")
		for _, file := range paths {
			text, _ := embedded.ReadFile(file)
			_, name, _ := strings.Cut(strings.TrimSuffix(path.Base(file), ".toy"), "-")
			check := &Check{Name: name, Topic: topic}
			check.readText(string(text))
			if err := check.computeResult(); err != nil {
				return nil, fmt.Errorf("the check %s: %w", file, err)
			}
			all = append(all, check)
		}
	}
	return all, nil
}

// Named returns the check with a name. There must be one.
func Named(all []*Check, name string) *Check {
	return all[slices.IndexFunc(all, func(c *Check) bool { return c.Name == name })]
}

func (c *Check) readText(text string) {
	var program []string
	for line := range strings.Lines(text) {
		line = strings.TrimRight(line, "\r\n")
		switch key, value, _ := strings.Cut(line, ": "); key {
		case "// rule":
			c.Rule = tree.Role(value)
		case "// needs":
			c.Needs = strings.Fields(value)
		case "// advice":
			c.Advice = strings.TrimSpace(c.Advice + " " + value)
		case "// remark":
			c.Remark = value
		case "// freed":
			c.Freed = value
		case "// through":
			c.TestsController = value == "controller"
		default:
			program = append(program, line)
		}
	}
	c.Program = strings.Join(program, "\n")
}

func (c *Check) computeResult() error {
	source := grammar.NewSource(c.Name, []byte(c.Program))
	program, refusal := interp.Compile(source, interp.Options{Lang: grammar.Typed})
	var err error
	if refusal == nil {
		var out strings.Builder
		c.IsWrong = program.Run(context.Background(), interp.Config{Output: &out, Open: DataFiles().Open}) != nil
		c.Expected = strings.Split(strings.TrimSuffix(out.String(), "\n"), "\n")
	} else {
		c.IsWrong = true
		program, err = interp.Compile(source, interp.Options{Lang: grammar.Typed, NoCheck: true})
	}
	if err != nil {
		return err
	}
	c.Tree, err = tree.Of(program)
	if c.IsWrong {
		c.Expected = nil
	}
	return err
}

var (
	word   = lazy.Regexp(`-?\w+`)
	number = lazy.Regexp(`^\d+$`)
)

// Accepts reports whether out is the expected Out. Some students keep texts in Out, not values. So a value may have
// other words around it, as in "int 5", and letter case does not matter.
func (c *Check) Accepts(out []string) bool {
	expected := c.Expected
	if slices.Contains(c.Tree.Roles(), tree.CountDown) {
		// countDown prints the id of its thread, and each student numbers the threads in another way.
		expected = slices.DeleteFunc(slices.Clone(expected), number().MatchString)
		out = slices.DeleteFunc(slices.Clone(out), func(got string) bool {
			return !slices.ContainsFunc(expected, func(want string) bool { return shows(want, got) })
		})
	}
	return slices.EqualFunc(expected, out, shows)
}

// AcceptsInAnyOrder reports whether out has just the values of the expected Out, in any order.
func (c *Check) AcceptsInAnyOrder(out []string) bool {
	left := slices.Clone(out)
	for _, value := range c.Expected {
		i := slices.IndexFunc(left, func(text string) bool { return shows(value, text) })
		if i < 0 {
			return false
		}
		left = slices.Delete(left, i, i+1)
	}
	return len(left) == 0
}

func shows(value, text string) bool {
	return strings.Trim(text, `"' `) == value || slices.Contains(word().FindAllString(strings.ToLower(text), -1), value)
}
