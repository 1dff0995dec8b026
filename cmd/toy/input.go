package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/load"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// An input is where a program comes from: its text, or a file, or "-".
type input struct {
	text *string
	path string
}

// OneProgram is the arguments of a command that takes one program.
type OneProgram struct {
	File string  `arg:"" optional:"" help:"The program; - is standard input."`
	Text *string `name:"eval" short:"e" placeholder:"TEXT" help:"The program itself, in place of a file."`
}

// ManyPrograms is the arguments of a command that takes several.
type ManyPrograms struct {
	Files []string `arg:"" optional:"" name:"file" help:"The programs; - is standard input."`
	Text  *string  `name:"eval" short:"e" placeholder:"TEXT" help:"A program itself, in place of a file."`
}

var errNoProgram = errors.New("give a program: a file, - for standard input, or -e 'TEXT'")

// Validate is kong's hook for a check of the arguments.
func (p *OneProgram) Validate() error {
	if p.File != "" && p.Text != nil {
		return errors.New("give either a file or -e, not both")
	}
	if p.File == "" && p.Text == nil {
		return errNoProgram
	}
	return nil
}

func (p *OneProgram) input() input { return input{p.Text, p.File} }

// each calls do for every program until one is interrupted, and returns the highest exit code.
func (p *ManyPrograms) each(c *console.Console, do func(input) error) error {
	var inputs []input
	if p.Text != nil {
		inputs = append(inputs, input{text: p.Text})
	}
	for _, path := range p.Files {
		inputs = append(inputs, input{path: path})
	}
	if inputs == nil {
		return errNoProgram
	}
	code := exitCode(0)
	for _, in := range inputs {
		if len(inputs) > 1 && c.Out.Terminal && c.Err.Terminal {
			c.Err.Printf("%s\n", c.Err.Paint(console.Dim, "== "+console.Safe(in.path)))
		}
		if code = max(code, conclude(c, do(in))); code == console.InterruptedCode {
			break
		}
	}
	return code
}

func (in input) read(c *console.Console) (*grammar.Source, error) {
	if in.text != nil {
		return grammar.NewSource(in.name(), []byte(*in.text)), nil
	}
	if in.path == "-" {
		data, err := files.ReadProgram(c.In)
		if err != nil {
			return nil, fmt.Errorf("cannot read standard input: %w", files.Cause(err))
		}
		return grammar.NewSource(in.name(), data), nil
	}
	src, err := files.Load(in.path)
	if errors.Is(err, fs.ErrNotExist) && meantCommand(in.path) != "" {
		err = fmt.Errorf("%w; did you mean 'toy %s'?", err, meantCommand(in.path))
	}
	return src, err
}

// compile reads and compiles the program, and reports its diagnostics. If there
// is no program, failure is why it was refused or cut short, if it was; and
// exit is the command's error.
func (in input) compile(ctx context.Context, c *console.Console, language flags.Language) (program *interp.Program, failure, exit error) {
	src, err := load.Within(ctx, grammar.NewSource(in.name(), nil), func() (*grammar.Source, error) { return in.read(c) })
	if err == nil {
		program, err = load.Compile(ctx, src, language.Options())
	}
	if render.Diagnostics(err) != nil {
		return nil, err, finish(c, err)
	}
	if err == nil {
		render.Report(c.Err, program.Warnings()...)
	}
	return program, nil, err
}

// begin starts work that Ctrl-C and the time limit end. The caller must call done after it.
func begin(c *console.Console, limits flags.Limits) (ctx context.Context, done func()) {
	ctx, idle := c.Busy()
	ctx, cancel := limits.Over(interp.Limits{}).Context(ctx)
	return ctx, func() { cancel(); idle() }
}

func (in input) name() string {
	switch {
	case in.text != nil:
		return "<text>"
	case in.path == "-":
		return "<stdin>"
	}
	return in.path
}
