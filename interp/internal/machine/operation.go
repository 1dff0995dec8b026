package machine

import (
	"math/big"
	"slices"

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

// ParseOp returns the operator that Toy spells so. There must be one.
func ParseOp(text string) Op {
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

// Precedence returns how tightly op binds in Toy and While; 1 is the loosest.
func (op Op) Precedence() int {
	return [...]int{Add: 4, 4, 5, 5, 4, 3, 3, 3, 3, 3, 3, 2, 1}[op]
}

// An Operation is operands joined by operators of one precedence, applied from
// the left. It is a list and not a tree, so a long sum needs no deep recursion.
type Operation struct {
	Place
	Left Expr
	Rest []Term

	// What eval works through. Where Left is a short calculation, its terms are
	// taken in, which saves a call.
	first Expr
	left  operand
	terms []Term
}

// A Term is an operator, at its place, with its right operand.
type Term struct {
	Place
	Op    Op
	Right Expr
	right operand
}

// NewOperation returns left followed by one term or more.
func NewOperation(at Place, left Expr, rest ...Term) Expr {
	for i := range rest {
		rest[i].right = operandOf(rest[i].Right)
	}
	if inner, ok := left.(*Operation); ok && len(inner.terms) < 8 && inner.Rest[0].Op < Less && rest[0].Op < And {
		return &Operation{at, left, rest, inner.first, inner.left, slices.Concat(inner.terms, rest)}
	}
	return &Operation{at, left, rest, left, operandOf(left), rest}
}

// An operand says how to get a variable or a small int without a call.
type operand struct {
	slot    int // or else one of the next two
	literal int64
}

const (
	isLiteral = -1
	isOther   = -2
)

func operandOf(e Expr) operand {
	if v, ok := e.(*Var); ok {
		return operand{slot: v.Slot}
	}
	if c, ok := e.(*Const); ok && c.Value.IsWord(value.Int) {
		return operand{isLiteral, c.Value.Word()}
	}
	return operand{slot: isOther}
}

// eval works on 64-bit ints for as long as it can, and leaves the rest to
// apply. Most of the machine's time is spent here, which is why it is one piece.
func (e *Operation) eval(t *Thread) value.Value {
	a := e.left.literal
	if slot := e.left.slot; uint(slot) < uint(len(t.vars)) && t.vars[slot].IsWord(value.Int) {
		a = t.vars[slot].Word()
	} else if slot != isLiteral {
		v := e.first.eval(t)
		if a = v.Word(); !v.IsWord(value.Int) {
			return e.evalFrom(t, 0, v, e.terms[0].Right.eval(t))
		}
	}
	for i := range e.terms {
		term := &e.terms[i]
		b := term.right.literal
		if slot := term.right.slot; uint(slot) < uint(len(t.vars)) && t.vars[slot].IsWord(value.Int) {
			b = t.vars[slot].Word()
		} else if slot != isLiteral {
			v := term.Right.eval(t)
			if b = v.Word(); !v.IsWord(value.Int) {
				return e.evalFrom(t, i, value.FromInt(a), v)
			}
		}
		n, ok := int64(0), false
		switch term.Op {
		case Add:
			n, ok = value.Add(a, b)
		case Subtract:
			n, ok = value.Sub(a, b)
		case Multiply:
			n, ok = value.Mul(a, b)
		case Divide:
			n, ok = value.Div(a, b)
		case Monus:
			n, ok = max(a-b, 0), true
		case Less: // comparisons do not chain, so this is the last term
			return value.FromBool(t.truth, a < b)
		case LessEqual:
			return value.FromBool(t.truth, a <= b)
		case Greater:
			return value.FromBool(t.truth, a > b)
		case GreaterEqual:
			return value.FromBool(t.truth, a >= b)
		case Equal:
			return value.FromBool(t.truth, a == b)
		case NotEqual:
			return value.FromBool(t.truth, a != b)
		}
		if !ok {
			return e.evalFrom(t, i, value.FromInt(a), value.FromInt(b))
		}
		a = n
	}
	return value.FromInt(a)
}

// evalFrom goes on from term i, whose operands are a and b.
func (e *Operation) evalFrom(t *Thread, i int, a, b value.Value) value.Value {
	for {
		a = t.apply(e.first, &e.terms[i], a, b)
		if i++; i == len(e.terms) {
			return a
		}
		b = e.terms[i].Right.eval(t)
	}
}

// apply is the whole meaning of an operator, for operands of any type and size.
func (t *Thread) apply(left Expr, term *Term, a, b value.Value) value.Value {
	op := term.Op
	if large := a.Large(); large != nil && op >= Less {
		t.m.charge(large.BitLen() / 64) // comparing takes time too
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
		order := a.Big().Cmp(b.Big())
		return value.FromBool(t.truth, [...]bool{Less: order < 0, LessEqual: order <= 0, Greater: order > 0, GreaterEqual: order >= 0}[op])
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
		if n, ok := op.onWords(a.Word(), b.Word()); ok {
			return value.FromInt(n)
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
	return value.FromBig(n)
}

func (op Op) onWords(a, b int64) (n int64, ok bool) {
	switch op {
	case Add:
		return value.Add(a, b)
	case Subtract:
		return value.Sub(a, b)
	case Multiply:
		return value.Mul(a, b)
	}
	return 0, false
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
		if want := term.Op.operands(value.Bool); term.Op == Equal || term.Op == NotEqual {
			c.report(compareTypes(a, b, term.Right))
		} else if wrong := term.Op.needs(want, a, e.Left); wrong != nil {
			c.report(wrong) // one fault an operator is enough
		} else {
			c.report(term.Op.needs(want, b, term.Right))
		}
		if a = value.Int; term.Op >= Less {
			a = value.Bool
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
