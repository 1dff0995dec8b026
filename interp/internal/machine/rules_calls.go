package machine

import (
	"fmt"
	"strings"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
	"github.com/toy/toy/interp/rule"
)

// This file has procedures, calls and returns.

// A Procedure is "procedure f(a, b) body". It is not a statement, so defining it takes no step.
type Procedure struct {
	Place
	Name   string
	Params []Param
	Body   Stmt
	Scope  *Scope
}

func (*Procedure) Rule() string { return rule.Procedure }

// A Param is a parameter. Its Type is None if the program gives it no type.
type Param struct {
	Type value.Type
	Var  *Var
}

// check checks the body in a scope that holds only the parameters.
func (f *Procedure) check(outer *checker) {
	c := newChecker(f.Scope)
	c.main = outer.main
	c.storeDeclares = outer.storeDeclares
	c.errors = outer.errors
	for _, param := range f.Params {
		c.declare(param.Var, param.Type)
	}
	f.Body.check(c)
	outer.errors = c.errors
}

func (f *Procedure) format(p *printer) {
	var params []string
	for _, param := range f.Params {
		params = append(params, strings.TrimSpace(param.Type.String()+" "+param.Var.Name))
	}
	p.body(delimiters{"procedure " + f.Name + "(" + strings.Join(params, ", ") + ") {", "}"}, f.Body)
}

// A CallStmt is "call f(e, ...)".
type CallStmt struct {
	Place
	Name   string
	Args   []Expr
	callee *Procedure
	back   ReturnStmt // what the call pushes below the body
}

// NewCall returns a call of f. There must be one argument for each parameter.
func NewCall(at Place, f *Procedure, args []Expr) Stmt {
	return &CallStmt{Place: at, Name: f.Name, Args: args, callee: f, back: ReturnStmt{at}}
}

// Callee returns the procedure that s calls.
func (s *CallStmt) Callee() *Procedure { return s.callee }

// {call f(e, ...) | ...} becomes {body | return | ...}. The body runs in a new SymTable, which holds
// only the parameters.
func (s *CallStmt) step(t *Thread) {
	m := t.m
	m.arguments = m.arguments[:0]
	for i, arg := range s.Args {
		v := arg.eval(t)
		if !fits(s.callee.Params[i].Type, v.Type()) {
			panic(s.checkArgument(i, v.Type()))
		}
		m.arguments = append(m.arguments, v)
	}
	if t.Depth() >= m.config.Limits.Depth {
		panic(depthLimitError(m.config.Limits.Depth))
	}
	t.reserve(CallSize(s.callee, 1))
	t.Enter(s, m.arguments)
	t.Push(s.callee.Body)
}

func (s *CallStmt) explain(t *Thread) string {
	const mostShown = 10
	var params []string
	for i, arg := range s.Args[:min(len(s.Args), mostShown)] {
		params = append(params, s.callee.Params[i].Var.Name+"->"+brief(arg.eval(t)))
	}
	return fmt.Sprintf("%s is entered with the new SymTable {%s}; its body is pushed above a return.",
		s.Name, strings.Join(params, ", "))
}

func (s *CallStmt) check(c *checker) {
	for i, arg := range s.Args {
		c.report(s.checkArgument(i, arg.typeOf(c)))
	}
}

func (s *CallStmt) checkArgument(i int, got value.Type) *grammar.Diagnostic {
	param := s.callee.Params[i]
	return checkType("parameter "+param.Var.label()+" of "+grammar.Excerpt(s.Name), param.Type, got, s.Args[i])
}

func (*CallStmt) Rule() string        { return rule.Call }
func (s *CallStmt) effects() Effects  { return Effects{} }
func (s *CallStmt) format(p *printer) { p.call("call "+s.Name, s.Args...) }

// A ReturnStmt ends a call. Only a CallStmt pushes it. A program cannot contain it.
type ReturnStmt struct{ Place }

// {return | ...} becomes {...}, and the caller's SymTable is the current one again.
func (*ReturnStmt) step(t *Thread) { t.leave() }

func (*ReturnStmt) explain(t *Thread) string {
	return t.Procedure(0) + " returns: its SymTable is dropped, and the caller's is in use again."
}

func (*ReturnStmt) Rule() string      { return rule.Return }
func (*ReturnStmt) check(*checker)    {}
func (*ReturnStmt) effects() Effects  { return Effects{} }
func (*ReturnStmt) format(p *printer) { p.write("return") }
