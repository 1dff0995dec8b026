package machine

import (
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
	"github.com/toy/toy/interp/rule"
)

// This file has the simple expressions. Binary operators are in operation.go, and rH is in rules_heap.go.

// A Const is a literal, such as 5 or "text".
type Const struct {
	Place
	Value value.Value
}

// E1: Eval(Number) is that number.
func (e *Const) eval(*Thread) value.Value   { return e.Value }
func (*Const) Rule() string                 { return rule.Const }
func (e *Const) typeOf(*checker) value.Type { return e.Value.Type() }

func (e *Const) format(p *printer) {
	if p.width > 0 && e.Value.Type() == value.Int {
		p.write(e.Value.Brief(p.width))
	} else {
		p.write(e.Value.Literal())
	}
}

// A Var is a variable. Slot is its index in the SymTable.
type Var struct {
	Place
	Name string
	Slot int
}

// E2: Eval(Id) is the value that the SymTable has for Id.
func (e *Var) eval(t *Thread) value.Value {
	v := t.vars[e.Slot]
	if !v.IsSet() {
		panic(t.undefinedError(e))
	}
	return v
}

func (*Var) Rule() string                   { return rule.Var }
func (e *Var) typeOf(c *checker) value.Type { return c.lookUp(e) }
func (e *Var) format(p *printer)            { p.write(e.Name) }

// label returns the name in a form that is safe in a message.
func (e *Var) label() string { return grammar.Excerpt(e.Name) }

// A NegExpr is "-Exp".
type NegExpr struct {
	Place
	Operand Expr
}

func (*NegExpr) Rule() string { return rule.Neg }

func (e *NegExpr) eval(t *Thread) value.Value {
	return t.calculate(Subtract, value.FromInt(0), t.integer(e.Operand, "'-'"), e.at)
}

func (e *NegExpr) typeOf(c *checker) value.Type {
	c.want(value.Int, e.Operand, "'-'")
	return value.Int
}

func (e *NegExpr) format(p *printer) {
	p.write("-")
	_, isConst := e.Operand.(*Const) // Without brackets, "-5" would be read back as one literal.
	p.operand(e.Operand, isConst || p.precedenceOf(e.Operand) < tightest)
}

// A NotExpr is "not Exp".
type NotExpr struct {
	Place
	Operand Expr
	implied bool // it comes from "until", so the user did not write it and a message must not name it
}

func (*NotExpr) Rule() string { return rule.Not }

func (e *NotExpr) eval(t *Thread) value.Value {
	v := e.Operand.eval(t)
	if !e.implied {
		raise(checkType("'not'", t.truth, v.Type(), e.Operand))
	}
	return value.FromBool(t.truth, !t.isTrue(v, e.Operand))
}

func (e *NotExpr) typeOf(c *checker) value.Type {
	c.want(value.Bool, e.Operand, "'not'")
	return value.Bool
}

func (e *NotExpr) format(p *printer) {
	p.write("not ")
	_, isNot := e.Operand.(*NotExpr)
	p.operand(e.Operand, !isNot && p.precedenceOf(e.Operand) < tightest)
}

// A MulExpr is "MUL(a, b)". The exam that introduced it defines it as a*b - (a+b).
type MulExpr struct {
	Place
	Left, Right Expr
}

func (e *MulExpr) eval(t *Thread) value.Value {
	a := t.integer(e.Left, "MUL")
	b := t.integer(e.Right, "MUL")
	product := t.calculate(Multiply, a, b, e.at)
	sum := t.calculate(Add, a, b, e.at)
	return t.calculate(Subtract, product, sum, e.at)
}

func (e *MulExpr) typeOf(c *checker) value.Type {
	c.want(value.Int, e.Left, "MUL")
	c.want(value.Int, e.Right, "MUL")
	return value.Int
}

func (*MulExpr) Rule() string        { return rule.Mul }
func (e *MulExpr) format(p *printer) { p.call("MUL", e.Left, e.Right) }

// integer evaluates e, and fails unless the value is an int. The error says that user needs an int.
func (t *Thread) integer(e Expr, user string) value.Value {
	v := e.eval(t)
	if !v.IsWord(value.Int) {
		raise(checkType(user, value.Int, v.Type(), e))
	}
	return v
}

// isTrue reports whether v counts as true. It is the value of the condition cond.
func (t *Thread) isTrue(v value.Value, cond Expr) bool {
	if v.IsWord(t.truth) {
		return v.Word() != 0
	}
	return t.isTrueSlowly(v, cond)
}

// isTrueSlowly has the rare cases of isTrue: a wrong type, or a huge integer, which is never 0.
// It is a separate function so that Go can inline the common case.
func (t *Thread) isTrueSlowly(v value.Value, cond Expr) bool {
	if v.Type() != t.truth {
		panic(notCondition(v.Type(), cond))
	}
	return true
}
