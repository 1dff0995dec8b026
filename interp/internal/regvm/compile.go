package regvm

import (
	"slices"

	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// maxNodes bounds the nodes that are compiled for one loop, which keeps
// registers within 16 bits. The rest is left to the machine.
const maxNodes = 6000

type compiler struct {
	*loop
	vm      *VM
	values  []value.Value
	index   map[int]int          // for each slot, its place in vars
	targets map[*instruction]int // where in the code each jump goes
	nodes   int
	temps   register // the next free temporary

	steps  int64 // from the start of the code to here
	here   exit  // before the statement being compiled
	landed int   // the latest instruction that a jump goes to
}

func (vm *VM) compile(s *machine.WhileStmt, values []value.Value) *loop {
	c := &compiler{loop: &loop{}, vm: vm, values: values, index: map[int]int{}, targets: map[*instruction]int{}}
	c.stmt(s, nil)
	c.here = exit{nil, c.steps}
	c.emit(instruction{op: leave})
	c.connect()
	c.margin = 2*c.steps + 1
	return c.loop
}

func (c *compiler) emit(in instruction) {
	in.failed = c.here
	c.code = append(c.code, &in)
}

// connect joins the instructions. A jump to a bare test, as from the end of a
// Then to the end of a loop, makes that test itself.
func (c *compiler) connect() {
	for pc, in := range c.code[:len(c.code)-1] {
		in.next = c.code[pc+1]
	}
	for in, pc := range c.targets {
		in.target = c.code[pc]
	}
	for _, in := range slices.Backward(c.code) {
		if to := in.target; in.when == always && to.op == none {
			in.next = &instruction{op: none, when: always, target: to, cost: in.cost, jumped: in.jumped}
			in.when, in.x, in.y, in.target, in.cost, in.jumped = to.when, to.x, to.y, to.target, in.cost+to.cost, to.jumped
		}
	}
	for _, in := range c.code {
		in.specialise()
	}
}

func (in *instruction) specialise() {
	if in.op != none && in.x != in.d {
		return
	}
	switch {
	case in.op == none && in.when == less:
		in.op = jumpLess
	case in.op == none && in.when == less|greater:
		in.op = jumpNotEqual
	case in.op == add && in.when == less:
		in.op = addJumpLess
	case in.op == add && in.when == less|equal:
		in.op = addJumpLessEqual
	case in.op == subtract && in.when == greater:
		in.op = subtractJumpGreater
	case in.op == subtract && in.when == less|greater:
		in.op = subtractJumpNotEqual
	}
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
			c.code = c.code[:size]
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
	case machine.Rewritten:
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

// jumps are instructions whose target is still to come, after that many steps.
type jumps struct {
	from  []*instruction
	steps int64
}

func (c *compiler) link(j jumps, to label) {
	for _, in := range j.from {
		c.targets[in], in.cost, in.jumped = to.pc, j.steps-to.steps, to.exit
	}
}

// jump makes an instruction jump if a test holds, or adds one that does. It
// takes the first that is free after the test is ready, but skips no division:
// both sides of "and" are evaluated, and a zero divisor must be found.
func (c *compiler) jump(t test) *instruction {
	free := len(c.code)
	for pc := len(c.code) - 1; pc >= max(t.ready-1, c.landed) && c.code[pc].when == 0 && c.code[pc].op != leave; pc-- {
		if free = pc; slices.Contains([]opcode{divide, remainder, roundDown}, c.code[pc].op) {
			break
		}
	}
	if free == len(c.code) {
		c.emit(instruction{op: none})
	}
	in := c.code[free]
	in.when, in.x, in.y = t.when, t.x, t.y
	return in
}

// branch returns jumps that are taken if cond holds. Otherwise the code goes
// on, with the stack onward.
func (c *compiler) branch(cond condition, onward *stack) jumps {
	away, on := jumps{steps: c.steps}, jumps{steps: c.steps}
	for i, t := range cond.tests {
		if cond.any || i == len(cond.tests)-1 {
			away.from = append(away.from, c.jump(t))
		} else {
			on.from = append(on.from, c.jump(t.negated()))
		}
	}
	c.link(on, c.label(onward))
	return away
}

func (c *compiler) ifStmt(s *machine.IfStmt, below *stack) bool {
	cond, ok := c.condition(s.Cond)
	if !ok {
		return false
	}
	toElse := c.branch(cond.negated(), &stack{s.Then, below})
	c.stmt(s.Then, below)
	if _, empty := s.Else.(*machine.NopStmt); empty && (c.vm.avoid == nil || !c.vm.avoid(s.Else)) {
		toElse.steps++
		c.link(toElse, c.label(below))
		return true
	}
	toEnd := jumps{[]*instruction{c.jump(test{when: always, ready: len(c.code)})}, c.steps}
	c.link(toElse, c.label(&stack{s.Else, below}))
	c.stmt(s.Else, below)
	c.link(toEnd, c.label(below))
	return true
}

// whileStmt tests before the loop and after each pass, so a pass has one jump.
func (c *compiler) whileStmt(s *machine.WhileStmt, below *stack) bool {
	cond, ok := c.condition(s.Cond)
	if !ok {
		return false
	}
	again := &stack{s, below}
	toEnd := c.branch(cond.negated(), &stack{s.Body, again})
	body := c.label(&stack{s.Body, again})
	c.stmt(s.Body, again)
	if ok = c.begin(s, below); ok {
		cond, ok = c.condition(s.Cond)
	}
	if ok {
		c.link(c.branch(cond, below), body)
	} else {
		c.emit(instruction{op: leave})
	}
	c.link(toEnd, c.label(below))
	return true
}
