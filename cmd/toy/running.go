package main

import (
	"context"
	"path/filepath"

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

func (r *Running) config(in input, defaults interp.Limits) interp.Config {
	return interp.Config{Open: files.Opener(filepath.Dir(in.path), r.Root), Limits: r.Over(defaults)}
}

// configure returns the configuration for the program in a file.
func (r *Running) configure(path string) interp.Config {
	return r.config(input{path: path}, interp.Limits{})
}

// Replaying holds the flags of a command that can also replay a schedule.
type Replaying struct {
	Schedule interp.Schedule `placeholder:"TEXT" help:"Replay an order of the threads that 'toy explore' printed."`
	Running
}

// prepare returns the configuration for a run. It fails if the schedule does not fit the program.
func (r *Replaying) prepare(
	ctx context.Context, in input, program *interp.Program, defaults interp.Limits,
) (interp.Config, error) {
	config := r.config(in, defaults)
	config.Schedule = r.Schedule
	return config, program.CheckSchedule(ctx, config)
}
