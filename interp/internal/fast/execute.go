package fast

import "github.com/toy/toy/interp/internal/value"

type opcode uint8

// What an instruction works out from the registers a, b and c.
const (
	leave opcode = iota
	none
	copyWord
	add
	subtract
	multiply
	divide
	monus
	halve         // a / 2^b
	remainder     // a - a/b*b
	lowBits       // a - a/2^b*2^b, where c is 2^b - 1
	roundDown     // a/b*b
	roundDownBits // a/2^b*2^b, likewise
	multiplyAdd   // a*b + c
	addAdd        // a + b + c
	addSubtract   // a + b - c
	subtractAdd   // a - b + c
	compare       // 1 if a and b stand in its relation, else 0
	both
	either
	read     // the cell at address a, which must hold a word of its type
	write    // b to the cell at address a, likewise
	addTo    // adds b to the int at address a
	allocate // the address of a new cell that holds a, of its type
	output   // fails, so that a, of its type, is printed outside the loop
	call     // its site
	back     // from the latest call, by the jump that follows it

	// The commonest instructions have their relation in the opcode, and jump by
	// themselves. Those that add or subtract compare the result with y.
	jumpLess
	jumpNotEqual
	addJumpLess
	addJumpLessEqual
	subtractJumpGreater
	subtractJumpNotEqual
)

// A relation is a set of the three ways in which two numbers can compare.
type relation uint8

const (
	less relation = 1 << iota
	equal
	greater
	always = less | equal | greater
)

// order returns the one way in which x and y compare.
func order(x, y int64) relation { return relation(1 + bit(x >= y) + 2*bit(x > y)) }

// An instruction writes register d, and then jumps if x and y stand in the
// relation when. Dispatch is most of its cost, so it does both.
type instruction struct {
	op           opcode
	when         relation // 0 for no jump
	relation     relation
	typ          value.Type
	d, a, b, c   register
	x, y         register
	next, target *instruction

	// cost is the steps from the start of the trace to this jump, less those
	// to its target. Straight code needs no counting, because its steps are known.
	cost int64
	site *site
	note
}

// specialise gives the commonest instructions their own opcodes.
func (in *instruction) specialise() {
	if in.op == none && in.when == greater {
		in.when, in.x, in.y = less, in.y, in.x
	}
	switch result := in.x == in.d; {
	case in.op == none && in.when == less:
		in.op = jumpLess
	case in.op == none && in.when == less|greater:
		in.op = jumpNotEqual
	case in.op == add && result && in.when == less:
		in.op = addJumpLess
	case in.op == add && result && in.when == less|equal:
		in.op = addJumpLessEqual
	case in.op == subtract && result && in.when == greater:
		in.op = subtractJumpGreater
	case in.op == subtract && result && in.when == less|greater:
		in.op = subtractJumpNotEqual
	}
}

// execute runs the code from an instruction on, until one fails or is about to jump
// at more than the fuel. It returns that instruction, the fuel that is left, and
// whether it was jumping. It is one long function that calls no other, because a
// call anywhere in it would take its variables out of the processor's registers.
// The common cases repeat the shared ending, which makes some loops a tenth faster.
func (vm *vm) execute(next *instruction, fuel int64) (in *instruction, left int64, jumping bool) {
	for {
		in = next
		next = in.next
		var n int64
		var ok bool
		switch in.op {
		case leave, output:
			return in, fuel, false
		case none:
			goto test
		case jumpLess:
			if *in.x < *in.y {
				goto jump
			}
			continue
		case jumpNotEqual:
			if *in.x != *in.y {
				goto jump
			}
			continue
		case addJumpLess:
			if n, ok = value.Add(*in.a, *in.b); !ok {
				return in, fuel, false
			}
			if *in.d = n; n < *in.y {
				goto jump
			}
			continue
		case addJumpLessEqual:
			if n, ok = value.Add(*in.a, *in.b); !ok {
				return in, fuel, false
			}
			if *in.d = n; n <= *in.y {
				goto jump
			}
			continue
		case subtractJumpGreater:
			if n, ok = value.Sub(*in.a, *in.b); !ok {
				return in, fuel, false
			}
			if *in.d = n; n > *in.y {
				goto jump
			}
			continue
		case subtractJumpNotEqual:
			if n, ok = value.Sub(*in.a, *in.b); !ok {
				return in, fuel, false
			}
			if *in.d = n; n != *in.y {
				goto jump
			}
			continue
		case copyWord:
			n = *in.a
			if *in.d = n; in.when == 0 {
				continue
			}
			goto test
		case add:
			if n, ok = value.Add(*in.a, *in.b); !ok {
				return in, fuel, false
			}
			if *in.d = n; in.when == 0 {
				continue
			}
			goto test
		case subtract:
			if n, ok = value.Sub(*in.a, *in.b); !ok {
				return in, fuel, false
			}
			if *in.d = n; in.when == 0 {
				continue
			}
			goto test
		case multiply:
			if n, ok = value.Mul(*in.a, *in.b); !ok {
				return in, fuel, false
			}
			if *in.d = n; in.when == 0 {
				continue
			}
			goto test
		case divide:
			if n, ok = value.Div(*in.a, *in.b); !ok {
				return in, fuel, false
			}
		case multiplyAdd:
			if n, ok = value.Mul(*in.a, *in.b); !ok {
				return in, fuel, false
			}
			if n, ok = value.Add(n, *in.c); !ok {
				return in, fuel, false
			}
			if *in.d = n; in.when == 0 {
				continue
			}
			goto test
		case addAdd:
			if n, ok = value.Add(*in.a, *in.b); !ok {
				return in, fuel, false
			}
			if n, ok = value.Add(n, *in.c); !ok {
				return in, fuel, false
			}
			if *in.d = n; in.when == 0 {
				continue
			}
			goto test
		case addSubtract:
			if n, ok = value.Add(*in.a, *in.b); !ok {
				return in, fuel, false
			}
			if n, ok = value.Sub(n, *in.c); !ok {
				return in, fuel, false
			}
			if *in.d = n; in.when == 0 {
				continue
			}
			goto test
		case subtractAdd:
			if n, ok = value.Sub(*in.a, *in.b); !ok {
				return in, fuel, false
			}
			if n, ok = value.Add(n, *in.c); !ok {
				return in, fuel, false
			}
			if *in.d = n; in.when == 0 {
				continue
			}
			goto test
		case remainder:
			if n, ok = rest(*in.a, *in.b); !ok {
				return in, fuel, false
			}
			if *in.d = n; in.when == 0 {
				continue
			}
			goto test
		case roundDown:
			if n, ok = rest(*in.a, *in.b); !ok {
				return in, fuel, false
			}
			n = *in.a - n
		case monus: // only Limp has it, where nothing is negative
			n = max(*in.a-*in.b, 0)
		case halve:
			n = shifted(*in.a, *in.b)
		case lowBits:
			n = masked(*in.a, *in.c)
		case roundDownBits:
			n = *in.a - masked(*in.a, *in.c)
		case compare:
			n = bit(in.relation&order(*in.a, *in.b) != 0)
		case both:
			n = bit(*in.a != 0) & bit(*in.b != 0)
		case either:
			n = bit(*in.a|*in.b != 0)
		case read:
			i, cells := vm.heap.Index(*in.a), vm.heap.Values
			if uint64(i) >= uint64(len(cells)) || !cells[i].IsWord(in.typ) {
				return in, fuel, false
			}
			n = cells[i].Word()
			if *in.d = n; in.when == 0 {
				continue
			}
			goto test
		case write:
			i, cells := vm.heap.Index(*in.a), vm.heap.Values
			if uint64(i) >= uint64(len(cells)) || !cells[i].IsWord(in.typ) {
				return in, fuel, false
			}
			cells[i].SetWord(*in.b)
			if in.when == 0 {
				continue
			}
			goto test
		case addTo:
			i, cells := vm.heap.Index(*in.a), vm.heap.Values
			if uint64(i) >= uint64(len(cells)) || !cells[i].IsWord(value.Int) {
				return in, fuel, false
			}
			if n, ok = value.Add(cells[i].Word(), *in.b); !ok {
				return in, fuel, false
			}
			if cells[i].SetWord(n); in.when == 0 {
				continue
			}
			goto test
		case allocate:
			h, size := vm.heap, len(vm.heap.Values)
			if size >= h.CollectAt || size >= cap(h.Values) {
				return in, fuel, false
			}
			n, h.Values = h.Next(), h.Values[:size+1]
			h.Values[size] = value.FromWord(in.typ, *in.a)
		case call:
			site := in.site
			if vm.calls == 0 || vm.bytes < site.bytes || vm.top+len(site.regs) >= len(vm.saved) {
				return in, fuel, false
			}
			saved := vm.saved[vm.top:][:len(site.regs)+1]
			vm.top, vm.calls, vm.bytes = vm.top+len(saved), vm.calls-1, vm.bytes-site.bytes
			for i, word := range site.regs { //nolint:staticcheck // copy is a call, for which the loop would spill its registers
				saved[i] = word
			}
			saved[len(saved)-1] = site.number
			for _, m := range site.moves {
				*m.to = *m.from
			}
			goto jump
		case back:
			site := vm.unwind()
			vm.calls, vm.bytes = vm.calls+1, vm.bytes+site.bytes
			in, fuel = site.onReturn, fuel-in.cost
			goto jump
		}
		if *in.d = n; in.when == 0 {
			continue
		}
	test:
		if in.when&order(*in.x, *in.y) == 0 {
			continue
		}
	jump:
		if fuel < in.cost {
			return in, fuel, true
		}
		next, fuel = in.target, fuel-in.cost
	}
}

// shifted returns a / 2^bits, truncated toward zero.
func shifted(a, bits int64) int64 {
	if a < 0 {
		a += 1<<(bits&63) - 1
	}
	return a >> (bits & 63)
}

// masked returns the remainder of a divided by mask+1, which is a power of two.
func masked(a, mask int64) int64 {
	negative := a >> 63 & mask
	return (a+negative)&mask - negative
}

func bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// rest returns a - a/b*b, and whether that is a common case.
func rest(a, b int64) (int64, bool) {
	if uint64(a|b)>>32 == 0 && uint32(b) != 0 { // many processors divide much faster in 32 bits
		return int64(uint32(a) % uint32(b)), true
	}
	if b == 0 {
		return 0, false
	}
	return a % b, true
}
