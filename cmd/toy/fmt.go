package main

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/format"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/interp"
)

type fmtCommand struct {
	ManyPrograms
	Write bool `short:"w" xor:"mode" help:"Rewrite the files."`
	Check bool `xor:"mode" help:"List the files that would change, and exit with 1 if there are any."`
	flags.Language
}

func (*fmtCommand) Help() string {
	return `Examples:

	toy fmt -e 'v=2; (while (v>0) Print(v); v=v-1)'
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
	case errors.Is(err, format.ErrExpectsLayout):
		render.Error(c.Err, fmt.Errorf("%s: %w", in.name(), err))
	case err != nil:
		return finish(c, err)
	case text != src.Text() && !f.Check: // its warnings say what the braces have now settled
		if program, _ := interp.Compile(src, f.Options()); program != nil {
			render.Report(c.Err, program.Warnings()...)
		}
	}
	switch {
	case !f.Write && !f.Check:
		c.Out.Printf("%s", text)
	case text == src.Text():
	case f.Check:
		c.Out.Printf("%s\n", console.Safe(in.name()))
		return exitFailed
	default:
		if err := files.Rewrite(in.path, text); err != nil {
			return fmt.Errorf("cannot write %s: %w", in.path, err)
		}
	}
	return nil
}
