package regvm

import (
	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// maxNodes bounds the nodes that are compiled for one loop, which keeps
// registers and jump targets within 16 bits. The rest is left to the machine.
const maxNodes = 6000

type compiler struct {
	*loop
	vm     *VM
	values []value.Value
	index  map[int]int // for each slot, its place in vars
	nodes  int
	temps  register // the next free temporary

	steps  int64 // from the start of the code to here
	here   exit  // before the statement being compiled
	landed int   // the latest instruction that a jump goes to
}

func (vm *VM) compile(s *machine.WhileStmt, values []value.Value) *loop {
	c := &compiler{loop: &loop{}, vm: vm, values: values, index: map[int]int{}}
	c.stmt(s, nil)
	c.here = exit{nil, c.steps}
	c.emit(instruction{op: leave})
	c.margin = 2*c.steps + 1
	return c.loop
}

func (c *compiler) emit(in instruction) int {
	c.code, c.failed, c.jumped = append(c.code, in), append(c.failed, c.here), append(c.jumped, exit{})
	return len(c.code) - 1
}

// begin starts the step of s, which lies on top of below. It reports whether
// the code may take that step.
func (c *compiler) begin(s machine.Stmt, below *stack) bool {
	c.here, c.temps = exit{&stack{s, below}, c.steps}, maxNodes
	c.steps++
	c.nodes++
	return c.nodes < maxNodes && (c.vm.avoid == nil || !c.vm.avoid(s))
}

// stmt compiles s, or an instruction that leaves it to the machine.
func (c *compiler) stmt(s machine.Stmt, below *stack) {
	for s != nil {
		size, ok := len(c.code), c.begin(s, below)
		if ok {
			s, ok = c.step(s, below)
		}
		if !ok {
			c.code, c.failed, c.jumped = c.code[:size], c.failed[:size], c.jumped[:size]
			c.emit(instruction{op: leave})
			return
		}
	}
}

// step compiles s, but for a last part that it returns. If it reports false,
// it has compiled no more than expressions.
func (c *compiler) step(s machine.Stmt, below *stack) (last machine.Stmt, ok bool) {
	switch s := s.(type) {
	case *machine.CompStmt:
		first, second := s.Parts()
		c.stmt(first, &stack{second, below})
		return second, true
	case *machine.AssignStmt:
		return nil, c.assign(s.Var, s.Value)
	case *machine.VarDeclStmt:
		return nil, s.Start.Type() == s.Type && c.assign(s.Var, &machine.Const{Value: s.Start})
	case *machine.IfStmt:
		return nil, c.ifStmt(s, below)
	case *machine.WhileStmt:
		return nil, c.whileStmt(s, below)
	case *machine.NopStmt:
		return nil, true
	case interface{ Into() machine.Stmt }:
		return s.Into(), true
	}
	return nil, false
}

func (c *compiler) assign(v *machine.Var, e machine.Expr) bool {
	size := len(c.code)
	source, target := c.expr(e), c.variable(v)
	if source.typ == value.None || source.typ != target.typ {
		return false
	}
	c.vars[c.index[v.Slot]].written = true
	if last := len(c.code) - 1; last >= size && c.code[last].d == source.reg {
		c.code[last].d = target.reg
	} else {
		c.emit(instruction{op: move, d: target.reg, a: source.reg})
	}
	return true
}

// A label is an instruction that a jump may go to, and the machine's state there.
type label struct {
	pc int
	exit
}

func (c *compiler) label(s *stack) label {
	c.landed = len(c.code)
	return label{len(c.code), exit{s, c.steps}}
}

// link makes the jump at pc, which comes after that many steps, go to a label.
func (c *compiler) link(pc int, steps int64, to label) {
	c.code[pc].target, c.code[pc].cost, c.jumped[pc] = uint16(to.pc), int32(steps-to.steps), to.exit
}

func (c *compiler) ifStmt(s *machine.IfStmt, below *stack) bool {
	test, ok := c.test(s.Cond)
	if !ok {
		return false
	}
	toElse, tested := c.emit(test.negated().jump()), c.steps
	c.stmt(s.Then, below)
	if _, empty := s.Else.(*machine.NopStmt); empty && (c.vm.avoid == nil || !c.vm.avoid(s.Else)) {
		c.link(toElse, tested+1, c.label(below))
		return true
	}
	toEnd, done := c.emit(instruction{op: jump}), c.steps
	c.link(toElse, tested, c.label(&stack{s.Else, below}))
	c.stmt(s.Else, below)
	c.link(toEnd, done, c.label(below))
	return true
}

// whileStmt tests before the loop and after each pass, so a pass has one jump.
func (c *compiler) whileStmt(s *machine.WhileStmt, below *stack) bool {
	test, ok := c.test(s.Cond)
	if !ok {
		return false
	}
	toEnd, tested := c.emit(test.negated().jump()), c.steps
	again := &stack{s, below}
	body := c.label(&stack{s.Body, again})
	c.stmt(s.Body, again)
	size := len(c.code)
	if ok = c.begin(s, below); ok {
		test, ok = c.test(s.Cond)
	}
	if ok {
		c.link(c.jumpBack(test, size), c.steps, body)
	} else {
		c.emit(instruction{op: leave})
	}
	c.link(toEnd, tested, c.label(below))
	return true
}

// jumpBack emits the jump that ends a pass, in one instruction with the step
// of a counter if it can. The code of the body ends at size.
func (c *compiler) jumpBack(t test, size int) int {
	if len(c.code) > size || c.landed == size {
		return c.emit(t.jump())
	}
	last := &c.code[size-1]
	if last.d == t.b {
		t = t.mirrored()
	}
	fused, known := map[machine.Op]opcode{
		machine.Less: addJumpLess, machine.LessEqual: addJumpLessEqual, machine.NotEqual: addJumpNotEqual,
		machine.Greater: addJumpGreater, machine.GreaterEqual: addJumpGreaterEqual,
	}[t.op]
	if !known || last.op != add || last.d != t.a {
		return c.emit(t.jump())
	}
	last.op, last.c = fused, t.b
	return size - 1
}
