package grammar

import (
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"
)

func printedAs(text string) string {
	tree, d := parse(text, Options{Printed: true})
	if d != nil {
		return d.Message
	}
	var values []string
	for _, t := range tree.Tokens() {
		values = append(values, t.Value)
	}
	return strings.Join(values, " ")
}

func printedPrograms() map[string]string {
	return map[string]string{
		"IntegerType k | k = 2 ADD 3 | PrintStmt(k)":                            "int k ; k = 2 + 3 ; Print ( k )",
		"k = int, p: Reference<boolean>":                                        "int k ; ref bool p",
		"HeapAllocation(p -> 4); Write 7 to p on heap; print(read p from heap)": "new ( p , 4 ) ; wH ( p , 7 ) ; Print ( rH ( p ) )",
		"heap_write(p = ReadHeapExp(p) TIMES 2)":                                "wH ( p , rH ( p ) * 2 )",
		"string f; f = data/a.in; open file f; readFile f into variable k":      `string f ; f = "data/a.in" ; openRFile ( f ) ; readFile ( f , k )`,
		"createCountSemaphore(s, 1); acquireSemaphore(s); No operation":         "newSemaphore ( s , 1 ) ; acquire ( s ) ; nop",
		"(k=2; (while(k>0) k=k-1; print(9)))":                                   "{ k = 2 ; { while ( k > 0 ) { k = k - 1 } ; Print ( 9 ) } }",
		"k=2; (while(k>0) print(k); k=k-1)":                                     "k = 2 ; { while ( k > 0 ) { { Print ( k ) } ; k = k - 1 } }",
		"(k=1; (for(v=0;v<3;v+1) fork(print(v)); nop))":                         "{ k = 1 ; { for ( v = 0 ; v < 3 ; v = v + 1 ) { fork { Print ( v ) } } ; nop } }",
		"repeat k=1 until !k = 3":                                               "repeat { k = 1 } until ( not ( k == 3 ) )",
		"switch(k){(case(1): nop)(default nop)}":                                "switch ( ( k ) ) ( case ( 1 ) : { nop } ) ( default : { nop } )",

		"k=2; while(k>0) print(k); k=k-1":      "nothing in this text shows where the body",
		"(k=2; (while(k>0) print(k); k=k-1))":  "nothing in this text shows where the body",
		"(k=2; model.PrintStmt@1a2b)":          "PrintStmt has no toString()",
		"(k=2; (print(k); nop)":                "the brackets are unbalanced",
		"[print(k), k=2]":                      "this is a list of statements",
		"k=2; frobnicate(k)":                   "it is not clear which statement",
		"k=" + strings.Repeat("-", 5000) + "1": "the program nests deeper",
	}
}

func TestPrinted(t *testing.T) {
	for text, want := range printedPrograms() {
		assert.HasPrefix(t, printedAs(text), want, text)
	}
}

func TestAPrintedTokenKeepsItsPlace(t *testing.T) {
	tree, _ := parse("(k = int|\n  HeapWrite(k, 1))", Options{Printed: true})
	assert.Equal(t, "HeapWrite(k, 1", tree.Span(tree.Toy.Stmts[0].Group.Body.Stmts[1].Node).Text()[:14])
}

func FuzzPrinted(f *testing.F) {
	for text := range printedPrograms() {
		f.Add(text[:min(len(text), 100)])
	}
	f.Fuzz(func(t *testing.T, text string) {
		tree, d := parse(text, Options{Printed: true})
		if d != nil {
			assert.True(t, d.Message != "" && d.Span.Start <= d.Span.End && d.Span.End <= len(d.Span.Source.Text()))
			return
		}
		done := 0
		for _, token := range tree.Tokens() {
			assert.True(t, done <= token.Span.Start && token.Span.Start <= token.Span.End)
			done = token.Span.End
		}
	})
}
