package binding

import (
	"maps"
	"slices"

	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/tree"
)

// A Binding is all that is needed to run a program on a student's interpreter. It can be stored as JSON.
type Binding struct {
	Classpath []string
	Core      Core
	Layout    jvm.Layout
	Limits    jvm.Limits // for a check
	Forms     Forms
	Setup     Setup

	// OtherSetups also work for the simplest program. If a check passes with one of them, the fault may be ours.
	OtherSetups []Setup

	// A role of the exams may need a table that the usual set-up lacks. ExamSetups has another set-up for each such
	// role. Students often add a constructor to their state for each new table.
	ExamSetups map[tree.Role]Setup

	// Rivals holds another class for some roles, whose name and use make it as likely as the one that was taken.
	Rivals Forms

	Unused []Unused

	// CheckerProblem says why the project's type checker cannot be used. It is "" if it can, or if there is none.
	CheckerProblem string

	NewestFirst bool // Out has the latest value at its start
}

// A Setup is one way to type-check and execute programs. [jvm.Job] explains the fields.
type Setup struct {
	State   *jvm.Term
	Step    *jvm.Term
	Checker *jvm.Term // nil if the project has no type checker that we can call
}

// SetupFor returns the set-up that suits a program.
func (b *Binding) SetupFor(program tree.Node) Setup {
	for _, role := range program.Roles() {
		if setup, found := b.ExamSetups[role]; found {
			return setup
		}
	}
	return b.Setup
}

// Job returns the job that checks and executes a program, with limits that suit a check. It is an error if the
// student's classes cannot express the program. A program with procedures is not type-checked, because their
// parameters have no types in the exam, and each student deals with that in another way.
func (b *Binding) Job(node tree.Node, setup Setup) (jvm.Job, error) {
	program, err := b.Forms.BuildProgram(node)
	job := b.Ask()
	job.Program, job.Procedures = &program.Main, program.Procedures
	job.State, job.Step = setup.State, setup.Step
	if !node.Uses(tree.Procedure) {
		job.Checker = setup.Checker
	}
	return job, err
}

// Ask returns the job that only evaluates some terms.
func (b *Binding) Ask(questions ...jvm.Term) jvm.Job {
	return jvm.Job{
		Classpath: b.Classpath, Layout: b.Layout, Limits: b.Limits, Questions: questions, Detail: jvm.RecordMethods,
	}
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
	for _, table := range outcome.Tables {
		if table.Name == b.Layout.OutField {
			return b.InPrintOrder(table)
		}
	}
	return []string{}
}

// InPrintOrder returns the values of the table that holds Out, in the order of printing. It is never nil.
func (b *Binding) InPrintOrder(table jvm.Table) []string {
	out := append([]string{}, table.Values...)
	if b.NewestFirst {
		slices.Reverse(out)
	}
	return out
}

// Has reports whether a role has a form.
func (b *Binding) Has(role tree.Role) bool {
	_, found := b.Forms[role]
	return found
}

func (b *Binding) hasAll(roles []tree.Role) bool {
	return !slices.ContainsFunc(roles, func(role tree.Role) bool { return !b.Has(role) })
}

// ClassOf returns the class that plays a role, or "".
func (b *Binding) ClassOf(role tree.Role) string { return b.Forms[role].Call.Owner }

// SharesClass reports whether one class plays both roles.
func (b *Binding) SharesClass(one, other tree.Role) bool { return b.ClassOf(one) == b.ClassOf(other) }

// RoleOf returns a role that a class plays, or "". If it plays several, it is always the same one.
func (b *Binding) RoleOf(class string) tree.Role {
	for _, role := range Roles() {
		if class != "" && b.ClassOf(role) == class {
			return role
		}
	}
	return ""
}

// IsBound reports whether a class plays a role.
func (b *Binding) IsBound(class string) bool { return b.RoleOf(class) != "" }
