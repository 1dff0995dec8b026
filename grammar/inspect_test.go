package grammar

import (
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"
	"github.com/alecthomas/participle/v2/ebnf"
)

func inspect(t *testing.T, text string, lang Lang) *Inspection {
	in, problem := Inspect(NewSource("", []byte(text)), Options{Lang: lang}, true)
	assert.Zero(t, problem)
	return in
}

func TestTheTagsHaveNoMistakes(t *testing.T) {
	for _, lang := range []Lang{Typed, Limp, While} {
		for _, mistake := range inspect(t, "", lang).Mistakes {
			t.Error(mistake)
		}
	}
}

// participle's tool for railroad diagrams reads its input with that package.
func TestParticipleCanReadOurEBNF(t *testing.T) {
	for _, lang := range Languages() {
		_, err := ebnf.ParseString(EBNF(lang))
		assert.NoError(t, err, lang.Title())
	}
}

func TestTheOpenRulesFailInTheTrace(t *testing.T) {
	for _, c := range []struct {
		lang       Lang
		text, open string
	}{
		{Typed, "If x Then y = 1 + Else nop", "Block Stmt If Block Stmt Assign Value Expr Operation"},
		{Typed, "nop; If x Then y = 1", "Block Stmt If"},
		{Typed, "switch (x) (case 1: nop) (default: int a, )", "Block Stmt Switch Default Block Stmt Declaration Declarators"},
		{Typed, "x = 1 )", ""},
		{Typed, ") x = 1", "Block"},
		{Typed, "((x = 1; nop)); Print(x)", ""},
		{Limp, "while x do x := endwhile", "LimpBlock LimpStmt LimpWhile LimpBlock LimpStmt LimpAssign"},
		{While, "if (x) {}", "WhileBlock WhileStmt WhileIf"},
	} {
		in := inspect(t, c.text, c.lang)
		var failed []string
		for _, line := range in.Trace {
			if strings.Contains(line, "FAILED") {
				failed = append(failed, strings.Fields(line)[0])
			}
		}
		assert.Equal(t, c.open, strings.Join(in.OpenRules, " "), c.text)
		assert.Equal(t, c.open, strings.Join(failed, " "), c.text)
	}
}

func TestInspectKeepsTheLimits(t *testing.T) {
	for _, text := range []string{strings.Repeat("(", 1001), strings.Repeat("nop;", 5001)} {
		_, problem := Inspect(NewSource("", []byte(text)), Options{}, true)
		assert.Equal(t, Limit, problem.Code)
	}
}
