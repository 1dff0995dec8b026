package tester

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/report"
	"github.com/toy/toy/cmd/internal/java/steps"
	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/logs/compare"
)

// A comparer finds the first wrong step of one program.
type comparer struct {
	*tester
	program steps.Program
	job     jvm.Job

	outcome        jvm.Outcome // of the run that the result is about
	result         steps.Result
	isInController bool // the program is right step by step, so the result is that of the controller
}

// Compare runs a program on the subject, and finds its first wrong step. If the steps are right, it runs the program
// again through the student's controller and collector.
//
// If a step is wrong, Compare also runs the checks, because they show the place of a bug better than one step can. It
// calls prepareChecks before that. It is an error if the student's classes cannot express the program.
func Compare(
	ctx context.Context, subject Subject, program steps.Program, prepareChecks func() error,
) (*report.Comparison, error) {
	const maxSteps, maxTime = 20_000, 15 * time.Second
	job, err := subject.Binding.Job(program.Tree, subject.Binding.SetupFor(program.Tree))
	if err != nil {
		return nil, err
	}
	job.Checker, job.Detail = nil, jvm.RecordTrace
	job.Limits.Steps, job.Limits.Processor = maxSteps, maxTime
	c := &comparer{tester: newTester(subject, ""), program: program, job: job}
	c.outcome, c.result = c.compare(ctx, job)
	note := ""
	if c.result.Verdict == compare.Agrees {
		note = c.compareThroughController(ctx)
	}
	comparison := report.NewComparison(c.result.Result, note)
	if c.result.Verdict == compare.Differs {
		err = prepareChecks()
		c.test(ctx, slices.DeleteFunc(checks.UpTo(""), c.isBesideThePoint))
		comparison.Blame(c.placeOfBug())
	}
	return comparison, cmp.Or(c.err, err)
}

func (c *comparer) compare(ctx context.Context, job jvm.Job) (jvm.Outcome, steps.Result) {
	outcome := c.run(ctx, job)
	return outcome, steps.Judge(ctx, c.program, c.Binding, c.Catalog, outcome)
}

// compareThroughController takes the result of a run through the controller, unless that says nothing for certain. It
// returns a note on how far it got.
func (c *comparer) compareThroughController(ctx context.Context) (note string) {
	const without = "toy has taken the steps itself, without your controller and your garbage collector. "
	const advice = " So this verdict says nothing about your controller. Run 'toy java test' to check it."
	runner := c.findCollector(ctx)
	switch {
	case runner.controller == nil:
		return without + c.withoutController(ctx, report.Result{}).Reason + advice
	case !runner.runsThreads && c.program.Tree.Uses(tree.Fork):
		return without + "A simple program with threads has gone wrong in " + runner.Name() + "." + advice
	}
	outcome, result := c.compare(ctx, through(runner.controller, c.job))
	// An exception between the steps may come from the way in which we have built the controller.
	mayBeOurs := result.HasStopped() && result.Thrown == nil && outcome.Status == jvm.Threw
	if result.Verdict == compare.Unread || mayBeOurs || outcome.Recording.HasDoubledThread {
		return without + "The run through " + runner.Name() + " could not be judged." +
			strings.TrimRight(" "+c.Catalog.Explain(outcome), " ") + advice
	}
	c.outcome, c.result, c.isInController = outcome, result, true
	switch {
	case result.Verdict == compare.Differs:
		return "The program works step by step, but not through " + runner.Name() + "."
	case !runner.collects && c.program.Tree.Uses(tree.New):
		return "The program ran through " + runner.Name() + ", but no garbage collector has freed a cell there."
	}
	return "The program ran through " + runner.Name() + "."
}

// isBesideThePoint reports whether a check is about a part that has had no share in the wrong step.
func (c *comparer) isBesideThePoint(check *checks.Check) bool {
	return check.Rule.Lab == checks.A6 || check.IsForTypeChecker() || check.Through != "" && !c.isInController
}

// placeOfBug returns the place of a failing check that explains the wrong step, or else the method of that step.
func (c *comparer) placeOfBug() (report.Place, *report.Place) {
	for _, explains := range []func(*checks.Check) bool{c.isInWrongStep, c.spoilsWhatIsShared} {
		for _, result := range c.results {
			check := checks.Named(result.Name)
			isInExecution := result.Lab == check.Rule.Lab && result.Lab != checks.A6
			isBug := result.Verdict == report.Fail || result.Verdict == report.Remark && check.Role == tree.RefType
			if isBug && isInExecution && explains(check) {
				return result.Place, result.Also
			}
		}
	}
	return c.places([]jvm.Frame{c.methodOfStep()})
}

// isInWrongStep reports whether a check is about the wrong step's statement, or one of its expressions.
func (c *comparer) isInWrongStep(check *checks.Check) bool {
	if check.Through != "" {
		return c.isInController && c.hasAllOf(check)
	}
	return c.result.Statement.Head().Uses(check.Role)
}

// hasAllOf reports whether the program has the threads and the procedures that a check for the controller needs.
func (c *comparer) hasAllOf(check *checks.Check) bool {
	return !slices.ContainsFunc([]tree.Role{tree.New, tree.Fork, tree.Call}, func(role tree.Role) bool {
		return check.Tree.Uses(role) && !c.program.Tree.Uses(role)
	})
}

// spoilsWhatIsShared reports whether a check is about another statement of the program, whose bug can show later.
func (c *comparer) spoilsWhatIsShared(check *checks.Check) bool {
	if c.isInController || !c.program.Tree.Uses(check.Role) {
		return false
	}
	step := c.result.Statement.Head()
	switch check.Topic {
	case checks.Threads:
		return true
	case checks.Files:
		return slices.ContainsFunc([]tree.Role{tree.OpenFile, tree.ReadFile, tree.CloseFile}, step.Uses)
	case checks.Heap:
		return slices.ContainsFunc([]tree.Role{tree.New, tree.ReadHeap, tree.WriteHeap, tree.Assignment}, step.Uses)
	}
	return false
}

func (c *comparer) methodOfStep() jvm.Frame {
	if c.isInController {
		return c.outcome.Recording.Find(c.collector.Call.Owner, c.collector.Call.Text)
	}
	if thrown := c.result.Thrown; thrown != nil {
		if i := slices.IndexFunc(thrown.Frames, func(f jvm.Frame) bool { return c.Binding.IsBound(f.Owner) }); i >= 0 {
			return thrown.Frames[i]
		}
	}
	return c.outcome.Recording.Find(c.Binding.ClassOf(c.result.Statement.Role), c.Binding.Layout.ExecuteName)
}
