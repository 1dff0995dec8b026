package htmlpage

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/view/trace"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

func compile(t *testing.T, text string) *interp.Program {
	program, err := interp.Compile(grammar.NewSource("a", []byte(text)), interp.Options{})
	assert.NoError(t, err)
	return program
}

func record(t *testing.T, text string) *Recording {
	program := compile(t, text)
	recording := NewRecorder(program, nil).Record()
	_ = trace.Write(t.Context(), program.Start(interp.Config{Picture: true}), recording, 0, math.MaxInt64)
	return recording
}

func TestASentenceNamesTheCellsThatAreFreed(t *testing.T) {
	r := record(t, "Ref int p; Ref Ref int q; new(p, 1); new(q, p); new(p, 2); new(q, p)")
	last := len(r.Steps) - 1
	assert.Contains(t, r.Steps[last].Sentence, "Nothing leads to cells 1 and 2 now")
	for _, s := range r.Steps[:last] {
		assert.Zero(t, s.Freed)
	}
}

func TestAStateThatComesAgainIsStoredOnce(t *testing.T) {
	r := record(t, "x = 0; while (1) {x = 1 / (1 - x)}")
	assert.Equal(t, 1, len(r.Bindings.Values))
	assert.Equal(t, grammar.DivisionByZero, r.Error.Code)
	assert.Equal(t, Span{1, 25, 1, 26}, r.Error.Span)
}

func TestALargeTreeIsCutButKeepsItsText(t *testing.T) {
	program := compile(t, "x := "+strings.Repeat("1 + ", 1000)+"1")
	data, err := json.Marshal(NewSyntax(program.Source(), program.Lang(), program).Trees)
	assert.NoError(t, err)
	assert.Equal(t, 599, strings.Count(string(data), `"label"`))
	assert.Contains(t, string(data), `1 + 1 + ..."},{"label":"1"`)
}

func TestLinesHaveNoExpectations(t *testing.T) {
	src := grammar.NewSource("a", []byte("Print(1) // out: 1\n// steps: 3\nnop // a remark\n"))
	assert.Equal(t, []Line{{1, "Print(1)"}, {3, "nop // a remark"}}, Lines(src, grammar.Untyped))
}
