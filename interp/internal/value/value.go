// Package value has the values of the four languages, and their arithmetic.
//
// A [Value] is a small struct with a type and a 64-bit word. That is enough for a bool, a reference and almost
// every integer, so computing with those allocates no memory. A string or a larger integer is kept behind a pointer.
package value

import (
	"encoding/binary"
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// A Type is int, bool or string, with any number of Refs in front. Each Ref adds 4 to the number of the type.
type Type int32

// The basic types. None means that there is no value, or that its type is not known.
const (
	None Type = iota
	Int
	Bool
	String

	refStep      = 4  // what each Ref adds to a type
	bigInt  Type = -1 // marks an int that does not fit 64 bits
)

// Ref returns the type of references to t.
func (t Type) Ref() Type { return t + refStep }

// IsRef reports whether t is the type of a reference.
func (t Type) IsRef() bool { return t > refStep }

// Elem returns the type that t refers to. t must be a reference type.
func (t Type) Elem() Type { return t - refStep }

// String returns t as it is written in a program.
func (t Type) String() string {
	return strings.Repeat("Ref ", int(t/refStep)) + [...]string{"", "int", "bool", "string"}[t%refStep]
}

// GoString returns t as toy ast shows it.
func (t Type) GoString() string { return t.String() }

// WithArticle returns "an int", "a bool" and so on.
func (t Type) WithArticle() string {
	if t == Int {
		return "an int"
	}
	if t > 4*refStep {
		return fmt.Sprintf("a %v behind %d Refs", t%refStep, t/refStep)
	}
	return "a " + t.String()
}

// A Value is an int, a bool, a string or a reference. The zero Value means that a variable has no value.
type Value struct {
	word int64 // an integer, 0 or 1 for a bool, or an address
	box  *box
	kind Type
}

type box struct {
	big  *big.Int
	text string
}

// FromInt returns n as an int.
func FromInt(n int64) Value { return Value{word: n, kind: Int} }

// FromWord returns the int, bool or reference of type t whose [Value.Word] is n.
func FromWord(t Type, n int64) Value { return Value{word: n, kind: t} }

// FromBool returns b as a value of type t: a bool, or the int 0 or 1.
func FromBool(t Type, b bool) Value {
	if b {
		return Value{word: 1, kind: t}
	}
	return Value{kind: t}
}

// FromString returns s as a string.
func FromString(s string) Value { return Value{box: &box{text: s}, kind: String} }

// Default returns the value with which a variable of type t starts.
func Default(t Type) Value { return Value{kind: t} }

// Type returns the type of v.
func (v Value) Type() Type {
	if v.kind == bigInt {
		return Int
	}
	return v.kind
}

// IsSet reports whether v is not the zero Value.
func (v Value) IsSet() bool { return v.kind != None }

// IsWord reports whether v has the type t. It reports false for an int that does not fit 64 bits.
func (v Value) IsWord(t Type) bool { return v.kind == t }

// Word returns an int that fits 64 bits, a bool as 0 or 1, or an address.
func (v Value) Word() int64 { return v.word }

// SetWord changes the word of v, which must be an int that fits 64 bits, a bool or a reference.
func (v *Value) SetWord(n int64) { v.word = n }

// Equal reports whether v and w are the same value of the same type.
func (v Value) Equal(w Value) bool {
	switch {
	case v.kind != w.kind:
		return false
	case v.kind == bigInt:
		return v.box.big.Cmp(w.box.big) == 0
	case v.kind == String:
		return v.String() == w.String()
	}
	return v.word == w.word
}

// Append adds v to b as Print writes it.
func (v Value) Append(b []byte) []byte {
	switch v.kind {
	case Int:
		return strconv.AppendInt(b, v.word, 10)
	case bigInt:
		return v.box.big.Append(b, 10)
	case Bool:
		return strconv.AppendBool(b, v.word != 0)
	case String, None:
		return append(b, v.String()...)
	}
	return fmt.Appendf(b, "(%d,%v)", v.word, v.kind.Elem())
}

// String returns v as Print writes it.
func (v Value) String() string {
	switch {
	case v.kind != String && v.kind != None:
		return string(v.Append(nil))
	case v.box == nil:
		return ""
	}
	return v.box.text
}

// Literal returns v as it is written in a program. So a string is in quotes.
func (v Value) Literal() string {
	switch text := v.String(); {
	case v.kind != String:
		return text
	case !strings.Contains(text, `"`):
		return `"` + text + `"`
	case !strings.Contains(text, "'"):
		return "'" + text + "'"
	default:
		return "“" + text + "”"
	}
}

// GoString returns v as toy ast shows it.
func (v Value) GoString() string { return v.Literal() }

// Brief returns the result of String, shortened to about width characters. A width of 0 means no limit.
// For a huge integer it computes only the last digits, because computing all of them is slow.
func (v Value) Brief(width int) string {
	if width == 0 {
		return v.String()
	}
	if v.kind == bigInt && v.box.big.BitLen() > 16*width {
		last := new(big.Int).Rem(v.box.big, big.NewInt(1e12)).Int64()
		sign := strings.Repeat("-", max(0, -v.Sign()))
		digits := v.box.big.BitLen()*30103/100000 + 1 // One bit is 0.30103 decimal digits.
		return fmt.Sprintf("%s...%012d (about %d digits)", sign, max(last, -last), digits)
	}
	return Shorten(v.String(), width)
}

// Shorten cuts text after width characters, and marks the cut with "...".
func Shorten(text string, width int) string {
	n := 0
	for i := range text {
		n++
		if n > width && len(text)-i > len("...") {
			return text[:i] + "..."
		}
	}
	return text
}

// AppendKey adds a few bytes to b. Two values add the same bytes only if they are equal.
func (v Value) AppendKey(b []byte) []byte {
	b = append(b, byte(v.kind), byte(v.kind>>8))
	switch v.kind {
	case bigInt:
		b = append(binary.AppendVarint(b, int64(v.Sign()*v.box.big.BitLen())), v.box.big.Bytes()...)
	case String:
		b = strconv.AppendQuote(b, v.String())
	default:
		b = binary.AppendVarint(b, v.word)
	}
	return b
}
