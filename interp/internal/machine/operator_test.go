package machine

import (
	"math"
	"math/big"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/interp/internal/value"
)

func TestOnWordsAgreesWithOnLarge(t *testing.T) {
	numbers := []int64{math.MinInt64, -7, -1, 0, 1, 2, 7, math.MaxInt64}
	for op := Add; op.IsArithmetic(); op++ {
		for _, a := range numbers {
			for _, b := range numbers {
				n, ok := op.onWords(a, b, value.Int)
				if ok && (op != Monus || a >= 0 && b >= 0) {
					assert.Equal(t, op.onLarge(big.NewInt(a), big.NewInt(b)).String(), n.String(), "%d %s %d", a, op, b)
				}
			}
		}
	}
}

func TestAnOperatorIsFoundByItsName(t *testing.T) {
	for text, want := range map[string]Op{"-": Subtract, "/": Divide, "or": Or} {
		op, known := OpNamed(text)
		assert.True(t, known && op == want && op.Divides() == (text == "/"), text)
	}
	_, known := OpNamed("@")
	assert.False(t, known)
}
