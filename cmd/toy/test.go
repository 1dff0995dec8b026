package main

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/show"
	"github.com/toy/toy/cmd/internal/suite"
)

type testCommand struct {
	Paths   []string `arg:"" predictor:"file" name:"path" help:"Cases, and folders to search for them."`
	Format  string   `enum:"text,json,junit,tap" default:"text" help:"The report: text, json, junit or tap."`
	Filter  string   `placeholder:"PATTERN" help:"Run only cases whose path has this text, or matches it as a regular expression or a glob."`
	Jobs    int64    `short:"j" placeholder:"N" help:"How many cases run at once. Default: one for each processor."`
	Update  bool     `help:"Write the expected output of the cases that run to their end."`
	Exec    *string  `placeholder:"'CMD {}'" help:"Run each case with another interpreter, without a shell; {} is the file."`
	Verbose bool     `short:"v" help:"List the cases that pass too."`
	Running
}

func (*testCommand) Help() string {
	return `A case is a program with its expectations: NAME.out beside it, or comments such as "// out: 10" and "// error: syntax".

Examples:

	toy test examples
	toy test --format junit --timeout 2s suite > report.xml
	toy test --exec 'java -jar mine.jar {}' examples/typed`
}

func (t *testCommand) Run(c *console.Console) error {
	options := suite.Options{
		Language: t.Language, Limits: t.Over(suite.DefaultLimits()), Root: t.Root, Update: t.Update,
		Jobs: cmp.Or(int(t.Jobs), runtime.GOMAXPROCS(0)),
	}
	listing, err := suite.Find(t.Paths, t.Filter, suite.IsProgram)
	if err != nil {
		return err
	}
	if t.Exec != nil {
		if options.Exec, err = suite.ParseCommand(*t.Exec); err != nil {
			return fmt.Errorf("--exec: %w", err)
		}
	}
	ctx, done := c.Busy()
	defer done()
	cases := listing.Cases
	report := suite.Run(ctx, listing, options, func(n int) { c.Progress("%d of %d cases", n, len(cases)) })
	c.EndProgress()
	buffered(c.Out, func(w *console.Stream) { report.Write(w, t.Format, t.Verbose) })
	switch {
	case ctx.Err() != nil:
		show.Error(c.Err, fmt.Errorf("interrupted after %d of %s", len(report.Results), show.Count(len(cases), "case")))
		return exitCode(console.InterruptedCode)
	case len(cases) == 0:
		show.Error(c.Err, errors.New("no cases were found; a case's name ends in .toy, .limp, .while or .whl, and must match any --filter"))
		return exitFailed
	case report.Summary().Pass < len(cases):
		return exitFailed
	}
	return nil
}
