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

	// maxTemps bounds the instructions of one statement.
	maxTemps = 1024
)

// A register holds the word of a variable, a constant or a temporary.
type register = *int64

// A vm has the code of one program. Each scope has registers of its own, and a
// call saves those of its procedure.
type vm struct {
	sites []*site
	temps [maxTemps]int64
	heap  *machine.Heap

	saved []int64 // for each call in progress: the procedure's old registers, then the number of its site
	top   int     // of saved
	calls int     // how many more may be in progress
	bytes int64   // how many more they may hold

	dialect machine.Dialect
	avoid   func(machine.Stmt) bool
	size    int
	builtAt int64

	labels      map[state]*label
	stacks      map[stack]*stack
	shapes      map[shapeKey]*shape
	scopes      map[*machine.Scope][]int64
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
	code   *instruction // nil until it is compiled
	steps  int64        // from the start of its trace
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
		dialect: m.Dialect(), avoid: avoid, builtAt: m.Steps(),
		labels: map[state]*label{}, stacks: map[stack]*stack{}, shapes: map[shapeKey]*shape{},
		scopes: map[*machine.Scope][]int64{}, constants: map[int64]register{}, stringIndex: map[string]int64{},
	}
}

func (vm *vm) isFull() bool { return vm.size >= maxSize }

func (vm *vm) label(s state) *label {
	if vm.labels[s] == nil {
		vm.labels[s] = &label{state: s}
	}
	return vm.labels[s]
}

// run takes at most limit steps of t, which is alone, and returns how many.
func (vm *vm) run(ctx context.Context, m *machine.Machine, t *machine.Thread, limit int64) (steps int64) {
	leeway := t.RemainingBudget()
	if limit = min(limit, leeway.Steps) - maxTrace - 1; limit <= 0 {
		return 0
	}
	shape := vm.load(t)
	if shape == nil {
		return 0
	}
	vm.heap, vm.top, vm.calls, vm.bytes = &m.Heap, 0, leeway.Calls, leeway.Bytes
	at := state{vm.push(t.Top(), nil), shape}
	for next := vm.label(at); next != nil && steps < limit && vm.place(next) && m.MayContinue(ctx); {
		var taken int64
		at, next, taken = vm.runFrom(m, next, min(limit-steps, slice))
		steps += taken
	}
	if steps > 0 {
		vm.handBack(t, at)
		m.AddSteps(steps)
	}
	return steps
}

// runFrom runs the code at a label until it fails, or jumps with its fuel spent
// or to a label that is new to it. It returns the state, that label or nil, and the steps.
func (vm *vm) runFrom(m *machine.Machine, start *label, fuel int64) (state, *label, int64) {
	for in, left := start.code, fuel; ; {
		var jumping bool
		in, left, jumping = vm.execute(in, left)
		switch steps := fuel - left - start.steps; {
		case jumping:
			vm.place(in.to)
			in.link()
			return in.to.state, in.to, steps + in.stepsTo
		case in.op == output && m.TryPrint(vm.value(*in.a, in.typ)):
			in = in.next
		case in.op == call && vm.top+len(in.site.regs) >= len(vm.saved):
			vm.saved = slices.Grow(vm.saved, len(vm.saved)+len(in.site.regs)+1)
			vm.saved = vm.saved[:cap(vm.saved)]
		case in.op == allocate && len(m.Heap.Values) < m.Heap.CollectAt:
			m.Heap.Values = slices.Grow(m.Heap.Values, m.Heap.CollectAt-len(m.Heap.Values))
		default:
			return in.before, nil, steps + in.steps
		}
	}
}

// link points a jump at its label. Until that is compiled, the jump costs more than any fuel.
func (in *instruction) link() {
	if in.cost = math.MaxInt64; in.to.placed {
		in.target, in.cost = in.to.code, in.stepsTo-in.to.steps
	}
}
