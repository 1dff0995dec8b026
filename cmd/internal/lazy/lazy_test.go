package lazy

import (
	"testing"

	"github.com/alecthomas/assert/v2"
)

func TestAPatternIsCompiledOnceAtItsFirstUse(t *testing.T) {
	invalid := Regexp(`(`)
	assert.Panics(t, func() { invalid() })

	digits := Regexp(`\d+`)
	first, second := digits(), digits()
	assert.True(t, first == second)
	assert.Equal(t, "42", first.FindString("x42"))
}
