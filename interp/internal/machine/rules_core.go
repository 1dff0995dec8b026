package machine

import (
	"fmt"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
	"github.com/toy/toy/interp/rule"
)

// This file has the core statements. The comments write a stack with its top first: {Stmt1 | Stmt2 | ...}.
// S1 to S5 and E1 to E3 are the names that the rules have in the Toy course.
//
// Read the methods called step first, because they are the rules. node.go says what the other methods do.

// A CompStmt is two or more statements in sequence. "a; b; c" means "a; (b; c)".
type CompStmt struct {
	Place
	Stmts         []Stmt // all of them, as a flat list
	first, second Stmt   // "a" and "(b; c)"
}

// Sequence joins statements into one. There must be at least one. The caller must not change the slice afterwards.
func Sequence(stmts ...Stmt) Stmt {
	if last, ok := stmts[len(stmts)-1].(*CompStmt); ok && len(stmts) > 1 {
		stmts = append(stmts[:len(stmts)-1], last.Stmts...)
	}
	rest := stmts[len(stmts)-1]
	end := rest.Span().End
	for i := len(stmts) - 2; i >= 0; i-- {
		place := *stmts[i].place()
		place.at.End = max(place.at.End, end)
		rest = &CompStmt{Place: place, Stmts: stmts[i:], first: stmts[i], second: rest}
	}
	return rest
}

// Parts returns the two statements that the rule of s pushes.
func (s *CompStmt) Parts() (first, second Stmt) { return s.first, s.second }

// Leftmost returns the first statement in s that is not a sequence.
func Leftmost(s Stmt) Stmt {
	for {
		sequence, ok := s.(*CompStmt)
		if !ok {
			return s
		}
		s = sequence.first
	}
}

// S1: {Stmt1; Stmt2 | ...} becomes {Stmt1 | Stmt2 | ...}.
func (s *CompStmt) step(t *Thread) { t.pushTwo(s.second, s.first) }

func (s *CompStmt) explain(t *Thread) string {
	return fmt.Sprintf("The sequence is split: %s goes on top, and the rest waits below it.", t.quote(s.first))
}

func (s *CompStmt) check(c *checker) {
	for _, stmt := range s.Stmts {
		stmt.check(c)
	}
}

func (*CompStmt) Rule() string        { return rule.Comp }
func (s *CompStmt) effects() Effects  { return Effects{} }
func (s *CompStmt) format(p *printer) { p.sequence(s.Stmts) }

// An AssignStmt is "Id = Exp".
type AssignStmt struct {
	Place
	Var   *Var
	Value Expr
}

// S2: {Id = Exp | ...} becomes {...}, and the SymTable has Id -> Eval(Exp).
func (s *AssignStmt) step(t *Thread) {
	v := s.Value.eval(t)
	if v.Type() != t.vars[s.Var.Slot].Type() {
		t.checkStore(s.Var, v.Type(), s.Value)
	}
	t.Store(s.Var.Slot, v)
}

func (s *AssignStmt) explain(t *Thread) string {
	return t.because(s.Value, s.Var.Name+" becomes "+brief(s.Value.eval(t)))
}

func (*AssignStmt) Rule() string       { return rule.Assign }
func (s *AssignStmt) check(c *checker) { c.assign(s.Var, s.Value.typeOf(c), s.Value) }
func (s *AssignStmt) effects() Effects { return Effects{Stores: []*Var{s.Var}} }

func (s *AssignStmt) format(p *printer) {
	p.write(s.Var.Name, p.notation.assign)
	s.Value.format(p)
}

// A PrintStmt is "Print(Exp)".
type PrintStmt struct {
	Place
	Value Expr
}

// S3: {Print(Exp) | ...} becomes {...}, and Eval(Exp) is added to Out.
func (s *PrintStmt) step(t *Thread) { t.m.print(s.Value.eval(t)) }

func (s *PrintStmt) explain(t *Thread) string {
	return t.because(s.Value, brief(s.Value.eval(t))+" is added to Out")
}

func (*PrintStmt) Rule() string        { return rule.Print }
func (s *PrintStmt) check(c *checker)  { s.Value.typeOf(c) }
func (s *PrintStmt) effects() Effects  { return Effects{Shared: Prints} }
func (s *PrintStmt) format(p *printer) { p.call("Print", s.Value) }

// An IfStmt is "If Exp Then Stmt1 Else Stmt2".
type IfStmt struct {
	Place
	Cond       Expr
	Then, Else Stmt
}

// S4: {If Exp Then Stmt1 Else Stmt2 | ...} becomes {Stmt1 | ...} if Exp is true, and {Stmt2 | ...} if it is false.
func (s *IfStmt) step(t *Thread) {
	if t.isTrue(s.Cond.eval(t), s.Cond) {
		t.Push(s.Then)
	} else {
		t.Push(s.Else)
	}
}

func (s *IfStmt) explain(t *Thread) string {
	if t.isTrue(s.Cond.eval(t), s.Cond) {
		return t.valueOf(s.Cond) + ", so the Then branch is pushed."
	}
	return t.valueOf(s.Cond) + ", so the Else branch is pushed."
}

func (s *IfStmt) check(c *checker) {
	c.condition(s.Cond)
	c.inOwnScope(s, s.Then)
	c.inOwnScope(s, s.Else)
}

func (*IfStmt) Rule() string       { return rule.If }
func (s *IfStmt) effects() Effects { return Effects{} }

func (s *IfStmt) format(p *printer) {
	p.write(p.notation.ifHead)
	s.Cond.format(p)
	if p.notation.bareBranches && isSimple(s.Then) && isSimple(s.Else) {
		p.write(" Then ")
		s.Then.format(p)
		p.write(" Else ")
		s.Else.format(p)
		return
	}
	p.body(p.notation.thenBranch, s.Then)
	p.body(p.notation.elseBranch, s.Else)
}

// A WhileStmt is "while (Exp) Stmt".
type WhileStmt struct {
	Place
	Cond Expr
	Body Stmt
}

// {while (Exp) Stmt | ...} becomes {Stmt | while (Exp) Stmt | ...} if Exp is true, and {...} if it is false.
func (s *WhileStmt) step(t *Thread) {
	if t.isTrue(s.Cond.eval(t), s.Cond) {
		t.pushTwo(s, s.Body)
	}
}

func (s *WhileStmt) explain(t *Thread) string {
	if t.isTrue(s.Cond.eval(t), s.Cond) {
		return t.valueOf(s.Cond) + ", so the loop is pushed back, with its body on top."
	}
	return t.valueOf(s.Cond) + ", so the loop ends."
}

func (s *WhileStmt) check(c *checker) {
	c.condition(s.Cond)
	c.inOwnScope(s, s.Body)
}

func (*WhileStmt) Rule() string       { return rule.While }
func (s *WhileStmt) effects() Effects { return Effects{} }

func (s *WhileStmt) format(p *printer) {
	p.write(p.notation.whileHead)
	s.Cond.format(p)
	p.body(p.notation.loopBody, s.Body)
}

// A NopStmt is "nop" or "skip".
type NopStmt struct{ Place }

func (*NopStmt) step(*Thread)           {}
func (*NopStmt) explain(*Thread) string { return "Nothing is done." }
func (*NopStmt) Rule() string           { return rule.Nop }
func (*NopStmt) check(*checker)         {}
func (*NopStmt) effects() Effects       { return Effects{} }
func (*NopStmt) format(p *printer)      { p.write(p.notation.nop) }

// A VarDeclStmt is "Type Id".
type VarDeclStmt struct {
	Place
	Type value.Type
	Var  *Var

	// Start is the first value of the variable. It is the default of the type, unless --set gave another.
	Start value.Value
}

// {Type Id | ...} becomes {...}, and the SymTable has Id -> its first value.
func (s *VarDeclStmt) step(t *Thread) {
	if s.Start.Type() != s.Type {
		panic(s.wrongPreset())
	}
	t.Store(s.Var.Slot, s.Start)
}

func (s *VarDeclStmt) explain(*Thread) string {
	return fmt.Sprintf("%s is declared as %s, and starts as %s.", s.Var.Name, s.Type.WithArticle(), brief(s.Start))
}

func (s *VarDeclStmt) check(c *checker) {
	if s.Start.Type() != s.Type {
		c.report(s.wrongPreset())
	}
	c.declare(s.Var, s.Type)
}

func (*VarDeclStmt) Rule() string        { return rule.VarDecl }
func (s *VarDeclStmt) effects() Effects  { return Effects{Stores: []*Var{s.Var}} }
func (s *VarDeclStmt) format(p *printer) { p.write(s.Type.String(), " ", s.Var.Name) }

func (s *VarDeclStmt) wrongPreset() *grammar.Diagnostic {
	d := mismatch(s, "%s is declared as %s, but its starting value is %s",
		s.Var.label(), s.Type.WithArticle(), s.Start.Type().WithArticle())
	switch s.Type {
	case value.String:
		d.Hintf(`give the value in quotes that the shell keeps, as in '%s="%s"'`, s.Var.label(), brief(s.Start))
	case value.Int:
		d.Hintf("an int is a whole number, written with digits alone")
	}
	return d
}
