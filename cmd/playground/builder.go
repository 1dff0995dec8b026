package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// A builder runs tools in this package's folder. It keeps its first error, and runs no tool after that.
type builder struct {
	dir string
	err error
}

func (b *builder) fail(err error) {
	if b.err == nil {
		b.err = err
	}
}

// run runs a command, and returns its output.
func (b *builder) run(name string, args ...string) string { return b.runWith(nil, name, args...) }

// runWith is run with more environment variables.
func (b *builder) runWith(env []string, name string, args ...string) string {
	if b.err != nil {
		return ""
	}
	cmd := exec.Command(name, args...)
	cmd.Dir = b.dir
	cmd.Env = append(os.Environ(), env...)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		const needs = "the playground is built inside a clone, with Go, Node and npm"
		b.fail(fmt.Errorf("%s %s: %w (%s)", name, args[0], err, needs))
	}
	return strings.TrimSpace(strings.ReplaceAll(string(out), "\r\n", "\n"))
}

func (b *builder) read(path ...string) string {
	data, err := os.ReadFile(filepath.Join(path...))
	b.fail(err)
	return string(data)
}

// installPackages gets the packages in package-lock.json, unless they were installed after its last change.
func (b *builder) installPackages() {
	lock, lockErr := os.Stat(filepath.Join(b.dir, "package-lock.json"))
	installed, installedErr := os.Stat(filepath.Join(b.dir, "node_modules/.package-lock.json"))
	if lockErr != nil || installedErr != nil || installed.ModTime().Before(lock.ModTime()) {
		b.run("npm", "ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund")
	}
}

// bundle returns a script together with all that it imports.
func (b *builder) bundle(entry string) string {
	return b.run("npm", "exec", "--no", "--", "esbuild", entry, "--bundle", "--minify", "--log-level=warning")
}

func (b *builder) compileWasm() []byte {
	dir, err := os.MkdirTemp("", "playground")
	if err != nil {
		b.fail(err)
		return nil
	}
	defer func() { _ = os.RemoveAll(dir) }() // A folder that is left behind does no harm.
	output := filepath.Join(dir, "toy.wasm")
	target := []string{"GOOS=js", "GOARCH=wasm"}
	b.runWith(target, "go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", output, "./wasm")
	return []byte(b.read(output))
}
