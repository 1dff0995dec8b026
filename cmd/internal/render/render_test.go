package render

import (
	"testing"

	"github.com/alecthomas/assert/v2"
)

func TestShorten(t *testing.T) {
	assert.Equal(t, []string{"aé", "a..."}, []string{Shorten("aé", 3), Shorten("aé", 2)})
}
