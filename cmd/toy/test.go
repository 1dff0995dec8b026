package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/grade"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/suite/checks"
	"github.com/toy/toy/cmd/internal/suite/directive"
	"github.com/toy/toy/cmd/internal/suite/external"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
)

type testCommand struct {
	Paths     []string `arg:"" name:"path" help:"Cases, folders to search for them, and built-in checks such as checks:limp."`
	Format    string   `enum:"text,json,junit,tap" default:"text" help:"The report: text, json, junit or tap."`
	Filter    string   `placeholder:"PATTERN" help:"Run only the cases that match this text, glob or regexp."`
	Update    bool     `help:"Write the expected output of each case that runs without an error."`
	Exec      *string  `placeholder:"COMMAND" help:"Use another interpreter. {} is the case, and {out} a file for the output. No shell is used."`
	ByContent bool     `help:"With --exec: judge what the output says, and not its layout."`
	Verbose   bool     `short:"v" help:"List the cases that pass too."`
	Parallel
	Running
}

// Parallel holds the flag --jobs, for the commands that run many cases.
type Parallel struct {
	Jobs int64 `short:"j" placeholder:"N" help:"How many run at once. Default: one for each processor."`
}

// suiteOptions returns the options that "toy test" and "toy grade" share.
func (p Parallel) suiteOptions(language flags.Language, limits flags.Limits) suite.Options {
	return suite.Options{
		Language: language,
		Limits:   limits.Over(directive.DefaultLimits()),
		Jobs:     cmp.Or(int(p.Jobs), runtime.GOMAXPROCS(0)),
	}
}

// parseExec returns nil if there is no --exec.
func parseExec(exec *string) (external.Command, error) {
	if exec == nil {
		return nil, nil
	}
	command, err := external.ParseCommand(*exec)
	if err != nil {
		return nil, fmt.Errorf("--exec: %w", err)
	}
	return command, nil
}

func (*testCommand) Help() string {
	return `A case is a program with its expectations. They are in NAME.out beside it, or in comments
such as "// out: 10" and "// error: syntax".

To find the bugs in your own interpreter, use the built-in checks: checks:limp, checks:while, or
one of the hand-ins from checks:limp/1.1 to checks:limp/3.2.

Examples:

	toy test examples
	toy test checks:limp --exec "python3 limp.py"
	toy test --format junit --timeout 2s suite
	toy test --exec "java -jar mine.jar {}" examples/typed`
}

// Validate checks the flags that depend on each other. kong calls it.
func (t *testCommand) Validate() error {
	switch {
	case t.Update && t.ByContent:
		return errors.New("--update writes the exact output, so it can't be used with --by-content")
	case t.Update && slices.ContainsFunc(t.Paths, checks.IsName):
		return errors.New("--update cannot change the built-in checks")
	case t.ByContent && t.Exec == nil && !slices.ContainsFunc(t.Paths, checks.IsName):
		return errors.New("--by-content is for another interpreter, so it needs --exec")
	}
	return nil
}

func (t *testCommand) Run(c *console.Console) error {
	command, err := parseExec(t.Exec)
	if err != nil {
		return err
	}
	ctx, done := c.Busy()
	defer done()
	report, err := t.runAll(ctx, c, command)
	c.EndProgress()
	if _, isUnreadable := errors.AsType[checks.Unreadable](err); isUnreadable {
		c.Err.Printf("toy: %s\n", styled.SafeLines(err.Error()))
		return exitUsage
	} else if err != nil {
		return err
	}
	buffered(c.Out, func(w *styled.Stream) { report.Write(w, t.Format, t.Verbose) })
	total := len(report.Results) + len(report.NotRun)
	switch {
	case ctx.Err() != nil:
		render.Error(c.Err, fmt.Errorf("interrupted after %d of %s", len(report.Results), render.Count(total, "case")))
		return exitCode(console.InterruptedCode)
	case total == 0:
		render.Error(c.Err, errors.New("no cases were found; the name of a case ends in .toy, .limp, .while or .whl, "+
			"and must match --filter if you give one"))
		return exitFailed
	case report.Summary().Pass < total:
		return exitFailed
	}
	return nil
}

// runAll runs the built-in checks, and then the files. It uses our own interpreter if command is nil.
func (t *testCommand) runAll(ctx context.Context, c *console.Console, command external.Command) (suite.Report, error) {
	listing, err := suite.Find(slices.DeleteFunc(slices.Clone(t.Paths), checks.IsName), t.Filter, suite.IsProgram)
	if err != nil {
		return suite.Report{}, err
	}
	all := suite.NewReport(suite.Listing{}, nil)
	for _, name := range t.Paths {
		if !checks.IsName(name) {
			continue
		}
		report, err := t.runChecks(ctx, c, name, command)
		if err != nil {
			return all, err
		}
		all.Add(report)
	}
	progress := func(done int) { c.Progress("%d of %d cases", done, len(listing.Cases)) }
	report, err := t.runFiles(ctx, listing, command, progress)
	all.Add(report)
	return all, err
}

func (t *testCommand) runChecks(
	ctx context.Context, c *console.Console, name string, command external.Command,
) (suite.Report, error) {
	if name == grade.JavaChecks {
		return suite.Report{}, errors.New("checks:java is for toy grade; for one project, run toy java test FOLDER")
	}
	builtIn, err := checks.Load(name)
	if err != nil {
		return suite.Report{}, err
	}
	filtered := builtIn.Filter(suite.Matcher(t.Filter))
	shared := t.suiteOptions(t.Language, t.Limits)
	options := checks.Options{Limits: shared.Limits, Jobs: shared.Jobs}
	options.Progress = func(n int) { c.Progress("%d of %d checks", n, len(builtIn.Checks)) }
	if command != nil {
		options.Interpreter = &external.Interpreter{Command: command, InPlace: true}
	}
	report, err := builtIn.Run(ctx, options)
	if ctx.Err() != nil {
		return suite.Report{NotRun: builtIn.Paths()}, nil
	}
	return suite.Report{Results: report.Results, Filtered: filtered}, err
}

func (t *testCommand) runFiles(
	ctx context.Context, listing suite.Listing, command external.Command, progress func(done int),
) (suite.Report, error) {
	options := t.suiteOptions(t.Language, t.Limits)
	options.Root = t.Root
	options.Update = t.Update
	switch {
	case command != nil && t.ByContent:
		return external.ForSuite(command).TestByContent(ctx, listing, options, progress)
	case command != nil:
		options.Other = external.ForSuite(command).RunFile
	}
	return suite.Run(ctx, listing, options, progress), nil
}
