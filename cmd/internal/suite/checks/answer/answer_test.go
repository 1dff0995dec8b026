package answer

import (
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/view/syntaxtree"
)

// The tests of package checks try many more layouts, with a whole interpreter.

// assignment returns the right answer to "name := a - b".
func assignment(name, a, b, value string) Expected {
	items := func(depths ...int) []Item {
		return []Item{
			{name, syntaxtree.Identifier, depths[0]}, {":=", syntaxtree.Symbol, depths[1]},
			{a, syntaxtree.Number, depths[2]}, {"-", syntaxtree.Symbol, depths[3]}, {b, syntaxtree.Number, depths[4]},
		}
	}
	nodes := items(1, 0, 2, 1, 2)
	return Expected{
		Program: name + " := " + a + " - " + b + "\n",
		Parts:   []Part{Tokens, Tree, Values},
		Tokens:  items(0, 0, 0, 0, 0),
		Tree:    []Item{nodes[1], nodes[0], nodes[3], nodes[2], nodes[4]},
		Values:  []Value{{name, value}},
	}
}

// This interpreter shows empty children, and the memory before and after each step.
const template = `scanning "N := A - B"
ID N
OP :=
INT A
OP -
INT B
EOF
* tree *
OP :=
  ID N
    None
  OP -
    INT A
    INT B
step 0: N holds None
step 1: N holds V
`

func written(name, a, b, value string) string {
	return strings.NewReplacer("None", "None", "INT", "INT", "N", name, "A", a, "B", b, "V", value).Replace(template)
}

func learned(t *testing.T) *Layout {
	layout, missed := Learn(assignment("abc", "440", "23", "417"), written("abc", "440", "23", "417"))
	assert.NotZero(t, layout, "part %d", missed)
	return layout
}

func TestOnlyTheWrongPartDiffers(t *testing.T) {
	layout, want, right := learned(t), assignment("x", "009", "2", "7"), written("x", "9", "2", "7.0")
	assert.Zero(t, layout.Compare(want, right))
	for _, test := range []struct {
		old, new string
		want     Difference
	}{
		{"\nINT 2", "\nINT 3", Difference{
			Part: Tokens, Problem: "Token 5 should be '2'.",
			Expected: "NUMBER 009\nSYMBOL -\nNUMBER 2\n", Got: "INT 9\nOP -\nINT 3\n",
		}},
		{"    INT 2", "  INT 2", Difference{
			Part: Tree, Problem: "Node 5 of the tree, '2', has the wrong parent.",
			Expected: want.Text(Tree), Got: "OP :=\n  ID x\n  OP -\n    INT 9\n  INT 2\n",
		}},
		{"7.0", "-7", Difference{
			Part: Values, Problem: "The value of x is wrong.", Expected: "x = 7\n", Got: "x = -7\n",
		}},
	} {
		assert.Equal(t, []Difference{test.want}, layout.Compare(want, strings.Replace(right, test.old, test.new, 1)))
	}
}

func TestAWrongAnswerTeachesNothing(t *testing.T) {
	layout, missed := Learn(assignment("abc", "440", "23", "417"), written("abc", "440", "23", "463"))
	assert.Zero(t, layout)
	assert.Equal(t, Values, missed)
}

func TestProgressTellsAMessageFromAResult(t *testing.T) {
	layout, want := learned(t), assignment("x", "9", "2", "")
	want.Values = nil
	assert.Zero(t, layout.Progress(want, "Problem in:\n  x := 9 - 2 $\n             ^\n"))
	progress := layout.Progress(want, written("x", "9", "2", "7"))
	assert.True(t, progress.HasNumber && progress.Tree != "" && progress.Values == "x = 7\n")
}
