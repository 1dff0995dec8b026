package fast

import (
	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// An operand is the register that has the value of an expression, and the type of that value.
// If the type is None, we cannot compile the expression, and the machine must take the step.
type operand struct {
	reg register
	typ value.Type
}

func (c *compiler) constant(n int64, typ value.Type) operand {
	if c.constants[n] == nil {
		c.constants[n] = new(n)
	}
	return operand{c.constants[n], max(typ, value.None)}
}

func (c *compiler) number(n int64) operand { return c.constant(n, value.Int) }

func (c *compiler) isConstant(r register) bool { return c.constants[*r] == r }

// isLatest reports whether x is the temporary that the last instruction computed.
func (c *compiler) isLatest(x operand) bool { return c.temp > 0 && x.reg == &c.temps[c.temp-1] }

// result emits an instruction that computes a new temporary.
func (c *compiler) result(in instruction, typ value.Type) operand {
	if c.temp == maxTemps || typ == value.None {
		return operand{}
	}
	in.d = &c.temps[c.temp]
	c.temp++
	c.emit(in)
	return operand{in.d, typ}
}

// cellType returns the type of the cell that an address points to. It returns None if the code cannot use the cell.
func (c *compiler) cellType(address operand) value.Type {
	switch {
	case !c.dialect.Declared:
		return address.typ
	case !address.typ.IsRef() || address.typ.Elem() == value.String:
		return value.None
	}
	return address.typ.Elem()
}

func (c *compiler) expr(e machine.Expr) operand {
	switch e := e.(type) {
	case *machine.Var:
		return operand{&c.shape.regs[e.Slot], max(c.shape.types[e.Slot], value.None)}
	case *machine.Const:
		return c.constant(c.word(e.Value))
	case *machine.Operation:
		return c.terms(e.Left, e.Rest)
	case *machine.NegExpr:
		return c.binary(machine.Subtract, c.number(0), c.expr(e.Operand))
	case *machine.NotExpr:
		return c.binary(machine.Equal, c.expr(e.Operand), c.constant(0, c.dialect.Truth))
	case *machine.MulExpr:
		a, b := c.expr(e.Left), c.expr(e.Right)
		if a.typ == value.Int && b.typ == value.Int { // We use both twice, so we must not change their instructions.
			product := c.result(instruction{op: multiply, a: a.reg, b: b.reg, c: c.number(0).reg}, value.Int)
			return c.binary(machine.Subtract, product, c.binary(machine.Add, a, b))
		}
	case *machine.ReadHeapExpr:
		address := c.expr(e.Address)
		typ := c.cellType(address)
		return c.result(instruction{op: readCell, a: address.reg, typ: typ}, typ)
	}
	return operand{}
}

func (c *compiler) terms(left machine.Expr, rest []machine.Term) operand {
	a := c.expr(left)
	for i := 0; i < len(rest) && a.typ != value.None; i++ {
		a = c.binary(rest[i].Op, a, c.expr(rest[i].Right))
	}
	return a
}

func (c *compiler) binary(op machine.Op, a, b operand) operand {
	if !c.fits(op, a, b) {
		return operand{}
	}
	if op.IsLogical() {
		return c.logical(op, a, b)
	}
	if op.IsComparison() {
		return c.comparison(op, a, b)
	}
	if op == machine.Subtract && c.isConstant(b.reg) && fitsRegister(-*b.reg) {
		op, b = machine.Add, c.number(-*b.reg)
	}
	if c.extendLast(op, a, b) {
		return operand{c.last().d, value.Int}
	}
	code, known := map[machine.Op]opcode{
		machine.Add: add, machine.Subtract: subtract, machine.Monus: monus,
		machine.Multiply: multiply, machine.Divide: divide,
	}[op]
	if !known {
		return operand{} // The machine computes it.
	}
	in := instruction{op: code, a: a.reg, b: b.reg, c: c.number(bit(op == machine.Divide)).reg}
	if n := *b.reg; c.isConstant(b.reg) && op == machine.Divide && n > 1 {
		in.setDivisor(n)
	}
	return c.result(in, value.Int)
}

// fits reports whether a and b have the types that op needs.
func (c *compiler) fits(op machine.Op, a, b operand) bool {
	switch {
	case a.typ != b.typ || a.typ == value.None:
		return false
	case op.IsLogical():
		return a.typ == c.dialect.Truth
	}
	return op.IsEquality() || a.typ == value.Int
}

// comparison emits "a op b or false".
func (c *compiler) comparison(op machine.Op, a, b operand) operand {
	when, _ := relationOf(op)
	in := instruction{op: compare, relation: when, a: a.reg, b: b.reg, c: c.number(0).reg, variant: 1}
	return c.result(in, c.dialect.Truth)
}

// logical compiles "a and b" or "a or b". If b is a comparison, the same instruction does both.
func (c *compiler) logical(op machine.Op, a, b operand) operand {
	if !c.isLatest(b) || c.last().op != compare || c.last().c != c.number(0).reg || c.last().variant != 1 {
		b = c.comparison(machine.NotEqual, b, c.number(0))
	}
	if b.typ != value.None {
		c.last().c = a.reg
		c.last().variant = uint8(bit(op == machine.Or))
	}
	return b
}

// extendLast tries to let the last instruction do op too. That works for "x*y + z", for "x/y*y" and
// for "x - x/y*y". The languages have no operator for the remainder, so programs use the last two very often.
func (c *compiler) extendLast(op machine.Op, a, b operand) bool {
	other := a.reg
	if c.isLatest(a) {
		other = b.reg
	} else if !c.isLatest(b) {
		return false
	}
	last := c.last()
	addsThird := last.op == add || last.op == subtract || last.op == multiply
	divides := (last.op == divide || last.op == divideByConstant) && last.variant == 0
	subtracts := op == machine.Subtract || op == machine.Monus // In Limp, x/y*y is never more than x.
	switch {
	case op == machine.Add && addsThird && last.c == c.number(0).reg:
		last.c = other
	case op == machine.Multiply && divides && last.c == c.number(1).reg && other == last.b:
		last.c = other
	case subtracts && divides && last.c == last.b && a.reg == last.a:
		last.variant = 1
	default:
		return false
	}
	return true
}
