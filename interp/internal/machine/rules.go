package machine

import (
	"fmt"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
)

// The statements that every language has. In the comments a stack is written
// with its top first: {Stmt1 | Stmt2 | ...}.

// A CompStmt is two or more statements in sequence. "a; b; c" is "a; (b; c)".
type CompStmt struct {
	Place
	Stmts         []Stmt
	first, second Stmt
}

// Sequence returns the statements, of which there must be one at least, as one.
// It keeps the slice.
func Sequence(stmts ...Stmt) Stmt {
	if last, ok := stmts[len(stmts)-1].(*CompStmt); ok && len(stmts) > 1 {
		stmts = append(stmts[:len(stmts)-1], last.Stmts...)
	}
	rest := stmts[len(stmts)-1]
	end := rest.Span()
	for i := len(stmts) - 2; i >= 0; i-- {
		span := stmts[i].Span()
		span.End = max(span.End, end.End)
		rest = &CompStmt{Place{span, stmts[i].place().made}, stmts[i:], stmts[i], rest}
	}
	return rest
}

// Parts returns the two statements that the rule of s pushes.
func (s *CompStmt) Parts() (first, second Stmt) { return s.first, s.second }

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

func (s *CompStmt) spell(p *printer) { p.sequence(s.Stmts) }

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

func (s *AssignStmt) check(c *checker) { c.assign(s.Var, s.Value.typeOf(c), s.Value) }

func (s *AssignStmt) targets() []*Var { return []*Var{s.Var} }

func (s *AssignStmt) spell(p *printer) {
	p.write(s.Var.Name, p.choose("=", " := ", " := "))
	s.Value.spell(p)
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

func (s *PrintStmt) check(c *checker) { s.Value.typeOf(c) }
func (s *PrintStmt) spell(p *printer) { p.call("Print", s.Value) }

// An IfStmt is "If Exp Then Stmt1 Else Stmt2".
type IfStmt struct {
	Place
	Cond       Expr
	Then, Else Stmt
}

// S4: {If Exp Then Stmt1 Else Stmt2 | ...} becomes {Stmt1 | ...} if Exp
// holds, and {Stmt2 | ...} if it does not.
func (s *IfStmt) step(t *Thread) {
	if t.holds(s.Cond.eval(t), s.Cond) {
		t.Push(s.Then)
	} else {
		t.Push(s.Else)
	}
}

func (s *IfStmt) explain(t *Thread) string {
	if t.holds(s.Cond.eval(t), s.Cond) {
		return t.because(s.Cond, "the Then branch is pushed")
	}
	return t.because(s.Cond, "the Else branch is pushed")
}

func (s *IfStmt) check(c *checker) {
	c.condition(s.Cond)
	c.scoped(s.Then)
	c.scoped(s.Else)
}

func (s *IfStmt) spell(p *printer) {
	p.write(p.choose("If ", "if ", "if ("))
	s.Cond.spell(p)
	if p.isToy() && isSimple(s.Then) && isSimple(s.Else) {
		p.write(" Then ")
		s.Then.spell(p)
		p.write(" Else ")
		s.Else.spell(p)
		return
	}
	p.body(p.choose(" Then {", " then ", ") then {"), s.Then, p.choose("}", " ", "}"))
	p.body(p.choose(" Else {", "else ", " else {"), s.Else, p.choose("}", " endif", "}"))
}

// A WhileStmt is "while (Exp) Stmt".
type WhileStmt struct {
	Place
	Cond Expr
	Body Stmt
}

// {while (Exp) Stmt | ...} becomes {Stmt | while (Exp) Stmt | ...} if Exp
// holds, and {...} if it does not.
func (s *WhileStmt) step(t *Thread) {
	if t.holds(s.Cond.eval(t), s.Cond) {
		t.pushTwo(s, s.Body)
	}
}

func (s *WhileStmt) explain(t *Thread) string {
	if t.holds(s.Cond.eval(t), s.Cond) {
		return t.because(s.Cond, "the loop is pushed back, with its body on top")
	}
	return t.because(s.Cond, "the loop ends")
}

func (s *WhileStmt) check(c *checker) {
	c.condition(s.Cond)
	c.scoped(s.Body)
}

func (s *WhileStmt) spell(p *printer) {
	p.write(p.choose("while (", "while ", "while ("))
	s.Cond.spell(p)
	p.body(p.choose(") {", " do ", ") {"), s.Body, p.choose("}", " endwhile", "}"))
}

// A NopStmt is "nop" or "skip".
type NopStmt struct{ Place }

func (*NopStmt) step(*Thread)           {}
func (*NopStmt) explain(*Thread) string { return "Nothing is done." }
func (*NopStmt) check(*checker)         {}
func (*NopStmt) spell(p *printer)       { p.write(p.choose("nop", "skip", "skip")) }

// A VarDeclStmt is "Type Id".
type VarDeclStmt struct {
	Place
	Type value.Type
	Var  *Var

	// Start is the variable's first value: the type's default, or a preset.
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

func (s *VarDeclStmt) targets() []*Var { return []*Var{s.Var} }

func (s *VarDeclStmt) spell(p *printer) { p.write(s.Type.String(), " ", s.Var.Name) }

func (s *VarDeclStmt) wrongPreset() *grammar.Diagnostic {
	return grammar.Errorf(grammar.TypeMismatch, s.at, "%s is declared as %s, but --set gives it %s",
		s.Var.label(), s.Type.WithArticle(), s.Start.Type().WithArticle())
}
