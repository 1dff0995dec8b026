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
	c.errors, c.infer, c.main = outer.errors, outer.infer, outer.main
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
	m := t.m
	m.arguments = m.arguments[:0]
	for i, arg := range s.Args {
		v := arg.eval(t)
		if !fits(s.callee.Params[i].Type, v.Type()) {
			panic(s.argumentTypes(i, v.Type()))
		}
		m.arguments = append(m.arguments, v)
	}
	if t.Depth() >= m.config.Limits.Depth {
		panic(LimitError("call depth", Thousands(int64(m.config.Limits.Depth)), "--max-depth").
			Hintf("check that the recursion can end; if it needs more, raise the limit with --max-depth"))
	}
	t.reserve(CallSize(s.callee, 1))
	t.Enter(s, m.arguments)
	t.Push(s.callee.Body)
}

// Callee returns the procedure that s calls.
func (s *CallStmt) Callee() *Procedure { return s.callee }

// Enter makes the SymTable of a call the current one, and pushes its return.
func (t *Thread) Enter(s *CallStmt, arguments []value.Value) {
	base := len(t.slots)
	t.frames = append(t.frames, frame{s.callee.Scope, s, base, len(t.order)})
	top := base + len(s.callee.Scope.Names)
	if top > cap(t.slots) {
		t.slots = slices.Grow(t.slots, top)
	}
	t.slots = t.slots[:top] // a return leaves no value behind
	t.vars = t.slots[base:]
	copy(t.vars, arguments)
	t.Push(&s.back)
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
	clear(t.vars)
	t.slots, t.order = t.slots[:f.slotBase], t.order[:f.orderBase]
	t.frames = t.frames[:depth]
	t.vars = t.slots[t.frames[depth-1].slotBase:]
}

func (*ReturnStmt) explain(t *Thread) string {
	return t.Procedure(0) + " returns: its SymTable is dropped, and the caller's is in use again."
}

func (*ReturnStmt) check(*checker)   {}
func (*ReturnStmt) spell(p *printer) { p.write("return") }
