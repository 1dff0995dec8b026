package machine

import (
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
)

// A Const is a literal.
type Const struct {
	Place
	Value value.Value
}

// E1: Eval(Number) is that number.
func (e *Const) eval(*Thread) value.Value   { return e.Value }
func (e *Const) typeOf(*checker) value.Type { return e.Value.Type() }

func (e *Const) spell(p *printer) {
	if p.width > 0 && e.Value.Type() == value.Int {
		p.write(e.Value.Brief(p.width))
	} else {
		p.write(e.Value.Literal())
	}
}

// A Var is a variable, resolved to its slot in the SymTable.
type Var struct {
	Place
	Name string
	Slot int
}

// E2: Eval(Id) is what the SymTable has for Id.
func (e *Var) eval(t *Thread) value.Value {
	v := t.vars[e.Slot]
	if !v.IsSet() {
		panic(t.undefined(e))
	}
	return v
}

func (e *Var) typeOf(c *checker) value.Type { return c.lookUp(e) }
func (e *Var) spell(p *printer)             { p.write(e.Name) }
func (e *Var) label() string                { return grammar.Excerpt(e.Name) }

// A NegExpr is "-Exp".
type NegExpr struct {
	Place
	Operand Expr
}

func (e *NegExpr) eval(t *Thread) value.Value {
	return t.calculate(Subtract, value.FromInt(0), t.integer(e.Operand, "'-'"), e.at)
}

func (e *NegExpr) typeOf(c *checker) value.Type {
	c.want(value.Int, e.Operand, "'-'")
	return value.Int
}

func (e *NegExpr) spell(p *printer) {
	p.write("-")
	_, isConst := e.Operand.(*Const) // "-5" would be read back as one literal
	p.bracketed(e.Operand, isConst || p.precedenceOf(e.Operand) < unary)
}

// A NotExpr is "not Exp".
type NotExpr struct {
	Place
	Operand Expr
	implied bool // by "until", so a message must not name it
}

func (e *NotExpr) eval(t *Thread) value.Value {
	v := e.Operand.eval(t)
	if !e.implied {
		raise(needs("'not'", t.truth, v.Type(), e.Operand))
	}
	return value.FromBool(t.truth, !t.holds(v, e.Operand))
}

func (e *NotExpr) typeOf(c *checker) value.Type {
	c.want(value.Bool, e.Operand, "'not'")
	return value.Bool
}

func (e *NotExpr) spell(p *printer) {
	p.write("not ")
	_, isNot := e.Operand.(*NotExpr)
	p.bracketed(e.Operand, !isNot && p.precedenceOf(e.Operand) < unary)
}

// A MulExpr is "MUL(a, b)", which is a*b - (a+b).
type MulExpr struct {
	Place
	Left, Right Expr
}

func (e *MulExpr) eval(t *Thread) value.Value {
	a, b := t.integer(e.Left, "MUL"), t.integer(e.Right, "MUL")
	return t.calculate(Subtract, t.calculate(Multiply, a, b, e.at), t.calculate(Add, a, b, e.at), e.at)
}

func (e *MulExpr) typeOf(c *checker) value.Type {
	c.want(value.Int, e.Left, "MUL")
	c.want(value.Int, e.Right, "MUL")
	return value.Int
}

func (e *MulExpr) spell(p *printer) { p.call("MUL", e.Left, e.Right) }

// integer evaluates e, which user needs to be an int.
func (t *Thread) integer(e Expr, user string) value.Value {
	v := e.eval(t)
	if !v.IsWord(value.Int) {
		raise(needs(user, value.Int, v.Type(), e))
	}
	return v
}

// holds reports whether v, the value of the condition cond, is true.
func (t *Thread) holds(v value.Value, cond Expr) bool {
	if v.IsWord(t.truth) {
		return v.Word() != 0
	}
	return t.holdsIfLarge(v, cond)
}

func (t *Thread) holdsIfLarge(v value.Value, cond Expr) bool {
	if v.Type() != t.truth {
		panic(notCondition(v.Type(), cond))
	}
	return true
}
