package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/logs/compare"
	"github.com/toy/toy/cmd/internal/logs/logfile"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

type compareCommand struct {
	Log     string  `arg:"" help:"The log file of your interpreter; - is standard input."`
	Program string  `arg:"" optional:"" help:"Its program. Default: the log's first stack."`
	Text    *string `name:"eval" short:"e" placeholder:"TEXT" help:"The program itself, in place of a file."`
	All     bool    `help:"Judge every run in the log, and not only the last."`
	JSON    bool    `help:"Print one JSON object."`
	Reading
}

func (*compareCommand) Help() string {
	return `Examples:

	toy compare log1.txt
	toy compare --all log1.txt example1.toy`
}

func (k *compareCommand) Run(c *console.Console) error {
	if err := k.mapFiles(c, k.Log == "-" || k.Program == "-"); err != nil {
		return err
	}
	if k.Program != "" && k.Text != nil || k.Log == "-" && k.Program == "-" {
		return errors.New("give the program once: as a file, or with -e")
	}
	ctx, done := begin(c, k.Limits)
	defer done()
	data, err := k.read(c)
	if err != nil {
		return err
	}
	in := input{k.Text, k.Program}
	options := compare.Options{Language: k.Options(), All: k.All}
	if k.Program == "" && k.Text == nil {
		in.path = k.Log
	} else if options.Program, _, err = in.compile(ctx, c, k.Language); err != nil {
		return err
	}
	config := k.config(ctx, in, interp.Limits{})
	options.Open, options.Limits = config.Open, config.Limits
	report := compare.Log(ctx, grammar.Decode(data), options)
	if k.JSON {
		render.WriteJSON(c.Out, report)
	} else {
		report.Write(c.Out, input{path: k.Log}.name())
	}
	switch {
	case ctx.Err() != nil:
		return finish(c, interp.Interruption(ctx, "during the comparison"))
	case report.Verdict == compare.Agrees:
		return nil
	case report.Verdict == compare.Unread:
		return exitUsage
	}
	return exitFailed
}

// read returns the bytes of the log, from its file or from standard input.
func (k *compareCommand) read(c *console.Console) ([]byte, error) {
	tooLarge := fmt.Errorf("%s is larger than the limit of %d MiB for a log; delete it, and run your program once",
		k.Log, logfile.MaxSize>>20)
	r := c.In
	if k.Log != "-" {
		file, err := os.Open(k.Log)
		if err != nil {
			return nil, fmt.Errorf("cannot read %s: %w", k.Log, files.Cause(err))
		}
		defer func() { _ = file.Close() }() // nothing can be lost, since the file was only read
		if info, err := file.Stat(); err == nil && info.Size() > logfile.MaxSize {
			return nil, tooLarge
		}
		r = file
	}
	data, err := io.ReadAll(io.LimitReader(r, logfile.MaxSize+1))
	switch {
	case err != nil:
		return nil, fmt.Errorf("cannot read %s: %w", k.Log, files.Cause(err))
	case len(data) > logfile.MaxSize:
		return nil, tooLarge
	}
	return data, nil
}
