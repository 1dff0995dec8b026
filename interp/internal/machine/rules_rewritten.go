package machine

import (
	"fmt"
	"slices"

	"github.com/toy/toy/interp/internal/value"
	"github.com/toy/toy/interp/rule"
)

// The statements in this file are defined by other statements. Their step only pushes those.
// For example, "do s while (e)" pushes "s; while (e) s".

// A Rewritten is a statement that embeds a [Rewriting].
type Rewritten interface{ Into() Stmt }

// A Rewriting holds the statement that another one stands for. It is built once, before the run.
// Its nodes keep the places of what the user wrote, so errors point at the user's text.
type Rewriting struct{ into Stmt }

// Into returns the statement that the rule pushes.
func (r *Rewriting) Into() Stmt { return r.into }

func (r *Rewriting) step(t *Thread)   { t.Push(r.into) }
func (r *Rewriting) effects() Effects { return Effects{} }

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

func (*ForStmt) Rule() string { return rule.For }

// Rewrite makes s stand for "v=e1; while (c) {s; v=e2}", and returns s.
func (s *ForStmt) Rewrite() Stmt {
	s.into = Sequence(s.Init, &WhileStmt{s.Place, s.Cond, Sequence(s.Body, s.Next)})
	return s
}

// check also puts "int v" at the start of the rewriting, if v is not declared yet.
func (s *ForStmt) check(c *checker) {
	if v := s.Init.Var; !c.inScope(v) {
		s.into = Sequence(&VarDeclStmt{v.Place, value.Int, v, value.FromInt(0)}, s.into)
	}
	s.into.check(c)
}

func (s *ForStmt) format(p *printer) {
	p.node("for (", s.Init)
	p.node("; ", s.Cond)
	p.node("; ", s.Next)
	p.body(delimiters{") {", "}"}, s.Body)
}

// A RepeatStmt is "repeat s until e".
type RepeatStmt struct {
	Place
	Rewriting
	Body Stmt
	Cond Expr
}

// Rewrite makes s stand for "s; while (not e) s", and returns s.
func (s *RepeatStmt) Rewrite() Stmt {
	not := &NotExpr{Place: *s.Cond.place(), Operand: s.Cond, implied: true}
	s.into = Sequence(s.Body, &WhileStmt{s.Place, not, s.Body})
	return s
}

func (*RepeatStmt) Rule() string       { return rule.Repeat }
func (s *RepeatStmt) check(c *checker) { c.bodyThenCondition(s, s.Body, s.Cond) }

func (s *RepeatStmt) format(p *printer) {
	p.body(delimiters{"repeat {", "} until "}, s.Body)
	s.Cond.format(p)
}

// A DoWhileStmt is "do s while (e)" or "repeat s as e".
type DoWhileStmt struct {
	Place
	Rewriting
	Body Stmt
	Cond Expr
}

// Rewrite makes s stand for "s; while (e) s", and returns s.
func (s *DoWhileStmt) Rewrite() Stmt {
	s.into = Sequence(s.Body, &WhileStmt{s.Place, s.Cond, s.Body})
	return s
}

func (*DoWhileStmt) Rule() string       { return rule.DoWhile }
func (s *DoWhileStmt) check(c *checker) { c.bodyThenCondition(s, s.Body, s.Cond) }

func (s *DoWhileStmt) format(p *printer) {
	p.body(delimiters{"do {", "}"}, s.Body)
	p.call(" while ", s.Cond)
}

// A CondAssignStmt is "v = c ? a : b".
type CondAssignStmt struct {
	Place
	Rewriting
	Var              *Var
	Cond, Then, Else Expr
}

func (*CondAssignStmt) Rule() string { return rule.CondAssign }

// Rewrite makes s stand for "If c Then v=a Else v=b", and returns s.
func (s *CondAssignStmt) Rewrite() Stmt {
	s.into = &IfStmt{s.Place, s.Cond, &AssignStmt{s.Place, s.Var, s.Then}, &AssignStmt{s.Place, s.Var, s.Else}}
	return s
}

// check does not use the rewriting. In the REPL, a first assignment declares v. Inside the If,
// that declaration would end with its branch.
func (s *CondAssignStmt) check(c *checker) {
	c.condition(s.Cond)
	c.assign(s.Var, s.Then.typeOf(c), s.Then)
	c.assign(s.Var, s.Else.typeOf(c), s.Else)
}

func (s *CondAssignStmt) format(p *printer) {
	p.node(s.Var.Name+"=", s.Cond)
	p.node(" ? ", s.Then)
	p.node(" : ", s.Else)
}

// A SwitchStmt is "switch (e) (case e1: s1) ... (default: s)".
type SwitchStmt struct {
	Place
	Rewriting
	Subject Expr
	Cases   []Case
	Default Stmt // nop, if the program has no default
}

func (*SwitchStmt) Rule() string { return rule.Switch }

// A Case is a branch of a SwitchStmt.
type Case struct {
	Value Expr
	Body  Stmt
}

// Rewrite makes s stand for "If e==e1 Then s1 Else ... Else s", and returns s.
func (s *SwitchStmt) Rewrite() Stmt {
	s.into = s.Default
	for _, branch := range slices.Backward(s.Cases) {
		at := *branch.Value.place()
		isEqual := &Operation{at, s.Subject, []Term{{at, Equal, branch.Value}}}
		s.into = &IfStmt{at, isEqual, branch.Body, s.into}
	}
	return s
}

// check does not use the rewriting, because an error in e would then be reported once for each case.
func (s *SwitchStmt) check(c *checker) {
	subject := s.Subject.typeOf(c)
	for _, branch := range s.Cases {
		c.report(checkComparison(subject, branch.Value.typeOf(c), branch.Value))
		c.inOwnScope(s, branch.Body)
	}
	c.inOwnScope(s, s.Default)
}

func (s *SwitchStmt) format(p *printer) {
	p.call("switch ", s.Subject)
	for _, branch := range s.Cases {
		if p.isFull() {
			return
		}
		p.node(" (case ", branch.Value)
		p.body(delimiters{": ", ")"}, branch.Body)
	}
	p.body(delimiters{" (default: ", ")"}, s.Default)
}

// The rewriting of sleep and wait depends on a value. So their rules make new nodes while the program runs.

// A SleepStmt is "sleep(n)".
type SleepStmt struct {
	Place
	Count Expr
}

// If n > 0, {sleep(n) | ...} becomes {sleep(n-1) | ...}. Otherwise it becomes {...}.
func (s *SleepStmt) step(t *Thread) {
	if n := t.integer(s.Count, "sleep"); n.Sign() > 0 {
		next := t.calculate(Subtract, n, value.FromInt(1), s.at)
		t.Push(&SleepStmt{s.asGenerated(), &Const{s.Place, next}})
	}
}

func (s *SleepStmt) explain(t *Thread) string {
	if t.integer(s.Count, "sleep").Sign() > 0 {
		return t.valueOf(s.Count) + ", so the thread goes on sleeping, with a count that is 1 lower."
	}
	return t.valueOf(s.Count) + ", so the sleep is over."
}

func (*SleepStmt) Rule() string        { return rule.Sleep }
func (s *SleepStmt) check(c *checker)  { c.want(value.Int, s.Count, "sleep") }
func (s *SleepStmt) effects() Effects  { return Effects{} }
func (s *SleepStmt) format(p *printer) { p.call("sleep", s.Count) }

// A WaitStmt is "wait(n)".
type WaitStmt struct {
	Place
	Count Expr
}

// If n > 0, {wait(n) | ...} becomes {Print(n); wait(n-1) | ...}. Otherwise it becomes {...}.
func (s *WaitStmt) step(t *Thread) {
	if n := t.integer(s.Count, "wait"); n.Sign() > 0 {
		next := t.calculate(Subtract, n, value.FromInt(1), s.at)
		at := s.asGenerated()
		t.Push(Sequence(&PrintStmt{at, &Const{s.Place, n}}, &WaitStmt{at, &Const{s.Place, next}}))
	}
}

func (s *WaitStmt) explain(t *Thread) string {
	if t.integer(s.Count, "wait").Sign() > 0 {
		return t.valueOf(s.Count) + ", so that number will be printed, and then the wait goes on from 1 lower."
	}
	return t.valueOf(s.Count) + ", so the wait is over."
}

func (*WaitStmt) Rule() string        { return rule.Wait }
func (s *WaitStmt) check(c *checker)  { c.want(value.Int, s.Count, "wait") }
func (s *WaitStmt) effects() Effects  { return Effects{} }
func (s *WaitStmt) format(p *printer) { p.call("wait", s.Count) }

func (p *Place) asGenerated() Place { return Place{at: p.at, generated: true} }

// IsGenerated reports whether sleep or wait made s while the program ran. Such a statement has no variables in it.
func IsGenerated(s Stmt) bool { return s.place().generated }

// Counters returns the numbers in a statement that sleep or wait made while the program ran.
// It returns nil for any other statement.
func Counters(s Stmt) []value.Value {
	if !IsGenerated(s) {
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
