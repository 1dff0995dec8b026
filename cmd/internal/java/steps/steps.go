// Package steps finds the first wrong step in the trace of a student's interpreter.
//
// The package compare judges the states. It sees only a state that is wrong, and that may come some steps after the
// mistake: an if that takes the wrong branch changes no table. But a trace also says which statement each step has
// executed. So flow.go then looks for the first place where the student's interpreter executes another statement than
// ours does.
package steps

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"slices"

	"github.com/toy/toy/cmd/internal/java/binding"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/logs/compare"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/interp"
)

// A Program is a well-typed program, in the two forms that are compared.
type Program struct {
	Compiled *interp.Program
	Tree     tree.Node
	Open     func(name string) (fs.File, error) // opens its data files
}

// A Result is the verdict on a trace: Agrees, Differs or Unread. Its Message is a sentence for the student.
type Result struct {
	compare.Result

	// These are set if the verdict is Differs.
	Statement tree.Node   // the statement of the wrong step
	Number    int         // the number of the student's step that has executed it, counted from 1, or 0
	Thrown    *jvm.Thrown // set if that step has thrown
}

// theRun is what differs if the student's interpreter stops too early.
const theRun = "the run"

// HasStopped reports whether the only difference is that the student's interpreter has stopped too early.
func (r Result) HasStopped() bool { return len(r.Differences) == 1 && r.Differences[0].What == theRun }

// A judge holds what is needed to judge one trace.
type judge struct {
	Program
	binding    *binding.Binding
	catalog    *binding.Catalog
	outcome    jvm.Outcome
	steps      []jvm.Step
	statements []tree.Node
}

// Judge compares a run of a program with the rules. The run must have been recorded with [jvm.RecordTrace].
func Judge(ctx context.Context, p Program, b *binding.Binding, c *binding.Catalog, outcome jvm.Outcome) Result {
	j := judge{p, b, c, outcome, outcome.Recording.Trace.Steps, statementsOf(p.Tree)}
	if len(j.steps) == 0 {
		return unread("Your interpreter has taken no step that toy could see. %s", c.Explain(outcome))
	}
	snapshots, err := j.snapshots()
	if err != nil {
		return unread("Your state cannot be read for certain: %v.", err)
	}
	found := compare.Snapshots(ctx, snapshots, compare.Options{Program: p.Compiled, Open: p.Open})
	switch {
	case found.Verdict == compare.Unread:
		return unread("toy cannot tell whether your step %d is right. %s", found.Line-1, found.Message)
	case found.Verdict == compare.Differs:
		found.Message = "After this step, " + found.Differences[0].Sentence()
		return j.locate(ctx, found, max(found.Line-1, 1)) // the first snapshot is the state before any step
	case j.lastStep().After == nil && j.failsAlike(ctx, found):
		return agrees("Every state is right, and your interpreter stops at the program's error, as it should.")
	case j.lastStep().After == nil || found.Verdict == compare.StopsEarly:
		return j.judgeEarlyStop(ctx, found)
	case j.lastStep().After.StackSize > 0 && (outcome.Status == jvm.OutOfSteps || outcome.Recording.Trace.IsCut):
		return j.tooLong()
	}
	return agrees(fmt.Sprintf("Every state is right (%s).", render.Count(len(j.steps), "step")))
}

func agrees(message string) Result {
	return Result{Result: compare.Result{Verdict: compare.Agrees, Message: message}}
}

func unread(format string, args ...any) Result {
	return Result{Result: compare.Result{Verdict: compare.Unread, Message: fmt.Sprintf(format, args...)}}
}

func (j judge) lastStep() jvm.Step { return j.steps[len(j.steps)-1] }

// failsAlike reports whether the program has an error in the statement at which the student's interpreter has stopped.
func (j judge) failsAlike(ctx context.Context, found compare.Result) bool {
	const maxSteps = 1000
	machine := j.replay(ctx, found.Threads).machine
	if found.Step.Thread != 0 {
		_ = machine.Choose(found.Step.Thread) // it fails if the machine has already stopped
	}
	problems := render.Diagnostics(cmp.Or(machine.Err(), machine.RunTo(ctx, machine.Steps()+maxSteps)))
	node, isInProgram := j.nodeOf(j.lastStep())
	if problems == nil || !isInProgram {
		return problems != nil
	}
	return node.Span.Start <= problems[0].Span.Start && problems[0].Span.Start < node.Span.End
}

func (j judge) tooLong() Result {
	return unread("The first %s are right, but the run is too long to compare, or never ends.",
		render.Count(len(j.steps), "step"))
}

// judgeEarlyStop judges a run whose states are all right, but which has not come to the end of the program.
func (j judge) judgeEarlyStop(ctx context.Context, found compare.Result) Result {
	hasFailed := j.lastStep().After == nil
	switch status := j.outcome.Status; {
	case j.outcome.Recording.Trace.IsCut || !hasFailed && status == jvm.OutOfSteps || status == jvm.Slow:
		return j.tooLong()
	case hasFailed && j.declaresAgain():
		return unread("The program declares a variable a second time, for example in a loop. " +
			"toy allows that, but the lab sheets do not. Move the declaration to the start.")
	case hasFailed && j.outcome.Recording.StepFailure != nil:
		found.Message = j.catalog.Explain(jvm.Outcome{Status: jvm.Threw, Thrown: j.outcome.Recording.StepFailure})
	case status != jvm.Finished:
		found.Message = j.catalog.Explain(j.outcome)
	default:
		found.Message = "Your interpreter ends before this step."
	}
	found.Verdict = compare.Differs
	found.Differences = []compare.Difference{{What: theRun, Expected: "goes on", Logged: "stops"}}
	result := j.locate(ctx, found, len(j.steps))
	if hasFailed && result.Number == len(j.steps) {
		result.Thrown = j.outcome.Recording.StepFailure
	}
	return result
}

// declaresAgain reports whether the last step was the declaration of a variable that the thread already has.
func (j judge) declaresAgain() bool {
	last := j.lastStep()
	node, isInProgram := j.nodeOf(last)
	if last.Statement != j.binding.ClassOf(tree.Declaration) || !isInProgram {
		return last.Statement == j.binding.ClassOf(tree.Declaration) // a for loop has made it
	}
	for _, step := range slices.Backward(j.steps[:len(j.steps)-1]) {
		if step.Thread == last.Thread {
			return step.After.Variables != nil && slices.Contains(step.After.Variables.Keys, node.Children[0].Text)
		}
	}
	return false
}
