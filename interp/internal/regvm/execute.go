package regvm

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
	op           opcode
	when         relation // 0 for no jump
	d, a, b, c   register
	x, y         register
	next, target *instruction

	// cost is the steps from the start of the code to this jump, less those to
	// its target. Straight code needs no counting, because its steps are known.
	cost int64

	// Where the machine goes on if this fails, and if the budget ends at its jump.
	failed, jumped exit
}

// execute runs code until an instruction fails, leaves, or jumps with the
// budget spent. It returns where the machine goes on, and the budget that is left.
// It is one long function because a call for each instruction would double its time.
func execute(in *instruction, r *registers, budget int64) (exit, int64) {
	_ = r[0] // one check for nil serves the whole loop
	for next := in; ; {
		in = next
		next = in.next
		switch in.op {
		case leave:
			goto failed
		case none:
		case jumpLess:
			if r[in.x] < r[in.y] {
				if budget -= in.cost; budget < 0 {
					return in.jumped, budget
				}
				next = in.target
			}
			continue
		case jumpNotEqual:
			if r[in.x] != r[in.y] {
				if budget -= in.cost; budget < 0 {
					return in.jumped, budget
				}
				next = in.target
			}
			continue
		case addJumpLess:
			n, ok := value.Add(r[in.a], r[in.b])
			if !ok {
				goto failed
			}
			r[in.d] = n
			if n < r[in.y] {
				if budget -= in.cost; budget < 0 {
					return in.jumped, budget
				}
				next = in.target
			}
			continue
		case addJumpLessEqual:
			n, ok := value.Add(r[in.a], r[in.b])
			if !ok {
				goto failed
			}
			r[in.d] = n
			if n <= r[in.y] {
				if budget -= in.cost; budget < 0 {
					return in.jumped, budget
				}
				next = in.target
			}
			continue
		case subtractJumpGreater:
			n, ok := value.Sub(r[in.a], r[in.b])
			if !ok {
				goto failed
			}
			r[in.d] = n
			if n > r[in.y] {
				if budget -= in.cost; budget < 0 {
					return in.jumped, budget
				}
				next = in.target
			}
			continue
		case subtractJumpNotEqual:
			n, ok := value.Sub(r[in.a], r[in.b])
			if !ok {
				goto failed
			}
			r[in.d] = n
			if n != r[in.y] {
				if budget -= in.cost; budget < 0 {
					return in.jumped, budget
				}
				next = in.target
			}
			continue
		case move:
			r[in.d] = r[in.a]
		case add:
			n, ok := value.Add(r[in.a], r[in.b])
			if !ok {
				goto failed
			}
			if r[in.d] = n; in.when == 0 {
				continue
			}
		case subtract:
			n, ok := value.Sub(r[in.a], r[in.b])
			if !ok {
				goto failed
			}
			if r[in.d] = n; in.when == 0 {
				continue
			}
		case multiply:
			n, ok := value.Mul(r[in.a], r[in.b])
			if !ok {
				goto failed
			}
			if r[in.d] = n; in.when == 0 {
				continue
			}
		case monus: // only Limp has it, where nothing is negative
			r[in.d] = max(r[in.a]-r[in.b], 0)
		case multiplyAdd:
			n, ok := value.Mul(r[in.a], r[in.b])
			if !ok {
				goto failed
			}
			if n, ok = value.Add(n, r[in.c]); !ok {
				goto failed
			}
			if r[in.d] = n; in.when == 0 {
				continue
			}
		case addAdd:
			n, ok := value.Add(r[in.a], r[in.b])
			if !ok {
				goto failed
			}
			if n, ok = value.Add(n, r[in.c]); !ok {
				goto failed
			}
			if r[in.d] = n; in.when == 0 {
				continue
			}
		case addSubtract:
			n, ok := value.Add(r[in.a], r[in.b])
			if !ok {
				goto failed
			}
			if n, ok = value.Sub(n, r[in.c]); !ok {
				goto failed
			}
			if r[in.d] = n; in.when == 0 {
				continue
			}
		case subtractAdd:
			n, ok := value.Sub(r[in.a], r[in.b])
			if !ok {
				goto failed
			}
			if n, ok = value.Add(n, r[in.c]); !ok {
				goto failed
			}
			if r[in.d] = n; in.when == 0 {
				continue
			}
		case divide:
			n, ok := value.Div(r[in.a], r[in.b])
			if !ok {
				goto failed
			}
			r[in.d] = n
		case remainder:
			n, ok := value.Div(r[in.a], r[in.b])
			if !ok {
				goto failed
			}
			r[in.d] = r[in.a] - n*r[in.b]
		case roundDown:
			n, ok := value.Div(r[in.a], r[in.b])
			if !ok {
				goto failed
			}
			r[in.d] = n * r[in.b]
		case halve:
			r[in.d] = shifted(r[in.a], r[in.b])
		case lowBits:
			r[in.d] = masked(r[in.a], r[in.c])
		case roundDownBits:
			r[in.d] = r[in.a] - masked(r[in.a], r[in.c])
		case compare:
			r[in.d] = relation(in.c).holds(r[in.a], r[in.b])
		case both:
			r[in.d] = bit(r[in.a] != 0) & bit(r[in.b] != 0)
		case either:
			r[in.d] = bit(r[in.a]|r[in.b] != 0)
		}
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
		if budget -= in.cost; budget < 0 {
			return in.jumped, budget
		}
		next = in.target
	}
failed:
	return in.failed, budget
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
