package fast

import (
	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// A compiler makes one trace. It starts at a label and follows the rules. At a condition it follows one branch,
// and emits a jump to the other. It stops when it comes to code that exists.
type compiler struct {
	*vm
	state        // after the current statement was popped
	before state // before it was popped
	steps  int64 // from the start of the trace, with the current statement
	temp   int   // how many temporaries the current statement has used

	code   []*instruction
	labels map[*label]int // the labels in this trace, with their index in code
	latest int            // the index of the latest label
	ended  bool
}

// compile makes the code of a label, if it has none and there is room. It reports whether the label has code.
func (vm *vm) compile(start *label) bool {
	if start.placed || vm.isFull() {
		return start.placed
	}
	c := &compiler{vm: vm, labels: map[*label]int{}}
	c.goTo(start)
	for !c.ended {
		c.statement()
	}
	for i, in := range c.code[1:] {
		c.code[i].next = in
	}
	for l, i := range c.labels {
		l.code = c.code[i]
		for _, j := range l.jumps {
			l.link(j)
		}
	}
	return true
}

func (c *compiler) emit(in instruction) {
	in.before = c.before
	in.position = c.steps - 1
	c.code = append(c.code, &in)
	c.size++
}

func (c *compiler) last() *instruction { return c.code[len(c.code)-1] }

func (c *compiler) mustEnd() bool { return c.steps == maxTraceSteps || c.isFull() }

// goTo continues the trace at a label. If the label is in some trace already, it emits a jump and ends this trace.
func (c *compiler) goTo(l *label) {
	if l.placed || c.mustEnd() {
		c.jumpIf(test{relation{0, 0}, &c.temps[0], &c.temps[0]}, l) // A register always equals itself.
		c.ended = true
		return
	}
	c.labels[l] = len(c.code)
	c.latest = len(c.code)
	l.position = c.steps
	l.placed = true
	c.state = l.state
}

// jumpIf adds a jump to the last instruction. If that is not possible, it adds one to a new instruction.
func (c *compiler) jumpIf(t test, to *label) {
	if len(c.code) == c.latest || c.last().x != nil || c.last().op == output {
		c.emit(instruction{op: nothing})
	}
	c.last().jump = jump{test: t, steps: c.steps}
	to.addJump(&c.last().jump)
}

// statement compiles one step. If it cannot, it emits an instruction that leaves the step to the machine.
func (c *compiler) statement() {
	c.before = c.state
	if c.mustEnd() {
		c.code = append(c.code, &instruction{op: nothing, before: c.state, position: c.steps})
		c.goTo(c.label(c.state))
		return
	}
	start := len(c.code)
	c.temp = 0
	c.steps++
	if c.stack != nil && (c.avoid == nil || !c.avoid(c.stack.top)) {
		c.stack = c.stack.below
		if c.step(c.before.stack.top) {
			return
		}
	}
	c.code = c.code[:start]
	c.ended = true
	if c.before.stack == nil && c.shape.called {
		c.emit(instruction{op: back})
	} else {
		c.emit(instruction{op: leave})
	}
}

// step compiles the rule of s, and reports whether that was possible.
func (c *compiler) step(s machine.Stmt) bool {
	switch s := s.(type) {
	case *machine.CompStmt:
		first, second := s.Parts()
		c.stack = c.push(first, c.push(second, c.stack))
	case machine.Rewritten:
		c.stack = c.push(s.Into(), c.stack)
	case *machine.NopStmt:
	case *machine.IfStmt:
		return c.branch(s.Cond, c.push(s.Then, c.stack), c.push(s.Else, c.stack))
	case *machine.WhileStmt:
		return c.branch(s.Cond, c.push(s.Body, c.push(s, c.stack)), c.stack)
	case *machine.AssignStmt:
		x := c.expr(s.Value)
		return c.accepts(s.Var, x.typ) && c.store(s.Var, x)
	case *machine.VarDeclStmt:
		return s.Start.Type() == s.Type && c.store(s.Var, c.constant(c.word(s.Start)))
	case *machine.PrintStmt:
		x := c.expr(s.Value)
		c.emit(instruction{op: output, a: x.reg, typ: x.typ})
		return x.typ != value.None
	case *machine.NewStmt:
		return c.newCell(s)
	case *machine.WriteHeapStmt:
		return c.writeCell(s)
	case *machine.CallStmt:
		return c.call(s)
	default:
		return false
	}
	return true
}

// accepts reports whether v may get a value of type t.
func (c *compiler) accepts(v *machine.Var, t value.Type) bool {
	has := c.shape.types[v.Slot]
	return !c.dialect.Declared || has == t || has == largeInt && t == value.Int
}

// store puts x into v. If the last instruction computed x, that instruction writes straight to v.
func (c *compiler) store(v *machine.Var, x operand) bool {
	if x.typ == value.None {
		return false
	}
	shape := c.afterStore(c.shape, v.Slot, x.typ)
	if shape == nil {
		return false
	}
	if target := &shape.regs[v.Slot]; c.isLatest(x) {
		c.last().d = target
	} else {
		c.emit(instruction{op: copyWord, d: target, a: x.reg})
	}
	c.shape = shape
	return true
}

func (c *compiler) newCell(s *machine.NewStmt) bool {
	x := c.expr(s.Value)
	address := value.Int
	if c.dialect.Declared {
		address = x.typ.Ref()
	}
	if x.typ == value.None || x.typ == value.String || !c.accepts(s.Var, address) {
		return false
	}
	return c.store(s.Var, c.result(instruction{op: newCell, a: x.reg, typ: x.typ}, address))
}

// writeCell compiles wH. It makes one instruction from "wH(p, rH(p) + e)", so that the cell is looked up only once.
func (c *compiler) writeCell(s *machine.WriteHeapStmt) bool {
	start := len(c.code)
	address := c.expr(s.Var)
	x := c.expr(s.Value)
	if x.typ == value.None || x.typ != c.cellType(address) {
		return false
	}
	in := instruction{op: writeCell, a: address.reg, b: x.reg, typ: x.typ}
	if code := c.code[start:]; len(code) > 1 && code[0].op == readCell && code[0].a == in.a {
		if sum := c.last(); sum.op == add && sum.a == code[0].d && sum.c == c.number(0).reg {
			in.op, in.b = addToCell, sum.b
			c.code = append(c.code[:start], code[1:len(code)-1]...)
		}
	}
	c.emit(in)
	return true
}

// branch compiles the choice between two stacks. The trace goes on with the first, unless that has code already.
func (c *compiler) branch(e machine.Expr, ifTrue, ifFalse *stack) bool {
	cond, ok := c.condition(e)
	if !ok {
		return false
	}
	near := c.label(state{ifTrue, c.shape})
	far := c.label(state{ifFalse, c.shape})
	if near.placed {
		cond = cond.negated()
		near, far = far, near
	}
	for i, t := range cond.tests {
		if cond.isOr && i < len(cond.tests)-1 {
			c.jumpIf(t, near)
		} else {
			c.jumpIf(t.negated(), far)
		}
	}
	c.goTo(near)
	return true
}
