package value

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"
)

func TestWordArithmeticAgreesWithBig(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	edge := func() int64 {
		edges := []int64{
			0, math.MaxInt64, math.MinInt64, 1 << 31, 1 << 32, 1 << 62, 3037000500,
			random.Int64() >> random.IntN(63),
		}
		return edges[random.IntN(len(edges))]*(1-2*random.Int64N(2)) + random.Int64N(5) - 2
	}
	operations := []struct {
		word  func(a, b int64) (int64, bool)
		exact func(n, a, b *big.Int) *big.Int
	}{{Add, (*big.Int).Add}, {Sub, (*big.Int).Sub}, {Mul, (*big.Int).Mul}, {Div, (*big.Int).Quo}}
	for range 50_000 {
		a := edge()
		b := edge()
		for i, op := range operations {
			got, fits := op.word(a, b)
			if i == 3 && b == 0 {
				assert.False(t, fits)
			} else if want := op.exact(new(big.Int), big.NewInt(a), big.NewInt(b)); fits != want.IsInt64() || fits &&
				got != want.Int64() {
				t.Fatalf("operation %d on %d and %d gave %d, %v; want %v", i, a, b, got, fits, want)
			}
		}
	}
}

func TestParseInt(t *testing.T) {
	long := strings.Repeat("9876543210", 700)
	for text, want := range map[string]string{"010": "10", "+5": "5", "-0": "0", long: long, "-00" + long: "-" + long} {
		n, ok := ParseInt(text)
		assert.True(t, ok)
		assert.Equal(t, want, n.String())
	}
	for _, text := range []string{"", "-", "+-1", "1_000", "0x10", "1 2", "1.5"} {
		_, ok := ParseInt(text)
		assert.False(t, ok, text)
	}
}

func TestLargeIntegers(t *testing.T) {
	large := FromBig(new(big.Int).Lsh(big.NewInt(-1), 4000))
	assert.True(t, large.Type() == Int && !large.IsWord(Int) && large.Large() == large.Big() && large.Sign() == -1)
	assert.Equal(t, -math.MaxInt64, large.Clamp())
	assert.Equal(t, "-..."+large.String()[1206-12:]+" (about 1205 digits)", large.Brief(20))
	assert.True(t, FromBig(big.NewInt(7)).IsWord(Int))
}

func TestValuesAndTypesAsText(t *testing.T) {
	ref := FromWord(Int.Ref().Ref(), 2)
	assert.Equal(t, "(2,Ref int) a Ref Ref int an int",
		ref.String()+" "+ref.Type().WithArticle()+" "+ref.Type().Elem().Elem().WithArticle())
	assert.True(t, ref.Type().IsRef() && !String.IsRef())
	assert.Equal(t, `true 1 "" 'a"b' abc...`, strings.Join([]string{
		FromBool(Bool, true).String(), FromBool(Int, true).String(), Default(String).Literal(),
		FromString(`a"b`).GoString(), Shorten("abcdefgh", 3),
	}, " "))
}

func TestEqualValuesHaveEqualKeys(t *testing.T) {
	huge, _ := ParseInt("99999999999999999999")
	values := []Value{
		{}, FromInt(0), FromInt(1), FromBool(Bool, true), Default(String), FromString("1"),
		FromWord(Int.Ref(), 1), huge,
	}
	for i, a := range values {
		for j, b := range values {
			assert.Equal(t, i == j, a.Equal(b))
			assert.Equal(t, i == j, string(a.AppendKey(nil)) == string(b.AppendKey(nil)))
		}
	}
	assert.True(t, Default(String).Equal(FromString("")))
}

func TestSetWordKeepsTheType(t *testing.T) {
	v := FromBool(Bool, false)
	v.SetWord(1)
	assert.Equal(t, "true", v.String())
}
