package finding

import (
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/view/styled"
)

func TestWriteLeavesOutEmptyFieldsAndAlignsLines(t *testing.T) {
	f := Finding{Name: "minus", Topic: "evaluator", Program: "x := 3;\r\ny := x - 6"}
	f.Expected, f.Got = "x = 3\ny = 0", "\x1b"
	assert.Equal(t, `FAIL minus (evaluator)
  | x := 3;
  | y := x - 6
  Expected: x = 3
            y = 0
  Got:      �

`, styled.Text(f.Write))
	assert.Equal(t, "REMARK a (b)\n\n", styled.Text(Finding{Name: "a", Topic: "b", IsRemark: true}.Write))
}

func TestWriteGroupWrapsTheNames(t *testing.T) {
	names := slices.Repeat([]string{"nested-while"}, 8)
	text := styled.Text(func(w *styled.Stream) { WriteGroup(w, "UNTESTED", "Fix while first.", names) })
	assert.Equal(t, "UNTESTED Fix while first.\n "+strings.Repeat(" nested-while,", 7)+"\n  nested-while\n\n", text)
}
