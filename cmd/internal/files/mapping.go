package files

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"sync"
	"testing/fstest"

	"github.com/dustin/go-humanize"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A Mapping says which file a program gets when it opens a name. It is safe for concurrent use.
type Mapping map[string]func(context.Context) (fs.File, error)

// ParseMapping reads settings of the form NAME=PATH, and checks that each path exists. The path "-" stands for stdin.
// Pass nil for stdin if the command reads it itself. Like any other pipe, stdin is read only once, up to limit bytes,
// and its text is then kept.
func ParseMapping(settings []string, stdin io.Reader, limit int64) (Mapping, error) {
	m := Mapping{}
	pipes := map[string]*pipe{"-": {open: func() (io.Reader, error) { return stdin, nil }, limit: limit}}
	for _, setting := range settings {
		name, path, _ := strings.Cut(setting, "=")
		info, err := os.Stat(path)
		switch {
		case name == "" || path == "":
			err = errors.New("write the name that the program opens, then = and a path, as in data.in=prices.txt")
		case m[name] != nil:
			err = errors.New("that name has a file already")
		case path == "-" && stdin == nil:
			err = errors.New("this command reads standard input itself, so give the path of a file")
		case path == "-":
			m[name], err = pipes[path].contents, nil
		case err != nil:
			err = fmt.Errorf("cannot read %s: %w", path, Cause(err))
		case info.IsDir():
			err = errors.New("that is a folder")
		case info.Mode().IsRegular():
			m[name] = func(context.Context) (fs.File, error) { return open(path, "") }
		default:
			pipes[path] = cmp.Or(pipes[path], &pipe{open: func() (io.Reader, error) { return os.Open(path) }, limit: limit})
			m[name] = pipes[path].contents
		}
		if err != nil {
			return nil, fmt.Errorf("--file %s: %w", grammar.Excerpt(setting), err)
		}
	}
	return m, nil
}

// Opener returns a function that opens the names of m, and leaves all others to otherwise.
// It waits for the end of a pipe until ctx ends.
func (m Mapping) Opener(ctx context.Context, otherwise func(string) (fs.File, error)) func(string) (fs.File, error) {
	return func(name string) (fs.File, error) {
		if mapped := m[name]; mapped != nil {
			return mapped(ctx)
		}
		return otherwise(name)
	}
}

// A pipe can be read only once, but a program may open its name many times. So we keep what it gave.
type pipe struct {
	open  func() (io.Reader, error)
	limit int64

	start sync.Once
	done  chan struct{} // is closed when data and err are set
	data  []byte
	err   error
}

func (p *pipe) contents(ctx context.Context) (fs.File, error) {
	p.start.Do(func() {
		p.done = make(chan struct{})
		go p.read()
	})
	select {
	case <-p.done:
		if p.err != nil {
			return nil, p.err
		}
		return fstest.MapFS{"pipe": {Data: p.data}}.Open("pipe")
	case <-ctx.Done():
		return nil, interp.Interruption(ctx, "while it waited for the end of its input")
	}
}

func (p *pipe) read() {
	defer close(p.done)
	r, err := p.open()
	if err == nil {
		p.data, err = UpTo(p.limit + 1)(r)
	}
	p.err = err
	if int64(len(p.data)) > p.limit {
		p.data = nil
		p.err = grammar.Errorf(grammar.Limit, grammar.Span{}, "the input is larger than the memory limit of %s",
			humanize.IBytes(uint64(p.limit))).SuggestFlag("--max-memory", "", "--max-memory raises the limit")
	}
}
