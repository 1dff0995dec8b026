package grammar

import (
	"os"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"
)

func parse(text string, options Options) (*Tree, *Diagnostic) {
	return Parse(NewSource("", []byte(text)), options)
}

func TestScan(t *testing.T) {
	for _, c := range []struct {
		lang       Lang
		text, want string
	}{
		{Typed, `IF !a&&“b\n” // c`, `keyword:if keyword:not name:a keyword:and string:"b\n" comment:// c`},
		{Typed, "\ufb01n\u200be–1 1.5", "name:fine symbol:- number:1 invalid:1.5"},
		{Typed, `"a “b” c" 'it"s'`, `string:"a “b” c" string:'it"s'`},
		{Limp, "if45 67z If:=_", "name:if45 number:67 name:z name:If symbol::= invalid:_"},
		{While, "a-1 do", "name:a symbol:- number:1 name:do"},
	} {
		var got []string
		for _, token := range Scan(NewSource("", []byte(c.text)), c.lang) {
			got = append(got, token.Kind.String()+":"+token.Value)
		}
		assert.Equal(t, c.want, strings.Join(got, " "))
	}
}

func TestDirective(t *testing.T) {
	key, text := Scan(NewSource("", []byte("//out:  a: b")), Auto)[0].Directive()
	assert.Equal(t, []string{"out", " a: b"}, []string{key, text})
}

func TestLanguageDetection(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       Lang
		warns      bool
	}{
		{"a.limp", "// lang: while\nx := 1", While, false},
		{"a.WHL", "x := 1", While, false},
		{"a.limp", "", Limp, false},
		{"a.toy", "x := 1", Untyped, false},
		{"a", "x := 1 + 2", Limp, false},
		{"a", "x := 1 - 2", Limp, true},
		{"a", "as := 4; x := as - 2; skip", Limp, false},
		{"a", "x := 2 * -1", While, false},
		{"a", "x := 1; while (x) {x := 0}", While, false},
		{"a", `x = 1 // y := 2`, Untyped, false},
		{"a", `Print("x := 1")`, Typed, false},
		{"a", `openFile(f, "a"); x = 1`, Untyped, false},
		{"a", "x = true", Typed, false},
	} {
		tree, _ := Tokenize(NewSource(c.name, []byte(c.text)), Auto)
		assert.Equal(t, c.want, tree.Lang, c.text)
		assert.Equal(t, c.warns, len(tree.Warnings) > 0, c.text)
	}
}

func TestLangNames(t *testing.T) {
	var lang Lang
	assert.NoError(t, lang.UnmarshalText([]byte("Typed")))
	assert.Equal(t, "typed Toy", lang.Title())
	assert.Error(t, lang.UnmarshalText([]byte("java")))
}

// Each line of the file has a program, with \n for a line end. Then it has the place, the message and
// the hint of the program's error.
func TestSyntaxErrors(t *testing.T) {
	table, err := os.ReadFile("testdata/errors.txt")
	assert.NoError(t, err)
	for line := range strings.Lines(string(table)) {
		text, want, _ := strings.Cut(strings.TrimSpace(line), "  ==>  ")
		_, d := parse(strings.ReplaceAll(text, `\n`, "\n"), Options{})
		assert.NotZero(t, d, "testdata/errors.txt expects an error in %s", text)
		assert.Equal(t, Syntax, d.Code, "%s", text)
		if got := strings.TrimSpace(d.Span.GoString() + " " + d.Message + " / " + d.Hint); got != want {
			t.Errorf("%s\nwant %s\ngot  %s", text, want, got)
		}
	}
}

func TestStrict(t *testing.T) {
	for text, lang := range map[string]Lang{
		"": Limp, "skip;": Limp, "skip;;skip": Limp, "skip // note": Limp,
		"if 1 then ;skip else skip endif": Limp, "x := 2*3": While, "x := -y": While, "x := - 1": While,
		"X := 1": While, "x1 := 1": While, "while (0) {}": While, "while (0) {x := 1;}": While,
	} {
		_, relaxed := parse(text, Options{Lang: lang})
		_, strict := parse(text, Options{Lang: lang, Strict: true})
		assert.True(t, relaxed == nil && strict != nil, text)
	}
	_, d := parse("// lang: while\nx := 1--4; y := x-1 // var: y = 4", Options{Strict: true})
	assert.Zero(t, d)
}

func TestEveryFormOfNestingIsLimited(t *testing.T) {
	for _, form := range [][4]string{
		{"x=", "(", "1", ")"}, {"", "{", "nop", "}"}, {"x=", "- ", "1", ""}, {"x=", "not ", "1", ""},
		{"x=", "rH(", "1", ")"}, {"", "while x ", "nop", ""}, {"", "while x\n", "nop", ""},
		{"", "while (x) {", "nop", "}"}, {"", "(while (x) ", "nop", ")"},
		{"", "if x then nop else ", "nop", ""}, {"", "if x then ", "nop", " else nop"},
		{"", "Ref ", "int p", ""}, {"", "fork(", "nop", ")"}, {"", "repeat ", "nop", " until 1"},
		{"", "do ", "nop", " while 0"}, {"", "switch (1) (case 1: ", "nop", ")"},
		{"", "if 1 then ", "x := 1", " else skip endif"}, {"", "while (0) {", "x := 1", "}"},
	} {
		nested := func(n int) string {
			return form[0] + strings.Repeat(form[1], n) + form[2] + strings.Repeat(form[3], n)
		}
		_, d := parse(nested(MaxNesting), Options{})
		assert.Zero(t, d, form[1])
		_, d = parse(nested(MaxNesting+1), Options{})
		assert.Equal(t, Limit, d.Code, form[1])
	}
}

func TestALongFlatProgramIsNotNested(t *testing.T) {
	_, d := parse(strings.Repeat("while (x) x = -x\nIf x Then nop Else nop; do nop while (not x)\nrepeat nop until x\n",
		1100), Options{})
	assert.Zero(t, d)
}

func TestSizeLimit(t *testing.T) {
	_, d := parse(strings.Repeat(" ", MaxSize), Options{})
	assert.Zero(t, d)
	_, d = parse(strings.Repeat(" ", MaxSize+1), Options{})
	assert.Equal(t, Limit, d.Code)
}

func TestTreeKnowsItsText(t *testing.T) {
	tree, d := parse("x = (1 + 2) // c\nnop", Options{})
	assert.Zero(t, d)
	value := tree.Toy.Stmts[0].Assign.Value.Node
	assert.Equal(t, []string{"(1 + 2)", "="}, []string{tree.Span(value).Text(), tree.Before(value).Value})
	assert.Equal(t, 8, len(tree.Tokens()))
}

func TestParseExprTakesOneExpression(t *testing.T) {
	tree, d := ParseExpr(NewSource("", []byte("a - 1")), Limp)
	assert.Zero(t, d)
	assert.Equal(t, 2, len(tree.Limp.Stmts[0].Assign.Value.Terms[0].Factors))
	for _, text := range []string{"", "1; x = 2", "1\nx = 2", "a ? b : c", "1 +", "x = 1"} {
		_, d := ParseExpr(NewSource("", []byte(text)), Untyped)
		assert.NotZero(t, d, text)
	}
}

func TestEBNF(t *testing.T) {
	assert.Contains(t, EBNF(Limp), `LimpTerm = LimpFactor ("-" LimpFactor)* .`)
	assert.Contains(t, EBNF(While), `"while" "(" WhileExpr ")"`)
	assert.Contains(t, EBNF(Typed), `"repeat" Block`)
}

func TestSplit(t *testing.T) {
	for _, want := range [][]string{
		{"x = 1\n", "x * 2\n", "-3\n", "y = x\n- 3\n"}, {"if (x) {\n\nnop\n}\n\nelse {\nnop\n}\n", "nop"},
		{"whle (x)\n{\nnop\n}\n", "whle (x)\n  nop\n", "Print(1\n", "nop /* a\nb */\n", "nop"},
		{"do {nop}\nwhile (0)\n", "repeat nop\nnop\nuntil 1\n", "switch (1)\n(case 1: nop)\n", "procedure f() nop\n",
			"nop"},
	} {
		entries, open := Split(NewSource("", []byte(strings.Join(want, ""))), Typed)
		var got []string
		for _, entry := range entries {
			got = append(got, entry.Text())
		}
		assert.Equal(t, want, got)
		assert.False(t, open)
	}
	_, open := Split(NewSource("", []byte("else {\nnop\n")), Typed)
	assert.True(t, open)
}

func TestAnErrorIsFoundFarIntoALongProgram(t *testing.T) {
	for _, size := range []int{1022, 1023, 1024, 1025, 3000} {
		tree, d := parse(strings.Repeat("x = 1\n", size), Options{})
		assert.True(t, d == nil && len(tree.Toy.Stmts) == size)
		_, d = parse(strings.Repeat("x = 1\n", size)+"x;\nx = 1", Options{})
		assert.Equal(t, "expected '=' after 'x', but found ';'", d.Message)
	}
}

func TestALongProgramKeepsEveryStatementInEveryLanguage(t *testing.T) {
	const count = 3 * batchTokens
	toy, _ := parse(strings.Repeat("x = 1;", count), Options{Lang: Untyped})
	limp, _ := parse(strings.Repeat("x := 1;", count), Options{Lang: Limp})
	while, _ := parse(strings.Repeat("x := 1;", count), Options{Lang: While})
	got := []int{len(toy.Toy.Stmts), len(limp.Limp.Stmts), len(while.While.Stmts)}
	assert.Equal(t, []int{count, count, count}, got)
}

func TestAnEditThatDoesNotHelpIsDropped(t *testing.T) {
	_, d := parse("x = 1 plus 2", Options{})
	assert.True(t, d.Hint == "" && d.Edit == nil)
	_, d = parse("x = 1 y = 2", Options{})
	assert.Equal(t, "x = 1; y = 2", d.Edit.Apply().Text())
}

func TestLexpReservesNoWord(t *testing.T) {
	_, d := ParseLexp(NewSource("", []byte("while + 1")))
	assert.Zero(t, d)
	_, d = ParseLexp(NewSource("", []byte("x := 1")))
	assert.NotZero(t, d)
}

func TestCommentsOfATreeAndOwnerOfAGroup(t *testing.T) {
	tree, d := Parse(NewSource("", []byte("(while (k) k = 0; Print(k)) // out: 0")), Options{})
	assert.Zero(t, d)
	key, _ := tree.Comments()[0].Directive()
	assert.SliceContains(t, Directives(), key)
	loop, more := tree.Toy.Stmts[0].Group.Owner()
	assert.NotZero(t, loop)
	assert.Equal(t, 1, len(more))
}
