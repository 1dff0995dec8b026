package value

import (
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"strings"
)

// MaxBits is the size of the largest integer. One operation on integers of
// this size takes under a second, so a run can always be stopped promptly.
const MaxBits = 1 << 22

// Add returns a+b, and whether it fits 64 bits.
func Add(a, b int64) (int64, bool) {
	sum := a + b
	return sum, (sum^a)&(sum^b) >= 0
}

// Sub returns a-b, and whether it fits 64 bits.
func Sub(a, b int64) (int64, bool) {
	difference := a - b
	return difference, (a^b)&(a^difference) >= 0
}

// Mul returns a*b, and whether it fits 64 bits.
func Mul(a, b int64) (int64, bool) {
	if uint64(a|b)>>31 == 0 {
		return a * b, true
	}
	high, low := bits.Mul64(uint64(a), uint64(b))
	return int64(low), int64(high)-(a>>63&b)-(b>>63&a) == int64(low)>>63
}

// Div returns a/b truncated toward zero, and whether it exists and fits 64 bits.
func Div(a, b int64) (int64, bool) {
	if uint64(a|b)>>32 == 0 && uint32(b) != 0 { // many processors divide much faster in 32 bits
		return int64(uint32(a) / uint32(b)), true
	}
	if b == 0 || b == -1 && a == math.MinInt64 {
		return 0, false
	}
	return a / b, true
}

// FromBig returns n as an int. The caller must not change n afterwards.
func FromBig(n *big.Int) Value {
	if n.IsInt64() {
		return FromInt(n.Int64())
	}
	return Value{box: &box{big: n}, kind: bigInt}
}

// Big returns the int v. The caller must not change the result.
func (v Value) Big() *big.Int {
	if v.kind == bigInt {
		return v.box.big
	}
	return big.NewInt(v.word)
}

// Sign returns -1, 0 or 1 for the int v.
func (v Value) Sign() int {
	switch {
	case v.kind == bigInt:
		return v.box.big.Sign()
	case v.word > 0:
		return 1
	}
	return int(v.word >> 63)
}

// Clamp returns the 64-bit integer that is nearest to the int v.
func (v Value) Clamp() int64 {
	if v.kind == bigInt {
		return int64(v.Sign()) * math.MaxInt64
	}
	return v.word
}

// Large returns v if it is an integer that does not fit 64 bits. Otherwise it returns nil.
func (v Value) Large() *big.Int {
	if v.kind != bigInt {
		return nil
	}
	return v.box.big
}

// ParseInt reads decimal digits with an optional sign, and reports whether the text had that form.
func ParseInt(text string) (Value, bool) {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return FromInt(n), true
	}
	digits, negative := strings.CutPrefix(text, "-")
	if !negative {
		digits = strings.TrimPrefix(text, "+")
	}
	if digits == "" || strings.Trim(digits, "0123456789") != "" {
		return Value{}, false
	}
	n := parseDigits(digits)
	if negative {
		n.Neg(n)
	}
	return FromBig(n), true
}

// parseDigits reads the two halves of a long number separately, because the time of SetString is quadratic.
func parseDigits(digits string) *big.Int {
	if len(digits) < 2000 {
		n, _ := new(big.Int).SetString(digits, 10)
		return n
	}
	half := len(digits) / 2
	n := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(len(digits)-half)), nil)
	n.Mul(n, parseDigits(digits[:half]))
	return n.Add(n, parseDigits(digits[half:]))
}
