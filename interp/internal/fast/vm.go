package fast

import (
	"context"
	"slices"

	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

const (
	maxCodeSize     = 1 << 16 // in instructions; after that, we compile no more
	renewAfterSteps = 1 << 24 // code that is full is dropped after this many steps, and we start again
	maxTraceSteps   = 128     // we count steps only at jumps, so we stop twice this many steps before a limit
	stepsPerPoll    = 1 << 18 // how often we check the context
	maxTemps        = 1024    // for one statement
)

// A vm is the register machine, with the code of one program.
type vm struct {
	callStack
	heap    machine.Heap // a copy, which is faster to reach than a pointer; run copies it back
	foundAt [256]int64   // indexes of old cells, by the last byte of their address
	temps   [maxTemps]int64

	dialect machine.Dialect
	avoid   func(machine.Stmt) bool
	size    int
	builtAt int64

	labels      map[state]*label
	stacks      map[stack]*stack
	shapes      map[shapeKey]*shape
	registers   map[*machine.Scope][]int64
	constants   map[int64]register
	strings     []value.Value
	stringIndex map[string]int64
	buffers
}

// A label is a state that the code can jump to. It is compiled when a run first reaches it.
type label struct {
	state
	placed   bool         // it has a position in a trace
	code     *instruction // until it is placed, an instruction that asks us to compile it
	position int64
	jumps    []*jump // all that go to it
}

func (l *label) addJump(j *jump) {
	l.jumps = append(l.jumps, j)
	l.link(j)
}

func (l *label) link(j *jump) {
	j.target = l.code
	j.cost = j.steps - l.position
}

func newVM(m *machine.Machine, avoid func(machine.Stmt) bool) *vm {
	return &vm{
		dialect: m.Dialect(), avoid: avoid, builtAt: m.Steps(),
		labels: map[state]*label{}, stacks: map[stack]*stack{}, shapes: map[shapeKey]*shape{},
		registers: map[*machine.Scope][]int64{}, constants: map[int64]register{}, stringIndex: map[string]int64{},
	}
}

func (vm *vm) isFull() bool { return vm.size >= maxCodeSize }

func (vm *vm) label(s state) *label {
	if vm.labels[s] == nil {
		vm.labels[s] = &label{state: s, code: &instruction{op: compileLabel, before: s}}
	}
	return vm.labels[s]
}

// run takes at most limit steps of t, which must be the only live thread. It returns how many it took.
func (vm *vm) run(ctx context.Context, m *machine.Machine, t *machine.Thread, limit int64) (steps int64) {
	budget := t.RemainingBudget()
	limit = min(limit, budget.Steps) - 2*maxTraceSteps - 1
	if limit <= 0 {
		return 0
	}
	shape := vm.load(t)
	if shape == nil {
		return 0
	}
	vm.heap = m.Heap
	vm.callStack = callStack{sites: vm.sites, saved: vm.saved, callsLeft: budget.Calls, bytesLeft: budget.Bytes}
	start := vm.label(state{vm.push(t.Top(), nil), shape})
	in := start.code
	steps = in.position - start.position
	for canGoOn := true; canGoOn && steps < limit && m.MayContinue(ctx); {
		var taken int64
		in, taken, canGoOn = vm.runFrom(m, in, min(limit-steps, stepsPerPoll))
		steps += taken
	}
	m.Heap = vm.heap
	if steps > 0 {
		vm.handBack(t, in.before)
		m.AddSteps(steps)
	}
	return steps
}

// runFrom runs the code for about that many steps. It returns the first instruction that was not done,
// the steps up to it, and whether the code can do that instruction.
func (vm *vm) runFrom(m *machine.Machine, in *instruction, limit int64) (_ *instruction, steps int64, canGoOn bool) {
	for steps < limit {
		stop, fuel := vm.execute(in, limit-steps)
		steps = limit - fuel + stop.position - in.position
		if fuel < 0 {
			return stop, steps, true
		}
		next, skipped := vm.resume(m, stop)
		if next == nil {
			return stop, steps, false
		}
		in = next
		steps += skipped
	}
	return in, steps, true
}

// resume does the work that execute has no code for. It returns the instruction at which to go on,
// and the steps up to that. It returns nil if the machine must take the step.
func (vm *vm) resume(m *machine.Machine, in *instruction) (*instruction, int64) {
	switch {
	case in.op == compileLabel && vm.compile(vm.label(in.before)):
		l := vm.label(in.before)
		return l.code, l.code.position - l.position
	case in.op == output && m.TryPrint(vm.value(*in.a, in.typ)):
		return in.next, in.next.position - in.position
	case in.op == call && vm.top+len(in.site.moves) >= len(vm.saved):
		vm.saved = append(vm.saved, make([]int64, len(vm.saved)+len(in.site.moves)+1)...)
		return in, 0
	case readCell <= in.op && in.op <= addToCell && vm.indexOf(*in.a) < 0 && vm.heap.Has(*in.a):
		vm.foundAt[uint8(*in.a)] = vm.heap.Index(*in.a)
		return in, 0
	case in.op == newCell && len(vm.heap.Values) < vm.heap.CollectAt:
		vm.heap.Values = slices.Grow(vm.heap.Values, vm.heap.CollectAt-len(vm.heap.Values))
		return in, 0
	}
	return nil, 0
}
