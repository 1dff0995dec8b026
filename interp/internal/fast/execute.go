package fast

import "github.com/toy/toy/interp/internal/value"

type opcode uint8

// What an instruction works out from the registers a, b and c.
const (
	leave opcode = iota
	none
	move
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
	compare       // 1 if a and b stand in the relation c, else 0
	both
	either
	read     // the cell at address a, which must hold a word of type c
	write    // b to the cell at address a, likewise
	allocate // the address of a new cell that holds a, of type c
	output   // fails, so that a, of type c, is printed outside the loop
	call     // the site a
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

// holds returns 1 if x and y stand in the relation, else 0.
func (r relation) holds(x, y int64) int64 { return int64(r) >> ((bit(x >= y) + bit(x > y)) & 3) & 1 }

// An instruction writes register d, and then jumps if x and y stand in the
// relation when. Dispatch is most of its cost, so it does both.
type instruction struct {
	op         opcode
	when       relation // 0 for no jump
	d, a, b, c register
	x, y       register
	target     int32

	// cost is the steps from the start of the trace to this jump, less those
	// to its target. Straight code needs no counting, because its steps are known.
	cost int32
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

// execute runs the code from pc until an instruction fails, or is about to jump
// at more than the fuel. It returns that instruction, the fuel that is left, and
// whether it was jumping. It is one long function that calls no other, because a
// call anywhere in it would take its variables out of the processor's registers.
func (vm *vm) execute(pc int, fuel int64) (int, int64, bool) {
	code, r := vm.code, vm.regs
	_ = r[0] // one check for nil serves the whole loop
	for {
		in := &code[pc]
		pc++
		n, ok := int64(0), true
		switch in.op {
		case leave, output:
			goto failed
		case none:
			goto test
		case jumpLess:
			if r[in.x] < r[in.y] {
				goto jump
			}
			continue
		case jumpNotEqual:
			if r[in.x] != r[in.y] {
				goto jump
			}
			continue
		case addJumpLess:
			if n, ok = value.Add(r[in.a], r[in.b]); !ok {
				goto failed
			}
			if r[in.d] = n; n < r[in.y] {
				goto jump
			}
			continue
		case addJumpLessEqual:
			if n, ok = value.Add(r[in.a], r[in.b]); !ok {
				goto failed
			}
			if r[in.d] = n; n <= r[in.y] {
				goto jump
			}
			continue
		case subtractJumpGreater:
			if n, ok = value.Sub(r[in.a], r[in.b]); !ok {
				goto failed
			}
			if r[in.d] = n; n > r[in.y] {
				goto jump
			}
			continue
		case subtractJumpNotEqual:
			if n, ok = value.Sub(r[in.a], r[in.b]); !ok {
				goto failed
			}
			if r[in.d] = n; n != r[in.y] {
				goto jump
			}
			continue
		case move:
			n = r[in.a]
		case add:
			if n, ok = value.Add(r[in.a], r[in.b]); !ok {
				goto failed
			}
		case subtract:
			if n, ok = value.Sub(r[in.a], r[in.b]); !ok {
				goto failed
			}
		case multiply:
			if n, ok = value.Mul(r[in.a], r[in.b]); !ok {
				goto failed
			}
		case divide:
			if n, ok = value.Div(r[in.a], r[in.b]); !ok {
				goto failed
			}
		case multiplyAdd:
			if n, ok = value.Mul(r[in.a], r[in.b]); !ok {
				goto failed
			}
			if n, ok = value.Add(n, r[in.c]); !ok {
				goto failed
			}
		case addAdd:
			if n, ok = value.Add(r[in.a], r[in.b]); !ok {
				goto failed
			}
			if n, ok = value.Add(n, r[in.c]); !ok {
				goto failed
			}
		case addSubtract:
			if n, ok = value.Add(r[in.a], r[in.b]); !ok {
				goto failed
			}
			if n, ok = value.Sub(n, r[in.c]); !ok {
				goto failed
			}
		case subtractAdd:
			if n, ok = value.Sub(r[in.a], r[in.b]); !ok {
				goto failed
			}
			if n, ok = value.Add(n, r[in.c]); !ok {
				goto failed
			}
		case remainder:
			if n, ok = value.Div(r[in.a], r[in.b]); !ok {
				goto failed
			}
			n = r[in.a] - n*r[in.b]
		case roundDown:
			if n, ok = value.Div(r[in.a], r[in.b]); !ok {
				goto failed
			}
			n *= r[in.b]
		case monus: // only Limp has it, where nothing is negative
			n = max(r[in.a]-r[in.b], 0)
		case halve:
			n = shifted(r[in.a], r[in.b])
		case lowBits:
			n = masked(r[in.a], r[in.c])
		case roundDownBits:
			n = r[in.a] - masked(r[in.a], r[in.c])
		case compare:
			n = relation(in.c).holds(r[in.a], r[in.b])
		case both:
			n = bit(r[in.a] != 0) & bit(r[in.b] != 0)
		case either:
			n = bit(r[in.a]|r[in.b] != 0)
		case read:
			i, cells := vm.heap.Index(r[in.a]), vm.heap.Values
			if uint64(i) >= uint64(len(cells)) || !cells[i].IsWord(value.Type(in.c)) {
				goto failed
			}
			n = cells[i].Word()
		case write:
			i, cells := vm.heap.Index(r[in.a]), vm.heap.Values
			if uint64(i) >= uint64(len(cells)) || !cells[i].IsWord(value.Type(in.c)) {
				goto failed
			}
			cells[i].SetWord(r[in.b])
			goto test
		case allocate:
			h, size := vm.heap, len(vm.heap.Values)
			if size >= h.Room || size >= cap(h.Values) {
				goto failed
			}
			n, h.Values = h.Next(), h.Values[:size+1]
			h.Values[size] = value.FromWord(value.Type(in.c), r[in.a])
		case call:
			site := &vm.sites[in.a]
			if vm.calls == 0 || vm.bytes < site.bytes || vm.top+site.size >= len(vm.saved) {
				goto failed
			}
			saved := vm.saved[vm.top:][:site.size+1]
			vm.top, vm.calls, vm.bytes = vm.top+len(saved), vm.calls-1, vm.bytes-site.bytes
			for i := range len(saved) - 1 {
				saved[i] = r[site.base+register(i)]
			}
			saved[len(saved)-1] = int64(pc - 1)
			for _, m := range site.moves {
				r[m.to] = r[m.from]
			}
			goto jump
		case back:
			fuel -= int64(in.cost)
			pc = int(vm.saved[vm.top-1])
			site := &vm.sites[code[pc].a]
			vm.top, vm.calls, vm.bytes = vm.top-site.size-1, vm.calls+1, vm.bytes+site.bytes
			for i, word := range vm.saved[vm.top:][:site.size] {
				r[site.base+register(i)] = word
			}
			in, pc = &code[pc+1], pc+2
			goto jump
		}
		r[in.d] = n
	test:
		if in.when == 0 {
			continue
		}
		if x, y := r[in.x], r[in.y]; x < y {
			if in.when&less == 0 {
				continue
			}
		} else if x > y {
			if in.when&greater == 0 {
				continue
			}
		} else if in.when&equal == 0 {
			continue
		}
	jump:
		if fuel < int64(in.cost) {
			return pc - 1, fuel, true
		}
		pc, fuel = int(in.target), fuel-int64(in.cost)
	}
failed:
	return pc - 1, fuel, false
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
