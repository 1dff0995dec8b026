package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/outline"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// An output is the file that a command writes. The path "" or "-" is standard output.
type output struct {
	path   string
	inputs files.Inputs
}

// outputTo returns an output that never replaces the program.
func (in input) outputTo(c *console.Console, path string) *output {
	out := &output{path: path}
	out.inputs.Add(in.path)
	if stdin, isFile := c.In.(*os.File); isFile {
		out.inputs.AddOpen(stdin)
	}
	return out
}

// protectData makes sure that the output never replaces a data file of the program. The run must use the result
// in place of open. A file that a string in the program names is safe even if the run ends before it is opened.
func (o *output) protectData(
	program *interp.Program, open func(string) (fs.File, error),
) func(string) (fs.File, error) {
	if o.isStandard() {
		return open
	}
	open = o.inputs.Watch(open)
	opensFiles := false
	names := map[string]bool{}
	for node := range outline.Nodes(program) {
		opensFiles = opensFiles || node.Rule == rule.OpenRFile
		if node.Rule == rule.Const && node.Type == "string" && node.Text != "" {
			names[node.Text] = true
		}
	}
	if !opensFiles {
		return open
	}
	for name := range names {
		if file, err := open(name); err == nil {
			_ = file.Close()
		}
	}
	return open
}

func (o *output) isStandard() bool { return o.path == "" || o.path == "-" }

// write calls produce with a stream on the output, and returns its result. It replaces a file whole or not at all.
func (o *output) write(c *console.Console, produce func(*styled.Stream) error) error {
	if o.isStandard() {
		return produce(c.Out)
	}
	_, statError := os.Stat(o.path)
	var stream *styled.Stream
	var result error
	err := files.Write(o.path, &o.inputs, func(w io.Writer) error {
		stream = styled.NewStream(w)
		result = produce(stream)
		if statError == nil && errors.Is(result, exitCode(console.InterruptedCode)) {
			return errors.New("the run was interrupted, so the earlier file stays")
		}
		return stream.Failure()
	})
	if err == nil {
		return result
	}
	err = fmt.Errorf("cannot write %s: %w", o.path, err)
	if stream == nil || errors.Is(err, files.ErrIsInput) {
		return err
	}
	render.Error(c.Err, err)
	return max(conclude(c, result), exitFailed)
}

// buffered calls write with a stream that collects small writes into large ones, which is faster.
func buffered(w *styled.Stream, write func(*styled.Stream)) {
	buffer := bufio.NewWriterSize(w, 1<<16)
	stream := styled.NewStream(buffer)
	stream.Colour = w.Colour
	write(stream)
	_ = buffer.Flush() // If this fails, w remembers the error.
}
