package render

import (
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

func TestShorten(t *testing.T) {
	assert.Equal(t, "aé", Shorten("aé", 3))
	assert.Equal(t, "a...", Shorten("aé", 2))
}

func TestCount(t *testing.T) {
	assert.Equal(t, "1 step", Count(1, "step"))
	assert.Equal(t, "1,200 steps", Count(1200, "step"))
}

func TestASnippetUnderlinesTheRightColumns(t *testing.T) {
	repeat := strings.Repeat
	for text, want := range map[string]string{
		"\t日本 = bad + 1": "  1 |     日本 = bad + 1\n    |            ^^^\n",
		repeat("a", 500) + "bad" + repeat("z", 500): "  1 | ..." + repeat("a", 40) + "bad" + repeat("z", 54) + "...\n" +
			"    | " + repeat(" ", 43) + "^^^\n",
	} {
		start := strings.Index(text, "bad")
		span := grammar.Span{Source: grammar.NewSource("a.toy", []byte(text)), Start: start, End: start + 3}
		assert.Equal(t, want, PlainSnippet(span))
	}
}

func TestJoinCountsTheItemsThatAreLeftOut(t *testing.T) {
	list := interp.List[string]{Items: []string{"a", "b"}, Omitted: 2}
	assert.Equal(t, "A; B; ... 2 more", Join(list, "; ", strings.ToUpper))
}
