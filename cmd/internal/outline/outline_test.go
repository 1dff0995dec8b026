package outline

import (
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

func compile(t *testing.T, text string) *interp.Program {
	program, err := interp.Compile(grammar.NewSource("test", []byte(text)), interp.Options{})
	assert.NoError(t, err)
	return program
}

func TestNodesComeInTheOrderOfTheText(t *testing.T) {
	var got []string
	for node := range Nodes(compile(t, `procedure f(Ref int p, q) {Print(1 - rH(p))}; string s = "a b"`)) {
		got = append(got, strings.Join(strings.Fields(node.Rule+" "+node.Text+" "+node.Type), " "))
	}
	assert.Equal(t, []string{
		"Procedure f", "Var p Ref int", "Var q", "PrintStmt", "Operation -", "Const 1 int", "ReadHeapExpr", "Var p",
		"VarDeclStmt string", "Var s", "AssignStmt", "Var s", "Const a b string",
	}, got)
}

func TestHasThreads(t *testing.T) {
	assert.True(t, HasThreads(compile(t, "procedure f() {fork(nop)}; nop")))
	assert.False(t, HasThreads(compile(t, `Print("fork")`)))
}
