package grammar_test

import (
	"fmt"

	"github.com/toy/toy/grammar"
)

func ExampleParse() {
	src := grammar.NewSource("count.toy", []byte("int n = 3; while (n > 0) {n = n - 1}"))
	tree, _ := grammar.Parse(src, grammar.Options{})
	loop := tree.Toy.Stmts[1].While
	fmt.Println(tree.Lang, tree.Span(loop.Cond.Node).Text())
	// Output: typed (n > 0)
}

func ExampleParse_error() {
	_, problem := grammar.Parse(grammar.NewSource("count.toy", []byte("n = 1; n++")), grammar.Options{})
	fmt.Println(problem)
	fmt.Println(problem.Edit.Apply().Text())
	// Output:
	// count.toy:1:9: error[syntax]: Toy has no '++'
	// n = 1; n = n + 1
}

func ExampleScan() {
	for _, token := range grammar.Scan(grammar.NewSource("", []byte("If a && b")), grammar.Typed) {
		fmt.Println(token.Kind, token.Value)
	}
	// Output:
	// keyword if
	// name a
	// keyword and
	// name b
}

func ExampleInspect() {
	in, _ := grammar.Inspect(grammar.NewSource("", []byte("while (x) {x := }")), grammar.Options{}, false)
	fmt.Println(in.OpenRules)
	// Output: [WhileBlock WhileStmt WhileWhile WhileBody WhileBlock WhileStmt WhileAssign]
}
