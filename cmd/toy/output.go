package main

import (
	"bufio"
	"errors"
	"fmt"
	"os"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
)

// writeTo calls write with a stream on the file at path. If path is "" or "-", it uses standard output.
// It refuses to overwrite the program itself.
func (in input) writeTo(c *console.Console, path string, write func(*styled.Stream) error) error {
	if path == "" || path == "-" {
		return write(c.Out)
	}
	programFile, _ := os.Stat(in.path)
	if stdin, ok := c.In.(*os.File); ok && in.path == "-" {
		programFile, _ = stdin.Stat()
	}
	file, err := files.Create(path, programFile)
	if err != nil {
		return err
	}
	stream := styled.NewStream(file)
	code := write(stream)
	err = errors.Join(stream.Failure(), file.Close())
	if err != nil {
		render.Error(c.Err, fmt.Errorf("cannot write %s: %w", path, files.Cause(err)))
		return max(conclude(c, code), exitFailed)
	}
	return code
}

// buffered calls write with a stream that collects small writes into large ones, which is faster.
func buffered(w *styled.Stream, write func(*styled.Stream)) {
	buffer := bufio.NewWriterSize(w, 1<<16)
	stream := styled.NewStream(buffer)
	stream.Colour = w.Colour
	write(stream)
	_ = buffer.Flush() // If this fails, w remembers the error.
}
