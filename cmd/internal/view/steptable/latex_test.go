package steptable

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/cmd/internal/view/trace"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

func latexOf(t *testing.T, text string) string {
	program, err := interp.Compile(grammar.NewSource("a", []byte(text)), interp.Options{})
	assert.NoError(t, err)
	table, err := New(program, nil)
	assert.NoError(t, err)
	assert.NoError(t, trace.Write(t.Context(), program.Start(interp.Config{}), table, 0, math.MaxInt64))
	return styled.Text(func(w *styled.Stream) { NotationNamed("latex")(table, w) })
}

// awkwardProgram prints every sign of ASCII, letters of several alphabets, and a word that is longer than a page.
func awkwardProgram() string {
	var signs strings.Builder
	for r := ' '; r <= 'ț'; r++ {
		if r != '"' && (r <= '~' || r >= '¡') {
			signs.WriteRune(r)
		}
	}
	return `Ref int p; new(p, 1); fork(Print("\end{document} -- αж😀")); Print("` + signs.String() + `");` +
		strings.Repeat(`Print("`+strings.Repeat("w", 900)+`");`, 3)
}

func TestLaTeXCompilesAndFitsThePage(t *testing.T) {
	_, err := exec.LookPath("pdflatex")
	if err != nil && os.Getenv("TOY_REQUIRE_LATEX") == "" {
		t.Skip("this test needs pdflatex")
	}
	dir := t.TempDir()
	const paper = `\documentclass{article}\usepackage{array,longtable}` +
		`\begin{document}\input{table}\input{table}\end{document}`
	for name, text := range map[string]string{"table.tex": latexOf(t, awkwardProgram()), "paper.tex": paper} {
		assert.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
	}
	for _, name := range []string{"table.tex", "paper.tex"} {
		latex := exec.Command("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-draftmode", name)
		latex.Dir = dir
		log, err := latex.CombinedOutput()
		assert.NoError(t, err, "%s", log)
		assert.NotContains(t, string(log), "Overfull")
	}
}

func TestLaTeXText(t *testing.T) {
	assert.Equal(t, `\{a-{}-b\_ {} <U+03B1> ș\}`, latexText("{a--b_  α ș}", 20))
	assert.Equal(t, `ab a\?b\?c`, latexText("ab abc", 2))
}

func TestATallRowLosesNoText(t *testing.T) {
	long := strings.Repeat("word ", 100)
	parts := splitTallRow([]string{"1", long}, []latexWidth{{characters: 4}, {characters: 10}})
	assert.Equal(t, [][]string{{"1", long[:250]}, {"", long[250:]}}, parts)
}
