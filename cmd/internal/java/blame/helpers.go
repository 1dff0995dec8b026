package blame

import (
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/logs/compare"
)

// A certainty says how likely it is that the bug is in a helper, and not in the statement that has called it.
type certainty int

const (
	unlikely certainty = iota
	possible
	likelier
)

// suspectedHelper returns the most suspect method among those that a statement or an expression has called.
func (q *inquiry) suspectedHelper(own jvm.Frame) (jvm.Frame, certainty) {
	callees := q.calleesOf(q.Binding.ClassOf(q.wrongRole()))
	type test func([]jvm.Call) (jvm.Frame, certainty)
	for _, test := range []test{q.throwingHelper, q.helperForJob, q.helperWithValue, q.stackOfSequence} {
		if helper, certainty := test(callees); certainty != unlikely {
			return helper, certainty
		}
	}
	for _, call := range callees {
		switch {
		case q.hasPassed(call.Method) || q.Check.IsWrong || q.thrown != nil:
		case q.hasPassed(jvm.Method(own)):
			return jvm.Frame(call.Method), likelier
		default:
			return jvm.Frame(call.Method), possible
		}
	}
	return jvm.Frame{}, unlikely
}

var pushName = lazy.Regexp(`(?i)push|add|put|insert`)

// stackOfSequence suspects the stack if a sequence runs in the wrong order. The earlier checks say nothing about the
// stack's order, because they put only one statement on it.
func (q *inquiry) stackOfSequence(callees []jvm.Call) (jvm.Frame, certainty) {
	if q.wrongRole() != tree.Sequence || q.InTypeCheck || q.thrown != nil {
		return jvm.Frame{}, unlikely
	}
	for _, call := range slices.Backward(callees) {
		if pushName().MatchString(call.Method.Method) {
			return jvm.Frame(call.Method), possible
		}
	}
	return jvm.Frame{}, unlikely
}

var getterName = lazy.Regexp(`^(get|is)[A-Z]`)

// calleesOf returns the calls of helpers that the objects of a class have made, directly or through other helpers.
func (q *inquiry) calleesOf(class string) []jvm.Call {
	var callees []jvm.Call
	var callers []jvm.Call // the calls of statements and expressions that are in progress
	for _, call := range q.calls {
		callers = slices.DeleteFunc(callers, func(caller jvm.Call) bool { return caller.Depth >= call.Depth })
		switch {
		case q.isCode(call.Receiver):
			callers = append(callers, call)
		case len(callers) > 0 && callers[len(callers)-1].Receiver == class && q.isHelper(jvm.Frame(call.Method)):
			callees = append(callees, call)
		}
	}
	return callees
}

// isHelper reports whether a method may hold a part of a rule. Values and types have their laws instead.
func (l *Locator) isHelper(method jvm.Frame) bool {
	core := l.Binding.Core
	bases := []string{core.Statement, core.Expression, core.Value, core.Type}
	isOfCore := slices.ContainsFunc(bases, func(base string) bool {
		return l.Catalog.IsA(method.Owner, base)
	})
	isGetter := method.Owner == core.State && getterName().MatchString(method.Method)
	return l.Catalog.IsStudents(method.Owner) && !isOfCore && !isGetter
}

var tableOperation = lazy.Regexp(
	`(?i)^(get|look|put|add|insert|update|set|remove|delete|pop|top|peek|require|check|assert)`)

// throwingHelper suspects the helper in which the exception has begun. A table that refuses a key only reports a
// mistake that was made elsewhere, and so does any helper that works well for other statements.
func (q *inquiry) throwingHelper(callees []jvm.Call) (jvm.Frame, certainty) {
	if q.thrown == nil {
		return jvm.Frame{}, unlikely
	}
	for _, frame := range q.thrown.Frames {
		i := slices.IndexFunc(callees, func(call jvm.Call) bool {
			return call.Method.Owner == frame.Owner && call.Method.Method == frame.Method
		})
		switch {
		case q.isCode(frame.Owner):
			return frame, unlikely
		case i < 0 || q.servesOthers(callees[i].Method):
		case q.thrown.IsSlip() || !tableOperation().MatchString(frame.Method):
			return frame, likelier
		case !q.hasPassed(callees[i].Method):
			return frame, possible
		}
	}
	return jvm.Frame{}, unlikely
}

// servesOthers reports whether a method has run in a passing check that does not use the wrong role.
func (q *inquiry) servesOthers(method jvm.Method) bool {
	role := q.wrongRole()
	return slices.ContainsFunc(q.Passed, func(p Passed) bool {
		return slices.Contains(p.Methods, method) && !p.Check.Tree.Uses(role)
	})
}

// jobNames gives the usual names of the methods for each job that a check can name as its helper.
var jobNames = map[string]lazy.Pattern{
	"full-copy":    lazy.Regexp(`(?i)copy|clone`),
	"own-copy":     lazy.Regexp(`(?i)copy|clone`),
	"free-address": lazy.Regexp(`(?i)alloc|free|next|addr|generate`),
	"removal":      lazy.Regexp(`(?i)remove|delete|close`),
}

// helperForJob suspects the helper that does the job which the check is about.
func (q *inquiry) helperForJob(callees []jvm.Call) (jvm.Frame, certainty) {
	if q.Check.Helper == "" || q.wrongRole() != q.Check.Role {
		return jvm.Frame{}, unlikely
	}
	if q.Check.Helper == "free-address" && len(callees) > 0 {
		return q.allocator(callees)
	}
	for _, call := range callees {
		if jobNames[q.Check.Helper]().MatchString(call.Method.Method) && !q.hasDoneJob(call.Method) {
			return jvm.Frame(call.Method), likelier
		}
	}
	return jvm.Frame{}, unlikely
}

// allocator suspects the innermost helper that gives an address, by its name or by its result.
func (q *inquiry) allocator(callees []jvm.Call) (jvm.Frame, certainty) {
	for _, call := range slices.Backward(callees) {
		givesNumber := slices.ContainsFunc(q.Catalog.Methods(call.Method.Owner), func(m jvm.Member) bool {
			isNumber := m.Result.Name == "int" || m.Result.Name == "java.lang.Integer"
			return m.Name == call.Method.Method && isNumber && !strings.Contains(strings.ToLower(m.Name), "size")
		})
		if givesNumber || jobNames["free-address"]().MatchString(call.Method.Method) {
			return jvm.Frame(call.Method), likelier
		}
	}
	return jvm.Frame{}, unlikely
}

// hasDoneJob reports whether a passing check shows that a method does the job of this check. A valid program that the
// type checker accepts shows too little: it may be accepted even if two scopes share one table.
func (q *inquiry) hasDoneJob(method jvm.Method) bool {
	return slices.ContainsFunc(q.Passed, func(p Passed) bool {
		provesLittle := p.Check.Helper == "own-copy" && p.Check.Topic == checks.Types && !p.Check.IsWrong
		return p.Check.Helper == q.Check.Helper && !provesLittle && slices.Contains(p.Methods, method)
	})
}

var question = lazy.Regexp(`(?i)^(is|has|contains|equals|get|look|check)`)

// helperWithValue suspects the last helper that was given the right value in a step after which that value is missing.
func (q *inquiry) helperWithValue(callees []jvm.Call) (jvm.Frame, certainty) {
	if q.wrong.Verdict != compare.Differs || q.wrong.Thrown != nil {
		return jvm.Frame{}, unlikely
	}
	right := slices.Clone(q.wrong.Step.Printed)
	for _, difference := range q.wrong.Differences {
		right = append(right, difference.Expected)
	}
	isRight := func(value string) bool { return slices.Contains(right, value) }
	for _, call := range slices.Backward(callees) {
		isStore := slices.ContainsFunc(call.Values, isRight) && !question().MatchString(call.Method.Method)
		if call.Step == q.wrong.Number && isStore {
			return jvm.Frame(call.Method), likelier
		}
	}
	return jvm.Frame{}, unlikely
}
