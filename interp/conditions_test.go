package interp_test

import (
	"maps"
	"testing"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

func TestConditionsAreFoundAtEveryDepth(t *testing.T) {
	const inner = "if (x-1) then {} else {}"
	const outer = "while ((x)) {" + inner + "}"
	program, err := interp.Compile(grammar.NewSource("a", []byte("x := 0; "+outer)), interp.Options{})
	if err != nil {
		t.Fatal(err)
	}
	got := map[string]string{}
	for span, condition := range program.Conditions() {
		got[span.Text()] = condition
	}
	if want := map[string]string{outer: "x", inner: "x - 1"}; !maps.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
