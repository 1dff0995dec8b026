package main

import (
	"io"
	"io/fs"
	"testing"
	"testing/fstest"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// BenchmarkPrograms runs the same programs inside this process, for profiling.
func BenchmarkPrograms(b *testing.B) {
	files := fstest.MapFS{}
	for name, text := range generated() {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	var all []benchmark
	for _, g := range groups() {
		all = append(all, g.benchmarks...)
	}
	for _, work := range all {
		text, err := programs.ReadFile("programs/" + work.file)
		if err != nil {
			text, _ = fs.ReadFile(files, work.file)
		}
		b.Run(work.name(), func(b *testing.B) {
			for b.Loop() {
				program, err := interp.Compile(grammar.NewSource(work.file, text), interp.Options{})
				assert.NoError(b, err)
				assert.NoError(b, program.Run(b.Context(), interp.Config{Output: io.Discard, Open: files.Open}))
			}
		})
	}
}
