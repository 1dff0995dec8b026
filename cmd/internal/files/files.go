// Package files reads programs, opens their data files and writes results.
//
// It adds these things to package os. A program can be kept inside one folder (open.go). A file is replaced either
// completely or not at all (write.go), and never if the command also reads it (inputs.go). A text that is rewritten
// keeps its encoding and its line ends (text.go). A fault of the computer is told apart from bad input (trouble.go).
package files

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/toy/toy/grammar"
)

// maxProgramBytes is enough to see that a program is over the size limit, in
// any encoding and with any line ends.
const maxProgramBytes = 4*grammar.MaxSize + 16

// ReadProgram reads a program. It stops reading when the program is clearly over the size limit.
func ReadProgram(r io.Reader) ([]byte, error) { return UpTo(maxProgramBytes)(r) }

// UpTo returns a function that reads at most limit bytes. It is no error if there are more.
func UpTo(limit int64) func(io.Reader) ([]byte, error) {
	return func(r io.Reader) ([]byte, error) { return io.ReadAll(io.LimitReader(r, limit)) }
}

// Load reads the program in a file. The file may be a pipe.
func Load(path string) (*grammar.Source, error) {
	file, err := os.Open(path)
	if err != nil && strings.ContainsAny(path, "*?") && !errors.Is(err, fs.ErrPermission) {
		return nil, fmt.Errorf("cannot read %s: no file matches this pattern", path)
	}
	var data []byte
	if err == nil {
		data, err = ReadProgram(file)
		_ = file.Close() // Closing cannot lose data, because we only read.
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, Cause(err))
	}
	return grammar.NewSource(path, data), nil
}

// Cause removes the operation and the path from an error of package os.
// For example, "open a.toy: permission denied" becomes "permission denied".
func Cause(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}
