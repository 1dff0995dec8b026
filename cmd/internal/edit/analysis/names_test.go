package analysis

import (
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/interp"
)

// In each text, "^" stands before the use, and "@" before its definition.
func TestNameAt(t *testing.T) {
	for text, want := range map[string]string{
		"Ref int @p; new(^p, 1)": "Ref int p",
		"int a, @^b":             "int b",
		"If true Then {bool x} Else {string @x; Print(^x)}":              "string x",
		"If true Then {bool i}; for (@i=0; i<1; i=i+1) {nop}; Print(^i)": "int i",
		"int @i; for (i=0; ^i<1; i=i+1) {nop}":                           "int i",
		"repeat {bool @b = true} until ^b":                               "bool b",
		"procedure f(bool @a) {Print(^a)}; int a":                        "bool a",
		"procedure f(bool a) {nop}; int @a; Print(^a)":                   "int a",
		"procedure @f(int a, Ref int b) {nop}; Ref int p; call ^f(1, p)": "procedure f(int a, Ref int b)",
		"int @n; n = true; Print(^n)":                                    "int n",
		"if 1 then @k := 1 else k := 2 endif; j := ^k":                   "int k",
		"If true Then {int x}; Print(^x)":                                "",
		"int x; ^Print(x)":                                               "",
		"int x; Print(^x":                                                "",
	} {
		use := strings.Index(strings.ReplaceAll(text, "@", ""), "^")
		definition := strings.Index(strings.ReplaceAll(text, "^", ""), "@")
		d := New("a", strings.NewReplacer("@", "", "^", "").Replace(text), interp.Options{})
		name, found := d.NameAt(Position{Character: use})
		assert.Equal(t, want, name.Description, text)
		assert.Equal(t, want != "", found, text)
		assert.Equal(t, max(definition, 0), name.Definition.Start.Character, text)
	}
}
