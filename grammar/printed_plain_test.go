package grammar_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// plainProgram returns a program in plain Toy. Its variables have names that also mean something in printed text.
func plainProgram(r *rand.Rand) string {
	names := strings.Fields("value count sum less to in r f str type var key exp integer set get read file heap " +
		"times plus sub equal empty no thread update stmt op cond add inner is comp dec open eq val sem down")
	r.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	stmts := []string{"$a = 1; $b = 2; new($p, 3)"}
	if r.IntN(2) == 0 {
		stmts = []string{`int $a; int $b; Ref int $p; new($p, 3); string $s; $s = "x"; Print($s)`}
	}
	forms := []string{
		"$a = $b", "$a = $b + $a * 2", "$b = $a - -1", "$a = ($b)", "Print($a)", "Print($a - $b)", "wH($p, $a)",
		"$b = rH($p) + $a", "new($p, $b)", "If $a < $b Then {$a = 1} Else {$b = $a}", "fork {$a = $b}",
		"fork($b = 1)", "while ($a < 3) {$a = $a + 1}", "for ($k = 0; $k < $a; $k = $k + 1) {Print($k)}",
		"$a = $a < $b ? $b : $a", "repeat {$b = $b + 1} until $b > $a", "If not ($a < $b) Then {nop}",
	}
	for range 1 + r.IntN(4) {
		stmts = append(stmts, forms[r.IntN(len(forms))])
	}
	text := strings.Join(stmts, []string{"; ", "\n"}[r.IntN(2)])
	for i, gap := range []string{"$a", "$b", "$p", "$s", "$k"} {
		text = strings.ReplaceAll(text, gap, names[i])
	}
	return text
}

func withoutBrackets(program *interp.Program) string {
	isIgnored := func(r rune) bool { return strings.ContainsRune("(){}; \n", r) }
	return strings.ToLower(strings.Join(strings.FieldsFunc(program.String(), isIgnored), ""))
}

func TestPlainToyMeansTheSameWhenReadAsPrinted(t *testing.T) {
	for n := range uint64(500) {
		text := plainProgram(rand.New(rand.NewPCG(n, 1)))
		source := grammar.NewSource("", []byte(text))
		plain, err := interp.Compile(source, interp.Options{})
		assert.NoError(t, err, text)
		printed, err := interp.Compile(source, interp.Options{Printed: true})
		assert.NoError(t, err, text)
		assert.Equal(t, withoutBrackets(plain), withoutBrackets(printed), text)
	}
}
