package regvm

import (
	"math"
	"math/bits"

	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// maxConstants leaves the lower half of the registers to variables and temporaries.
const maxConstants = 1 << 15

// An operand is a register with the type of its word. If that is None, the
// expression has no code and is left to the machine.
type operand struct {
	reg register
	typ value.Type
}

func (c *compiler) variable(v *machine.Var) operand {
	i, known := c.index[v.Slot]
	if !known {
		if i = len(c.vars); i == maxNodes {
			return operand{}
		}
		c.index[v.Slot] = i
		c.vars = append(c.vars, variable{slot: v.Slot, reg: register(i), typ: wordType(c.values[v.Slot])})
	}
	return operand{c.vars[i].reg, c.vars[i].typ}
}

func (c *compiler) constant(n int64, typ value.Type) operand {
	reg, known := c.vm.constants[n]
	if !known {
		if len(c.vm.constants) == maxConstants {
			return operand{}
		}
		reg = register(math.MaxUint16 - len(c.vm.constants))
		c.vm.constants[n], c.vm.regs[reg] = reg, n
	}
	return operand{reg, typ}
}

// known returns the value of o, and whether it is a constant.
func (c *compiler) known(o operand) (int64, bool) { return c.vm.regs[o.reg], o.reg >= maxConstants }

// result emits an instruction that writes a new temporary, if a and b are of the type want.
func (c *compiler) result(op opcode, a, b operand, want, gives value.Type) operand {
	if c.nodes++; a.typ != want || b.typ != want || want == value.None || c.nodes >= maxNodes {
		return operand{}
	}
	c.temps++
	c.emit(instruction{op: op, d: c.temps, a: a.reg, b: b.reg})
	return operand{c.temps, gives}
}

func (c *compiler) expr(e machine.Expr) operand {
	switch e := e.(type) {
	case *machine.Var:
		return c.variable(e)
	case *machine.Const:
		return c.constant(e.Value.Word(), wordType(e.Value))
	case *machine.Operation:
		return c.terms(e.Left, e.Rest)
	case *machine.NegExpr:
		return c.binary(machine.Subtract, c.constant(0, value.Int), c.expr(e.Operand))
	case *machine.NotExpr:
		return c.binary(machine.Equal, c.expr(e.Operand), c.constant(0, c.vm.truth))
	case *machine.MulExpr:
		a, b := c.expr(e.Left), c.expr(e.Right)
		product, sum := c.result(multiply, a, b, value.Int, value.Int), c.result(add, a, b, value.Int, value.Int)
		return c.result(subtract, product, sum, value.Int, value.Int)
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
	truth := c.vm.truth
	switch op {
	case machine.And:
		return c.result(both, a, b, truth, truth)
	case machine.Or:
		return c.result(either, a, b, truth, truth)
	}
	if when := relationOf(op); when != 0 {
		result := c.result(compare, a, b, compared(op, a), truth)
		if result.typ != value.None {
			c.code[len(c.code)-1].c = register(when)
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
	return c.result(code, a, b, value.Int, value.Int)
}

// fuse folds op into the last instruction, if that made one of its operands.
// The languages have no remainder, so programs are full of "a - a/b*b".
func (c *compiler) fuse(op machine.Op, a, b operand) (operand, bool) {
	if len(c.code) == 0 || c.temps == maxNodes || a.reg != c.temps && b.reg != c.temps {
		return operand{}, false
	}
	last, other := c.code[len(c.code)-1], a
	if a.reg == c.temps {
		other = b
	}
	factor, isConstant := c.known(other)
	// In Limp, which alone has Monus, nothing is negative; and a/b*b is then at most a.
	takesRest := (op == machine.Subtract || op == machine.Monus) && b.reg == c.temps && a.reg == last.a
	switch {
	case op == machine.Add && last.op == multiply:
		last.op, last.c = multiplyAdd, other.reg
	case op == machine.Add && last.op == add:
		last.op, last.c = addAdd, other.reg
	case op == machine.Add && last.op == subtract:
		last.op, last.c = subtractAdd, other.reg
	case op == machine.Subtract && last.op == add && a.reg == c.temps:
		last.op, last.c = addSubtract, other.reg
	case op == machine.Multiply && last.op == divide && other.reg == last.b:
		last.op = roundDown
	case op == machine.Multiply && last.op == halve && isConstant && factor == 1<<c.vm.regs[last.b]:
		mask := c.constant(factor-1, value.Int)
		last.op, last.c = roundDownBits, mask.reg
		return operand{c.temps, mask.typ}, true
	case takesRest && last.op == roundDown:
		last.op = remainder
	case takesRest && last.op == roundDownBits:
		last.op = lowBits
	default:
		return operand{}, false
	}
	return operand{c.temps, value.Int}, true
}
