package fast

import (
	"encoding/binary"
	"slices"

	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// What the code knows of the machine's state at each place: the ExeStack and
// the shape of the SymTable. Only the words in the registers vary. A statement
// is compiled anew for each such state in which it is met.

// opaque is the type of a variable that holds an integer too large for a register.
const opaque value.Type = -1

// A state is a place in the code, as the machine would see it.
type state struct {
	stack *stack // above the entry, or the return of the latest call
	shape *shape
}

type stack struct {
	top    machine.Stmt
	below  *stack
	height int
}

// A shape is a SymTable without its values. Equal shapes are one object.
type shape struct {
	scope  *machine.Scope
	regs   []int64      // by slot; all shapes of a scope have the same
	called bool         // the code made this frame; otherwise the machine did
	types  []value.Type // by slot; None if there is no value
	stored []int        // the slots that the code gave their first value, in order
}

type shapeKey struct {
	scope *machine.Scope
	rest  string
}

func (vm *vm) push(s machine.Stmt, below *stack) *stack {
	key := stack{s, below, 1}
	if below != nil {
		key.height += below.height
	}
	if vm.stacks[key] == nil {
		node := key
		vm.stacks[key] = &node
	}
	return vm.stacks[key]
}

// shapeOf returns the one shape that equals s, or nil if there is no room for it.
func (vm *vm) shapeOf(s shape) *shape {
	key := vm.key[:0]
	key = append(key, byte(bit(s.called)))
	for _, t := range s.types {
		key = binary.AppendVarint(key, int64(t))
	}
	for _, slot := range s.stored {
		key = binary.AppendUvarint(key, uint64(slot))
	}
	vm.key = key
	if known := vm.shapes[shapeKey{s.scope, string(key)}]; known != nil {
		return known
	}
	if vm.size += len(s.types) / 16; vm.isFull() {
		return nil
	}
	if vm.scopes[s.scope] == nil {
		vm.scopes[s.scope] = make([]int64, len(s.types))
	}
	made := &shape{s.scope, vm.scopes[s.scope], s.called, slices.Clone(s.types), s.stored}
	vm.shapes[shapeKey{s.scope, string(key)}] = made
	return made
}

// with returns the shape after a store of a value of type t, or nil.
func (vm *vm) with(s *shape, slot int, t value.Type) *shape {
	if s.types[slot] == t {
		return s
	}
	next := *s
	if s.types[slot] == value.None {
		next.stored = append(slices.Clip(s.stored), slot)
	}
	next.types = slices.Clone(s.types)
	next.types[slot] = t
	return vm.shapeOf(next)
}

// word returns v as a register holds it. A string is its place in a table.
func (vm *vm) word(v value.Value) (int64, value.Type) {
	switch {
	case v.Large() != nil:
		return 0, opaque
	case v.Type() != value.String:
		return v.Word(), v.Type()
	}
	i, known := vm.stringIndex[v.String()]
	if !known {
		i = int64(len(vm.strings))
		vm.stringIndex[v.String()], vm.strings = i, append(vm.strings, v)
	}
	return i, value.String
}

func (vm *vm) value(word int64, t value.Type) value.Value {
	if t == value.String {
		return vm.strings[word]
	}
	return value.FromWord(t, word)
}

// load puts the current SymTable of t in the registers, and returns its shape or nil.
func (vm *vm) load(t *machine.Thread) *shape {
	vars := t.Frame(0)
	vm.types = vm.types[:0]
	for _, v := range vars {
		_, typ := vm.word(v)
		vm.types = append(vm.types, typ)
	}
	s := vm.shapeOf(shape{scope: t.Scope(), types: vm.types})
	for slot := 0; s != nil && slot < len(vars); slot++ {
		s.regs[slot], _ = vm.word(vars[slot])
	}
	return s
}

// A frame is a SymTable with its part of the ExeStack, on its way back to the machine.
type frame struct {
	state
	call  *machine.CallStmt // nil for the one that the code was entered in
	words []int64
}

// handBack gives t the state that the code has come to, with every call that is in progress.
func (vm *vm) handBack(t *machine.Thread, at state) {
	vm.frames, vm.words = vm.frames[:0], vm.words[:0]
	for {
		start := len(vm.words)
		vm.words = append(vm.words, at.shape.regs...)
		f := frame{state: at, words: vm.words[start:]}
		if !at.shape.called {
			vm.restore(t, f)
			break
		}
		site := vm.unwind()
		f.call, at = site.call, site.onReturn.to.state
		vm.frames = append(vm.frames, f)
	}
	for _, f := range slices.Backward(vm.frames) {
		vm.restore(t, f)
	}
}

// unwind gives back the registers that the latest call saved, and returns its site.
func (vm *vm) unwind() *site {
	site := vm.sites[vm.saved[vm.top-1]]
	vm.top -= len(site.regs) + 1
	for i, word := range vm.saved[vm.top:][:len(site.regs)] { // for so few, copy is slower
		site.regs[i] = word
	}
	return site
}

func (vm *vm) restore(t *machine.Thread, f frame) {
	if f.call == nil {
		t.Pop()
	} else {
		vm.arguments = vm.arguments[:0]
		for slot := range f.call.Args {
			vm.arguments = append(vm.arguments, vm.value(f.words[slot], f.shape.types[slot]))
		}
		t.Enter(f.call, vm.arguments)
	}
	for _, slot := range f.shape.stored {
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
