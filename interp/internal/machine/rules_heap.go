package machine

import (
	"fmt"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
	"github.com/toy/toy/interp/rule"
)

// This file has the statements and the expression that use the heap. The heap itself is in heap.go.

// A NewStmt is "new(v, e)".
type NewStmt struct {
	Place
	Var   *Var
	Value Expr
}

// A new cell at the next address gets Eval(e), and v gets that address.
func (s *NewStmt) step(t *Thread) {
	heap := &t.m.Heap
	content := s.Value.eval(t)
	address := value.FromInt(heap.Next())
	if t.m.program.Dialect.Declared {
		address = value.FromWord(content.Type().Ref(), heap.Next())
		if address.Type() != t.vars[s.Var.Slot].Type() && t.mustKeepType(s.Var) {
			raise(checkCell("new", s.Var, s.Var.eval(t).Type(), content.Type(), s.Value))
		}
	}
	if len(heap.Values) >= heap.CollectAt {
		t.makeRoom(s.Var.Slot, content)
	}
	heap.Values = append(heap.Values, content)
	t.Store(s.Var.Slot, address)
}

func (s *NewStmt) explain(t *Thread) string {
	return fmt.Sprintf("A new cell at address %d holds %s, and %s refers to it.",
		t.m.Heap.Next(), brief(s.Value.eval(t)), s.Var.Name)
}

func (s *NewStmt) check(c *checker) {
	if c.swapped("new", s.Var, s.Value, isCellAndContent) {
		return
	}
	got := s.Value.typeOf(c)
	if c.storeDeclares && !c.inScope(s.Var) && got != value.None {
		c.declare(s.Var, got.Ref())
	}
	c.report(checkCell("new", s.Var, c.lookUp(s.Var), got, s.Value))
}

func (*NewStmt) Rule() string        { return rule.New }
func (s *NewStmt) effects() Effects  { return Effects{Stores: []*Var{s.Var}, Shared: MakesCell} }
func (s *NewStmt) format(p *printer) { p.call("new", s.Var, s.Value) }

// A WriteHeapStmt is "wH(v, e)".
type WriteHeapStmt struct {
	Place
	Var   *Var
	Value Expr
}

// The cell that v refers to gets Eval(e).
func (s *WriteHeapStmt) step(t *Thread) {
	address := s.Var.eval(t)
	content := s.Value.eval(t)
	if !address.IsWord(content.Type().Ref()) && t.m.program.Dialect.Declared {
		raise(checkCell("wH", s.Var, address.Type(), content.Type(), s.Value))
	}
	*t.cell(address, s.Var) = content
}

func (s *WriteHeapStmt) explain(t *Thread) string {
	effect := fmt.Sprintf("cell at address %d now holds %s.", s.Var.eval(t).Word(), brief(s.Value.eval(t)))
	return t.valueOf(s.Value) + ", so the " + effect
}

func (s *WriteHeapStmt) check(c *checker) {
	if !c.swapped("wH", s.Var, s.Value, isCellAndContent) {
		c.report(checkCell("wH", s.Var, c.lookUp(s.Var), s.Value.typeOf(c), s.Value))
	}
}

func (*WriteHeapStmt) Rule() string        { return rule.WriteHeap }
func (s *WriteHeapStmt) effects() Effects  { return Effects{Shared: WritesCell, Through: s.Var} }
func (s *WriteHeapStmt) format(p *printer) { p.call("wH", s.Var, s.Value) }

// A ReadHeapExpr is "rH(e)".
type ReadHeapExpr struct {
	Place
	Address Expr
}

// Eval(rH(e)) is the value in the cell at the address Eval(e).
func (e *ReadHeapExpr) eval(t *Thread) value.Value {
	address := e.Address.eval(t)
	if !address.Type().IsRef() && t.m.program.Dialect.Declared {
		panic(checkRef("rH", address.Type(), e.Address))
	}
	return *t.cell(address, e.Address)
}

func (e *ReadHeapExpr) typeOf(c *checker) value.Type {
	got := e.Address.typeOf(c)
	c.report(checkRef("rH", got, e.Address))
	if !got.IsRef() {
		return value.None
	}
	return got.Elem()
}

func (*ReadHeapExpr) Rule() string        { return rule.ReadHeap }
func (e *ReadHeapExpr) format(p *printer) { p.call("rH", e.Address) }

// cell returns the cell at an address. If there is none, the error points at the expression source.
func (t *Thread) cell(address value.Value, source Expr) *value.Value {
	heap := &t.m.Heap
	if i := heap.Index(address.Word()); uint64(i) < uint64(len(heap.Values)) {
		return &heap.Values[i]
	}
	panic(noCell(address, source))
}

func noCell(address value.Value, source Expr) *grammar.Diagnostic {
	if address.Sign() != 0 {
		return errorAt(source, grammar.BadAddress, "there is no heap cell at address %s", brief(address))
	}
	return errorAt(source, grammar.BadAddress, "%s is the null address 0, which refers to no cell", subject(source)).
		Hintf("make a cell with new before reading or writing it")
}

func isCellAndContent(cell, content value.Type) bool { return cell == content.Ref() }
