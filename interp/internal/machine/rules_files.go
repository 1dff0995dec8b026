package machine

import (
	"fmt"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/datafile"
	"github.com/toy/toy/interp/internal/value"
	"github.com/toy/toy/interp/rule"
)

// This file has the statements that use files. The FileTable is in filetable.go.

// An OpenRFileStmt is "openRFile(name)". In untyped Toy it is "openRFile(f, name)".
type OpenRFileStmt struct {
	Place
	Descriptor *Var // f, or nil
	Name       Expr
}

// The file enters the FileTable. Its key there is its name, or a new descriptor that is stored in f.
func (s *OpenRFileStmt) step(t *Thread) {
	table := &t.m.Files
	key := s.Name.eval(t)
	if d := checkType("openRFile", value.String, key.Type(), s.Name); d != nil {
		panic(d.Hintf(`give the file's name; in untyped Toy, write openRFile(f, "data.in")`))
	}
	name := key.String()
	if table.isOpen(name) {
		panic(errorAt(s.Name, grammar.FileAlreadyOpen, "the file %s is open already", fileLabel(name)).
			Hintf("close it with closeRFile before opening it again"))
	}
	t.m.allocate(fileSize)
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

func (*OpenRFileStmt) Rule() string       { return rule.OpenRFile }
func (s *OpenRFileStmt) check(c *checker) { c.want(value.String, s.Name, "openRFile") }

func (s *OpenRFileStmt) effects() Effects {
	if s.Descriptor == nil {
		return Effects{Shared: UsesFiles}
	}
	return Effects{Stores: []*Var{s.Descriptor}, Shared: UsesFiles}
}

func (s *OpenRFileStmt) format(p *printer) {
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

// v gets the next integer of the file. At the end of the file it gets 0.
func (s *ReadFileStmt) step(t *Thread) {
	file := s.file(t)
	if !t.vars[s.Var.Slot].IsWord(value.Int) {
		t.checkStore(s.Var, value.Int, s.Var)
	}
	reader := file.Reader // We read with a copy, so that a failed step changes nothing.
	t.Store(s.Var.Slot, s.read(t, file.Name, &reader))
	file.Reader = reader
}

func (s *ReadFileStmt) file(t *Thread) *File { return &t.m.Files.Open[t.findFile(s.File, "readFile")] }

func (s *ReadFileStmt) read(t *Thread, name string, reader *datafile.Reader) value.Value {
	n, err := reader.Next(t.m.poll)
	if err != nil {
		panic(fileError(name, err, s))
	}
	if large := n.Large(); large != nil {
		t.m.allocate(large.BitLen() / 8)
	}
	return n
}

func (s *ReadFileStmt) explain(t *Thread) string {
	file := *s.file(t) // a copy, so that the real reader does not move
	n := s.read(t, file.Name, &file.Reader)
	return fmt.Sprintf("Reading from %s gives %s, which is stored in %s.", fileLabel(file.Name), brief(n), s.Var.Name)
}

func (s *ReadFileStmt) check(c *checker) {
	isNameAndInt := func(name, target value.Type) bool { return name == value.String && target == value.Int }
	if !c.swapped("readFile", s.File, s.Var, isNameAndInt) {
		c.want(value.String, s.File, "readFile")
		c.assign(s.Var, value.Int, s.Var)
	}
}

func (*ReadFileStmt) Rule() string        { return rule.ReadFile }
func (s *ReadFileStmt) effects() Effects  { return Effects{Stores: []*Var{s.Var}, Shared: UsesFiles} }
func (s *ReadFileStmt) format(p *printer) { p.call("readFile", s.File, s.Var) }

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
	file := t.m.Files.Open[t.findFile(s.File, "closeRFile")]
	return fmt.Sprintf("The file %s is closed, and leaves the FileTable.", fileLabel(file.Name))
}

func (*CloseRFileStmt) Rule() string        { return rule.CloseRFile }
func (s *CloseRFileStmt) check(c *checker)  { c.want(value.String, s.File, "closeRFile") }
func (s *CloseRFileStmt) effects() Effects  { return Effects{Shared: UsesFiles} }
func (s *CloseRFileStmt) format(p *printer) { p.call("closeRFile", s.File) }
