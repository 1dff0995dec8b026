package styled

import (
	"testing"

	"github.com/alecthomas/assert/v2"
)

func TestSafe(t *testing.T) { assert.Equal(t, "a\t\ufffd[2J\ufffd", Safe("a\t\x1b[2J\u202e")) }

func TestTextHasNoColour(t *testing.T) {
	assert.Equal(t, "a 1", Text(func(w *Stream) { w.Printf("%s %d", w.Paint(Red, "a"), 1) }))
}
