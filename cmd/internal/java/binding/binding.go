package binding

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/tree"
)

// A Binding is all that is needed to run a program on a student's interpreter. It can be stored as JSON.
type Binding struct {
	Classpath []string
	Core      Core
	Forms     Forms
	Setup     Setup

	// OtherSetups also work for the simplest program. If a check passes with one of them, the fault may be ours.
	OtherSetups []Setup

	// Rivals holds another class for some roles, whose name and use make it as likely as the one that was taken.
	Rivals Forms

	// Unconfirmed holds a class for some unbound roles of the exams. It has the usual name, but not the usual result.
	Unconfirmed map[tree.Role]string

	OutField    string // the field of the state that holds Out
	NewestFirst bool   // Out has the latest value at its start
}

// A Setup is one way to type-check and execute programs. [jvm.Job] explains the fields.
type Setup struct {
	State   *jvm.Term
	Step    *jvm.Term
	Checker *jvm.Term // nil if the project has no type checker that we can call
}

// Job returns the job that checks and executes a program, with limits that suit a check. It is an error if the
// student's classes cannot express the program.
func (b *Binding) Job(program tree.Node, setup Setup) (jvm.Job, error) {
	term, err := b.Forms.Build(program)
	return jvm.Job{
		Classpath: b.Classpath, StatementType: b.Core.Statement, ValueType: b.Core.Value,
		Program: &term, Checker: setup.Checker, State: setup.State, Step: setup.Step,
		Limits: jvm.Limits{Steps: 2000, Processor: 3 * time.Second, Idle: 5 * time.Second, Wait: 2 * time.Minute},
	}, err
}

// WithRival returns a copy of the binding in which a role is played by its rival.
func (b *Binding) WithRival(role tree.Role) *Binding {
	other := *b
	other.Forms = maps.Clone(b.Forms)
	other.Forms[role] = b.Rivals[role]
	return &other
}

// Out returns what a run has printed, in the order of printing. It is never nil.
func (b *Binding) Out(outcome jvm.Outcome) []string {
	out := []string{}
	for _, table := range outcome.Tables {
		if table.Name == b.OutField {
			out = append(out, table.Values...)
		}
	}
	if b.NewestFirst {
		slices.Reverse(out)
	}
	return out
}

// Lacks reports whether a class with this name and base type would fill a role from the labs that is not bound.
func (b *Binding) Lacks(base, name string) bool {
	name = strings.ToLower(name)
	lacks := func(role tree.Role) bool { return b.Forms[role].Call.Owner == "" }
	return slices.ContainsFunc(roleSpecs, func(s roleSpec) bool {
		return lacks(s.role) && s.level == nameOrTrial && b.Core.typeOf(s.base) == base && s.names().MatchString(name)
	}) || slices.ContainsFunc(operatorSpecs, func(o operatorSpec) bool {
		return lacks(o.role) && base == b.Core.Expression && o.family().MatchString(name)
	})
}
