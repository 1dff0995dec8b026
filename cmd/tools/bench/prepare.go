package main

import (
	"embed"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

//go:embed programs
var programs embed.FS

// prepare fills dir with the programs, their data, toy and an empty Go program.
func prepare(dir string) error {
	written, _ := fs.Sub(programs, "programs")
	if err := os.CopyFS(dir, written); err != nil {
		return err
	}
	if err := os.Mkdir(filepath.Join(dir, "suite"), 0o755); err != nil {
		return err
	}
	for name, text := range generated() {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			return err
		}
	}
	for name, source := range map[string]string{"toy": "./cmd/toy", "empty": filepath.Join(dir, "empty.go")} {
		build := exec.Command("go", "build", "-trimpath", "-o", filepath.Join(dir, name), source)
		build.Env = append(os.Environ(), "CGO_ENABLED=0") // as a release is built
		if out, err := build.CombinedOutput(); err != nil {
			return fmt.Errorf("%s%w", out, err)
		}
	}
	return nil
}

func generated() map[string]string {
	var numbers, long strings.Builder
	for i := range 2_000_000 {
		fmt.Fprintln(&numbers, i*7919%100_003+1)
	}
	for i := range 20_000 {
		fmt.Fprintf(&long, "total = total + %d * (x - %d)\n", i, i%7)
	}
	files := map[string]string{
		"empty.go": "package main\n\nfunc main() {}\n", "numbers.in": numbers.String(),
		"parse.toy": "total = 0; x = 9\n" + long.String() + "Print(total)\n",
		"parse.lua": "local total, x = 0, 9\n" + long.String() + "print(total)\n",
		"parse.py":  "total, x = 0, 9\n" + long.String() + "print(total)\n",
	}
	for n := range 1000 {
		files[fmt.Sprintf("suite/%d.toy", n)] = fmt.Sprintf(
			"int sum\nfor (i = 1; i <= %d; i = i + 1) {\n    sum = sum + i\n}\nPrint(sum) // out: %d\n", n, n*(n+1)/2)
	}
	return files
}
