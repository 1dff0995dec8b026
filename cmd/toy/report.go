package main

import (
	"errors"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/view/limpreport"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

type reportCommand struct {
	In   string  `arg:"" optional:"" help:"The program in Limp; - is standard input."`
	Out  string  `arg:"" optional:"" help:"The file to write. Default: standard output."`
	Text *string `name:"eval" short:"e" placeholder:"TEXT" help:"The program itself, in place of <in>."`

	Phase string `enum:"1.1,1.2,2.1,2.2,3.1,3.2" default:"3.2" help:"The phase of the project. Default: 3.2."`

	Punctuation bool `help:"Write PUNCTUATION in place of SYMBOL."`
	flags.Language
	flags.Limits
}

func (*reportCommand) Help() string {
	return `Phase 1 scans, phase 2 also parses, and phase 3 also runs. The phases 1.1, 2.1 and 3.1 read one
expression. The phases 1.2, 2.2 and 3.2 read a program.

Examples:

	toy report input.txt output.txt
	toy report --phase 3.1 -e "2 * (3 + 4)"`
}

func (r *reportCommand) Run(c *console.Console) error {
	in := input{path: r.In}
	switch {
	case r.Lang != grammar.Auto && r.Lang != grammar.Limp:
		return errors.New("a report is only for programs in Limp")
	case r.Text != nil && r.Out != "":
		return errors.New("with -e, give only the file to write")
	case r.Text != nil:
		in = input{text: r.Text}
		r.Out = r.In // The only argument is the file to write.
	case r.In == "":
		return errNoProgram
	}
	src, err := in.read(c)
	if err != nil {
		return err
	}
	ctx, done := begin(c, r.Limits)
	text, err := limpreport.Write(ctx, src, limpreport.Options{
		Phase:       limpreport.Phase(r.Phase),
		Punctuation: r.Punctuation,
		Language:    r.Options(),
		Limits:      r.Over(interp.Limits{}),
	})
	done()
	if err != nil && render.Diagnostics(err) == nil {
		return err
	}
	return in.outputTo(c, r.Out).write(c, func(w *styled.Stream) error {
		w.Printf("%s", text)
		errorIsOnScreen := w.Terminal && c.Err.Terminal && r.Phase[0] != '1' // The report ends with the error.
		if errorIsOnScreen {
			return codeOf(err)
		}
		return finish(c, err)
	})
}
