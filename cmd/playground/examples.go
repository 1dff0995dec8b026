package main

import (
	"path/filepath"
	"strings"

	"github.com/toy/toy/cmd/internal/playground/engine"
	"github.com/toy/toy/cmd/internal/suite/directive"
	"github.com/toy/toy/cmd/internal/view/htmlpage"
	"github.com/toy/toy/grammar"
)

// An example is an entry in the list of examples. It has a program or a log.
type example struct {
	Group   string        `json:"group"`
	Name    string        `json:"name"`
	Program string        `json:"program"`
	Lang    grammar.Lang  `json:"lang"` // empty if the language can be detected
	Set     string        `json:"set"`
	Files   []engine.File `json:"files"`
	Log     string        `json:"log"`
}

func (b *builder) examples() (all []example) {
	groups := []struct{ folder, title string }{
		{"untyped", "Untyped Toy"}, {"typed", "Typed Toy"}, {"threads", "Threads"}, {"limp", "Limp"},
		{"while", "While"}, {"errors", "Errors"}, {"logs", "Logs"},
	}
	for _, group := range groups {
		paths, _ := filepath.Glob(filepath.Join(b.dir, "../../examples", group.folder, "*")) // The pattern is valid.
		for _, path := range paths {
			extension := filepath.Ext(path)
			name := strings.TrimSuffix(filepath.Base(path), extension)
			e := example{Group: group.title, Name: name, Files: []engine.File{}}
			switch extension {
			case ".toy", ".limp", ".while":
				all = append(all, b.withProgram(e, path))
			case ".txt":
				e.Log = b.read(path)
				all = append(all, e)
			}
		}
	}
	return all
}

// withProgram adds the program at path to e, with its starting values and the data files that it names.
// The comments for toy test are removed, because they would give the output away.
func (b *builder) withProgram(e example, path string) example {
	src := grammar.NewSource(path, []byte(b.read(path)))
	directives, err := directive.Read(grammar.Scan(src, grammar.Auto))
	if err != nil {
		b.fail(err)
		return e
	}
	e.Set = strings.Join(directives.Flags.Set, "\n")
	byName, _ := grammar.Parse(src, grammar.Options{}) // Some examples have a syntax error on purpose.
	for _, line := range htmlpage.Lines(src, byName.Lang) {
		e.Program += line.Text + "\n"
	}
	byText, _ := grammar.Parse(grammar.NewSource("program", []byte(e.Program)), grammar.Options{})
	if byText.Lang != byName.Lang || len(byText.Warnings) != len(byName.Warnings) {
		e.Lang = byName.Lang
	}
	dataFiles, _ := filepath.Glob(filepath.Join(filepath.Dir(path), "*.in"))
	for _, file := range dataFiles {
		name := filepath.Base(file)
		if strings.Contains(e.Program, name) {
			e.Files = append(e.Files, engine.File{Name: name, Data: b.read(file)})
		}
	}
	return e
}
