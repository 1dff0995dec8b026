package main

import (
	"errors"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/report"
	"github.com/toy/toy/cmd/internal/show"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

type reportCommand struct {
	In   string  `arg:"" optional:"" help:"The program in Limp; - is standard input."`
	Out  string  `arg:"" optional:"" help:"The file to write. Default: standard output."`
	Text *string `name:"eval" short:"e" placeholder:"TEXT" help:"The program itself, in place of <in>."`
	flags.Language
	flags.Limits
}

func (*reportCommand) Help() string {
	return `Example:

	toy report input.txt output.txt`
}

func (r *reportCommand) run(c *console.Console) int {
	in := input{path: r.In}
	switch {
	case r.Lang != grammar.Auto && r.Lang != grammar.Limp:
		return usage(c, errors.New("a report is only for programs in Limp"))
	case r.Text != nil && r.Out != "":
		return usage(c, errors.New("with -e, give only the file to write"))
	case r.Text != nil:
		in, r.Out = input{text: r.Text}, r.In
	case r.In == "":
		return usage(c, errNoProgram)
	}
	src, err := in.read(c)
	if err != nil {
		return usage(c, err)
	}
	ctx, done := c.Busy()
	text, err := report.Write(ctx, src, r.Options(), r.Over(interp.Limits{}))
	done()
	if err != nil && show.Diagnostics(err) == nil {
		return usage(c, err)
	}
	return in.writeTo(c, r.Out, func(w *console.Stream) int {
		if w.Printf("%s", text); w.Terminal && c.Err.Terminal { // the report has shown the error
			return show.StatusOf(err).ExitCode()
		}
		return finish(c, err)
	})
}
