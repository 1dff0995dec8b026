package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/suite/directive"
	"github.com/toy/toy/cmd/internal/suite/external"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
)

type testCommand struct {
	Paths     []string `arg:"" name:"path" help:"Cases, and folders to search for them."`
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

Examples:

	toy test examples
	toy test --format junit --timeout 2s suite
	toy test --exec "java -jar mine.jar {}" examples/typed`
}

// Validate checks the flags that depend on each other. kong calls it.
func (t *testCommand) Validate() error {
	if t.ByContent && t.Update {
		return errors.New("--update writes the exact output, so it can't be used with --by-content")
	}
	return nil
}

func (t *testCommand) Run(c *console.Console) error {
	command, err := parseExec(t.Exec)
	if err != nil {
		return err
	}
	listing, err := suite.Find(t.Paths, t.Filter, suite.IsProgram)
	if err != nil {
		return err
	}
	ctx, done := c.Busy()
	defer done()
	cases := listing.Cases
	report, err := t.runSuite(ctx, listing, command, func(n int) { c.Progress("%d of %d cases", n, len(cases)) })
	c.EndProgress()
	if err != nil {
		return err
	}
	buffered(c.Out, func(w *styled.Stream) { report.Write(w, t.Format, t.Verbose) })
	switch {
	case ctx.Err() != nil:
		total := render.Count(len(cases), "case")
		render.Error(c.Err, fmt.Errorf("interrupted after %d of %s", len(report.Results), total))
		return exitCode(console.InterruptedCode)
	case len(cases) == 0:
		render.Error(c.Err, errors.New("no cases were found; the name of a case ends in .toy, .limp, .while or .whl, "+
			"and must match --filter if you give one"))
		return exitFailed
	case report.Summary().Pass < len(cases):
		return exitFailed
	}
	return nil
}

// runSuite runs the cases on our own interpreter if command is nil.
func (t *testCommand) runSuite(
	ctx context.Context, listing suite.Listing, command external.Command, progress func(done int),
) (suite.Report, error) {
	options := t.suiteOptions(t.Language, t.Limits)
	options.Root = t.Root
	options.Update = t.Update
	switch {
	case command == nil && t.ByContent:
		return suite.Report{}, errors.New("--by-content is for another interpreter, so it needs --exec")
	case t.ByContent:
		return external.ForSuite(command).TestByContent(ctx, listing, options, progress)
	case command != nil:
		options.Other = external.ForSuite(command).RunFile
	}
	return suite.Run(ctx, listing, options, progress), nil
}
