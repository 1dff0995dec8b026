package machine

import (
	"math/big"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
)

// An Op is a binary operator.
type Op uint8

// The operators.
const (
	Add Op = iota + 1
	Subtract
	Multiply
	Divide
	Monus // subtraction that stops at 0
	Less
	LessEqual
	Greater
	GreaterEqual
	Equal
	NotEqual
	And
	Or
)

// ParseOp returns the operator that lang spells so. There must be one.
func ParseOp(text string, lang grammar.Lang) Op {
	if text == "-" && lang == grammar.Limp {
		return Monus
	}
	op := Add
	for op.String() != text {
		op++
	}
	return op
}

// String returns op as a program spells it.
func (op Op) String() string {
	return [...]string{Add: "+", "-", "*", "/", "-", "<", "<=", ">", ">=", "==", "!=", "and", "or"}[op]
}

// GoString is how dumps show op.
func (op Op) GoString() string {
	if op == Monus {
		return `"- (stops at 0)"`
	}
	return `"` + op.String() + `"`
}

// Precedence returns how tightly op binds in lang; 1 is the loosest.
func (op Op) Precedence(lang grammar.Lang) int {
	if lang == grammar.Limp && op < Less {
		return [...]int{Add: 4, Monus: 5, Divide: 6, Multiply: 7}[op]
	}
	return [...]int{Add: 4, 4, 5, 5, 4, 3, 3, 3, 3, 3, 3, 2, 1}[op]
}

// An Operation is operands joined by operators of one precedence, applied from
// the left. It is a list and not a tree, so a long sum needs no deep recursion.
type Operation struct {
	Place
	Left Expr
	Rest []Term // never empty
}

// A Term is an operator, at its place, with its right operand.
type Term struct {
	Place
	Op    Op
	Right Expr
}

// E3: Eval(Exp1 op Exp2) is Eval(Exp1) op Eval(Exp2).
func (e *Operation) eval(t *Thread) value.Value {
	a := t.plain(e.Left)
	if !a.IsSet() {
		a = e.Left.eval(t)
	}
	for i := range e.Rest {
		term := &e.Rest[i]
		b := t.plain(term.Right)
		if !b.IsSet() {
			b = term.Right.eval(t)
		}
		if a.IsWord(value.Int) && b.IsWord(value.Int) {
			if result, ok := term.Op.onWords(a.Word(), b.Word(), t.truth); ok {
				a = result
				continue
			}
		}
		a = t.apply(e.Left, term, a, b)
	}
	return a
}

// plain is E1 and E2 without the cost of a call. It has no value for any other expression.
func (t *Thread) plain(e Expr) value.Value {
	if v, ok := e.(*Var); ok {
		return t.vars[v.Slot]
	}
	if c, ok := e.(*Const); ok {
		return c.Value
	}
	return value.Value{}
}

// onWords is op on ints of 64 bits. It reports false if that is not enough.
func (op Op) onWords(a, b int64, truth value.Type) (value.Value, bool) {
	n, ok := int64(0), false
	switch op {
	case Add:
		n, ok = value.Add(a, b)
	case Subtract:
		n, ok = value.Sub(a, b)
	case Multiply:
		n, ok = value.Mul(a, b)
	case Divide:
		n, ok = value.Div(a, b)
	case Monus: // only Limp has it, where nothing is negative
		n, ok = max(a-b, 0), true
	case Less:
		return value.FromBool(truth, a < b), true
	case LessEqual:
		return value.FromBool(truth, a <= b), true
	case Greater:
		return value.FromBool(truth, a > b), true
	case GreaterEqual:
		return value.FromBool(truth, a >= b), true
	case Equal:
		return value.FromBool(truth, a == b), true
	case NotEqual:
		return value.FromBool(truth, a != b), true
	}
	return value.FromInt(n), ok
}

// apply is the whole meaning of an operator, for operands of any type and size.
func (t *Thread) apply(left Expr, term *Term, a, b value.Value) value.Value {
	op := term.Op
	if op >= Less && (a.Large() != nil || b.Large() != nil) {
		t.m.spend(1 << 10) // comparing takes time too
		t.m.replaceOperands(a.Large(), b.Large(), nil)
	}
	if op == Equal || op == NotEqual {
		raise(compareTypes(a.Type(), b.Type(), term.Right))
		return value.FromBool(t.truth, a.Equal(b) == (op == Equal))
	}
	if want := op.operands(t.truth); a.Type() != want || b.Type() != want {
		raise(op.needs(want, a.Type(), left))
		raise(op.needs(want, b.Type(), term.Right))
	}
	switch {
	case op == And:
		return value.FromBool(t.truth, a.Sign() != 0 && b.Sign() != 0)
	case op == Or:
		return value.FromBool(t.truth, a.Sign() != 0 || b.Sign() != 0)
	case op >= Less:
		holds, _ := op.onWords(int64(a.Big().Cmp(b.Big())), 0, t.truth)
		return holds
	case op == Divide && b.Sign() == 0:
		d := grammar.Errorf(grammar.DivisionByZero, term.at, "division by zero")
		if _, plain := term.Right.(*Const); !plain {
			d.Hintf("the divisor %s is 0 here", t.quote(term.Right))
		}
		panic(d)
	}
	return t.calculate(op, a, b, term.at)
}

// calculate does arithmetic on ints of any size. A divisor must not be 0.
func (t *Thread) calculate(op Op, a, b value.Value, at grammar.Span) value.Value {
	if a.IsWord(value.Int) && b.IsWord(value.Int) {
		if n, ok := op.onWords(a.Word(), b.Word(), t.truth); ok {
			return n
		}
	}
	x, y, n := a.Big(), b.Big(), new(big.Int)
	t.m.charge((x.BitLen()+y.BitLen())/8 + 64)
	switch op {
	case Add:
		n.Add(x, y)
	case Divide:
		n.Quo(x, y)
	case Multiply:
		if x.BitLen()+y.BitLen()-1 > value.MaxBits {
			panic(tooLarge(at))
		}
		n.Mul(x, y)
	default:
		if n.Sub(x, y); op == Monus && n.Sign() < 0 {
			n.SetInt64(0)
		}
	}
	if n.BitLen() > value.MaxBits {
		panic(tooLarge(at))
	}
	t.m.replaceOperands(x, y, n)
	return value.FromBig(n)
}

func tooLarge(at grammar.Span) *grammar.Diagnostic {
	return grammar.Errorf(grammar.Limit, at, "the result passes the integer size limit of %s bits (2^22)", Thousands(value.MaxBits))
}

// operands returns the type that op takes. Equal and NotEqual take any.
func (op Op) operands(truth value.Type) value.Type {
	if op >= And {
		return truth
	}
	return value.Int
}

func (op Op) needs(want, got value.Type, operand Expr) *grammar.Diagnostic {
	if got == want {
		return nil
	}
	d := needs("'"+op.String()+"'", want, got, operand)
	if d != nil && op == Add && got == value.String {
		d.Hintf("'+' does not join strings; print each on its own")
	}
	return d
}

func (e *Operation) typeOf(c *checker) value.Type {
	a := e.Left.typeOf(c)
	for _, term := range e.Rest {
		b := term.Right.typeOf(c)
		sound := len(c.errors)
		if want := term.Op.operands(value.Bool); term.Op == Equal || term.Op == NotEqual {
			c.report(compareTypes(a, b, term.Right))
		} else if wrong := term.Op.needs(want, a, e.Left); wrong != nil {
			c.report(wrong) // one fault an operator is enough
		} else {
			c.report(term.Op.needs(want, b, term.Right))
		}
		if a = value.Int; term.Op >= Less {
			a = value.Bool
		} else if len(c.errors) > sound { // what the writer meant it to give is not known
			a = value.None
		}
	}
	return a
}

func (e *Operation) spell(p *printer) {
	own := p.precedenceOf(e)
	p.bracketed(e.Left, p.precedenceOf(e.Left) <= own)
	for _, term := range e.Rest {
		if p.full() {
			return
		}
		p.write(" ", term.Op.String(), " ")
		p.bracketed(term.Right, p.precedenceOf(term.Right) <= own)
	}
}
