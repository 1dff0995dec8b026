package grammar_test

import (
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/grammar"
)

// Most public types of the package pass their work on to an internal one.
// These tests use every released field and method, with its released type.

func TestReleasedSourceAndSpan(t *testing.T) {
	var src interface {
		Name() string
		Text() string
		Lines() int
		Line(int) string
		Position(int) (int, int)
	} = grammar.NewSource("a.toy", []byte("x\nyz"))
	var span interface {
		Text() string
		Position() (int, int)
		Line() int
		To(grammar.Span) grammar.Span
		GoString() string
	} = grammar.Span{Source: src.(*grammar.Source), Start: int(2), End: int(4)}
	assert.Equal(t, "a.toy yz 2:1", src.Name()+" "+span.Text()+" "+span.GoString())
}

func TestReleasedTokenAndLang(t *testing.T) {
	var lang interface {
		Title() string
		UnmarshalText([]byte) error
	} = new(grammar.Lang("limp"))
	token := grammar.Token{Kind: grammar.Kind(int8(5)), Span: grammar.Span{}, Value: "// out: 1"}
	key, text := token.Directive()
	assert.Equal(t, []string{"Limp", "comment", "out", "1"}, []string{lang.Title(), token.Kind.String(), key, text})
	assert.True(t, token == grammar.Token{Kind: grammar.Comment, Value: "// out: 1"})
}

func TestReleasedDiagnosticAndEdit(t *testing.T) {
	at := grammar.Span{Source: grammar.NewSource("a.toy", []byte("x")), End: 1}
	edit := &grammar.Edit{Span: at, Replacement: "y"}
	var d interface {
		error
		Severity() string
		Hintf(string, ...any) *grammar.Diagnostic
		HintHabit(grammar.Lang) bool
		Propose(grammar.Span, string) *grammar.Diagnostic
		Verify(func(*grammar.Source) []*grammar.Diagnostic) bool
	} = &grammar.Diagnostic{
		Code: grammar.Code("syntax"), Warning: true, Span: at, Message: "m", Notes: []string{"n"},
		Hint: "h", See: at, Incomplete: true, Edit: edit,
	}
	assert.Equal(t, "a.toy:1:1: warning[syntax]: m y", d.Error()+" "+edit.Apply().Text())
}
