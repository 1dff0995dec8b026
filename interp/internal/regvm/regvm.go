// Package regvm is the machine's fast path: it compiles a hot loop to code for
// a register machine on 64-bit words.
//
// It knows only the common case. At overflow, a zero divisor, the end of its
// budget or a statement that it has no code for, it leaves with the stack and
// the step count that the machine would have had, and the machine goes on. So
// no rule and no message is written here a second time.
package regvm

import (
	"slices"

	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// One loop is kept compiled for a few types of its variables. If none of those
// has fitted for many offers, they make room for new ones.
const maxVariants, maxMisses = 6, 256

// A register is an index that needs no bounds check.
type register = uint16

type registers [1 << 16]int64

// A VM runs the loops of one program. It is not safe for concurrent use.
type VM struct {
	truth     value.Type
	avoid     func(machine.Stmt) bool
	regs      *registers // variables and temporaries from the bottom, constants from the top
	constants map[int64]register
	loops     map[*machine.WhileStmt][]*loop
	misses    int
	rest      []machine.Stmt
}

// New returns a VM for a program whose conditions have the type truth. It never
// runs a statement for which avoid, which may be nil, holds.
func New(truth value.Type, avoid func(machine.Stmt) bool) *VM { return &VM{truth: truth, avoid: avoid} }

// A loop is a while statement, compiled for the types that its variables had.
type loop struct {
	code []*instruction
	vars []variable

	// margin is more than the steps between two looks at the budget.
	margin int64
}

type variable struct {
	slot    int
	reg     register
	typ     value.Type // None if it held no word; then the code never uses it
	written bool
}

// An exit is a state of the machine: its stack above what lies under the loop,
// and the steps to it along the code from its start, if no jump is taken.
type exit struct {
	stack *stack
	steps int64
}

type stack struct {
	top   machine.Stmt
	below *stack
}

func wordType(v value.Value) value.Type {
	if t := v.Type(); t != value.String && v.IsWord(t) {
		return t
	}
	return value.None
}

// Run implements [machine.FastPath].
func (vm *VM) Run(s *machine.WhileStmt, vars []value.Value, budget int64) (int64, []machine.Stmt) {
	l := vm.find(s, vars)
	if l == nil || budget <= l.margin {
		return 0, nil
	}
	for _, v := range l.vars {
		vm.regs[v.reg] = vars[v.slot].Word()
	}
	budget -= l.margin
	at, left := execute(l.code[0], vm.regs, budget)
	for _, v := range l.vars {
		if v.written {
			vars[v.slot].Overwrite(value.FromWord(v.typ, vm.regs[v.reg]))
		}
	}
	vm.rest = vm.rest[:0]
	for s := at.stack; s != nil; s = s.below {
		vm.rest = append(vm.rest, s.top)
	}
	slices.Reverse(vm.rest)
	return budget - left + at.steps, vm.rest
}

// find returns s compiled for the types that vars have now, or nil.
func (vm *VM) find(s *machine.WhileStmt, vars []value.Value) *loop {
	variants := vm.loops[s]
	for _, l := range variants {
		if !slices.ContainsFunc(l.vars, func(v variable) bool { return wordType(vars[v.slot]) != v.typ }) {
			return l
		}
	}
	if len(variants) == maxVariants {
		if vm.misses++; vm.misses < maxMisses {
			return nil
		}
		variants, vm.misses = nil, 0
	}
	if vm.regs == nil {
		vm.regs, vm.constants, vm.loops = new(registers), map[int64]register{}, map[*machine.WhileStmt][]*loop{}
	}
	l := vm.compile(s, vars)
	vm.loops[s] = append(variants, l)
	return l
}
