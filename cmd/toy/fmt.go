package main

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/edit/format"
	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

type fmtCommand struct {
	ManyPrograms
	Write bool `short:"w" xor:"mode" help:"Rewrite the files."`
	Check bool `xor:"mode" help:"List the files that would change, and exit with 1 if there are any."`
	flags.Language
}

func (*fmtCommand) Help() string {
	return `If a comment such as "// error: division-by-zero" expects a run-time error, fmt runs the program to find
the statement that the comment belongs to.

Examples:

	toy fmt -e "v=2; (while (v>0) Print(v); v=v-1)"
	toy fmt -w *.toy
	toy fmt --printed from-my-log.txt`
}

func (f *fmtCommand) Run(c *console.Console) error {
	return f.each(c, func(in input) error { return f.format(c, in) })
}

func (f *fmtCommand) format(c *console.Console, in input) error {
	if f.Write && (in.text != nil || in.path == "-") {
		return errors.New("-w needs a file to rewrite")
	}
	src, err := in.read(c)
	if err != nil {
		return err
	}
	ctx, done := c.Busy()
	defer done()
	text, err := format.Program(ctx, src, f.Options(), files.Opener(filepath.Dir(in.path), ""))
	switch {
	case ctx.Err() != nil:
		return exitCode(console.InterruptedCode)
	case render.Diagnostics(err) != nil:
		return finish(c, err)
	case err != nil:
		return f.leaveAsItIs(c, src, err)
	case text != src.Text() && !f.Check:
		f.showWarnings(c, src)
	}
	return f.output(c, src, text)
}

// leaveAsItIs says why a program was not formatted. It is not a failure if a case depends on its own layout.
func (f *fmtCommand) leaveAsItIs(c *console.Console, src *grammar.Source, reason error) error {
	render.Error(c.Err, fmt.Errorf("%s: %w", src.Name(), reason))
	err := f.output(c, src, src.Text())
	if errors.Is(reason, format.ErrBreaksExpectation) {
		return err
	}
	return exitFailed
}

// showWarnings shows the warnings about the old text. They say where the new braces may surprise the writer.
func (f *fmtCommand) showWarnings(c *console.Console, src *grammar.Source) {
	if program, err := interp.Compile(src, f.Options()); err == nil {
		render.Report(c.Err, program.Warnings()...)
	}
}

// output does what the flags ask for with the new text of src.
func (f *fmtCommand) output(c *console.Console, src *grammar.Source, text string) error {
	changed := text != src.Text()
	switch {
	case f.Check && changed:
		c.Out.Printf("%s\n", styled.Safe(src.Name()))
		return exitFailed
	case f.Write && changed:
		if err := files.Rewrite(src.Name(), text); err != nil {
			return fmt.Errorf("cannot write %s: %w", src.Name(), err)
		}
	case !f.Check && !f.Write:
		c.Out.Printf("%s", text)
	}
	return nil
}
