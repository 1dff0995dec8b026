package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/load"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// An input says where a program comes from. If text is nil, it comes from path. The path "-" is standard input.
type input struct {
	text *string
	path string
}

// OneProgram holds the arguments of a command that takes one program.
type OneProgram struct {
	File string  `arg:"" optional:"" help:"The program; - is standard input."`
	Text *string `name:"eval" short:"e" placeholder:"TEXT" help:"The program itself, in place of a file."`
}

// ManyPrograms holds the arguments of a command that takes several programs.
type ManyPrograms struct {
	Files []string `arg:"" optional:"" name:"file" help:"The programs; - is standard input."`
	Text  *string  `name:"eval" short:"e" placeholder:"TEXT" help:"A program itself, in place of a file."`
}

var errNoProgram = errors.New("give a program: a file, - for standard input, or -e \"TEXT\"")

// Validate checks that exactly one program is given. kong calls it.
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

// each calls do for every program, and returns the highest exit code. It stops after Ctrl-C.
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
			c.Err.Printf("%s\n", c.Err.Paint(styled.Dim, "== "+styled.Safe(in.path)))
		}
		code = max(code, conclude(c, do(in)))
		if code == console.InterruptedCode {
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

// compile reads and compiles the program, and prints its errors and warnings. If the program is nil, the command
// should return exit. The result reason is then the error in the program, or nil if it could not be read at all.
func (in input) compile(
	ctx context.Context, c *console.Console, language flags.Language,
) (program *interp.Program, reason, exit error) {
	return in.compileWith(ctx, c, func(*grammar.Source) interp.Options { return language.Options() })
}

// compileWith is like compile, for a command whose options depend on the source.
func (in input) compileWith(
	ctx context.Context, c *console.Console, optionsFor func(*grammar.Source) interp.Options,
) (program *interp.Program, reason, exit error) {
	read := func() (*grammar.Source, error) { return in.read(c) }
	src, err := load.Within(ctx, grammar.NewSource(in.name(), nil), read)
	if err == nil {
		compile := func() (*interp.Program, error) { return interp.Compile(src, optionsFor(src)) }
		program, err = load.Within(ctx, src, compile)
	}
	switch {
	case render.Diagnostics(err) != nil:
		in.hintIfData(src, render.Diagnostics(err)[0])
		return nil, err, finish(c, err)
	case err != nil:
		return nil, nil, err
	}
	render.Report(c.Err, program.Warnings()...)
	return program, nil, nil
}

// hintIfData changes the hint of an error if the file holds only numbers, as in "toy stats.toy prices.txt".
// The source may be nil.
func (in input) hintIfData(src *grammar.Source, d *grammar.Diagnostic) {
	if in.text != nil || src == nil || d.Code != grammar.Syntax || strings.Trim(src.Text(), "0123456789+- \t\n") != "" {
		return
	}
	d.DropHint()
	d.SuggestFlag("--file", "", "this holds only numbers, so it seems to be data; if your program opens data.in, "+
		"run it with --file data.in="+in.path)
}

// begin returns the context for work that Ctrl-C and the time limit can stop. The caller must call done afterwards.
func begin(c *console.Console, limits flags.Limits) (ctx context.Context, done func()) {
	ctx, endWork := c.Busy()
	ctx, stopTimer := limits.Over(interp.Limits{}).Context(ctx)
	return ctx, func() {
		stopTimer()
		endWork()
	}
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
