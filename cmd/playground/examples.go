package main

import (
	"errors"
	"path/filepath"
	"strings"

	"github.com/toy/toy/cmd/internal/directive"
	"github.com/toy/toy/cmd/internal/htmlpage"
	"github.com/toy/toy/grammar"
)

// An example is an entry of the menu.
type example struct {
	Group   string       `json:"group"`
	Name    string       `json:"name"`
	Program string       `json:"program"`
	Lang    grammar.Lang `json:"lang"`
	Set     string       `json:"set"`
	Files   []dataFile   `json:"files"`
	Log     string       `json:"log"`
}

type dataFile struct {
	Name string `json:"name"`
	Data string `json:"data"`
}

func (b *builder) examples() (all []example) {
	root := filepath.Join(b.dir, "../../examples")
	for _, group := range strings.Fields("untyped typed threads limp while errors logs") {
		paths, _ := filepath.Glob(filepath.Join(root, group, "*"))
		for _, path := range paths {
			e := example{Group: group, Name: strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), Files: []dataFile{}}
			switch filepath.Ext(path) {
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

// withProgram gives e a program without its expectations, its starting values and the files that it names.
func (b *builder) withProgram(e example, path string) example {
	src := grammar.NewSource(path, []byte(b.read(path)))
	directives, err := directive.Read(grammar.Scan(src, grammar.Auto))
	if err != nil {
		b.err = errors.Join(b.err, err)
		return e
	}
	if ending := filepath.Ext(path); ending != ".toy" {
		e.Lang = grammar.Lang(ending[1:])
	}
	for _, line := range htmlpage.Lines(src, e.Lang) {
		e.Program += line.Text + "\n"
	}
	e.Set = strings.Join(directives.Flags.Set, "\n")
	data, _ := filepath.Glob(filepath.Join(filepath.Dir(path), "*.in"))
	for _, file := range data {
		if name := filepath.Base(file); strings.Contains(e.Program, name) {
			e.Files = append(e.Files, dataFile{name, b.read(file)})
		}
	}
	return e
}
