package machine

import (
	"fmt"

	"github.com/toy/toy/interp/internal/value"
)

// The statements whose one step is to push what they stand for.

// A Rewritten is a statement that embeds a [Rewriting].
type Rewritten interface{ Into() Stmt }

// A Rewriting is the meaning of a statement, in statements that exist already.
// Its nodes keep the places of what the user wrote.
type Rewriting struct{ into Stmt }

// Into returns the statement that the rule pushes.
func (r *Rewriting) Into() Stmt { return r.into }

func (r *Rewriting) step(t *Thread) { t.Push(r.into) }

func (r *Rewriting) explain(t *Thread) string {
	return fmt.Sprintf("The statement is rewritten as %s.", t.quote(r.into))
}

// A ForStmt is "for (v=e1; c; v=e2) s".
type ForStmt struct {
	Place
	Rewriting
	Init *AssignStmt
	Cond Expr
	Next *AssignStmt
	Body Stmt
}

// Rewrite makes s stand for "v=e1; while (c) {s; v=e2}", and returns it.
func (s *ForStmt) Rewrite() Stmt {
	s.into = Sequence(s.Init, &WhileStmt{s.Place, s.Cond, Sequence(s.Body, s.Next)})
	return s
}

// check puts "int v" before the rewriting, if v is not in scope.
func (s *ForStmt) check(c *checker) {
	if v := s.Init.Var; !c.inScope(v) {
		s.into = Sequence(&VarDeclStmt{v.Place, value.Int, v, value.FromInt(0)}, s.into)
	}
	s.into.check(c)
}

func (s *ForStmt) spell(p *printer) {
	p.then("for (", s.Init)
	p.then("; ", s.Cond)
	p.then("; ", s.Next)
	p.body(") {", s.Body, "}")
}

// A RepeatStmt is "repeat s until e".
type RepeatStmt struct {
	Place
	Rewriting
	Body Stmt
	Cond Expr
}

// Rewrite makes s stand for "s; while (not e) s", and returns it.
func (s *RepeatStmt) Rewrite() Stmt {
	not := &NotExpr{Place: *s.Cond.place(), Operand: s.Cond, implied: true}
	s.into = Sequence(s.Body, &WhileStmt{s.Place, not, s.Body})
	return s
}

func (s *RepeatStmt) check(c *checker) { c.bodyThenCondition(s.Body, s.Cond) }

func (s *RepeatStmt) spell(p *printer) {
	p.body("repeat {", s.Body, "} until ")
	s.Cond.spell(p)
}

// A DoWhileStmt is "do s while (e)" or "repeat s as e".
type DoWhileStmt struct {
	Place
	Rewriting
	Body Stmt
	Cond Expr
}

// Rewrite makes s stand for "s; while (e) s", and returns it.
func (s *DoWhileStmt) Rewrite() Stmt {
	s.into = Sequence(s.Body, &WhileStmt{s.Place, s.Cond, s.Body})
	return s
}

func (s *DoWhileStmt) check(c *checker) { c.bodyThenCondition(s.Body, s.Cond) }

func (s *DoWhileStmt) spell(p *printer) {
	p.body("do {", s.Body, "}")
	p.call(" while ", s.Cond)
}

// A CondAssignStmt is "v = c ? a : b".
type CondAssignStmt struct {
	Place
	Rewriting
	Var              *Var
	Cond, Then, Else Expr
}

// Rewrite makes s stand for "If c Then v=a Else v=b", and returns it.
func (s *CondAssignStmt) Rewrite() Stmt {
	s.into = &IfStmt{s.Place, s.Cond, &AssignStmt{s.Place, s.Var, s.Then}, &AssignStmt{s.Place, s.Var, s.Else}}
	return s
}

// check does not follow the rewriting, so that the REPL's first assignment
// declares v outside the If.
func (s *CondAssignStmt) check(c *checker) {
	c.condition(s.Cond)
	c.assign(s.Var, s.Then.typeOf(c), s.Then)
	c.assign(s.Var, s.Else.typeOf(c), s.Else)
}

func (s *CondAssignStmt) spell(p *printer) {
	p.then(s.Var.Name+"=", s.Cond)
	p.then(" ? ", s.Then)
	p.then(" : ", s.Else)
}

// A SwitchStmt is "switch (e) (case e1: s1) ... (default: s)".
type SwitchStmt struct {
	Place
	Rewriting
	Subject Expr
	Cases   []Case
	Default Stmt // nop, if none was written
}

// A Case is a branch of a SwitchStmt.
type Case struct {
	Value Expr
	Body  Stmt
}

// Rewrite makes s stand for "If e==e1 Then s1 Else ... Else s", and returns it.
func (s *SwitchStmt) Rewrite() Stmt {
	s.into = s.Default
	for i := len(s.Cases) - 1; i >= 0; i-- {
		at := *s.Cases[i].Value.place()
		s.into = &IfStmt{at, &Operation{at, s.Subject, []Term{{at, Equal, s.Cases[i].Value}}}, s.Cases[i].Body, s.into}
	}
	return s
}

// check types the subject once, where the rewriting has it once a case.
func (s *SwitchStmt) check(c *checker) {
	subject := s.Subject.typeOf(c)
	for _, branch := range s.Cases {
		c.report(compareTypes(subject, branch.Value.typeOf(c), branch.Value))
		c.scoped(branch.Body)
	}
	c.scoped(s.Default)
}

func (s *SwitchStmt) spell(p *printer) {
	p.call("switch ", s.Subject)
	for _, branch := range s.Cases {
		if p.full() {
			return
		}
		p.then(" (case ", branch.Value)
		p.body(": ", branch.Body, ")")
	}
	p.body(" (default: ", s.Default, ")")
}

// A SleepStmt is "sleep(n)".
type SleepStmt struct {
	Place
	Count Expr
}

// If n > 0, {sleep(n) | ...} becomes {sleep(n-1) | ...}.
func (s *SleepStmt) step(t *Thread) {
	if n := t.integer(s.Count, "sleep"); n.Sign() > 0 {
		t.Push(&SleepStmt{s.remade(), s.constant(t.calculate(Subtract, n, value.FromInt(1), s.at))})
	}
}

func (s *SleepStmt) explain(t *Thread) string {
	if t.integer(s.Count, "sleep").Sign() > 0 {
		return t.because(s.Count, "the thread sleeps on, with one step fewer to go")
	}
	return t.because(s.Count, "the sleep is over")
}

func (s *SleepStmt) check(c *checker) { c.want(value.Int, s.Count, "sleep") }
func (s *SleepStmt) spell(p *printer) { p.call("sleep", s.Count) }

// A WaitStmt is "wait(n)".
type WaitStmt struct {
	Place
	Count Expr
}

// If n > 0, {wait(n) | ...} becomes {Print(n); wait(n-1) | ...}.
func (s *WaitStmt) step(t *Thread) {
	if n := t.integer(s.Count, "wait"); n.Sign() > 0 {
		less := s.constant(t.calculate(Subtract, n, value.FromInt(1), s.at))
		t.Push(Sequence(&PrintStmt{s.remade(), s.constant(n)}, &WaitStmt{s.remade(), less}))
	}
}

func (s *WaitStmt) explain(t *Thread) string {
	if t.integer(s.Count, "wait").Sign() > 0 {
		return t.because(s.Count, "the number will be printed, and then the wait goes on from one less")
	}
	return t.because(s.Count, "the wait is over")
}

func (s *WaitStmt) check(c *checker) { c.want(value.Int, s.Count, "wait") }
func (s *WaitStmt) spell(p *printer) { p.call("wait", s.Count) }

func (p *Place) remade() Place               { return Place{p.at, true} }
func (p *Place) constant(v value.Value) Expr { return &Const{*p, v} }

// Counters returns the numbers in a statement that a rule has made while the
// program ran; nil for one that was there before.
func Counters(s Stmt) []value.Value {
	if !s.place().made {
		return nil
	}
	var count Expr
	switch s := s.(type) {
	case *CompStmt:
		return append(Counters(s.first), Counters(s.second)...)
	case *SleepStmt:
		count = s.Count
	case *WaitStmt:
		count = s.Count
	case *PrintStmt:
		count = s.Value
	}
	return []value.Value{count.(*Const).Value}
}
