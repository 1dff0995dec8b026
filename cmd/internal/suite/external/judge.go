package external

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/suite/content"
)

// A Result is the verdict on one case. It is [suite.Broken] if the interpreter could not be started.
type Result struct {
	suite.Result
	Output            string // its first lines
	NotBuilt          bool   // see [suite.Process]
	UncaughtException bool   // It passed with one. That is possible only if the case is not judged by content.

	errorLines []string
	words      content.Vocabulary
}

// RunCases runs the cases, jobs of them at once, and returns a result for each. It calls progress as
// [suite.InParallel] does. If ctx ends, some results have no verdict. The only error is [files.Trouble].
func (in Interpreter) RunCases(ctx context.Context, cases []*Case, jobs int, progress func(int)) ([]Result, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var trouble error
	var once sync.Once
	results := make([]Result, len(cases))
	suite.InParallel(ctx, len(cases), jobs, func(i int) {
		start := time.Now()
		result, err := in.runCase(ctx, cases[i])
		result.Elapsed = time.Since(start)
		if err != nil {
			once.Do(func() { trouble = err })
			stop()
		} else if ctx.Err() == nil {
			results[i] = result
		}
	}, progress)
	discountUsualMessages(cases, results)
	return results, trouble
}

func (in Interpreter) runCase(ctx context.Context, c *Case) (Result, error) {
	if c.WhySkipped != "" {
		return Result{Result: suite.NewResult(suite.Skipped, c.WhySkipped)}, nil
	}
	run, err := in.Run(ctx, c.input(), c.limits)
	switch {
	case files.IsTrouble(err):
		return Result{}, err
	case err != nil:
		return Result{Result: suite.NewResult(suite.Broken, err.Error())}, nil
	}
	return c.JudgeRun(run), nil
}

// JudgeRun gives the verdict on one outcome. It requires a case that is not skipped.
func (c *Case) JudgeRun(run suite.Outcome) Result {
	result := Result{Output: suite.FirstLines(run.Output), NotBuilt: run.Process.NotBuilt}
	if c.content == nil || run.Process.ReachedLimit {
		result.Result = c.Judge(run)
		result.UncaughtException = result.Verdict == suite.Pass && c.ExpectsError() && content.HasUncaughtException(run)
		return result
	}
	result.Result = suite.NewResult(suite.Pass)
	if reasons := c.content.Judge(run); reasons != nil {
		result.Result = suite.NewResult(suite.Fail, reasons...)
	}
	if c.ExpectsError() {
		result.errorLines = c.content.ErrorLines(run)
	} else {
		result.words = c.content.Words(run)
	}
	return result
}

// discountUsualMessages fails an error case if the interpreter prints much the same message for correct programs too.
func discountUsualMessages(cases []*Case, results []Result) {
	worksAtAll := slices.ContainsFunc(results, func(r Result) bool { return r.words != nil && r.Verdict == suite.Pass })
	usual := content.Vocabulary{}
	for _, r := range results {
		if r.Verdict == suite.Pass || !worksAtAll { // A wrong answer may have a real message about an error.
			usual.Add(r.words)
		}
	}
	for i, r := range results {
		isUnusual := func(line string) bool { return cases[i].content.IsUnusual(line, usual) }
		if r.Verdict == suite.Pass && r.errorLines != nil && !slices.ContainsFunc(r.errorLines, isUnusual) {
			results[i].Verdict = suite.Fail
			results[i].Reasons = []string{
				"the interpreter prints such a message for correct programs too:" + suite.Quote(r.errorLines[0]),
			}
		}
	}
}
