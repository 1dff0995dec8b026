package interp_test

import (
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

func outlineText(trees []*interp.Outline) string {
	var parts []string
	for _, tree := range trees {
		if tree.Children == nil {
			parts = append(parts, tree.Label)
		} else {
			parts = append(parts, tree.Label+"("+outlineText(tree.Children)+")")
		}
	}
	return strings.Join(parts, ", ")
}

func TestAnOutlineShowsHowAProgramIsGrouped(t *testing.T) {
	for text, want := range map[string]string{
		"":                                  "",
		"int v; v = 1 - 2 - 3 * 4":          "VarDeclStmt int(v), AssignStmt(v, -(-(1, 2), *(3, 4)))",
		"while (1) {nop; Print(rH(2))}":     "WhileStmt(1, CompStmt(NopStmt, PrintStmt(ReadHeapExpr(2))))",
		"procedure f(n) {nop}\ncall f(1+2)": "procedure f(n, NopStmt), CallStmt f(+(1, 2))",
	} {
		program, err := interp.Compile(grammar.NewSource("a", []byte(text)), interp.Options{})
		assert.NoError(t, err)
		assert.Equal(t, want, outlineText(program.Outline()))
	}
}

func TestNextSpanGivesEachThreadsStatement(t *testing.T) {
	program, err := interp.Compile(grammar.NewSource("a", []byte("fork(Print(1)); Print(2)")), interp.Options{})
	assert.NoError(t, err)
	m := program.Start(interp.Config{})
	assert.NoError(t, m.RunTo(t.Context(), 2))
	assert.Equal(t, "Print(2)", m.NextSpan(1).Text())
	assert.Equal(t, "Print(1)", m.NextSpan(2).Text())
	assert.Zero(t, m.NextSpan(3))
	assert.NoError(t, m.Run(t.Context()))
	assert.Zero(t, m.NextSpan(1))
}
