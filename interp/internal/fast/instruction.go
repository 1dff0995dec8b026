package fast

import (
	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// A register holds the word of a variable, a constant or a temporary result. The word always fits 63 bits.
// That spare bit makes two things cheap: we check a sum for overflow only once, and we can compare by subtracting.
type register = *int64

func fitsRegister(n int64) bool { return n^n<<1 >= 0 }

type opcode uint8

// The comments say what an instruction does with its registers a, b, c and d.
const (
	nothing          opcode = iota
	add                     // d = a + b + c
	subtract                // d = a - b + c
	monus                   // d = a - b, but at least 0
	multiply                // d = a*b + c
	divide                  // d = a/b*c, or a - a/b*c; c is 1 or b
	divideByConstant        // the same, but faster
	compare                 // d = "a relation b" and c, or "a relation b" or c
	copyWord                // d = a
	readCell                // d = the cell at address a
	writeCell               // the cell at address a = b
	addToCell               // the cell at address a grows by b
	newCell                 // d = the address of a new cell that holds a
	call                    // save registers, pass the arguments, and go to target
	back                    // restore the registers, and return from the latest call
	output                  // always fails, so that a is printed outside the inner loop
	compileLabel            // always fails, so that its label is compiled
	leave                   // always fails
)

// A relation such as x <= y is a range of values for x - y. The range may wrap around, as it does for x != y.
type relation struct{ first, width uint64 }

// relationOf returns the relation that x and y have when "x op y" is true, or is not 0. It reports if there is one.
func relationOf(op machine.Op) (relation, bool) {
	less, equal, greater := relation{1 << 63, 1<<63 - 1}, relation{0, 0}, relation{1, 1<<63 - 2}
	r, ok := map[machine.Op]relation{
		machine.Less: less, machine.GreaterEqual: less.negated(),
		machine.Equal: equal, machine.NotEqual: equal.negated(), machine.Subtract: equal.negated(),
		machine.Greater: greater, machine.LessEqual: greater.negated(), machine.Monus: greater,
	}[op]
	return r, ok
}

func (r relation) holds(x, y int64) bool { return uint64(x-y)-r.first <= r.width }

func (r relation) negated() relation { return relation{r.first + r.width + 1, ^r.width - 1} }

func bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// An instruction does its operation, and then perhaps jumps. Choosing the case for an opcode takes more time
// than most operations do. That is why one instruction does both, and why many have a third operand.
type instruction struct {
	op         opcode
	variant    uint8      // 1 for the second form of divide and of compare
	shift      uint8      // for divideByConstant
	typ        value.Type // of a cell, or of the value to print
	a, b, c, d register
	next       *instruction
	jump

	relation   relation // for compare
	reciprocal uint64   // for divideByConstant
	site       *callSite

	before   state // where the machine goes on if the instruction fails
	position int64 // the steps from the start of the trace to that state
}

// A jump goes to target if it has a test, and that is true. Only jumps count steps.
// For any other instruction, the compiler knows how many steps have been taken since the last jump.
type jump struct {
	test
	target *instruction
	cost   int64 // steps, minus the position of the target
	steps  int64 // from the start of the trace
}

// follow returns the target if the jump is taken, or else next. It also returns the fuel that is left.
func (j *jump) follow(next *instruction, fuel int64) (*instruction, int64) {
	if j.x != nil && j.when.holds(*j.x, *j.y) {
		return j.target, fuel - j.cost
	}
	return next, fuel
}
