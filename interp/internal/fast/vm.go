package fast

import (
	"context"
	"math"
	"slices"

	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

const (
	// maxSize bounds the code, in instructions. Once it is reached, what is not
	// compiled is left to the machine, and after renewAfter steps all is dropped.
	maxSize, renewAfter = 1 << 16, 1 << 24

	// maxTrace bounds the steps between two jumps, which are where steps are counted.
	maxTrace = 256

	// slice is how many steps pass between two looks at the clock.
	slice = 1 << 18

	// maxTemps bounds the instructions of one statement. Temporaries are the lowest registers.
	maxTemps = 1024
)

// A register is an index that needs no bounds check.
type register = uint16

type registers [1 << 16]int64

// A vm has the code of one program. Each scope has registers of its own, and a
// call saves those of its procedure.
type vm struct {
	code  []instruction
	sites []site
	regs  *registers
	heap  *machine.Heap

	saved []int64 // for each call in progress: the procedure's old registers, then where the call is
	top   int     // of saved
	calls int     // how many more may be in progress
	bytes int64   // how many more they may hold

	dialect machine.Dialect
	avoid   func(machine.Stmt) bool
	notes   []note // by instruction
	size    int
	builtAt int64
	free    int // the lowest register that is not in use

	labels      map[state]*label
	stacks      map[stack]*stack
	shapes      map[shapeKey]*shape
	bases       map[*machine.Scope]register
	constants   map[int64]register
	strings     []value.Value
	stringIndex map[string]int64

	// Scratch space, kept so that an entry allocates nothing.
	key       []byte
	types     []value.Type
	words     []int64
	frames    []frame
	arguments []value.Value
}

// A label is a state that the code can jump to. It is compiled when it is first reached.
type label struct {
	state
	pc     int32
	steps  int64 // from the start of its trace
	placed bool
}

// A note is what the machine needs to know of an instruction. Steps count from
// the start of its trace.
type note struct {
	before state // where the machine goes on if the instruction fails
	steps  int64

	to      *label // where it jumps
	stepsTo int64
}

func newVM(m *machine.Machine, avoid func(machine.Stmt) bool) *vm {
	return &vm{
		regs: new(registers), dialect: m.Dialect(), avoid: avoid, builtAt: m.Steps(), free: maxTemps,
		labels: map[state]*label{}, stacks: map[stack]*stack{}, shapes: map[shapeKey]*shape{},
		bases: map[*machine.Scope]register{}, constants: map[int64]register{}, stringIndex: map[string]int64{},
	}
}

func (vm *vm) isFull() bool { return vm.size+len(vm.code) >= maxSize }

func (vm *vm) allocate(n int) (register, bool) {
	if vm.free+n > math.MaxUint16 {
		return 0, false
	}
	vm.free += n
	return register(vm.free - n), true
}

func (vm *vm) label(s state) *label {
	if vm.labels[s] == nil {
		vm.labels[s] = &label{state: s}
	}
	return vm.labels[s]
}

// run takes at most limit steps of t, which is alone, and returns how many.
func (vm *vm) run(ctx context.Context, m *machine.Machine, t *machine.Thread, limit int64) (steps int64) {
	leeway := t.Leeway()
	if limit = min(limit, leeway.Steps) - maxTrace - 1; limit <= 0 {
		return 0
	}
	shape := vm.load(t)
	if shape == nil {
		return 0
	}
	vm.heap, vm.top, vm.calls, vm.bytes = &m.Heap, 0, leeway.Calls, leeway.Bytes
	at := state{vm.push(t.Top(), nil), shape}
	for next := vm.label(at); next != nil && steps < limit && vm.place(next) && m.MayGoOn(ctx); {
		var taken int64
		at, next, taken = vm.runFrom(m, next, min(limit-steps, slice))
		steps += taken
	}
	if steps > 0 {
		vm.handBack(t, at)
		m.Count(steps)
	}
	return steps
}

// runFrom runs the code at a label until it fails, or jumps with its fuel spent
// or to a label that is new to it. It returns the state, that label or nil, and the steps.
func (vm *vm) runFrom(m *machine.Machine, start *label, fuel int64) (state, *label, int64) {
	for pc, left, jumping := int(start.pc), fuel, false; ; {
		pc, left, jumping = vm.execute(pc, left)
		in, note, steps := &vm.code[pc], &vm.notes[pc], fuel-left-start.steps
		switch {
		case jumping:
			if vm.place(note.to) {
				vm.link(pc)
			}
			return note.to.state, note.to, steps + note.stepsTo
		case in.op == output && m.TryPrint(vm.value(vm.regs[in.a], value.Type(in.c))):
			pc++
		case in.op == call && vm.top+vm.sites[in.a].size >= len(vm.saved):
			vm.saved = slices.Grow(vm.saved, len(vm.saved)+vm.sites[in.a].size+1)
			vm.saved = vm.saved[:cap(vm.saved)]
		case in.op == allocate && len(m.Heap.Values) < m.Heap.Room:
			m.Heap.Values = slices.Grow(m.Heap.Values, m.Heap.Room-len(m.Heap.Values))
		default:
			return note.before, nil, steps + note.steps
		}
	}
}

// link points a jump at its label. Until that is compiled, the jump costs more than any fuel.
func (vm *vm) link(pc int) {
	in, note := &vm.code[pc], &vm.notes[pc]
	if in.cost = math.MaxInt32; note.to.placed {
		in.target, in.cost = note.to.pc, int32(note.stepsTo-note.to.steps)
	}
}
