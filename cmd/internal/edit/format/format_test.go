package format

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

func formatText(t testing.TB, text string) (string, error) {
	return Program(t.Context(), grammar.NewSource("a.toy", []byte(text)), interp.Options{}, nil)
}

func TestLayouts(t *testing.T) {
	for name, c := range map[string]struct{ text, want string }{
		"Else If stays flat": {
			"If 1 Then nop Else If 2 Then nop Else nop",
			"If 1 Then {\n    nop\n} Else If 2 Then {\n    nop\n} Else {\n    nop\n}\n",
		},
		"an If in braces stays in them": {
			"If 1 Then {} Else {If 2 Then {}}",
			"If 1 Then {\n} Else {\n    If 2 Then {\n    }\n}\n",
		},
		"a comment before a brace": {
			"x=1\nwhile (x > 0) // count down\n{\nx = x - 1\n}",
			"x = 1\nwhile (x > 0) {  // count down\n    x = x - 1\n}\n",
		},
		"the flags of the case decide where its error is": {
			"// flags: --set \"n=0\"\nx = 1 / n; y = 2 // error: division-by-zero",
			"// flags: --set \"n=0\"\nx = 1 / n  // error: division-by-zero\ny = 2\n",
		},
		"the flags of the case decide its language": {
			"// flags: --lang limp\nx:=1;y:=2",
			"// flags: --lang limp\nx := 1;\ny := 2\n",
		},
	} {
		got, err := formatText(t, c.text)
		assert.NoError(t, err, name)
		assert.Equal(t, c.want, got, name)
	}
}

func TestALongChainOfElseIfStaysSmall(t *testing.T) {
	text := "x = 1\n" + strings.Repeat("If x == 2 Then Print(x) Else ", 370) + "nop"
	got, err := formatText(t, text)
	assert.NoError(t, err)
	assert.True(t, len(got) < 2*len(text))
}

func TestWhatCannotBeFormattedSafelyIsLeftAsItIs(t *testing.T) {
	for text, want := range map[string]error{
		"int s\ns = a + // error: undefined-variable\n b // error: undefined-variable": ErrBreaksExpectation,
		"int s; s = a; s = b // error: undefined-variable":                             ErrBreaksExpectation,
		"x = 1; while (x) x = 0; Print(x) // warning: ambiguous-body":                  ErrBreaksExpectation,
		strings.Repeat("while (0) {", 700) + strings.Repeat("}", 700):                  ErrTooLarge,
	} {
		got, err := formatText(t, text)
		assert.IsError(t, err, want)
		assert.Equal(t, text, got)
	}
}

func TestAResultWithAnotherMeaningIsRefused(t *testing.T) {
	tree, _ := grammar.Parse(grammar.NewSource("a", []byte("x:=12/2*3")), grammar.Options{Lang: grammar.Limp})
	limp := reader{options: interp.Options{Lang: grammar.Limp}}
	while := reader{options: interp.Options{Lang: grammar.While}}
	_, err := formatAndCheck(t.Context(), tree, limp, while)
	assert.IsError(t, err, ErrChanged)
}

func TestOnlyAnExpectedRunTimeErrorMakesTheProgramRun(t *testing.T) {
	for comment, wantRun := range map[string]bool{
		"error: limit": false, "warning: likely-slip": false, "out: 1": false, "error: file-not-found": true,
	} {
		ran := false
		open := func(string) (fs.File, error) {
			ran = true
			return nil, fs.ErrNotExist
		}
		src := grammar.NewSource("a.toy", []byte(`int x; openRFile("a.in") // `+comment))
		_, err := Program(t.Context(), src, interp.Options{}, open)
		assert.NoError(t, err)
		assert.Equal(t, wantRun, ran, comment)
	}
}

func BenchmarkManyExpectedErrors(b *testing.B) {
	for _, lines := range []int{2000, 8000} {
		text := "int x\n" + strings.Repeat("x=true // error: type-mismatch\n", lines)
		b.Run(fmt.Sprint(lines), func(b *testing.B) {
			for b.Loop() {
				_, err := formatText(b, text)
				assert.NoError(b, err)
			}
		})
	}
}

// samples returns the project's own small programs, in order of name.
func samples(t testing.TB) []*grammar.Source {
	texts := map[string][]byte{}
	examples, _ := filepath.Glob("../../../../examples/*/*.*")
	archives, _ := filepath.Glob("../../../toy/testdata/cases/*.txtar")
	for _, path := range append(examples, archives...) {
		data, err := os.ReadFile(path)
		assert.NoError(t, err)
		texts[filepath.ToSlash(path)] = data
		for _, file := range txtar.Parse(data).Files {
			texts[filepath.ToSlash(path)+"/"+file.Name] = file.Data
		}
	}
	var sources []*grammar.Source
	for _, name := range slices.Sorted(maps.Keys(texts)) {
		src := grammar.NewSource(name, texts[name])
		if compile(src) != nil && len(src.Text()) < 4000 {
			sources = append(sources, src)
		}
	}
	return sources
}

// compile returns nil for a program that is refused.
func compile(src *grammar.Source) *interp.Program {
	program, _ := interp.Compile(src, interp.Options{NoCheck: true})
	return program
}

func commentCount(src *grammar.Source) int {
	tree, _ := grammar.Tokenize(src, grammar.Auto)
	return len(tree.Comments())
}

// checkFormatting checks that the formatted text is the same program with as many comments, and that it is stable.
func checkFormatting(t *testing.T, src *grammar.Source) {
	once, err := Program(t.Context(), src, interp.Options{}, nil)
	if errors.Is(err, ErrBreaksExpectation) {
		return
	}
	assert.NoError(t, err, "%s", src.Text())
	formatted := grammar.NewSource(src.Name(), []byte(once))
	assert.Equal(t, compile(src).String(), compile(formatted).String(), "%s", src.Text())
	assert.Equal(t, commentCount(src), commentCount(formatted), "%s", src.Text())
	twice, err := Program(t.Context(), formatted, interp.Options{}, nil)
	assert.NoError(t, err)
	assert.Equal(t, once, twice)
}

// withRandomComments puts comments and line ends after some of the tokens of a program.
func withRandomComments(src *grammar.Source, random *rand.Rand) *grammar.Source {
	extras := []string{
		" // a\n", "// b\n", "\n// c\n", "\n\n// d\n\n", " /* e */ ", "/* f */", " /* g\n h */ ", "\n", "\n\n",
		" /* i */ // j\n", " // k\n // l\n",
	}
	tree, _ := grammar.Tokenize(src, grammar.Auto)
	var text strings.Builder
	copied := 0
	for _, token := range tree.Tokens() {
		if random.IntN(len(tree.Tokens())) < 4 {
			text.WriteString(src.Text()[copied:token.Span.End] + extras[random.IntN(len(extras))])
			copied = token.Span.End
		}
	}
	return grammar.NewSource(src.Name(), []byte(text.String()+src.Text()[copied:]))
}

func TestCommentsInRandomPlacesKeepTheMeaningAndAreStable(t *testing.T) {
	const variantsOfEach = 10
	random := rand.New(rand.NewPCG(1, 2))
	checked := 0
	for _, src := range samples(t) {
		for range variantsOfEach {
			variant := withRandomComments(src, random)
			if compile(variant) != nil { // A new line end may have made it wrong.
				checkFormatting(t, variant)
				checked++
			}
		}
	}
	t.Log("programs checked:", checked)
	assert.True(t, checked > 1000)
}

func FuzzFormatting(f *testing.F) {
	for _, src := range samples(f) {
		f.Add(filepath.Ext(src.Name()), src.Text())
	}
	f.Fuzz(func(t *testing.T, extension, text string) {
		src := grammar.NewSource("a"+extension, []byte(text))
		if compile(src) != nil && len(text) < 4000 {
			checkFormatting(t, src)
		}
	})
}

func TestWithoutRunning(t *testing.T) {
	for text, want := range map[string]error{
		"a=1;b=2": nil, "int a;a=true // error: type-mismatch": nil, "a=1/0;b=2 // error: division-by-zero": errNeedsRun,
	} {
		formatted, err := WithoutRunning(grammar.NewSource("", []byte(text)), interp.Options{})
		assert.Equal(t, want, err)
		assert.Equal(t, want != nil, formatted == text)
	}
}
