package tester

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/report"
	"github.com/toy/toy/cmd/internal/java/steps"
	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/logs/compare"
)

// maxComparedSteps bounds the run of a program whose states are compared.
const maxComparedSteps = 20_000

// Compare runs a program on the subject, and finds its first wrong step. If the steps are right, it runs the program
// again through the student's controller and collector. Before it runs the checks, which may show the place of the bug
// better than one step can, it calls prepareChecks. It is an error if the student's classes cannot express the program.
func Compare(
	ctx context.Context, subject Subject, program steps.Program, prepareChecks func() error,
) (*report.Comparison, error) {
	t := newTester(subject, "")
	job, err := t.Binding.Job(program.Tree, t.Binding.SetupFor(program.Tree))
	if err != nil {
		return nil, err
	}
	job.Checker, job.Detail = nil, jvm.RecordTrace
	job.Limits.Steps, job.Limits.Processor = maxComparedSteps, 15*time.Second
	outcome := t.run(ctx, job)
	result := steps.Judge(ctx, program, t.Binding, t.Catalog, outcome)
	note, isInController := "", false
	if result.Verdict == compare.Agrees {
		result, outcome, note = t.compareThroughController(ctx, program, job, result)
		isInController = true
	}
	comparison := report.NewComparison(result.Result, note)
	if result.Verdict == compare.Differs {
		err = prepareChecks()
		t.test(ctx, checks.UpTo(""))
		comparison.Blame(t.placeOfStep(program, result, outcome, isInController))
	}
	return comparison, cmp.Or(t.err, err)
}

// compareThroughController returns the result of a run through the controller, with a note on how far that went. If the
// run says nothing for certain, it returns the direct result.
func (t *tester) compareThroughController(
	ctx context.Context, program steps.Program, job jvm.Job, direct steps.Result,
) (result steps.Result, outcome jvm.Outcome, note string) {
	const without = "toy has taken the steps itself, without your controller and your garbage collector. "
	c := t.findCollector(ctx)
	switch {
	case c.controller == nil:
		return direct, outcome, without + t.withoutController(ctx, report.Result{}).Reason
	case !c.runsThreads && program.Tree.Uses(tree.Fork):
		return direct, outcome, without + "No program with threads could be run through " + c.Name() + "."
	}
	outcome = t.run(ctx, through(c.controller, job))
	result = steps.Judge(ctx, program, t.Binding, t.Catalog, outcome)
	hasLostState := result.Verdict == compare.Differs && result.Differences[0].What != "the run"
	hasCrashed := result.Verdict == compare.Differs && (result.Thrown != nil || outcome.Status != jvm.Threw)
	switch {
	case result.Verdict != compare.Agrees && !hasLostState && !hasCrashed || outcome.Recording.HasDoubledThread:
		return direct, outcome, without + "The run through " + c.Name() + " could not be judged. " + t.Catalog.Explain(outcome)
	case result.Verdict == compare.Differs:
		return result, outcome, "The program works step by step, but not through " + c.Name() + "."
	case !c.collects && program.Tree.Uses(tree.New):
		return result, outcome, "The program ran through " + c.Name() + ", but toy has seen no garbage collector run there."
	}
	return result, outcome, "The program ran through " + c.Name() + "."
}

// placeOfStep returns the place of a failing check that explains a wrong step, or else the class of that step.
func (t *tester) placeOfStep(
	program steps.Program, wrong steps.Result, outcome jvm.Outcome, isInController bool,
) (report.Place, *report.Place) {
	own := []jvm.Frame{outcome.Recording.Find(t.Binding.ClassOf(wrong.Statement.Role), t.Binding.Layout.ExecuteName)}
	if isInController {
		own = []jvm.Frame{outcome.Recording.Find(t.collector.Call.Owner, t.collector.Call.Text)}
	} else if wrong.Thrown != nil {
		if i := slices.IndexFunc(wrong.Thrown.Frames, func(f jvm.Frame) bool { return t.Binding.IsBound(f.Owner) }); i >= 0 {
			own = wrong.Thrown.Frames[i : i+1]
		}
	}
	ownPlace, _ := t.places(own)
	for _, suspects := range []tree.Node{wrong.Statement.Head(), program.Tree} {
		for _, result := range t.results {
			check := checks.Named(result.Name)
			isExecuted := result.File != "" && result.Lab == check.Rule.Lab && result.Lab != checks.A6
			isRelated := isInController == (check.Through != "") && (isInController || suspects.Uses(check.Role))
			if isExecuted && isRelated && (result.Verdict == report.Fail || check.IsOptional) && mayExplain(check, wrong) {
				return result.Place, result.Also
			}
		}
	}
	return ownPlace, nil
}

// mayExplain reports whether the bug that a check has found may show in a step. A bug in a statement can show in the
// step of another only if it spoils something that they share.
func mayExplain(check *checks.Check, wrong steps.Result) bool {
	sharing := []tree.Role{tree.Fork, tree.New, tree.CloseFile, tree.OpenFile, tree.StringValue, tree.While, tree.Call}
	return check.Through != "" || wrong.Statement.Head().Uses(check.Role) || slices.Contains(sharing, check.Role)
}
