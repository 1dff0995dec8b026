package jvm

import (
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"
)

func TestTheTextOfALongSumGrowsOnlyWithItsLength(t *testing.T) {
	one := Term{Kind: New, Owner: "a.One"}
	sum := one
	for range 2000 {
		sum = Term{Kind: New, Owner: "a.Sum", Arguments: []Term{sum, one}}
	}
	var printer Printer
	text := printer.Block(sum)
	assert.Equal(t, 2001, strings.Count(text, "new One()"))
	assert.True(t, len(text) < 2000*2*lineWidth, "%d bytes", len(text))
}

func TestListsArePrintedAsJava(t *testing.T) {
	a, b := Term{Kind: String, Text: "a"}, Term{Kind: Int, Text: "2"}
	state := Term{Kind: Variable, Text: "state"}
	own := Term{Kind: New, Owner: "adt.MyList", IsGeneric: true}
	var printer Printer
	for want, term := range map[string]Term{
		`new ArrayList<>(List.of("a", 2))`:       {Kind: List, Owner: "java.util.ArrayList", Arguments: []Term{a, b}},
		`new String[] {"a"}`:                     {Kind: Array, Owner: "java.lang.String", Arguments: []Term{a}},
		`new MyList<>() {{ add("a"); add(2); }}`: {Kind: Filled, Text: "add", Arguments: []Term{own, a, b}},
		`state.table().put("a")`:                 state.Ask("table", "").Ask("put", "", a),
	} {
		assert.Equal(t, want, printer.Line(term))
	}
}
