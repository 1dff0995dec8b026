package engine

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"path"
	"strings"
	"testing/fstest"
	"time"

	"github.com/toy/toy/cmd/internal/edit/analysis"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// searchTime is how long one request may take.
const searchTime = 15 * time.Second

// A Job is a program with everything that decides its run.
type Job struct {
	Program  string
	Lang     string // "" to detect it
	Printed  bool
	Set      string // starting values, one on each line
	Files    []File
	Schedule string
}

// A File is a data file.
type File struct {
	Name string `json:"name"`
	Data string `json:"data"`
}

func (j Job) source() *grammar.Source { return grammar.NewSource("program", []byte(j.Program)) }

func (j Job) document() *analysis.Document { return analysis.New("program", j.Program, j.options()) }

func (j Job) options() interp.Options {
	language := flags.Language{Lang: grammar.Lang(j.Lang), Printed: j.Printed}
	for line := range strings.Lines(j.Set) {
		setting := strings.TrimSpace(line)
		if setting != "" {
			language.Set = append(language.Set, setting)
		}
	}
	return language.Options()
}

// open opens a data file. The page has no folders, so "lab/test.in" also finds a file with the name "test.in".
func (j Job) open(name string) (fs.File, error) {
	if file, err := j.openExactly(name); err == nil {
		return file, nil
	}
	return j.openExactly(baseName(name))
}

func (j Job) openExactly(name string) (fs.File, error) {
	for _, file := range j.Files {
		if path.Clean(strings.TrimSpace(file.Name)) == path.Clean(name) {
			return fstest.MapFS{"file": {Data: []byte(file.Data)}}.Open("file")
		}
	}
	return nil, fs.ErrNotExist
}

// baseName returns the last part of a path from any operating system.
func baseName(name string) string { return name[strings.LastIndexAny(name, `/\`)+1:] }

// A scheduleError says that a job's schedule is damaged, or that it belongs to another program.
type scheduleError struct{ error }

// start compiles the job, and returns the configuration for running it.
func (j Job) start() (*interp.Program, interp.Config, error) {
	config := interp.Config{Open: j.open, Limits: browserLimits()}
	program, err := interp.Compile(j.source(), j.options())
	if err != nil {
		return nil, config, err
	}
	if config.Schedule.UnmarshalText([]byte(cmp.Or(j.Schedule, "rounds:"))) != nil {
		return nil, config, scheduleError{errors.New("the schedule is damaged")}
	}
	err = program.CheckSchedule(within(searchTime), config)
	if err != nil {
		return nil, config, scheduleError{err}
	}
	return program, config, nil
}

func browserLimits() interp.Limits { return interp.Limits{Memory: 256 << 20, States: 2_000_000} }

// A deadline is a context with a time limit that works in WebAssembly.
// No timer fires there while a goroutine computes, so Err looks at the clock and then waits for the timer.
type deadline struct {
	context.Context
	cancel context.CancelFunc
}

func within(d time.Duration) deadline {
	ctx, cancel := interp.Limits{Time: d}.Context(context.Background())
	return deadline{ctx, cancel}
}

func (d deadline) Err() error {
	end, _ := d.Deadline()
	if time.Now().After(end) {
		<-d.Done()
	}
	return d.Context.Err()
}
