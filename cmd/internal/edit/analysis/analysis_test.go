package analysis

import (
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

func TestAFixHasItsPlaceInUTF16(t *testing.T) {
	for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
		problems := New("a", "\ufeffint abc;"+lineEnd+"/*😀*/ Print(abd)", interp.Options{}).Problems()
		assert.Equal(t, 1, len(problems))
		assert.Equal(t, grammar.UndefinedVariable, problems[0].Code)
		assert.Equal(t, &Edit{Range{Position{1, 13, 23}, Position{1, 16, 26}}, "abc"}, problems[0].Fix)
	}
}

func TestProblems(t *testing.T) {
	assert.True(t, New("a", "x = 4; x = x // 2", interp.Options{}).Problems()[0].Warning)
	assert.True(t, len(New("a", "int v;"+strings.Repeat("v = true;", 200), interp.Options{}).Problems()) <= maxProblems)

	wrongValue := New("a", "x := 1", interp.Options{Set: []string{"x"}})
	assert.Error(t, wrongValue.Err)
	assert.Zero(t, wrongValue.Problems())
	assert.Equal(t, grammar.Limp, wrongValue.Lang)
}

func TestHighlightsGoOnAfterAnError(t *testing.T) {
	var kinds []string
	highlights := New("a.while", "x := § // é\nwhile", interp.Options{}).Highlights()
	for _, highlight := range highlights {
		kinds = append(kinds, highlight.Kind.String())
	}
	assert.Equal(t, []string{"name", "symbol", "invalid", "comment", "keyword"}, kinds)
	assert.Equal(t, Range{Position{1, 0, 12}, Position{1, 5, 17}}, highlights[4].Range)
}

func TestFormat(t *testing.T) {
	text, err := New("a", "a=1;b=2", interp.Options{}).Format(t.Context(), nil)
	assert.NoError(t, err)
	assert.Equal(t, "a = 1\nb = 2\n", text)
}
