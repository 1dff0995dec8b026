package main

import (
	"bufio"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/toy/toy/cmd/toy/internal/console"
	"github.com/toy/toy/cmd/toy/internal/files"
	"github.com/toy/toy/cmd/toy/internal/flags"
	"github.com/toy/toy/cmd/toy/internal/show"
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
func (p *ManyPrograms) each(c *console.Console, do func(input) int) int {
	var inputs []input
	if p.Text != nil {
		inputs = append(inputs, input{text: p.Text})
	}
	for _, path := range p.Files {
		inputs = append(inputs, input{path: path})
	}
	if inputs == nil {
		return usage(c, errNoProgram)
	}
	code := 0
	for _, in := range inputs {
		if len(inputs) > 1 && c.Out.Terminal && c.Err.Terminal {
			c.Err.Printf("%s\n", c.Err.Paint(console.Dim, "== "+console.Safe(in.path)))
		}
		if code = max(code, do(in)); code == console.InterruptedCode {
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

// compile reads and compiles the program, and reports its diagnostics. If
// there is no program, the exit code says why.
func (in input) compile(c *console.Console, language flags.Language) (program *interp.Program, refusal *interp.Refusal, code int) {
	src, err := in.read(c)
	if err == nil {
		program, err = interp.Compile(src, language.Options())
	}
	if refusal, refused := errors.AsType[*interp.Refusal](err); refused {
		return nil, refusal, finish(c, err)
	}
	if err != nil {
		return nil, nil, usage(c, err)
	}
	show.Report(c.Err, program.Warnings()...)
	return program, nil, 0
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

// writeTo calls write with a stream on the file at path, which must not be the
// program's own; or on standard output, if path is "" or "-".
func (in input) writeTo(c *console.Console, path string, write func(*console.Stream) int) int {
	if path == "" || path == "-" {
		return write(c.Out)
	}
	own, _ := os.Stat(in.path)
	if stdin, ok := c.In.(*os.File); ok && in.path == "-" {
		own, _ = stdin.Stat()
	}
	file, err := files.Create(path, own)
	if err != nil {
		return usage(c, err)
	}
	stream := console.NewStream(file)
	code := write(stream)
	if err := errors.Join(stream.Failure(), file.Close()); err != nil {
		show.Error(c.Err, fmt.Errorf("cannot write %s: %w", path, files.Cause(err)))
		return max(code, exitFailed)
	}
	return code
}

// buffered calls write with a stream that passes on to w in large pieces.
func buffered(w *console.Stream, write func(*console.Stream)) {
	buffer := bufio.NewWriterSize(w, 1<<16)
	stream := console.NewStream(buffer)
	stream.Colour = w.Colour
	write(stream)
	_ = buffer.Flush() // a failure shows in w
}

// Running is the flags of a command that runs programs.
type Running struct {
	flags.Language
	Root string `type:"existingdir" placeholder:"DIR" help:"Let the program open files only inside this folder."`
	flags.Limits
}

func (r *Running) config(in input, defaults interp.Limits) interp.Config {
	return interp.Config{Open: files.Opener(filepath.Dir(in.path), r.Root), Limits: r.Over(defaults)}
}

// Replaying is the flags of a command that can also replay a schedule.
type Replaying struct {
	Schedule interp.Schedule `placeholder:"TEXT" help:"Replay an order of the threads that 'toy explore' printed."`
	Running
}

// start is compile and prepare. If there is no program, the exit code says why.
func (r *Replaying) start(c *console.Console, in input, defaults interp.Limits) (*interp.Program, interp.Config, int) {
	program, _, code := in.compile(c, r.Language)
	if program == nil {
		return nil, interp.Config{}, code
	}
	config, err := r.prepare(c, in, program, defaults)
	if err != nil {
		return nil, config, usage(c, err)
	}
	return program, config, 0
}

// prepare returns the configuration for a program, or why the schedule does not fit it.
func (r *Replaying) prepare(c *console.Console, in input, program *interp.Program, defaults interp.Limits) (interp.Config, error) {
	config := r.config(in, defaults)
	config.Schedule = r.Schedule
	ctx, done := c.Busy()
	defer done()
	return config, program.CheckSchedule(ctx, config)
}
