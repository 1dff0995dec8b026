package machine

import (
	"math/big"

	"github.com/dustin/go-humanize"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
)

// An Op is a binary operator.
type Op uint8

// The operators. The arithmetic ones come first, then the comparisons, and then the logical ones.
const (
	Add Op = iota + 1
	Subtract
	Multiply
	Divide
	Monus // the subtraction of Limp, which stops at 0
	Less
	LessEqual
	Greater
	GreaterEqual
	Equal
	NotEqual
	And
	Or
)

// String returns op as it is written in a program.
func (op Op) String() string {
	return [...]string{
		Add: "+", Subtract: "-", Multiply: "*", Divide: "/", Monus: "-",
		Less: "<", LessEqual: "<=", Greater: ">", GreaterEqual: ">=", Equal: "==", NotEqual: "!=",
		And: "and", Or: "or",
	}[op]
}

// OpNamed returns the first operator that is written as text. If there is none, it returns Add and false.
func OpNamed(text string) (Op, bool) {
	for op := Add; op <= Or; op++ {
		if op.String() == text {
			return op, true
		}
	}
	return Add, false
}

// GoString returns op as toy ast shows it.
func (op Op) GoString() string {
	if op == Monus {
		return `"- (stops at 0)"`
	}
	return `"` + op.String() + `"`
}

// IsArithmetic reports whether op takes two ints and gives an int.
func (op Op) IsArithmetic() bool { return op < Less }

// Divides reports whether op fails if its right operand is 0.
func (op Op) Divides() bool { return op == Divide }

// IsComparison reports whether op is one of <, <=, >, >=, == and !=.
func (op Op) IsComparison() bool { return Less <= op && op <= NotEqual }

// IsEquality reports whether op is == or !=. These two take operands of any type.
func (op Op) IsEquality() bool { return op == Equal || op == NotEqual }

// IsLogical reports whether op is "and" or "or".
func (op Op) IsLogical() bool { return op >= And }

// operandType returns the type that op takes. It has no meaning for == and !=.
func (op Op) operandType(truth value.Type) value.Type {
	if op.IsLogical() {
		return truth
	}
	return value.Int
}

// onWords applies op to two ints of 64 bits. It reports false if it cannot give the result,
// for example because that needs more than 64 bits.
func (op Op) onWords(a, b int64, truth value.Type) (value.Value, bool) {
	var n int64
	var ok bool
	switch op {
	case Add:
		n, ok = value.Add(a, b)
	case Subtract:
		n, ok = value.Sub(a, b)
	case Multiply:
		n, ok = value.Mul(a, b)
	case Divide:
		n, ok = value.Div(a, b)
	case Monus:
		n, ok = max(a-b, 0), true // Limp has no negative numbers, so this cannot overflow.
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

// calculate applies an arithmetic operator to ints of any size. A divisor must not be 0.
// If the result is too large, the error has the place at.
func (t *Thread) calculate(op Op, a, b value.Value, at grammar.Span) value.Value {
	if a.IsWord(value.Int) && b.IsWord(value.Int) {
		if n, ok := op.onWords(a.Word(), b.Word(), t.truth); ok {
			return n
		}
	}
	x, y := a.Big(), b.Big()
	t.m.allocate((x.BitLen()+y.BitLen())/8 + 64)
	// Do not spend time on a product that we will refuse.
	if op == Multiply && x.BitLen()+y.BitLen()-1 > value.MaxBits {
		panic(tooLarge(at))
	}
	n := op.onLarge(x, y)
	if n.BitLen() > value.MaxBits {
		panic(tooLarge(at))
	}
	t.m.replaceOperands(x, y, n)
	return value.FromBig(n)
}

// onLarge applies an arithmetic operator to ints of any size. This defines the operator, and onWords is only faster.
func (op Op) onLarge(x, y *big.Int) *big.Int {
	n := new(big.Int)
	switch op {
	case Add:
		return n.Add(x, y)
	case Subtract:
		return n.Sub(x, y)
	case Multiply:
		return n.Mul(x, y)
	case Divide:
		return n.Quo(x, y)
	case Monus:
		if x.Cmp(y) < 0 {
			return n
		}
		return n.Sub(x, y)
	}
	panic("the operator " + op.String() + " has no case in onLarge, in interp/internal/machine/operator.go")
}

func tooLarge(at grammar.Span) *grammar.Diagnostic {
	return grammar.Errorf(grammar.Limit, at, "the result is over the integer size limit of %s bits (2^22)",
		humanize.Comma(value.MaxBits))
}
