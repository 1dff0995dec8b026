package trace_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/toy/toy/cmd/internal/view/syntaxtree"
	"github.com/toy/toy/cmd/internal/view/trace"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// rewrite makes one change as Limp's course describes it. Every condition is a variable.
func rewrite(n *syntaxtree.Node, isZero func(name string) bool) *syntaxtree.Node {
	sequence := func(left, right *syntaxtree.Node) *syntaxtree.Node {
		if left == nil {
			return right
		}
		return &syntaxtree.Node{Kind: syntaxtree.Symbol, Text: ";", Children: []*syntaxtree.Node{left, right}}
	}
	switch {
	case n.Text == ";":
		return sequence(rewrite(n.Children[0], isZero), n.Children[1])
	case n.Kind == syntaxtree.If && isZero(n.Children[0].Text):
		return n.Children[2]
	case n.Kind == syntaxtree.If:
		return n.Children[1]
	case n.Kind == syntaxtree.While && !isZero(n.Children[0].Text):
		return sequence(n.Children[1], n)
	}
	return nil
}

func randomBlock(random *rand.Rand, depth int) string {
	var stmts []string
	for range 1 + random.IntN(3) {
		name := []string{"a", "b"}[random.IntN(2)]
		switch kind := random.IntN(4); {
		case depth > 0 && kind == 0:
			then, otherwise := randomBlock(random, depth-1), randomBlock(random, depth-1)
			stmts = append(stmts, "if "+name+" then "+then+" else "+otherwise+" endif")
		case depth > 0 && kind == 1:
			stmts = append(stmts, "while "+name+" do "+randomBlock(random, depth-1)+" endwhile")
		default:
			stmts = append(stmts, []string{"skip", name + " := (" + name + " - 1)", name + " := 2"}[random.IntN(3)])
		}
	}
	return strings.Join(stmts, "; ")
}

func outline(tree *syntaxtree.Node) (lines []string) {
	for depth, node := range tree.Preorder() {
		lines = append(lines, fmt.Sprint(depth, node.Label()))
	}
	return lines
}

func TestTheTreeIsWhatRewritingStepByStepGives(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		text := randomBlock(random, 3)
		options := interp.Options{Lang: grammar.Limp, Set: []string{"a=1", "b=0"}}
		program, err := interp.Compile(grammar.NewSource("random", []byte(text)), options)
		if err != nil {
			t.Fatal(err)
		}
		m, rewriter := program.Start(interp.Config{}), trace.NewRewriter(program)
		isZero := func(name string) bool {
			memory := m.State(interp.Detail{}).Threads.Items[0].Vars.Items
			return slices.Contains(memory, interp.Var{Name: name, Value: "0"})
		}
		want := rewriter.Tree(m)
		for m.Steps() < 60 && !m.Done() {
			step, _ := m.Step(t.Context())
			if rewriter.Change(step, m) != "" {
				want = rewrite(want, isZero)
			}
			if got := outline(rewriter.Tree(m)); !slices.Equal(got, outline(want)) {
				t.Fatalf("%s\nafter step %d:\ngot  %q\nwant %q", text, step.Number, got, outline(want))
			}
		}
	}
}
