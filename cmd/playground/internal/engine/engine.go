// Package engine answers the playground's requests. It is the part of the worker
// that needs no browser; web/engine.js has the types of its JSON.
package engine

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"strings"
	"sync"
	"testing/fstest"
	"time"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/format"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// patience is how long a search may take.
const patience = 15 * time.Second

// A Job is a program with all that decides its run.
type Job struct {
	Program  string
	Lang     string // "" to detect it
	Printed  bool
	Set      string // starting values, a line each
	Files    []File
	Schedule string
}

// A File is a data file.
type File struct{ Name, Data string }

type request struct {
	Job
	Op       string
	From, To int64  // steps
	Line     int    // for "find"
	Log      string // for "compare"
}

// An Engine keeps the latest run between requests. The zero value is ready.
type Engine struct{ run *run }

// Answer takes a request as JSON, and returns {"result": ...} or {"error": TEXT}.
func (e *Engine) Answer(message string) string {
	var r request
	var result json.RawMessage
	err := json.Unmarshal([]byte(message), &r)
	if err == nil {
		result, err = e.answer(r)
	}
	if err != nil {
		encoded, _ := json.Marshal(report(err))
		return `{"error":` + string(encoded) + "}"
	}
	return `{"result":` + string(result) + "}"
}

func (e *Engine) answer(r request) (json.RawMessage, error) {
	switch r.Op {
	case "check":
		return encode(check(r.Job), nil)
	case "format":
		return encode(format.Program(within(patience), r.source(), r.options(), r.open))
	case "explore":
		return encode(explore(r.Job))
	case "compare":
		return encode(compareLog(r.Job, r.Log))
	}
	if err := e.prepare(r.Job, r.Op == "start"); err != nil {
		return nil, err
	}
	switch r.Op {
	case "start", "continue":
		return encode(e.run.advance(), nil)
	case "trace":
		return encode(e.run.record(r.From, r.To), nil)
	case "find":
		return encode(e.run.find(r.Line, r.From, r.To), nil)
	}
	return nil, fmt.Errorf("there is no request %q", r.Op)
}

func encode[T any](result T, err error) (json.RawMessage, error) {
	if err != nil {
		return nil, err
	}
	return json.Marshal(result)
}

func (j Job) source() *grammar.Source { return grammar.NewSource("program", []byte(j.Program)) }

func (j Job) options() interp.Options {
	language := flags.Language{Lang: grammar.Lang(j.Lang), Printed: j.Printed}
	for line := range strings.Lines(j.Set) {
		if line = strings.TrimSpace(line); line != "" {
			language.Set = append(language.Set, line)
		}
	}
	return language.Options()
}

func (j Job) open(name string) (fs.File, error) {
	for _, file := range j.Files {
		if path.Clean(strings.TrimSpace(file.Name)) == path.Clean(name) {
			return fstest.MapFS{"file": {Data: []byte(file.Data)}}.Open("file")
		}
	}
	return nil, fs.ErrNotExist
}

// start compiles the job, with limits that suit a browser's tab.
func (j Job) start() (*interp.Program, interp.Config, error) {
	config := interp.Config{Open: j.open, Limits: limits()}
	program, err := interp.Compile(j.source(), j.options())
	return program, config, cmp.Or(err, config.Schedule.UnmarshalText([]byte(cmp.Or(j.Schedule, "rounds:"))))
}

func limits() interp.Limits { return interp.Limits{Memory: 256 << 20, States: 2_000_000} }

// A clock is a context with a time limit that holds in WebAssembly, where no
// timer fires while a goroutine computes.
type clock struct {
	context.Context
	cancel context.CancelFunc
}

func within(d time.Duration) clock {
	ctx, cancel := interp.Limits{Time: d}.Context(context.Background())
	return clock{ctx, cancel}
}

func (c clock) Err() error {
	if deadline, _ := c.Deadline(); time.Now().After(deadline) {
		<-c.Done()
	}
	return c.Context.Err()
}

// report returns an error as toy would print it.
func report(err error) string {
	var text strings.Builder
	render.Error(console.NewStream(&text), err)
	return withoutFlags(strings.TrimPrefix(text.String(), "toy: "))
}

type rewording struct {
	pattern *regexp.Regexp
	with    string
}

// rewordings are compiled once, since every keystroke may bring a hundred messages.
var rewordings = sync.OnceValue(func() []rewording {
	return []rewording{
		{regexp.MustCompile(`(start (?:it|the variable)) with --set (\S+)`), "$1 with $2 under Starting values"},
		{regexp.MustCompile(`^--set `), "The starting value "},
		{regexp.MustCompile(`but --set gives`), "but its starting value gives"},
		{regexp.MustCompile(`read it with --printed`), "read it as printed"},
		{regexp.MustCompile(`--printed reads it`), "the box Printed reads it"},
		{regexp.MustCompile(`--lang (\w+)`), "the language $1"},
		{regexp.MustCompile(`raise the limit with (--[a-z-]+)`), "use the toy command, with $1"},
		{regexp.MustCompile(`a relative name starts from the program's folder`), "add it under Data files"},
	}
})

// withoutFlags makes a message speak of the playground's controls, in place of the command line.
func withoutFlags(message string) string {
	for _, r := range rewordings() {
		message = r.pattern.ReplaceAllString(message, r.with)
	}
	return message
}
