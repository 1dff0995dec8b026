// Playground builds the playground: one HTML file that holds the interpreter as
// WebAssembly, an editor and the examples. Run it inside a clone; it needs Node and npm.
package main

import (
	"bytes"
	"compress/gzip"
	_ "embed"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/htmlpage"
)

var (
	//go:embed web/side.html
	side string
	//go:embed web/playground.css
	style string
)

type cli struct {
	Output string `short:"o" default:"playground.html" placeholder:"FILE" help:"The file to write."`
}

func main() {
	ctx := kong.Parse(&cli{}, kong.Description("Build the playground, which is one HTML file."))
	ctx.FatalIfErrorf(ctx.Run())
}

func (c *cli) Run() error {
	html, err := build()
	if err != nil {
		return err
	}
	return files.Replace(c.Output, []byte(html))
}

// payload is the data that web/main.js reads.
type payload struct {
	Wasm     []byte    `json:"wasm"` // gzipped
	Worker   string    `json:"worker"`
	Examples []example `json:"examples"`
	Licences string    `json:"licences"`
}

func build() (string, error) {
	b := &builder{}
	b.dir = b.line("go", "list", "-f", "{{.Dir}}", "github.com/toy/toy/cmd/playground")
	b.install()
	libraries := strings.Split(b.line("npm", "ls", "--omit=dev", "--all", "--parseable"), "\n")[1:]
	p := payload{
		Wasm:     b.wasm(),
		Worker:   b.read(b.line("go", "env", "GOROOT"), "lib/wasm/wasm_exec.js") + b.bundle("web/worker.js"),
		Licences: b.line("go", append([]string{"run", "../tools/licences", "js/wasm", "./wasm"}, libraries...)...),
		Examples: b.examples(),
	}
	script := regexp.MustCompile(`(?i)<(/script|!--)`).ReplaceAllString(b.bundle("web/main.js"), `\x3c$1`)
	data, _ := json.Marshal(p)
	return htmlpage.Parts{
		Title: "toy playground", Policy: "script-src 'unsafe-inline' 'wasm-unsafe-eval' blob:; worker-src blob:",
		Style: style, Side: side, Data: data, Script: script,
	}.HTML(), b.err
}

// A builder works in this package's folder, and does nothing more after its first failure.
type builder struct {
	dir string
	env []string
	err error
}

// line runs a command, and returns its output.
func (b *builder) line(name string, args ...string) string {
	if b.err != nil {
		return ""
	}
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Env, cmd.Stderr = b.dir, append(os.Environ(), b.env...), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		b.err = fmt.Errorf("%s %s: %w (the playground is built inside a clone, with Go, Node and npm)", name, args[0], err)
	}
	return strings.TrimSpace(strings.ReplaceAll(string(out), "\r\n", "\n"))
}

func (b *builder) read(path ...string) string {
	data, err := os.ReadFile(filepath.Join(path...))
	if b.err == nil {
		b.err = err
	}
	return string(data)
}

// install gets the locked packages, unless they have been installed since the lock changed.
func (b *builder) install() {
	lock, _ := os.Stat(filepath.Join(b.dir, "package-lock.json"))
	if installed, err := os.Stat(filepath.Join(b.dir, "node_modules/.package-lock.json")); err != nil || lock == nil || installed.ModTime().Before(lock.ModTime()) {
		b.line("npm", "ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund")
	}
}

func (b *builder) bundle(entry string) string {
	return b.line("npm", "exec", "--no", "--", "esbuild", entry, "--bundle", "--minify", "--log-level=warning")
}

func (b *builder) wasm() []byte {
	dir, err := os.MkdirTemp("", "playground")
	if err != nil {
		b.err = err
		return nil
	}
	defer func() { b.env, _ = nil, os.RemoveAll(dir) }()
	b.env = []string{"GOOS=js", "GOARCH=wasm"}
	b.line("go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", filepath.Join(dir, "toy.wasm"), "./wasm")
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression)
	_, _ = w.Write([]byte(b.read(dir, "toy.wasm"))) // a buffer takes all
	_ = w.Close()
	return packed.Bytes()
}
