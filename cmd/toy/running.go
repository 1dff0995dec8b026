package main

import (
	"cmp"
	"context"
	"maps"
	"path/filepath"
	"slices"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/outline"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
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

// warnAboutNames warns if the program never names a file of --file, but has a string that is like that name.
func (r *Reading) warnAboutNames(c *console.Console, program *interp.Program) {
	if len(r.mapping) == 0 {
		return
	}
	texts := map[string]grammar.Span{}
	for node := range outline.Nodes(program) {
		if node.Rule == rule.Const && node.Type == "string" {
			texts[node.Text] = cmp.Or(texts[node.Text], node.Span)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(r.mapping)) {
		meant := grammar.Closest(name, slices.Sorted(maps.Keys(texts)))
		if _, isNamed := texts[name]; !isNamed && meant != "" && r.mapping[meant] == nil {
			d := grammar.Errorf(grammar.LikelySlip, texts[meant], "--file has the name %s, but the program has %s",
				grammar.Excerpt(name), grammar.Excerpt(meant))
			d.Warning = true
			render.Report(c.Err, d)
		}
	}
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
