package main

import (
	"testing"

	"github.com/alecthomas/assert/v2"
)

func TestQuoting(t *testing.T) {
	for _, c := range []struct{ word, unix, windows string }{
		{"a.toy", `a.toy`, `a.toy`},
		{"", `''`, `""`},
		{"rounds:1=2,end=3", `rounds:1=2,end=3`, `"rounds:1=2,end=3"`},
		{`lab\a.toy`, `'lab\a.toy'`, `"lab\a.toy"`},
		{`it's "x"`, `'it'\''s "x"'`, `"it's ""x"""`},
	} {
		assert.Equal(t, c.unix, quoteForUnix(c.word))
		assert.Equal(t, c.windows, quoteForWindows(c.word))
	}
	assert.Equal(t, `"$(printf 'a\033')"`, quoteForUnix("a\x1b"))
}
