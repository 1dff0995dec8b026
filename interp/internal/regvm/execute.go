package regvm

import "github.com/toy/toy/interp/internal/value"

type opcode uint16

// Each instruction writes register d, from a, b and c, or jumps.
const (
	leave opcode = iota
	move
	add
	subtract
	multiply
	divide
	monus
	halve         // a / 2^b
	remainder     // a - a/b*b
	lowBits       // a - a/2^b*2^b
	roundDown     // a/b*b
	roundDownBits // a/2^b*2^b
	multiplyAdd   // a*b + c
	isLess
	isLessEqual
	isEqual
	isNotEqual
	both
	either

	jump
	jumpLess
	jumpLessEqual
	jumpEqual
	jumpNotEqual

	// d = a + b, and then jump by comparing d with c.
	addJumpLess
	addJumpLessEqual
	addJumpGreater
	addJumpGreaterEqual
	addJumpNotEqual
)

type instruction struct {
	op         opcode
	d, a, b, c register
	target     uint16

	// cost is the steps from the start of the code to this jump, less those to
	// its target. Straight code needs no counting, because its steps are known.
	cost int32
}

// execute runs code until an instruction fails, leaves, or jumps with the
// budget spent. It returns that instruction and what is left of the budget.
// It is one long function because a call for each instruction would double its time.
func execute(code []instruction, r *registers, budget int64) (int, int64) {
	for pc := 0; ; {
		in := &code[pc]
		a, b := r[in.a], r[in.b]
		var n int64
		var ok bool
		switch in.op {
		case leave:
			return pc, budget
		case move:
			r[in.d] = a
			pc++
			continue
		case add:
			if n, ok = value.Add(a, b); !ok {
				return pc, budget
			}
		case subtract:
			if n, ok = value.Sub(a, b); !ok {
				return pc, budget
			}
		case multiply:
			if n, ok = value.Mul(a, b); !ok {
				return pc, budget
			}
		case monus:
			if n, ok = value.Sub(a, b); !ok {
				return pc, budget
			}
			n = max(n, 0)
		case multiplyAdd:
			if n, ok = value.Mul(a, b); !ok {
				return pc, budget
			}
			if n, ok = value.Add(n, r[in.c]); !ok {
				return pc, budget
			}
		case divide:
			if n, ok = quotient(a, b); !ok {
				return pc, budget
			}
		case remainder:
			if n, ok = quotient(a, b); !ok {
				return pc, budget
			}
			n = a - n*b
		case roundDown:
			if n, ok = quotient(a, b); !ok {
				return pc, budget
			}
			n *= b
		case halve:
			n = shifted(a, b)
		case lowBits:
			n = a - shifted(a, b)<<(b&63)
		case roundDownBits:
			n = shifted(a, b) << (b & 63)
		case isLess:
			n = bit(a < b)
		case isLessEqual:
			n = bit(a <= b)
		case isEqual:
			n = bit(a == b)
		case isNotEqual:
			n = bit(a != b)
		case both:
			n = bit(a != 0) & bit(b != 0)
		case either:
			n = bit(a|b != 0)
		case jump:
			goto taken
		case jumpLess:
			if a < b {
				goto taken
			}
			pc++
			continue
		case jumpLessEqual:
			if a <= b {
				goto taken
			}
			pc++
			continue
		case jumpEqual:
			if a == b {
				goto taken
			}
			pc++
			continue
		case jumpNotEqual:
			if a != b {
				goto taken
			}
			pc++
			continue
		case addJumpLess:
			if n, ok = value.Add(a, b); !ok {
				return pc, budget
			}
			if r[in.d] = n; n < r[in.c] {
				goto taken
			}
		case addJumpLessEqual:
			if n, ok = value.Add(a, b); !ok {
				return pc, budget
			}
			if r[in.d] = n; n <= r[in.c] {
				goto taken
			}
		case addJumpGreater:
			if n, ok = value.Add(a, b); !ok {
				return pc, budget
			}
			if r[in.d] = n; n > r[in.c] {
				goto taken
			}
		case addJumpGreaterEqual:
			if n, ok = value.Add(a, b); !ok {
				return pc, budget
			}
			if r[in.d] = n; n >= r[in.c] {
				goto taken
			}
		case addJumpNotEqual:
			if n, ok = value.Add(a, b); !ok {
				return pc, budget
			}
			if r[in.d] = n; n != r[in.c] {
				goto taken
			}
		}
		r[in.d] = n
		pc++
		continue
	taken:
		if budget -= int64(in.cost); budget < 0 {
			return pc, budget
		}
		pc = int(in.target)
	}
}

// quotient divides in 32 bits where it can, which many processors do much faster.
func quotient(a, b int64) (int64, bool) {
	if uint64(a|b)>>32 == 0 && uint32(b) != 0 {
		return int64(uint32(a) / uint32(b)), true
	}
	return value.Div(a, b)
}

// shifted returns a / 2^bits, truncated toward zero.
func shifted(a, bits int64) int64 { return (a + a>>63&(1<<(bits&63)-1)) >> (bits & 63) }

func bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}
