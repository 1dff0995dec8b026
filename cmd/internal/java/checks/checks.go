// Package checks holds the small Toy programs that "toy java test" runs. Our own interpreter gives their results.
//
// A check is the file programs/TOPIC/NN-NAME.toy. The checks run in the order of their labs, then of their topics, and
// then of NN. The first check that uses a statement should be very simple, because it also serves to find the student's
// class for it.
//
// Comments at the top of the file say more:
//
//	// role: while      the role whose class is most likely at fault
//	// helper: removal  a job that the class often leaves to a helper, which is then at fault; see the package blame
//	// needs: a b       if this check fails after a or b has failed, the cause is probably the same
//	// advice: ...      how to fix the usual bug; may be repeated
//	// type-advice: ... the same, for the case that the type checker refuses a valid program
//	// remark: ...      makes a bad result a remark, with this sentence, and not a failure
//	// optional: yes    the lab sheets do not demand what the remark is about
//	// freed: 7001      the garbage collector must remove this value from the heap
//	// through: controller   the check tests the student's controller or collector, and not a statement
package checks

import (
	"context"
	"embed"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

//go:embed programs data
var embedded embed.FS

// A Topic is a group of checks.
type Topic string

// The topics.
const (
	Basics    Topic = "basics"
	Operators Topic = "operators"
	Control   Topic = "control"
	Files     Topic = "files"
	Heap      Topic = "heap"
	Threads   Topic = "threads"
	Collector Topic = "collector"
	Types     Topic = "types" // the type checker must refuse the wrong programs
	Exam      Topic = "exam"  // the type checker must refuse the wrong programs here too
)

// A Part is a part of an interpreter that is not the class for a role.
type Part string

// The parts.
const (
	Controller       Part = "controller"
	GarbageCollector Part = "collector"
)

// A Check is a program that tests one rule.
type Check struct {
	Name     string
	Topic    Topic
	Rule     Rule
	Program  string
	Compiled *interp.Program
	Tree     tree.Node

	IsWrong    bool     // the program must be refused
	IsIllTyped bool     // and the reason is a type error
	Expected   []string // the Out of a program that is not wrong

	// The package comment explains these fields.
	Role       tree.Role
	Helper     string
	Needs      []string
	Advice     string
	TypeAdvice string
	Remark     string
	IsOptional bool
	Freed      string
	Through    Part
}

// IsForTypeChecker reports whether the program is wrong, and it is the type checker that must refuse it.
func (c *Check) IsForTypeChecker() bool { return c.IsWrong && (c.Topic == Types || c.Topic == Exam) }

// AdviceFor returns the advice for a check that has gone wrong in the type checker, or else in its execution.
func (c *Check) AdviceFor(isInTypeCheck bool) string {
	if isInTypeCheck && !c.IsWrong && c.Topic != Types {
		return c.TypeAdvice
	}
	return c.Advice
}

// Matches reports whether a filter picks the check by its name or its topic, as it would pick a case of "toy test".
func (c *Check) Matches(filter string) bool {
	return slices.ContainsFunc([]string{c.Name, string(c.Topic), string(c.Topic) + "/" + c.Name}, suite.Matcher(filter))
}

// IsBasic reports whether a name is that of the first check of a statement that nearly all other checks need.
func IsBasic(name string) bool { return name == "print" || name == "sequence" || name == "variable" }

// DataFiles returns the files that the checks open. They must be in the current folder of the interpreter.
func DataFiles() fs.FS {
	data, _ := fs.Sub(embedded, "data") // the name is valid
	return data
}

// UpTo returns the checks of a lab and of the labs before it, in order. The caller must not change a check.
func UpTo(lab Lab) []*Check {
	return slices.DeleteFunc(slices.Clone(all()), func(c *Check) bool { return !lab.Includes(c.Rule.Lab) })
}

// Named returns the check with a name. There must be one.
func Named(name string) *Check {
	return all()[slices.IndexFunc(all(), func(c *Check) bool { return c.Name == name })]
}

var all = sync.OnceValue(func() (checks []*Check) {
	for _, topic := range []Topic{Basics, Operators, Control, Files, Heap, Threads, Collector, Types, Exam} {
		paths, _ := fs.Glob(embedded, "programs/"+string(topic)+"/*.toy")
		for _, file := range paths {
			checks = append(checks, load(file, topic))
		}
	}
	slices.SortStableFunc(checks, func(a, b *Check) int { return a.Rule.Lab.number() - b.Rule.Lab.number() })
	return checks
})

// load reads an embedded check. It panics if the file has a mistake, which any test shows.
func load(file string, topic Topic) *Check {
	text, _ := embedded.ReadFile(file)
	_, name, _ := strings.Cut(strings.TrimSuffix(path.Base(file), ".toy"), "-")
	check := &Check{Name: name, Topic: topic}
	check.readText(string(text))
	if err := check.computeResult(); err != nil {
		panic(fmt.Errorf("the check %s: %w", file, err))
	}
	check.Rule = check.findRule()
	return check
}

func (c *Check) readText(text string) {
	var program []string
	for line := range strings.Lines(text) {
		line = strings.TrimRight(line, "\r\n")
		switch key, value, _ := strings.Cut(line, ": "); key {
		case "// role":
			c.Role = tree.Role(value)
		case "// helper":
			c.Helper = value
		case "// needs":
			c.Needs = strings.Fields(value)
		case "// advice":
			c.Advice = strings.TrimSpace(c.Advice + " " + value)
		case "// type-advice":
			c.TypeAdvice = value
		case "// remark":
			c.Remark = value
		case "// optional":
			c.IsOptional = true
		case "// freed":
			c.Freed = value
		case "// through":
			c.Through = Part(value)
		default:
			program = append(program, line)
		}
	}
	c.Program = strings.Join(program, "\n")
}

func (c *Check) computeResult() (err error) {
	source := grammar.NewSource(c.Name, []byte(c.Program))
	c.Compiled, err = interp.Compile(source, interp.Options{Lang: grammar.Typed})
	if err == nil {
		var out strings.Builder
		c.IsWrong = c.Compiled.Run(context.Background(), interp.Config{Output: &out, Open: DataFiles().Open}) != nil
		c.Expected = strings.Split(strings.TrimSuffix(out.String(), "\n"), "\n")
	} else {
		c.IsWrong, c.IsIllTyped = true, true
		c.Compiled, err = interp.Compile(source, interp.Options{Lang: grammar.Typed, NoCheck: true})
	}
	if err != nil {
		return err
	}
	c.Tree, err = tree.Of(c.Compiled)
	if c.IsWrong {
		c.Expected = nil
	}
	return err
}
