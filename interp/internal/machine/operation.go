package machine

import (
	"cmp"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
	"github.com/toy/toy/interp/rule"
)

// An Operation is operands joined by operators of the same precedence, such as "a + b - c".
// The operators are applied from the left. It is a list and not a tree, so a long sum needs no deep recursion.
type Operation struct {
	Place
	Left Expr
	Rest []Term // never empty
}

func (*Operation) Rule() string { return rule.Operation }

// A Term is an operator and its right operand. Its place is that of the operator.
type Term struct {
	Place
	Op    Op
	Right Expr
}

// E3: Eval(Exp1 op Exp2) is Eval(Exp1) op Eval(Exp2).
//
// The machine spends most of its time here. So it first tries the common case of two small ints,
// and leaves all other cases to apply.
func (e *Operation) eval(t *Thread) value.Value {
	a := t.quickEval(e.Left)
	if !a.IsSet() {
		a = e.Left.eval(t)
	}
	for i := range e.Rest {
		term := &e.Rest[i]
		b := t.quickEval(term.Right)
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

// quickEval applies E1 and E2 without a method call. For any other expression, its result is not set.
func (t *Thread) quickEval(e Expr) value.Value {
	if v, ok := e.(*Var); ok {
		return t.vars[v.Slot]
	}
	if c, ok := e.(*Const); ok {
		return c.Value
	}
	return value.Value{}
}

// apply applies the operator of term to a and b, which may have any type and size.
// An error about a points at the expression left.
func (t *Thread) apply(left Expr, term *Term, a, b value.Value) value.Value {
	op := term.Op
	if !op.IsArithmetic() && (a.Large() != nil || b.Large() != nil) {
		t.m.countWork(1 << 10) // Comparing large integers takes time too.
		t.m.replaceOperands(a.Large(), b.Large(), nil)
	}
	if op.IsEquality() {
		raise(checkComparison(a.Type(), b.Type(), term.Right))
		return value.FromBool(t.truth, a.Equal(b) == (op == Equal))
	}
	if want := op.operandType(t.truth); a.Type() != want || b.Type() != want {
		raise(checkOperand(op, want, a.Type(), left))
		raise(checkOperand(op, want, b.Type(), term.Right))
	}
	switch {
	case op == And:
		return value.FromBool(t.truth, a.Sign() != 0 && b.Sign() != 0)
	case op == Or:
		return value.FromBool(t.truth, a.Sign() != 0 || b.Sign() != 0)
	case op.IsComparison():
		result, _ := op.onWords(int64(a.Big().Cmp(b.Big())), 0, t.truth) // For example, a < b is Cmp(a, b) < 0.
		return result
	case op.Divides() && b.Sign() == 0:
		panic(t.divisionByZero(term))
	}
	return t.calculate(op, a, b, term.at)
}

func (t *Thread) divisionByZero(term *Term) *grammar.Diagnostic {
	d := grammar.Errorf(grammar.DivisionByZero, term.at, "division by zero")
	if _, isLiteral := term.Right.(*Const); isLiteral {
		return d
	}
	return d.Hintf("the divisor %s is 0 here", t.quote(term.Right))
}

func (e *Operation) typeOf(c *checker) value.Type {
	typ := e.Left.typeOf(c)
	for _, term := range e.Rest {
		typ = c.operator(term, typ, e.Left)
	}
	return typ
}

// operator returns the type of "left op right", where a is the type of all that is left of the operator.
func (c *checker) operator(term Term, a value.Type, left Expr) value.Type {
	b := term.Right.typeOf(c)
	op := term.Op
	if a == value.Bool {
		c.suggestLiteral(a, term.Right)
	}
	var mistake *grammar.Diagnostic
	if op.IsEquality() {
		mistake = checkComparison(a, b, term.Right)
	} else {
		want := op.operandType(value.Bool)
		mistake = cmp.Or(checkOperand(op, want, a, left), checkOperand(op, want, b, term.Right))
	}
	c.report(mistake)
	switch {
	case !op.IsArithmetic():
		return value.Bool
	case mistake != nil: // We do not know what the writer meant. None causes no further errors.
		return value.None
	}
	return value.Int
}

func (e *Operation) format(p *printer) {
	own := p.precedenceOf(e)
	p.operand(e.Left, p.precedenceOf(e.Left) <= own)
	for _, term := range e.Rest {
		if p.isFull() {
			return
		}
		p.write(" ", term.Op.String(), " ")
		p.operand(term.Right, p.precedenceOf(term.Right) <= own)
	}
}
