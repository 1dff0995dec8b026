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
		return c.result(isEqual, c.expr(e.Operand), c.constant(0, c.vm.truth), c.vm.truth, c.vm.truth)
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
	case machine.Equal:
		return c.result(isEqual, a, b, a.typ, truth)
	case machine.NotEqual:
		return c.result(isNotEqual, a, b, a.typ, truth)
	case machine.Less:
		return c.result(isLess, a, b, value.Int, truth)
	case machine.LessEqual:
		return c.result(isLessEqual, a, b, value.Int, truth)
	case machine.Greater:
		return c.result(isLess, b, a, value.Int, truth)
	case machine.GreaterEqual:
		return c.result(isLessEqual, b, a, value.Int, truth)
	}
	if a.typ != value.Int || b.typ != value.Int {
		return operand{}
	}
	if fused, ok := c.fuse(op, a, b); ok {
		return fused
	}
	code := [...]opcode{machine.Add: add, machine.Subtract: subtract, machine.Multiply: multiply, machine.Divide: divide, machine.Monus: monus}[op]
	switch n, isConstant := c.known(b); {
	case isConstant && op == machine.Divide && n > 0 && n&(n-1) == 0:
		code, b = halve, c.constant(int64(bits.TrailingZeros64(uint64(n))), value.Int)
	case isConstant && op == machine.Subtract && n != math.MinInt64:
		code, b = add, c.constant(-n, value.Int)
	}
	return c.result(code, a, b, value.Int, value.Int)
}

// fuse folds op into the last instruction, if that made one of its operands.
// The languages have no remainder, so programs are full of "a - a/b*b".
func (c *compiler) fuse(op machine.Op, a, b operand) (operand, bool) {
	if len(c.code) == 0 || c.temps == maxNodes || a.reg != c.temps && b.reg != c.temps {
		return operand{}, false
	}
	last, other := &c.code[len(c.code)-1], a
	if a.reg == c.temps {
		other = b
	}
	factor, isConstant := c.known(other)
	// In Limp, which alone has Monus, nothing is negative; and a/b*b is then at most a.
	takesRest := (op == machine.Subtract || op == machine.Monus) && b.reg == c.temps && a.reg == last.a
	switch {
	case op == machine.Add && last.op == multiply:
		last.op, last.c = multiplyAdd, other.reg
	case op == machine.Multiply && last.op == divide && other.reg == last.b:
		last.op = roundDown
	case op == machine.Multiply && last.op == halve && isConstant && factor == 1<<c.vm.regs[last.b]:
		last.op = roundDownBits
	case takesRest && last.op == roundDown:
		last.op = remainder
	case takesRest && last.op == roundDownBits:
		last.op = lowBits
	default:
		return operand{}, false
	}
	return operand{c.temps, value.Int}, true
}

// A test is a comparison of two registers.
type test struct {
	op   machine.Op
	a, b register
}

// test compiles a condition up to its last comparison.
func (c *compiler) test(cond machine.Expr) (test, bool) {
	if not, ok := cond.(*machine.NotExpr); ok {
		t, ok := c.test(not.Operand)
		return t.negated(), ok
	}
	if e, ok := cond.(*machine.Operation); ok {
		last := e.Rest[len(e.Rest)-1]
		if op, ok := c.asComparison(last.Op); ok {
			a, b := c.terms(e.Left, e.Rest[:len(e.Rest)-1]), c.expr(last.Right)
			return test{op, a.reg, b.reg}, a.typ == b.typ && (a.typ == value.Int || a.typ != value.None && last.Op >= machine.Equal)
		}
	}
	a, zero := c.expr(cond), c.constant(0, c.vm.truth)
	return test{machine.NotEqual, a.reg, zero.reg}, a.typ == c.vm.truth && zero.typ == a.typ
}

// asComparison returns the comparison that holds when "a op b" does.
func (c *compiler) asComparison(op machine.Op) (machine.Op, bool) {
	switch op {
	case machine.Subtract:
		return machine.NotEqual, c.vm.truth == value.Int
	case machine.Monus:
		return machine.Greater, true
	}
	return op, machine.Less <= op && op <= machine.NotEqual
}

func (t test) negated() test {
	t.op = [...]machine.Op{
		machine.Less: machine.GreaterEqual, machine.LessEqual: machine.Greater, machine.Equal: machine.NotEqual,
		machine.GreaterEqual: machine.Less, machine.Greater: machine.LessEqual, machine.NotEqual: machine.Equal,
	}[t.op]
	return t
}

// mirrored returns the same test with its sides exchanged.
func (t test) mirrored() test {
	return test{[...]machine.Op{
		machine.Less: machine.Greater, machine.LessEqual: machine.GreaterEqual, machine.Equal: machine.Equal,
		machine.Greater: machine.Less, machine.GreaterEqual: machine.LessEqual, machine.NotEqual: machine.NotEqual,
	}[t.op], t.b, t.a}
}

// jump returns an instruction that jumps if the test holds.
func (t test) jump() instruction {
	if t.op == machine.Greater || t.op == machine.GreaterEqual {
		t = t.mirrored()
	}
	op := [...]opcode{machine.Less: jumpLess, machine.LessEqual: jumpLessEqual, machine.Equal: jumpEqual, machine.NotEqual: jumpNotEqual}[t.op]
	return instruction{op: op, a: t.a, b: t.b}
}
