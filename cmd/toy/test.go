package main

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/cmd/internal/suite"
)

type testCommand struct {
	Paths   []string `arg:"" predictor:"file" name:"path" help:"Cases, and folders to search for them."`
	Format  string   `enum:"text,json,junit,tap" default:"text" help:"The report: text, json, junit or tap."`
	Filter  string   `placeholder:"PATTERN" help:"Run only cases whose path has this text, or matches it as a regular expression or a glob."`
	Update  bool     `help:"Write the expected output of the cases that run to their end."`
	Exec    *string  `placeholder:"'CMD {}'" help:"Run each case with another interpreter, without a shell; {} is the file."`
	Verbose bool     `short:"v" help:"List the cases that pass too."`
	Parallel
	Running
}

// Parallel is the flag of a command that judges many cases.
type Parallel struct {
	Jobs int64 `short:"j" placeholder:"N" help:"How many run at once. Default: one for each processor."`
}

func (p Parallel) options(language flags.Language, limits flags.Limits, command *string) (options suite.Options, err error) {
	options = suite.Options{Language: language, Limits: limits.Over(suite.DefaultLimits()), Jobs: cmp.Or(int(p.Jobs), runtime.GOMAXPROCS(0))}
	if command != nil {
		if options.Exec, err = suite.ParseCommand(*command); err != nil {
			err = fmt.Errorf("--exec: %w", err)
		}
	}
	return options, err
}

func (*testCommand) Help() string {
	return `A case is a program with its expectations: NAME.out beside it, or comments such as "// out: 10" and "// error: syntax".

Examples:

	toy test examples
	toy test --format junit --timeout 2s suite > report.xml
	toy test --exec 'java -jar mine.jar {}' examples/typed`
}

func (t *testCommand) Run(c *console.Console) error {
	options, err := t.options(t.Language, t.Limits, t.Exec)
	if err != nil {
		return err
	}
	options.Root, options.Update = t.Root, t.Update
	listing, err := suite.Find(t.Paths, t.Filter, suite.IsProgram)
	if err != nil {
		return err
	}
	ctx, done := c.Busy()
	defer done()
	cases := listing.Cases
	report := suite.Run(ctx, listing, options, func(n int) { c.Progress("%d of %d cases", n, len(cases)) })
	c.EndProgress()
	buffered(c.Out, func(w *console.Stream) { report.Write(w, t.Format, t.Verbose) })
	switch {
	case ctx.Err() != nil:
		render.Error(c.Err, fmt.Errorf("interrupted after %d of %s", len(report.Results), render.Count(len(cases), "case")))
		return exitCode(console.InterruptedCode)
	case len(cases) == 0:
		render.Error(c.Err, errors.New("no cases were found; a case's name ends in .toy, .limp, .while or .whl, and must match any --filter"))
		return exitFailed
	case report.Summary().Pass < len(cases):
		return exitFailed
	}
	return nil
}
