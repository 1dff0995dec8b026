package fast

import (
	"encoding/binary"
	"slices"

	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// largeInt is the type of a variable whose integer does not fit in a register.
const largeInt value.Type = -1

// A state is what the compiler knows about the machine at one place in the code. That is all but the values.
// Equal stacks and equal shapes are the same object, so we can compare states with ==.
type state struct {
	stack *stack // only the part that the code has pushed in the current call
	shape *shape
}

type stack struct {
	top    machine.Stmt
	below  *stack
	height int
}

// A shape is a SymTable without its values.
type shape struct {
	scope  *machine.Scope
	regs   []int64      // by slot; all shapes of a scope share them
	called bool         // the code made this SymTable by a call; otherwise the machine made it
	types  []value.Type // by slot; None if there is no value
	stored []int        // the slots that got their first value from the code, in that order
}

type shapeKey struct {
	scope *machine.Scope
	rest  string
}

// buffers are reused, so that entering and leaving the code allocates nothing.
type buffers struct {
	key       []byte
	types     []value.Type
	words     []int64
	frames    []frame
	arguments []value.Value
}

func (vm *vm) push(s machine.Stmt, below *stack) *stack {
	key := stack{s, below, 1}
	if below != nil {
		key.height += below.height
	}
	if vm.stacks[key] == nil {
		vm.stacks[key] = new(key)
	}
	return vm.stacks[key]
}

// internShape returns the one object for the shape s. It returns nil if there is no room for a new one.
func (vm *vm) internShape(s shape) *shape {
	vm.key = append(vm.key[:0], byte(bit(s.called)))
	for _, t := range s.types {
		vm.key = binary.AppendVarint(vm.key, int64(t))
	}
	for _, slot := range s.stored {
		vm.key = binary.AppendUvarint(vm.key, uint64(slot))
	}
	if known := vm.shapes[shapeKey{s.scope, string(vm.key)}]; known != nil {
		return known
	}
	vm.size += len(s.types) / 16
	if vm.isFull() {
		return nil
	}
	if vm.registers[s.scope] == nil {
		vm.registers[s.scope] = make([]int64, len(s.types))
	}
	made := &shape{s.scope, vm.registers[s.scope], s.called, slices.Clone(s.types), s.stored}
	vm.shapes[shapeKey{s.scope, string(vm.key)}] = made
	return made
}

// afterStore returns the shape after a slot has got a value of type t. It returns nil if there is no room for it.
func (vm *vm) afterStore(s *shape, slot int, t value.Type) *shape {
	if s.types[slot] == t {
		return s
	}
	next := *s
	if s.types[slot] == value.None {
		next.stored = append(slices.Clip(s.stored), slot)
	}
	next.types = slices.Clone(s.types)
	next.types[slot] = t
	return vm.internShape(next)
}

// word returns v as a register holds it. A string becomes its index in vm.strings.
func (vm *vm) word(v value.Value) (int64, value.Type) {
	switch {
	case v.Large() != nil || !fitsRegister(v.Word()):
		return 0, largeInt
	case v.Type() != value.String:
		return v.Word(), v.Type()
	}
	i, known := vm.stringIndex[v.String()]
	if !known {
		i = int64(len(vm.strings))
		vm.stringIndex[v.String()] = i
		vm.strings = append(vm.strings, v)
	}
	return i, value.String
}

// value is the opposite of word.
func (vm *vm) value(word int64, t value.Type) value.Value {
	if t == value.String {
		return vm.strings[word]
	}
	return value.FromWord(t, word)
}

// load puts the current SymTable of t in the registers. It returns the shape, or nil if there is no room for it.
func (vm *vm) load(t *machine.Thread) *shape {
	vars := t.Frame(0)
	vm.types = vm.types[:0]
	for _, v := range vars {
		_, typ := vm.word(v)
		vm.types = append(vm.types, typ)
	}
	s := vm.internShape(shape{scope: t.Scope(), types: vm.types})
	for slot := 0; s != nil && slot < len(vars); slot++ {
		s.regs[slot], _ = vm.word(vars[slot])
	}
	return s
}

// A frame is a state together with its values, and the call that made it.
type frame struct {
	state
	words []int64
	call  *machine.CallStmt
}

// handBack gives t the state in which the code has stopped, with every call that is in progress.
func (vm *vm) handBack(t *machine.Thread, at state) {
	vm.frames = vm.frames[:0]
	vm.words = vm.words[:0]
	for at.shape.called {
		start := len(vm.words)
		vm.words = append(vm.words, at.shape.regs...)
		site := vm.leaveCall()
		vm.frames = append(vm.frames, frame{at, vm.words[start:], site.stmt})
		at = site.after
	}
	t.Pop() // This is the statement at which we entered the code.
	vm.restore(t, frame{state: at, words: at.shape.regs})
	for _, f := range slices.Backward(vm.frames) {
		vm.arguments = vm.arguments[:0]
		for slot := range f.call.Args {
			vm.arguments = append(vm.arguments, vm.value(f.words[slot], f.shape.types[slot]))
		}
		t.Enter(f.call, vm.arguments)
		vm.restore(t, f)
	}
}

// restore writes a frame to the current SymTable and the stack of t.
func (vm *vm) restore(t *machine.Thread, f frame) {
	for _, slot := range f.shape.stored { // These come first, because the SymTable remembers their order.
		t.Store(slot, vm.value(f.words[slot], f.shape.types[slot]))
	}
	for slot, typ := range f.shape.types {
		if typ > value.None {
			t.Store(slot, vm.value(f.words[slot], typ))
		}
	}
	pushAll(t, f.stack)
}

func pushAll(t *machine.Thread, s *stack) {
	if s != nil {
		pushAll(t, s.below)
		t.Push(s.top)
	}
}
