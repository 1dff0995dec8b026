package fast

import (
	"math/bits"

	"github.com/toy/toy/interp/internal/value"
)

// execute runs the code from an instruction on, until one fails or the fuel is below 0. Fuel is a number of steps.
// It returns the instruction that was not done, and the fuel.
//
// This is one long function, and Go inlines all that it calls. A real call anywhere in it would make Go keep
// the local variables in memory, and not in the processor's registers. Each case has its own copy of follow,
// because that helps the processor to predict the jumps.
func (vm *vm) execute(next *instruction, fuel int64) (*instruction, int64) {
	for fuel >= 0 {
		in := next
		next = in.next
		switch in.op {
		case nothing:
			next, fuel = in.follow(next, fuel)
		case add:
			sum := *in.a + *in.b + *in.c
			if !fitsRegister(sum) {
				return in, fuel
			}
			*in.d = sum
			next, fuel = in.follow(next, fuel)
		case subtract:
			sum := *in.a - *in.b + *in.c
			if !fitsRegister(sum) {
				return in, fuel
			}
			*in.d = sum
			next, fuel = in.follow(next, fuel)
		case monus: // Only Limp has it. Nothing is negative there, so it cannot overflow.
			*in.d = max(*in.a-*in.b, 0)
			next, fuel = in.follow(next, fuel)
		case multiply:
			product, ok := value.Mul(*in.a, *in.b)
			sum := product + *in.c
			if !ok || !fitsRegister(sum) {
				return in, fuel
			}
			*in.d = sum
			next, fuel = in.follow(next, fuel)
		case divide:
			quotient, ok := value.Div(*in.a, *in.b)
			if !ok || !fitsRegister(quotient) {
				return in, fuel
			}
			in.storeQuotient(quotient)
			next, fuel = in.follow(next, fuel)
		case divideByConstant:
			in.storeQuotient(in.quotient(*in.a))
			next, fuel = in.follow(next, fuel)
		case compare:
			*in.d = (bit(in.relation.holds(*in.a, *in.b)) + bit(*in.c != 0) + int64(in.variant)) >> 1
			next, fuel = in.follow(next, fuel)
		case copyWord:
			*in.d = *in.a
			next, fuel = in.follow(next, fuel)
		case readCell:
			i := vm.indexOf(*in.a)
			if !vm.hasCell(i, in.typ) || !fitsRegister(vm.heap.Values[i].Word()) {
				return in, fuel
			}
			*in.d = vm.heap.Values[i].Word()
			next, fuel = in.follow(next, fuel)
		case writeCell:
			i := vm.indexOf(*in.a)
			if !vm.hasCell(i, in.typ) {
				return in, fuel
			}
			vm.heap.Values[i].SetWord(*in.b)
			next, fuel = in.follow(next, fuel)
		case addToCell:
			i := vm.indexOf(*in.a)
			if !vm.hasCell(i, value.Int) {
				return in, fuel
			}
			sum := vm.heap.Values[i].Word() + *in.b
			if !fitsRegister(sum) {
				return in, fuel
			}
			vm.heap.Values[i].SetWord(sum)
			next, fuel = in.follow(next, fuel)
		case newCell:
			size := len(vm.heap.Values)
			if size >= vm.heap.CollectAt || size >= cap(vm.heap.Values) {
				return in, fuel
			}
			address := vm.heap.Next()
			vm.heap.Values = vm.heap.Values[:size+1]
			vm.heap.Values[size] = value.FromWord(in.typ, *in.a)
			*in.d = address
			next, fuel = in.follow(next, fuel)
		case call:
			if !vm.hasRoomFor(in.site) {
				return in, fuel
			}
			vm.enterCall(in.site)
			next, fuel = in.target, fuel-in.cost
		case back:
			onReturn := &vm.leaveCall().onReturn
			next, fuel = onReturn.target, fuel-in.position-1-onReturn.cost
		default:
			return in, fuel
		}
	}
	return next, fuel
}

// indexOf is like [machine.Heap.Index]. But for a cell that has survived a collection, it does not search.
// It only looks where it found such a cell before, and returns -1 if the cell is not there.
func (vm *vm) indexOf(address int64) int64 {
	survivors := vm.heap.Survivors
	i := address - vm.heap.Freed - 1
	if i < int64(len(survivors)) {
		i = vm.foundAt[uint8(address)]
		if uint64(i) >= uint64(len(survivors)) || survivors[i] != address {
			i = -1
		}
	}
	return i
}

// hasCell reports whether index i of the heap has a word of type typ.
func (vm *vm) hasCell(i int64, typ value.Type) bool {
	return uint64(i) < uint64(len(vm.heap.Values)) && vm.heap.Values[i].IsWord(typ)
}

func (in *instruction) storeQuotient(quotient int64) {
	result := quotient * *in.c
	if in.variant == 1 {
		result = *in.a - result
	}
	*in.d = result
}

// setDivisor prepares a division by a constant of at least 2. To multiply by its reciprocal is much faster than
// to divide. The method is from Granlund and Montgomery, "Division by Invariant Integers using Multiplication".
func (in *instruction) setDivisor(divisor int64) {
	in.op = divideByConstant
	in.shift = uint8(bits.Len64(uint64(divisor-1)) - 1)
	in.reciprocal, _ = bits.Div64(1<<in.shift, 0, uint64(divisor))
	in.reciprocal++
}

// quotient returns n divided by the constant, rounded towards zero.
func (in *instruction) quotient(n int64) int64 {
	high, _ := bits.Mul64(uint64(n), in.reciprocal)
	if n < 0 { // We have multiplied n + 2^64. So we correct that, and then round up.
		return int64(high-in.reciprocal)>>(in.shift&63) + 1
	}
	return int64(high >> (in.shift & 63))
}
