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
	In   string  `arg:"" predictor:"file" optional:"" help:"The program in Limp; - is standard input."`
	Out  string  `arg:"" predictor:"file" optional:"" help:"The file to write. Default: standard output."`
	Text *string `name:"eval" short:"e" placeholder:"TEXT" help:"The program itself, in place of <in>."`
	flags.Language
	flags.Limits
}

func (*reportCommand) Help() string {
	return `Example:

	toy report input.txt output.txt`
}

func (r *reportCommand) Run(c *console.Console) error {
	in := input{path: r.In}
	switch {
	case r.Lang != grammar.Auto && r.Lang != grammar.Limp:
		return errors.New("a report is only for programs in Limp")
	case r.Text != nil && r.Out != "":
		return errors.New("with -e, give only the file to write")
	case r.Text != nil:
		in, r.Out = input{text: r.Text}, r.In
	case r.In == "":
		return errNoProgram
	}
	src, err := in.read(c)
	if err != nil {
		return err
	}
	ctx, done := c.Busy()
	text, err := report.Write(ctx, src, r.Options(), r.Over(interp.Limits{}))
	done()
	if err != nil && show.Diagnostics(err) == nil {
		return err
	}
	return in.writeTo(c, r.Out, func(w *console.Stream) error {
		if w.Printf("%s", text); w.Terminal && c.Err.Terminal { // the report has shown the error
			return codeOf(err)
		}
		return finish(c, err)
	})
}
