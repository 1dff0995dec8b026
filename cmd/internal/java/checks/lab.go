package checks

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java/tree"
)

// A Lab is an assignment of the course. The zero value means that all labs are checked, but that none of them is
// required.
type Lab string

// The labs. Each one adds to those before it.
const (
	A2      Lab = "A2"
	A3      Lab = "A3"
	A4      Lab = "A4"
	A5      Lab = "A5"
	A6      Lab = "A6"
	ExamLab Lab = "exam"
)

// Labs returns all labs in the order of the course.
func Labs() []Lab { return []Lab{A2, A3, A4, A5, A6, ExamLab} }

// UnmarshalText reads the name of a lab, in any letter case.
func (l *Lab) UnmarshalText(text []byte) error {
	for _, lab := range Labs() {
		if strings.EqualFold(string(lab), string(text)) {
			*l = lab
			return nil
		}
	}
	return fmt.Errorf("there is no lab %q. The labs are A2, A3, A4, A5, A6 and exam", text)
}

// Includes reports whether the other lab is this one, or an earlier one.
func (l Lab) Includes(other Lab) bool { return l == "" || other.number() <= l.number() }

func (l Lab) number() int { return slices.Index(Labs(), l) }

// A Rule is one thing that a lab asks for, such as the while statement. It is the unit for marks. No two labs have a
// rule with the same name.
type Rule struct {
	Lab  Lab
	Name string
}

// A ruleSpec lists the roles that a rule needs classes for.
type ruleSpec struct {
	Rule
	topic Topic
	roles []tree.Role
}

func ruleSpecs() []ruleSpec {
	spec := func(lab Lab, topic Topic, name string, roles ...tree.Role) ruleSpec {
		return ruleSpec{Rule{lab, name}, topic, roles}
	}
	return []ruleSpec{
		spec(A2, Basics, "print", tree.Print, tree.Constant, tree.IntValue),
		spec(A2, Basics, "sequence", tree.Sequence),
		spec(A2, Basics, "variables", tree.Declaration, tree.Variable, tree.IntType),
		spec(A2, Basics, "assignment", tree.Assignment),
		spec(A2, Basics, "bool", tree.BoolValue, tree.BoolType),
		spec(A2, Basics, "nop", tree.Nop),
		spec(A2, Operators, "arithmetic", tree.Add, tree.Subtract, tree.Multiply, tree.Divide),
		spec(A2, Operators, "logic", tree.And, tree.Or),
		spec(A2, Control, "if", tree.If),
		spec(A3, Basics, "strings", tree.StringValue, tree.StringType),
		spec(A3, Operators, "comparisons",
			tree.Less, tree.LessEqual, tree.Equal, tree.NotEqual, tree.Greater, tree.GreaterEqual),
		spec(A3, Files, "open-file", tree.OpenFile),
		spec(A3, Files, "read-file", tree.ReadFile),
		spec(A3, Files, "close-file", tree.CloseFile),
		spec(A4, Control, "while", tree.While),
		spec(A4, Heap, "new", tree.New, tree.RefType),
		spec(A4, Heap, "read-heap", tree.ReadHeap),
		spec(A4, Heap, "write-heap", tree.WriteHeap),
		spec(A5, Threads, "fork", tree.Fork),
		spec(ExamLab, Exam, "for", tree.For, tree.ForDeclared),
		spec(ExamLab, Exam, "lock", tree.NewLock, tree.Lock, tree.Unlock),
		spec(ExamLab, Exam, "latch", tree.NewLatch, tree.CountDown, tree.AwaitLatch),
		spec(ExamLab, Exam, "barrier", tree.NewBarrier, tree.AwaitBarrier),
		spec(ExamLab, Exam, "semaphore", tree.NewSemaphore, tree.Acquire, tree.Release),
		spec(ExamLab, Exam, "procedures", tree.Procedure, tree.Call),
	}
}

// specOf returns the rule of a role. A role of the exams that stands alone is a rule by itself.
func specOf(role tree.Role) ruleSpec {
	for _, spec := range ruleSpecs() {
		if slices.Contains(spec.roles, role) {
			return spec
		}
	}
	return ruleSpec{Rule: Rule{ExamLab, string(role)}, topic: Exam}
}

// RuleOf returns the rule that a role belongs to.
func RuleOf(role tree.Role) Rule { return specOf(role).Rule }

// IsForStatement reports whether a rule of the labs is about the execution of some statements or expressions.
func (r Rule) IsForStatement() bool {
	return slices.ContainsFunc(ruleSpecs(), func(spec ruleSpec) bool { return spec.Rule == r })
}

// TypeRuleOf returns the rule that is broken if the type check of a role is wrong.
func TypeRuleOf(role tree.Role) Rule {
	spec := specOf(role)
	if spec.Lab == ExamLab {
		return spec.Rule
	}
	return Rule{A6, "types-of-" + string(spec.topic)}
}

// ThreadsRule returns the rule that the controller must run each thread, and run it only once.
func ThreadsRule() Rule { return Rule{A5, "controller-of-threads"} }

// findRule returns the rule that a check tests. Its lab is the first one that has all that the check needs.
func (c *Check) findRule() Rule {
	rule := RuleOf(cmp.Or(c.Role, tree.New))
	for _, role := range c.Tree.Roles() {
		if !rule.Lab.Includes(RuleOf(role).Lab) {
			rule = RuleOf(role)
		}
	}
	switch {
	case rule.Lab == ExamLab:
		return rule
	case c.Topic == Types:
		return TypeRuleOf(c.Role)
	case c.Through == Controller && rule.Lab == A5:
		return ThreadsRule()
	case c.Through == Controller:
		return Rule{A2, "controller"}
	case c.Through == GarbageCollector && rule.Lab == A5:
		return Rule{A5, "collector-of-threads"}
	case c.Through == GarbageCollector:
		return Rule{A4, "collector"}
	}
	return rule
}
