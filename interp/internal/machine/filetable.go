package machine

import (
	"errors"
	"io/fs"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/datafile"
	"github.com/toy/toy/interp/internal/value"
)

// A FileTable has the open files.
type FileTable struct {
	Open        []File // in the order in which they were opened
	Descriptors int64  // how many descriptors have been given out
}

// A File is an entry of the FileTable.
type File struct {
	Key    value.Value // its name in typed Toy, or its descriptor in untyped Toy
	Name   string
	Reader datafile.Reader
}

func (table *FileTable) isOpen(name string) bool {
	return slices.ContainsFunc(table.Open, func(f File) bool { return f.Name == name })
}

func (table *FileTable) clone() FileTable {
	return FileTable{slices.Clone(table.Open), table.Descriptors}
}

// findFile returns the index in the FileTable of the file whose key is Eval(e).
// If there is none, the error names the statement by builtin.
func (t *Thread) findFile(e Expr, builtin string) int {
	key := e.eval(t)
	for i := range t.m.Files.Open {
		if t.m.Files.Open[i].Key.Equal(key) {
			return i
		}
	}
	d := errorAt(e, grammar.FileNotOpen, "no open file has the descriptor %s", brief(key))
	if t.m.program.Dialect.Declared {
		raise(checkType(builtin, value.String, key.Type(), e))
		d = errorAt(e, grammar.FileNotOpen, "the file %s is not open", fileLabel(key.String()))
	}
	panic(d.Hintf("open it with openRFile first, and do not use it after closeRFile"))
}

func fileLabel(name string) string { return `"` + grammar.Excerpt(name) + `"` }

// fileError turns an error from opening or reading a file into a diagnostic.
func fileError(name string, err error, at Node) *grammar.Diagnostic {
	file := fileLabel(name)
	line, isBadLine := errors.AsType[*datafile.LineError](err)
	stop, isStop := errors.AsType[*grammar.Diagnostic](err)
	switch {
	case isStop: // The function that opens files has come to a limit, or was interrupted.
		d := *stop
		d.Span = at.Span()
		return &d
	case isBadLine && line.TooLong:
		return errorAt(at, grammar.Limit, "line %d of %s is longer than the line size limit of 1 MiB", line.Line, file)
	case isBadLine:
		cause, hint := line.Cause()
		text := grammar.Excerpt(line.Text)
		return errorAt(at, grammar.BadNumber, "line %d of %s holds '%s', which is %s", line.Line, file, text, cause).
			Hintf("%s", hint)
	case errors.Is(err, fs.ErrNotExist):
		return errorAt(at, grammar.FileNotFound, "there is no file %s", file).
			Hintf("a relative name starts from the program's folder")
	}
	if withPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = withPath.Err // The message has the file's name already.
	}
	return errorAt(at, grammar.FileUnreadable, "the file %s cannot be read: %v", file, err)
}
