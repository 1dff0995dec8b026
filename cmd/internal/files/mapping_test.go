package files

import (
	"context"
	"io"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"
)

func TestStandardInputCanBeOpenedTwice(t *testing.T) {
	m, err := ParseMapping([]string{"a=-", "b=-"}, strings.NewReader("12\n"), 3)
	assert.NoError(t, err)
	for _, name := range []string{"a", "b", "a"} {
		data, err := ReadRegular(m.Opener(t.Context(), nil), name, io.ReadAll)
		assert.NoError(t, err)
		assert.Equal(t, "12\n", string(data))
	}
}

func TestWaitingForAPipeCanBeStopped(t *testing.T) {
	endless, writer := io.Pipe()
	defer func() { _ = writer.Close() }()
	m, err := ParseMapping([]string{"a=-"}, endless, 3)
	assert.NoError(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = m.Opener(ctx, nil)("a")
	assert.Contains(t, err.Error(), "while it waited for the end of its input")
}
