package hint

import (
	"testing"

	"github.com/alecthomas/assert/v2"
)

func TestALongerProgramIsReadLessOften(t *testing.T) {
	for size, want := range map[int]int{100: 15, 100 << 10: 2, 240 << 10: 1, 1 << 20: 0} {
		var budget Budget
		times := 0
		for budget.Allows(size) {
			times++
		}
		assert.Equal(t, want, times)
	}
}
