package fast

import (
	"math/bits"

	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// An operand is a register with the type of its word. If that is None, the
// expression has no code and is left to the machine.
type operand struct {
	reg register
	typ value.Type
}

func (c *compiler) variable(v *machine.Var) operand {
	return operand{&c.shape.regs[v.Slot], max(c.shape.types[v.Slot], value.None)}
}

func (c *compiler) literal(v value.Value) operand { return c.constant(c.word(v)) }

func (c *compiler) constant(n int64, typ value.Type) operand {
	if c.constants[n] == nil {
		c.constants[n] = new(n)
	}
	return operand{c.constants[n], max(typ, value.None)}
}

// known returns the value of o, and whether it is a constant.
func (c *compiler) known(o operand) (int64, bool) { return *o.reg, c.constants[*o.reg] == o.reg }

// isLatest reports whether o is the temporary that the last instruction made.
func (c *compiler) isLatest(o operand) bool { return c.used > 0 && o.reg == &c.temps[c.used-1] }

// result emits an instruction that writes a new temporary.
func (c *compiler) result(in instruction, gives value.Type) operand {
	if c.used == maxTemps || gives == value.None {
		return operand{}
	}
	in.d = &c.temps[c.used]
	c.used++
	c.emit(in)
	return operand{in.d, gives}
}

// apply is result for an instruction on a and b, which must be of the type want.
func (c *compiler) apply(op opcode, a, b operand, want, gives value.Type) operand {
	if a.typ != want || b.typ != want || want == value.None {
		return operand{}
	}
	return c.result(instruction{op: op, a: a.reg, b: b.reg}, gives)
}

// cellType returns the type of what address refers to, or None if the code cannot use it.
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
		return c.variable(e)
	case *machine.Const:
		return c.literal(e.Value)
	case *machine.Operation:
		return c.terms(e.Left, e.Rest)
	case *machine.NegExpr:
		return c.binary(machine.Subtract, c.constant(0, value.Int), c.expr(e.Operand))
	case *machine.NotExpr:
		return c.binary(machine.Equal, c.expr(e.Operand), c.constant(0, c.dialect.Truth))
	case *machine.MulExpr:
		a, b := c.expr(e.Left), c.expr(e.Right)
		product, sum := c.apply(multiply, a, b, value.Int, value.Int), c.apply(add, a, b, value.Int, value.Int)
		return c.apply(subtract, product, sum, value.Int, value.Int)
	case *machine.ReadHeapExpr:
		address := c.expr(e.Address)
		return c.result(instruction{op: read, a: address.reg, typ: c.cellType(address)}, c.cellType(address))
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
	truth := c.dialect.Truth
	switch op {
	case machine.And:
		return c.apply(both, a, b, truth, truth)
	case machine.Or:
		return c.apply(either, a, b, truth, truth)
	}
	if when := relationOf(op); when != 0 {
		result := c.apply(compare, a, b, compared(op, a), truth)
		if result.typ != value.None {
			c.last().relation = when
		}
		return result
	}
	if a.typ != value.Int || b.typ != value.Int {
		return operand{}
	}
	if fused, ok := c.fuse(op, a, b); ok {
		return fused
	}
	code := [...]opcode{machine.Add: add, machine.Subtract: subtract, machine.Multiply: multiply, machine.Divide: divide, machine.Monus: monus}[op]
	if n, isConstant := c.known(b); isConstant && op == machine.Divide && n > 0 && n&(n-1) == 0 {
		code, b = halve, c.constant(int64(bits.TrailingZeros64(uint64(n))), value.Int)
	}
	return c.apply(code, a, b, value.Int, value.Int)
}

// fuse folds op into the last instruction, if that made one of its operands.
// The languages have no remainder, so programs are full of "a - a/b*b".
func (c *compiler) fuse(op machine.Op, a, b operand) (operand, bool) {
	if !c.isLatest(a) && !c.isLatest(b) {
		return operand{}, false
	}
	last, other := c.last(), a
	if c.isLatest(a) {
		other = b
	}
	factor, isConstant := c.known(other)
	// In Limp, which alone has Monus, nothing is negative; and a/b*b is then at most a.
	takesRest := (op == machine.Subtract || op == machine.Monus) && c.isLatest(b) && a.reg == last.a
	switch {
	case op == machine.Add && last.op == multiply:
		last.op, last.c = multiplyAdd, other.reg
	case op == machine.Add && last.op == add:
		last.op, last.c = addAdd, other.reg
	case op == machine.Add && last.op == subtract:
		last.op, last.c = subtractAdd, other.reg
	case op == machine.Subtract && last.op == add && c.isLatest(a):
		last.op, last.c = addSubtract, other.reg
	case op == machine.Multiply && last.op == divide && other.reg == last.b:
		last.op = roundDown
	case op == machine.Multiply && last.op == halve && isConstant && factor == 1<<*last.b:
		mask := c.constant(factor-1, value.Int)
		last.op, last.c = roundDownBits, mask.reg
		return operand{last.d, mask.typ}, true
	case takesRest && last.op == roundDown:
		last.op = remainder
	case takesRest && last.op == roundDownBits:
		last.op = lowBits
	default:
		return operand{}, false
	}
	return operand{last.d, value.Int}, true
}
