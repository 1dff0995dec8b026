package machine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
)

// A Procedure is "procedure f(a, b) body". It is no statement, and costs no step.
type Procedure struct {
	Place
	Name   string
	Params []Param
	Body   Stmt
	Scope  *Scope
}

// A Param is a parameter. Its type is None if it was given none.
type Param struct {
	Type value.Type
	Var  *Var
}

func (f *Procedure) check(outer *checker) {
	c := newChecker(f.Scope)
	c.errors, c.infer = outer.errors, outer.infer
	for _, param := range f.Params {
		c.declare(param.Var, param.Type)
	}
	f.Body.check(c)
	outer.errors = c.errors
}

func (f *Procedure) spell(p *printer) {
	var params []string
	for _, param := range f.Params {
		params = append(params, strings.TrimSpace(param.Type.String()+" "+param.Var.Name))
	}
	p.body("procedure "+f.Name+"("+strings.Join(params, ", ")+") {", f.Body, "}")
}

// A CallStmt is "call f(e, ...)".
type CallStmt struct {
	Place
	Name   string
	Args   []Expr
	callee *Procedure
	back   ReturnStmt
}

// NewCall returns a call of f, which must have as many parameters as there are arguments.
func NewCall(at Place, f *Procedure, args []Expr) Stmt {
	return &CallStmt{at, f.Name, args, f, ReturnStmt{at}}
}

// {call f(e, ...) | ...} becomes {body | return | ...}, in a new SymTable that
// holds only the parameters.
func (s *CallStmt) step(t *Thread) {
	f, base := s.callee, len(t.slots)
	top := base + len(f.Scope.Names)
	if top > cap(t.slots) {
		t.growSlots(top)
	}
	vars := t.slots[base:top]
	for i, arg := range s.Args {
		v := arg.eval(t)
		if want := f.Params[i].Type; want != value.None && !v.IsWord(want) {
			raise(s.argumentTypes(i, v.Type()))
		}
		vars[i] = v
	}
	if len(t.frames) > t.m.limits.Depth {
		panic(LimitError("call depth", Thousands(int64(t.m.limits.Depth)), "--max-depth").
			Hintf("check that the recursion can end; if it needs more, raise the limit with --max-depth"))
	}
	for i := len(s.Args); i < len(vars); i++ {
		vars[i] = value.Value{}
	}
	t.frames = append(t.frames, frame{f.Scope, s, base, len(t.order)})
	t.slots, t.vars = t.slots[:top], vars
	t.push(&s.back, f.Body)
}

func (t *Thread) growSlots(size int) {
	t.m.charge(size * valueSize)
	t.slots = slices.Grow(t.slots, 2*size-len(t.slots))
	t.vars = t.slots[len(t.slots)-len(t.vars):]
}

func (s *CallStmt) explain(t *Thread) string {
	var params []string
	for i, arg := range s.Args[:min(len(s.Args), 10)] {
		params = append(params, s.callee.Params[i].Var.Name+"->"+brief(arg.eval(t)))
	}
	return fmt.Sprintf("%s is entered with the new SymTable {%s}; its body is pushed above a return.", s.Name, strings.Join(params, ", "))
}

func (s *CallStmt) check(c *checker) {
	for i, arg := range s.Args {
		c.report(s.argumentTypes(i, arg.typeOf(c)))
	}
}

func (s *CallStmt) argumentTypes(i int, got value.Type) *grammar.Diagnostic {
	param := s.callee.Params[i]
	return needs("parameter "+param.Var.label()+" of "+grammar.Excerpt(s.Name), param.Type, got, s.Args[i])
}

func (s *CallStmt) spell(p *printer) { p.call("call "+s.Name, s.Args...) }

// A ReturnStmt ends a call. It is never written.
type ReturnStmt struct{ Place }

// {return | ...} becomes {...}, in the caller's SymTable.
func (*ReturnStmt) step(t *Thread) {
	depth := len(t.frames) - 1
	f := &t.frames[depth]
	t.slots, t.order = t.slots[:f.slotBase], t.order[:f.orderBase]
	t.frames = t.frames[:depth]
	t.vars = t.slots[t.frames[depth-1].slotBase:]
}

func (*ReturnStmt) explain(t *Thread) string {
	return t.Procedure(0) + " returns: its SymTable is dropped, and the caller's is in use again."
}

func (*ReturnStmt) check(*checker)   {}
func (*ReturnStmt) spell(p *printer) { p.write("return") }
