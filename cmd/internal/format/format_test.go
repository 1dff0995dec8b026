package format

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// samples returns the project's own programs, by name.
func samples(t testing.TB) map[string][]byte {
	all := map[string][]byte{}
	examples, _ := filepath.Glob("../../../examples/*/*.*")
	archives, _ := filepath.Glob("../../toy/testdata/cases/*.txtar")
	for _, path := range append(examples, archives...) {
		data, err := os.ReadFile(path)
		assert.NoError(t, err)
		if !strings.HasSuffix(path, ".txtar") {
			all[path] = data
		}
		for _, file := range txtar.Parse(data).Files {
			all[path+"/"+file.Name] = file.Data
		}
	}
	return all
}

// A layout has the same nodes and comments as its program, and is its own layout.
func FuzzLayout(f *testing.F) {
	for name, text := range samples(f) {
		f.Add(filepath.Ext(name), text)
	}
	f.Fuzz(func(t *testing.T, ending string, text []byte) {
		src, options := grammar.NewSource("a"+ending, text), interp.Options{NoCheck: true}
		program, err := interp.Compile(src, options)
		if err != nil || len(text) > 4000 || strings.Contains(src.Text(), "error:") && strings.Contains(src.Text(), "while") { // finding its error could take long
			return
		}
		once, err := Program(t.Context(), src, options, nil)
		if err != nil {
			assert.IsError(t, err, ErrExpectsLayout)
			return
		}
		laidOut := grammar.NewSource(src.Name(), []byte(once))
		again, err := interp.Compile(laidOut, options)
		assert.NoError(t, err, once)
		assert.Equal(t, program.String(), again.String(), once)
		assert.Equal(t, commentCount(src), commentCount(laidOut), once)
		twice, err := Program(t.Context(), laidOut, options, nil)
		assert.NoError(t, err)
		assert.Equal(t, once, twice)
	})
}

func commentCount(src *grammar.Source) int {
	tree, _ := grammar.Tokenize(src, grammar.Auto)
	return len(tree.Comments())
}
