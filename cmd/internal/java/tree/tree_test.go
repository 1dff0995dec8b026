package tree

import (
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// show writes a tree briefly: a constant or a variable is only its text.
func show(n Node) string {
	switch n.Role {
	case "":
		return n.Text
	case Constant, Variable, IntValue, BoolValue, StringValue:
		return show(n.Children[0])
	}
	var children []string
	for _, child := range n.Children {
		children = append(children, show(child))
	}
	return strings.TrimSuffix(string(n.Role)+"("+strings.Join(children, " ")+")", "()")
}

func TestOf(t *testing.T) {
	for text, want := range map[string]string{
		"":                                "nop",
		"Print(1 - 2 - 3 * -4)":           "print(subtract(subtract(1 2) multiply(3 -4)))",
		"Print(a or b and 1 < -(x + 2))":  "print(or(a and(b less(1 subtract(0 add(x 2))))))",
		"Ref int p; nop; nop":             "sequence(declaration(p ref-type(int-type)) sequence(nop nop))",
		"int v = 1":                       "sequence(declaration(v int-type) assignment(v 1))",
		"(while (c) a = 1; b = 2)":        "while(c sequence(assignment(a 1) assignment(b 2)))",
		"if (c) { a = 1 }; b = 2":         "sequence(if(c assignment(a 1) nop) assignment(b 2))",
		"repeat a = 1 as c":               "do-while(assignment(a 1) c)",
		"for (v = 0; v < 3; v = 5) nop":   "for(v 0 3 5 nop)",
		"newBarrier(b, 1); await(b)":      "sequence(new-barrier(b 1) await-barrier(b))",
		"for (v = 0; v > 3; v = 5) nop":   "toy java cannot translate this for loop",
		"Print(2147483648)":               "toy java cannot translate the number 2147483648",
		"procedure f() { nop }; call f()": "sequence(procedure(f  nop) call(f ))",
		"newSemaphore(s, 2, 1)":           "toy java cannot translate newSemaphore with 3 arguments",
	} {
		options := interp.Options{Lang: grammar.Typed, NoCheck: true}
		program, err := interp.Compile(grammar.NewSource("t", []byte(text)), options)
		assert.NoError(t, err, text)
		node, err := Of(program)
		got := show(node)
		if err != nil {
			got, _, _ = strings.Cut(err.Error(), ":")
		}
		assert.Equal(t, want, got, text)
	}
}

func TestTheHeadOfAStatementHasNoStatementInside(t *testing.T) {
	loop := Make(While, Make(Not, Literal(BoolValue, "true")), Make(WriteHeap))
	assert.True(t, loop.Uses(WriteHeap))
	assert.Equal(t, []Role{While, Not, Constant, BoolValue}, loop.Head().Roles())
	assert.Equal(t, "wH while", WriteHeap.Words()+" "+While.Words())
}
