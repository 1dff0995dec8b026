package fast

import (
	"slices"

	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// A compiler makes one trace: code that follows the rules from a label, and
// the first branch of each choice, until it comes to code that exists.
type compiler struct {
	*vm
	state       // after the statement that is being compiled is popped
	steps int64 // from the start of the trace, that statement included

	code     []*instruction
	placedAt map[*label]int // those of this trace, with their place in the code
	before   state          // with that statement on top
	used     int            // how many temporaries it has used
	landed   int            // the latest instruction that a jump goes to
	ended    bool
}

// A site is a call, as the code makes it.
type site struct {
	number   int64
	call     *machine.CallStmt
	regs     []int64 // the procedure's
	moves    []move  // the arguments
	bytes    int64
	onReturn *instruction // the jump that a return takes
}

type move struct{ to, from register }

// place compiles the code of a label if it has none, and reports whether it now has.
func (vm *vm) place(l *label) bool {
	if l.placed || vm.isFull() {
		return l.placed
	}
	c := &compiler{vm: vm, placedAt: map[*label]int{}}
	for c.goTo(l); !c.ended; {
		c.statement()
	}
	for l, i := range c.placedAt {
		l.code = c.code[i]
	}
	for i, in := range c.code {
		if in.specialise(); in.to != nil {
			in.link()
		}
		if i > 0 {
			c.code[i-1].next = in
		}
	}
	return true
}

func (c *compiler) emit(in instruction) {
	in.note = note{before: c.before, steps: c.steps - 1}
	c.code = append(c.code, &in)
	c.size++
}

func (c *compiler) last() *instruction { return c.code[len(c.code)-1] }

// goTo goes on at a label: by a jump if it has code, and otherwise here.
func (c *compiler) goTo(l *label) {
	if c.ended = l.placed || c.mustEnd(); c.ended {
		c.jumpAlways(l)
		return
	}
	c.placedAt[l], l.steps, l.placed = len(c.code), c.steps, true
	c.state, c.landed = l.state, len(c.code)
}

func (c *compiler) mustEnd() bool { return c.steps == maxTrace || c.isFull() }

func (c *compiler) jumpAlways(to *label) { c.jump(test{always, &c.temps[0], &c.temps[0]}, to) }

// jump makes the last instruction jump if a test holds, or adds one that does.
func (c *compiler) jump(t test, to *label) {
	if last := len(c.code) - 1; last < c.landed || c.code[last].when != 0 || c.code[last].op == output {
		c.emit(instruction{op: none})
	}
	in := c.last()
	in.when, in.x, in.y, in.to, in.stepsTo = t.when, t.x, t.y, to, c.steps
}

// statement compiles one step, or an instruction that leaves it to the machine.
func (c *compiler) statement() {
	if c.mustEnd() {
		c.goTo(c.label(c.state))
		return
	}
	first := len(c.code)
	c.before, c.used = c.state, 0
	c.steps++
	if c.stack == nil && c.shape.called {
		c.emit(instruction{op: back, cost: c.steps})
		c.ended = true
		return
	}
	if top := c.stack; top != nil && !c.avoids(top.top) {
		if c.stack = top.below; c.step(top.top) {
			return
		}
	}
	c.code = c.code[:first]
	c.emit(instruction{op: leave})
	c.ended = true
}

func (c *compiler) avoids(s machine.Stmt) bool { return c.avoid != nil && c.avoid(s) }

// step compiles the rule of s. If it reports false, it has compiled no more than expressions.
func (c *compiler) step(s machine.Stmt) bool {
	switch s := s.(type) {
	case *machine.CompStmt:
		first, second := s.Parts()
		c.stack = c.push(first, c.push(second, c.stack))
	case machine.Rewritten:
		c.stack = c.push(s.Into(), c.stack)
	case *machine.NopStmt:
	case *machine.IfStmt:
		return c.choose(s.Cond, c.push(s.Then, c.stack), c.push(s.Else, c.stack))
	case *machine.WhileStmt:
		return c.choose(s.Cond, c.push(s.Body, c.push(s, c.stack)), c.stack)
	case *machine.AssignStmt:
		x := c.expr(s.Value)
		return c.takes(s.Var, x.typ) && c.store(s.Var, x)
	case *machine.VarDeclStmt:
		return s.Start.Type() == s.Type && c.store(s.Var, c.literal(s.Start))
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

// takes reports whether an assignment of a value of type t to v is sure to succeed.
func (c *compiler) takes(v *machine.Var, t value.Type) bool {
	has := c.shape.types[v.Slot]
	return !c.dialect.Declared || has == t || has == opaque && t == value.Int
}

// store has the instruction that made x write v, or else copies x.
func (c *compiler) store(v *machine.Var, x operand) bool {
	if x.typ == value.None {
		return false
	}
	shape := c.with(c.shape, v.Slot, x.typ)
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
	x, address := c.expr(s.Value), value.Int
	if c.dialect.Declared {
		address = x.typ.Ref()
	}
	if x.typ == value.None || x.typ == value.String || !c.takes(s.Var, address) {
		return false
	}
	return c.store(s.Var, c.result(instruction{op: allocate, a: x.reg, typ: x.typ}, address))
}

// writeCell takes "wH(p, rH(p) + e)" in one instruction: procedures return nothing, so that is how they give results.
func (c *compiler) writeCell(s *machine.WriteHeapStmt) bool {
	in, source := instruction{op: write}, s.Value
	if sum, ok := source.(*machine.Operation); ok && len(sum.Rest) == 1 && sum.Rest[0].Op == machine.Add && readsThrough(sum.Left, s.Var) {
		in.op, source = addTo, sum.Rest[0].Right
	}
	address, x := c.expr(s.Var), c.expr(source)
	in.a, in.b, in.typ = address.reg, x.reg, x.typ
	c.emit(in)
	return x.typ != value.None && x.typ == c.cellType(address) && (in.op == write || x.typ == value.Int)
}

func readsThrough(e machine.Expr, v *machine.Var) bool {
	read, ok := e.(*machine.ReadHeapExpr)
	if !ok {
		return false
	}
	address, ok := read.Address.(*machine.Var)
	return ok && address.Slot == v.Slot
}

// choose goes on with one of two stacks. The code runs on into the first, unless that is compiled already.
func (c *compiler) choose(e machine.Expr, ifSo, ifNot *stack) bool {
	cond, ok := c.condition(e)
	if !ok {
		return false
	}
	on, away := c.label(state{ifSo, c.shape}), c.label(state{ifNot, c.shape})
	if on.placed {
		cond, on, away = cond.negated(), away, on
	}
	for i, t := range cond.tests {
		if cond.any && i < len(cond.tests)-1 {
			c.jump(t, on)
		} else {
			c.jump(t.negated(), away)
		}
	}
	c.goTo(on)
	return true
}

// call ends the trace with two jumps: the call's, and the one that its return takes.
func (c *compiler) call(s *machine.CallStmt) bool {
	f := s.Callee()
	args, types := make([]operand, len(s.Args)), make([]value.Type, len(f.Scope.Names))
	for i, arg := range s.Args {
		args[i] = c.expr(arg)
		if types[i] = args[i].typ; types[i] == value.None || f.Params[i].Type != value.None && f.Params[i].Type != types[i] {
			return false
		}
	}
	callee := c.shapeOf(shape{scope: f.Scope, called: true, types: types})
	if callee == nil || len(args) > maxTemps {
		return false
	}
	made := &site{number: int64(len(c.sites)), call: s, regs: callee.regs}
	made.bytes = machine.CallSize(f, c.before.stack.height-int(bit(!c.shape.called)))
	for i, arg := range args {
		if slices.ContainsFunc(made.moves, func(m move) bool { return m.to == arg.reg }) { // an earlier argument overwrites it
			if arg = c.result(instruction{op: copyWord, a: arg.reg}, arg.typ); arg.typ == value.None {
				return false
			}
		}
		if arg.reg != &callee.regs[i] {
			made.moves = append(made.moves, move{&callee.regs[i], arg.reg})
		}
	}
	c.emit(instruction{op: call, site: made})
	c.sites = append(c.sites, made)
	c.jumpAlways(c.label(state{c.push(f.Body, nil), callee}))
	c.steps = 0
	c.jumpAlways(c.label(c.state))
	made.onReturn, c.ended = c.last(), true
	return true
}
