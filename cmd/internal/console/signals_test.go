package console

import (
	"io"
	"testing"

	"github.com/alecthomas/assert/v2"
)

func TestInterruptCancelsOnlyWorkInProgress(t *testing.T) {
	c := New(nil, io.Discard, io.Discard)
	assert.False(t, c.interrupt())
	ctx, done := c.Busy()
	defer done()
	assert.True(t, c.interrupt())
	assert.Error(t, ctx.Err())
	assert.False(t, c.interrupt())
}
