// Package blame finds the place of the bug that has made a check fail. It runs the check again with a trace, and then
// narrows the search in three stages.
//
//  1. Values and types obey simple laws: a copy equals its original, two int types are equal, and so on. If an object
//     of the check breaks a law, its method is at fault (laws.go).
//  2. Otherwise the first wrong step or the exception shows the statement or the expression (this file).
//  3. That class may have left the job to a helper, such as the heap. The calls that it has made show whether the
//     helper is at fault, especially when they are compared with the calls in the checks that pass (helpers.go).
package blame

import (
	"cmp"
	"context"
	"slices"

	"github.com/toy/toy/cmd/internal/java/binding"
	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/steps"
	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/logs/compare"
)

// A Locator finds places in one project.
type Locator struct {
	Catalog *binding.Catalog
	Binding *binding.Binding
	Run     func(context.Context, jvm.Job) jvm.Outcome
	Passed  []Passed
}

// Passed is a check that has passed, with the methods that have run in it.
type Passed struct {
	Check   *checks.Check
	Methods []jvm.Method
}

// A Case is a check that has gone wrong.
type Case struct {
	Check       *checks.Check
	Job         jvm.Job
	Outcome     jvm.Outcome
	InTypeCheck bool        // the type checker has gone wrong, and not the execution
	NewRoles    []tree.Role // no earlier check has used them
}

// A Finding says where the bug of a case probably is.
type Finding struct {
	Places   []jvm.Frame // one or two; the first is the more likely. A place may have only its Owner.
	Role     tree.Role   // the statement or the expression that has gone wrong
	IsHelper bool        // the first place is in a class that other statements use too
	Advice   string      // set if a law is broken
	Step     string      // the first wrong step, if it says more than the output does
}

// An inquiry is the search for the place of one case.
type inquiry struct {
	*Locator
	Case
	thrown *jvm.Thrown
	calls  []jvm.Call   // of the part that has gone wrong: the type check, or the steps
	wrong  steps.Result // its verdict is Differs only if the first wrong step is known
}

// Locate returns the finding for a case that has run without the student's controller.
func (l *Locator) Locate(ctx context.Context, c Case) Finding {
	q := l.inquire(ctx, c)
	finding := Finding{Role: q.wrongRole(), Step: q.describeStep()}
	own := q.placeIn(l.Binding.ClassOf(finding.Role))
	if law, isBroken := q.brokenLaw(ctx); isBroken {
		finding.Places, finding.Advice, finding.IsHelper = []jvm.Frame{law.place}, law.advice, true
		if law.isWeak {
			finding.Places = append(finding.Places, own)
		}
		return finding
	}
	if q.passesWithoutStepMethod(ctx) {
		finding.Places = []jvm.Frame{q.Outcome.Recording.Find(q.Job.Step.Owner, q.Job.Step.Text)}
		return finding
	}
	switch helper, certainty := q.suspectedHelper(own); certainty {
	case likelier:
		finding.Places, finding.IsHelper = []jvm.Frame{helper, own}, true
	case possible:
		finding.Places = []jvm.Frame{own, helper}
	default:
		finding.Places = q.withFork(own)
	}
	return finding
}

// passesWithoutStepMethod reports whether the check passes if we call execute, and not the state's oneStep.
func (q *inquiry) passesWithoutStepMethod(ctx context.Context) bool {
	core, job := q.Binding.Core, q.Job
	if q.InTypeCheck || q.Check.IsWrong || job.Step.Owner != core.State || q.Outcome.Status == jvm.Busy {
		return false
	}
	job.Step = &jvm.Term{Owner: core.Statement, Text: q.Binding.Layout.ExecuteName, Signature: core.State}
	outcome := q.Run(ctx, job)
	return outcome.Status == jvm.Finished && q.Check.Accepts(q.Binding.Out(outcome))
}

// withFork adds fork as a second place to look at, if a lock, a latch or the like works with one thread and not with
// two. Perhaps fork does not give the table of those objects to the new thread. That is the likelier cause if the new
// thread throws.
func (q *inquiry) withFork(own jvm.Frame) []jvm.Frame {
	if q.InTypeCheck || q.Check.Topic != checks.Exam || !q.Check.Tree.Uses(tree.Fork) || q.Check.Role == tree.Sleep {
		return []jvm.Frame{own}
	}
	fork := q.placeIn(q.Binding.ClassOf(tree.Fork))
	if taken := q.Outcome.Recording.Trace.Steps; q.thrown != nil && len(taken) > 0 && taken[len(taken)-1].Thread > 1 {
		return []jvm.Frame{fork, own}
	}
	return []jvm.Frame{own, fork}
}

func (l *Locator) inquire(ctx context.Context, c Case) *inquiry {
	const maxSteps = 300 // no check needs as many
	if c.InTypeCheck {
		c.Job.State = nil
	}
	if c.Outcome.Status != jvm.Busy && c.Outcome.Status != jvm.Exited {
		c.Job.Detail, c.Job.Limits.Steps = jvm.RecordTrace, maxSteps
		c.Outcome = l.Run(ctx, c.Job)
	}
	q := &inquiry{Locator: l, Case: c, thrown: cmp.Or(c.Outcome.Recording.StepFailure, c.Outcome.Thrown)}
	q.calls = slices.DeleteFunc(slices.Clone(c.Outcome.Recording.Trace.Calls), func(call jvm.Call) bool {
		return (call.Step == 0) != c.InTypeCheck
	})
	if c.InTypeCheck {
		q.thrown = c.Outcome.Refusal
	} else if !c.Check.IsWrong {
		program := steps.Program{Compiled: c.Check.Compiled, Tree: c.Check.Tree, Open: checks.DataFiles().Open}
		q.wrong = steps.Judge(ctx, program, l.Binding, l.Catalog, c.Outcome)
	}
	if q.wrong.Statement.Role == tree.Declaration && q.wrong.Thrown == nil && !q.isAboutDeclarations() {
		q.wrong = steps.Result{} // a wrong default value has its own check, and this one does not depend on it
	}
	return q
}

// isAboutDeclarations reports whether the check may depend on the declaration that is its first wrong step.
func (q *inquiry) isAboutDeclarations() bool {
	return q.wrong.Statement.Uses(q.Check.Role) || slices.Contains(q.NewRoles, tree.Declaration)
}

// isData reports whether a role is that of a value or a type.
func isData(role tree.Role) bool {
	return slices.Contains([]tree.Role{
		tree.IntValue, tree.BoolValue, tree.StringValue, tree.IntType, tree.BoolType, tree.StringType, tree.RefType,
	}, role)
}

// wrongRole returns the statement or the expression that has gone wrong. That is the one which the check is about,
// unless the evidence points to another that no earlier check has used.
func (q *inquiry) wrongRole() tree.Role {
	if role := q.giverOfNull(); role != "" {
		return role
	}
	suspects := append([]tree.Role{q.Check.Role}, q.NewRoles...)
	involved := q.involvedRoles()
	for _, role := range involved {
		i := slices.IndexFunc(suspects, func(suspect tree.Role) bool { return q.Binding.SharesClass(suspect, role) })
		if i >= 0 && !isData(role) {
			return suspects[i]
		}
	}
	isNewData := func(role tree.Role) bool { return isData(role) && slices.Contains(q.NewRoles, role) }
	if q.Check.Role != "" && !isData(q.Check.Role) && !slices.ContainsFunc(involved, isNewData) {
		return q.Check.Role
	}
	// A value or a type that breaks no law is right. So the statement that uses it is wrong.
	if i := slices.IndexFunc(involved, func(role tree.Role) bool { return !isData(role) }); i >= 0 {
		return involved[i]
	}
	if q.Check.IsWrong && q.Check.Tree.Uses(tree.Assignment) {
		return tree.Assignment
	}
	return cmp.Or(q.Check.Role, tree.Print)
}

// involvedRoles returns the roles that have a part in the wrong step, with the most suspect first: the class that has
// thrown or hangs, and then the statement and its expressions.
func (q *inquiry) involvedRoles() []tree.Role {
	var roles []tree.Role
	if frame, found := q.throwingStatement(); found && (q.wrong.Verdict != compare.Differs || q.wrong.Thrown != nil) {
		roles = append(roles, q.Binding.RoleOf(frame.Owner))
	}
	if taken := q.Outcome.Recording.Trace.Steps; q.Outcome.Status == jvm.OutOfSteps && len(taken) > 1 {
		if last := taken[len(taken)-1].Statement; last == taken[len(taken)-2].Statement && q.isCode(last) {
			roles = append(roles, q.Binding.RoleOf(last)) // it waits for ever
		}
	}
	if q.wrong.Verdict == compare.Differs {
		inStep := q.wrong.Statement.Head().Roles()
		if slices.Contains(inStep, q.Check.Role) && roles == nil {
			roles = append(roles, q.Check.Role)
		}
		roles = append(roles, inStep...)
	}
	return roles
}

// throwingStatement returns the innermost call in a statement or an expression that the exception has passed through.
func (q *inquiry) throwingStatement() (jvm.Frame, bool) {
	if q.thrown != nil {
		for _, frame := range q.thrown.Frames {
			if q.isCode(frame.Owner) {
				return frame, true
			}
		}
	}
	return jvm.Frame{}, false
}

// isCode reports whether a class is that of a statement or an expression.
func (l *Locator) isCode(class string) bool {
	role := l.Binding.RoleOf(class)
	return role != "" && !isData(role)
}

// giverOfNull returns the statement whose type check has returned null, or has passed null on, or "".
func (q *inquiry) giverOfNull() tree.Role {
	if !q.InTypeCheck || !q.thrown.IsSlip() {
		return ""
	}
	code := slices.DeleteFunc(slices.Clone(q.calls), func(call jvm.Call) bool { return !q.isCode(call.Receiver) })
	taker := slices.IndexFunc(code, func(call jvm.Call) bool { return slices.Contains(call.Values, "null") })
	for _, call := range slices.Backward(code[:max(taker, 0)]) {
		isStatement := q.Catalog.IsA(call.Receiver, q.Binding.Core.Statement)
		if call.Depth < code[taker].Depth || call.Depth == code[taker].Depth && isStatement {
			return q.Binding.RoleOf(call.Receiver)
		}
	}
	return ""
}

// placeIn returns the most suspect place in the class of a statement or an expression: the line at which it has thrown,
// or a method that no passing check has called, or else its main method.
func (q *inquiry) placeIn(class string) jvm.Frame {
	if frame, found := q.throwingStatement(); found && frame.Owner == class {
		return frame
	}
	own := slices.DeleteFunc(slices.Clone(q.calls), func(call jvm.Call) bool {
		return call.Receiver != class || copyName().MatchString(call.Method.Method)
	})
	preferences := []func(jvm.Call) bool{
		func(call jvm.Call) bool { return call.Method.Owner == class && !q.hasPassed(call.Method) },
		func(call jvm.Call) bool { return call.Method.Owner == class },
		func(call jvm.Call) bool { return q.Catalog.IsStudents(call.Method.Owner) },
	}
	for _, isPreferred := range preferences {
		if i := slices.IndexFunc(own, isPreferred); i >= 0 {
			return jvm.Frame(own[i].Method)
		}
	}
	return jvm.Frame{Owner: class}
}

func (l *Locator) hasPassed(method jvm.Method) bool {
	return slices.ContainsFunc(l.Passed, func(p Passed) bool { return slices.Contains(p.Methods, method) })
}

// describeStep returns the first wrong step, unless it only shows what the output or the exception shows.
func (q *inquiry) describeStep() string {
	if q.wrong.Verdict != compare.Differs || q.wrong.HasStopped() || q.wrong.Differences[0].What == "Out" {
		return ""
	}
	return q.wrong.Summary()
}
