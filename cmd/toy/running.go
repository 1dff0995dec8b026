package main

import (
	"context"
	"path/filepath"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/interp"
)

// Running holds the flags of a command that runs programs.
type Running struct {
	flags.Language
	Root string `type:"existingdir" placeholder:"DIR" help:"Let the program open files only inside this folder."`
	flags.Limits
}

// Reading adds the flag --file to those of [Running].
type Reading struct {
	Running
	Data []string `name:"file" placeholder:"NAME=PATH" sep:"none" help:"When the program opens NAME, it reads PATH; - is standard input."`

	mapping files.Mapping
}

// mapFiles checks the flag --file. A command calls it first, and says whether it reads standard input itself.
func (r *Reading) mapFiles(c *console.Console, readsInput bool) (err error) {
	stdin := c.In
	if readsInput {
		stdin = nil
	}
	r.mapping, err = files.ParseMapping(r.Data, stdin, r.Over(interp.Limits{}).WithDefaults().Memory)
	return err
}

func (r *Reading) config(ctx context.Context, in input, defaults interp.Limits) interp.Config {
	open := r.mapping.Opener(ctx, files.Opener(filepath.Dir(in.path), r.Root))
	return interp.Config{Open: open, Limits: r.Over(defaults)}
}

// configure returns the configuration for the program in a file.
func (r *Reading) configure(path string) interp.Config {
	return r.config(context.Background(), input{path: path}, interp.Limits{})
}

// Replaying holds the flags of a command that can also replay a schedule.
type Replaying struct {
	Schedule interp.Schedule `placeholder:"TEXT" help:"Replay an order of the threads that 'toy explore' printed."`
	Reading
}

// prepare returns the configuration for a run. It fails if the schedule does not fit the program.
func (r *Replaying) prepare(
	ctx context.Context, in input, program *interp.Program, defaults interp.Limits,
) (interp.Config, error) {
	config := r.config(ctx, in, defaults)
	config.Schedule = r.Schedule
	return config, program.CheckSchedule(ctx, config)
}
