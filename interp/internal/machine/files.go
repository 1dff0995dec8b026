package machine

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/datafile"
	"github.com/toy/toy/interp/internal/value"
)

// A File is an entry of the FileTable. Its key is its name or a descriptor.
type File struct {
	Key    value.Value
	Name   string
	Reader datafile.Reader
}

// A FileTable has the open files.
type FileTable struct {
	Open        []File // in order of opening
	Descriptors int64  // how many have been given out
}

// An OpenRFileStmt is "openRFile(name)", or "openRFile(f, name)" with a descriptor.
type OpenRFileStmt struct {
	Place
	Descriptor *Var
	Name       Expr
}

// The file enters the FileTable, under its name or a new descriptor.
func (s *OpenRFileStmt) step(t *Thread) {
	table, key := &t.m.Files, s.Name.eval(t)
	if d := needs("openRFile", value.String, key.Type(), s.Name); d != nil {
		panic(d.Hintf(`give the file's name; in untyped Toy, write openRFile(f, "data.in")`))
	}
	name := key.String()
	if slices.ContainsFunc(table.Open, func(f File) bool { return f.Name == name }) {
		panic(grammar.Errorf(grammar.FileAlreadyOpen, s.Name.Span(), "the file %s is open already", fileLabel(name)).
			Hintf("close it with closeRFile before opening it again"))
	}
	t.m.charge(fileSize)
	reader, err := datafile.Open(t.m.config.Open, name)
	if err != nil {
		panic(fileError(name, err, s.Name))
	}
	if s.Descriptor != nil {
		table.Descriptors++
		key = value.FromInt(table.Descriptors)
		t.Store(s.Descriptor.Slot, key)
	}
	table.Open = append(table.Open, File{key, name, reader})
}

func (s *OpenRFileStmt) explain(t *Thread) string {
	return fmt.Sprintf("The file %s is opened, and enters the FileTable.", brief(s.Name.eval(t)))
}

func (s *OpenRFileStmt) check(c *checker) { c.want(value.String, s.Name, "openRFile") }

func (s *OpenRFileStmt) targets() []*Var { return []*Var{s.Descriptor} }

func (s *OpenRFileStmt) spell(p *printer) {
	if s.Descriptor == nil {
		p.call("openRFile", s.Name)
	} else {
		p.call("openRFile", s.Descriptor, s.Name)
	}
}

// A ReadFileStmt is "readFile(e, v)".
type ReadFileStmt struct {
	Place
	File Expr
	Var  *Var
}

// v takes the file's next integer, or 0 at its end.
func (s *ReadFileStmt) step(t *Thread) {
	file := &t.m.Files.Open[t.findFile(s.File, "readFile")]
	if !t.vars[s.Var.Slot].IsWord(value.Int) {
		t.checkStore(s.Var, value.Int, s.Var)
	}
	reader := file.Reader
	t.Store(s.Var.Slot, s.read(t, file.Name, &reader))
	file.Reader = reader
}

func (s *ReadFileStmt) read(t *Thread, name string, reader *datafile.Reader) value.Value {
	n, err := reader.Next(t.m.poll)
	if err != nil {
		panic(fileError(name, err, s))
	}
	if large := n.Large(); large != nil {
		t.m.charge(large.BitLen() / 8)
	}
	return n
}

func (s *ReadFileStmt) explain(t *Thread) string {
	file := t.m.Files.Open[t.findFile(s.File, "readFile")]
	return fmt.Sprintf("Reading from %s gives %s, which is stored in %s.", fileLabel(file.Name), brief(s.read(t, file.Name, &file.Reader)), s.Var.Name)
}

func (s *ReadFileStmt) check(c *checker) {
	c.want(value.String, s.File, "readFile")
	c.assign(s.Var, value.Int, s.Var)
}

func (s *ReadFileStmt) targets() []*Var { return []*Var{s.Var} }

func (s *ReadFileStmt) spell(p *printer) { p.call("readFile", s.File, s.Var) }

// A CloseRFileStmt is "closeRFile(e)".
type CloseRFileStmt struct {
	Place
	File Expr
}

// The file leaves the FileTable.
func (s *CloseRFileStmt) step(t *Thread) {
	i := t.findFile(s.File, "closeRFile")
	t.m.Files.Open = slices.Delete(t.m.Files.Open, i, i+1)
}

func (s *CloseRFileStmt) explain(t *Thread) string {
	return fmt.Sprintf("The file %s is closed, and leaves the FileTable.", fileLabel(t.m.Files.Open[t.findFile(s.File, "closeRFile")].Name))
}

func (s *CloseRFileStmt) check(c *checker) { c.want(value.String, s.File, "closeRFile") }
func (s *CloseRFileStmt) spell(p *printer) { p.call("closeRFile", s.File) }

// findFile returns the index in the FileTable of the file whose key is e.
func (t *Thread) findFile(e Expr, user string) int {
	key := e.eval(t)
	for i := range t.m.Files.Open {
		if t.m.Files.Open[i].Key.Equal(key) {
			return i
		}
	}
	d := grammar.Errorf(grammar.FileNotOpen, e.Span(), "no open file has the descriptor %s", brief(key))
	if t.m.program.Dialect.Declared {
		raise(needs(user, value.String, key.Type(), e))
		d.Message = fmt.Sprintf("the file %s is not open", fileLabel(key.String()))
	}
	panic(d.Hintf("open it with openRFile first, and do not use it after closeRFile"))
}

func fileLabel(name string) string { return `"` + grammar.Excerpt(name) + `"` }

func fileError(name string, err error, at Node) *grammar.Diagnostic {
	line, isLine := errors.AsType[*datafile.LineError](err)
	switch {
	case isLine && line.TooLong:
		return grammar.Errorf(grammar.Limit, at.Span(), "line %d of %s passes the line size limit of 1 MiB", line.Line, fileLabel(name))
	case isLine:
		cause, hint := line.Cause()
		return grammar.Errorf(grammar.BadNumber, at.Span(), "line %d of %s holds '%s', which is %s", line.Line, fileLabel(name), grammar.Excerpt(line.Text), cause).
			Hintf("%s", hint)
	case errors.Is(err, fs.ErrNotExist):
		return grammar.Errorf(grammar.FileNotFound, at.Span(), "there is no file %s", fileLabel(name)).
			Hintf("a relative name starts from the program's folder")
	}
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	}
	return grammar.Errorf(grammar.FileUnreadable, at.Span(), "the file %s cannot be read: %v", fileLabel(name), err)
}
