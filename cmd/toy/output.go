package main

import (
	"bufio"
	"errors"
	"fmt"
	"os"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/render"
)

// writeTo calls write with a stream on the file at path, which must not be the
// program's own; or on standard output, if path is "" or "-".
func (in input) writeTo(c *console.Console, path string, write func(*console.Stream) error) error {
	if path == "" || path == "-" {
		return write(c.Out)
	}
	own, _ := os.Stat(in.path)
	if stdin, ok := c.In.(*os.File); ok && in.path == "-" {
		own, _ = stdin.Stat()
	}
	file, err := files.Create(path, own)
	if err != nil {
		return err
	}
	stream := console.NewStream(file)
	code := write(stream)
	if err := errors.Join(stream.Failure(), file.Close()); err != nil {
		render.Error(c.Err, fmt.Errorf("cannot write %s: %w", path, files.Cause(err)))
		return max(conclude(c, code), exitFailed)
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
