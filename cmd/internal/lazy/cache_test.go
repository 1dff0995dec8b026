package lazy

import (
	"testing"

	"github.com/alecthomas/assert/v2"
)

func TestCacheKeepsOnlyRecentValues(t *testing.T) {
	var cache Cache[int, int]
	calls := 0
	double := func(n int) int {
		calls++
		return 2 * n
	}
	for n := range 1000 {
		assert.Equal(t, 2*n, cache.Get(n, double))
		assert.Equal(t, 2*n, cache.Get(n, double))
	}
	assert.Equal(t, 1000, calls)
	cache.Get(0, double)
	assert.Equal(t, 1001, calls)
}
