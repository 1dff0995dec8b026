package syntax

import (
	"testing"

	"github.com/alecthomas/assert/v2"
)

func TestEachRowIsFound(t *testing.T) {
	for _, s := range Statements() {
		assert.Equal(t, s.Shape, ShapeOf(s.Keyword), "the table has %s twice", s.Keyword)
	}
	for _, operator := range Operators() {
		assert.Equal(t, operator.Precedence, PrecedenceOf(operator.Text), "the table has %s twice", operator.Text)
	}
	for _, b := range Builtins() {
		assert.Equal(t, b, FindBuiltin(b.Name), "the table has %s twice", b.Name)
	}
}

func TestLookups(t *testing.T) {
	assert.True(t, ShapeOf("fork").HasBody() && !ShapeOf("call").HasBody() && !ShapeOf("then").HasBody())
	assert.True(t, PrecedenceOf("*") > PrecedenceOf("+") && PrecedenceOf("not") == 0)
	assert.Equal(t, "vee", FindBuiltin("CREATESEMAPHORE").Form(3))
	assert.Equal(t, "", FindBuiltin("swap").Name)
}
