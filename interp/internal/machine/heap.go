package machine

import (
	"fmt"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
)

// A NewStmt is "new(v, e)".
type NewStmt struct {
	Place
	Var   *Var
	Value Expr
}

// A cell at the next address takes Eval(e), and v takes that address.
func (s *NewStmt) step(t *Thread) {
	x, h := s.Value.eval(t), &t.m.Heap
	address, was := value.FromInt(h.Next()), t.vars[s.Var.Slot]
	if t.m.program.Dialect.Declared {
		address = value.FromWord(x.Type().Ref(), h.Next())
		if was.Type() != address.Type() && (was.IsSet() || !t.m.inferring) {
			raise(cellTypes("new", s.Var, s.Var.eval(t).Type(), x.Type(), s.Value))
		}
	}
	if len(h.Values) >= h.Room {
		t.makeRoom(s.Var.Slot, x)
	}
	h.Values = append(h.Values, x)
	t.Store(s.Var.Slot, address)
}

func (s *NewStmt) explain(t *Thread) string {
	return fmt.Sprintf("A new cell at address %d holds %s, and %s refers to it.", t.m.Heap.Next(), brief(s.Value.eval(t)), s.Var.Name)
}

func (s *NewStmt) check(c *checker) {
	got := s.Value.typeOf(c)
	if c.infer && !c.inScope(s.Var) && got != value.None {
		c.declare(s.Var, got.Ref())
	}
	c.report(cellTypes("new", s.Var, c.lookUp(s.Var), got, s.Value))
}

func (s *NewStmt) targets() []*Var { return []*Var{s.Var} }

func (s *NewStmt) spell(p *printer) { p.call("new", s.Var, s.Value) }

// A WriteHeapStmt is "wH(v, e)".
type WriteHeapStmt struct {
	Place
	Var   *Var
	Value Expr
}

// The cell that v refers to takes Eval(e).
func (s *WriteHeapStmt) step(t *Thread) {
	address, x := s.Var.eval(t), s.Value.eval(t)
	if !address.IsWord(x.Type().Ref()) && t.m.program.Dialect.Declared {
		raise(cellTypes("wH", s.Var, address.Type(), x.Type(), s.Value))
	}
	*t.cell(address, s.Var) = x
}

func (s *WriteHeapStmt) explain(t *Thread) string {
	return t.because(s.Value, fmt.Sprintf("the cell at address %d now holds %s", s.Var.eval(t).Word(), brief(s.Value.eval(t))))
}

func (s *WriteHeapStmt) check(c *checker) {
	c.report(cellTypes("wH", s.Var, c.lookUp(s.Var), s.Value.typeOf(c), s.Value))
}

func (s *WriteHeapStmt) spell(p *printer) { p.call("wH", s.Var, s.Value) }

// A ReadHeapExpr is "rH(e)".
type ReadHeapExpr struct {
	Place
	Address Expr
}

func (e *ReadHeapExpr) eval(t *Thread) value.Value {
	address := e.Address.eval(t)
	if !address.Type().IsRef() && t.m.program.Dialect.Declared {
		panic(needsRef("rH", address.Type(), e.Address))
	}
	return *t.cell(address, e.Address)
}

func (e *ReadHeapExpr) typeOf(c *checker) value.Type {
	got := e.Address.typeOf(c)
	if c.report(needsRef("rH", got, e.Address)); got.IsRef() {
		return got.Elem()
	}
	return value.None
}

func (e *ReadHeapExpr) spell(p *printer) { p.call("rH", e.Address) }

func cellTypes(user string, v *Var, ref, got value.Type, source Expr) *grammar.Diagnostic {
	if !ref.IsRef() {
		return needsRef(user, ref, v)
	}
	if fits(ref.Elem(), got) {
		return nil
	}
	return mismatch(source, "%s is %s, so its cell cannot hold %s", v.label(), ref.WithArticle(), got.WithArticle())
}

// cell returns the cell at an address, which is the value of source.
func (t *Thread) cell(address value.Value, source Expr) *value.Value {
	h := &t.m.Heap
	if i := h.Index(address.Word()); uint64(i) < uint64(len(h.Values)) {
		return &h.Values[i]
	}
	panic(noCell(address, source))
}

func noCell(address value.Value, source Expr) *grammar.Diagnostic {
	if address.Sign() == 0 {
		return grammar.Errorf(grammar.BadAddress, source.Span(), "%s is the null address 0, which refers to no cell", subject(source)).
			Hintf("make a cell with new before reading or writing it")
	}
	return grammar.Errorf(grammar.BadAddress, source.Span(), "there is no heap cell at address %s", brief(address))
}
