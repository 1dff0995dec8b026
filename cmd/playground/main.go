// Playground builds the playground: one HTML file that holds the interpreter as
// WebAssembly, an editor and the examples. Run it inside a clone. It needs Node and npm.
//
// The page is web/main.js, which starts workers that run wasm/main.go. The package
// engine answers their requests, and the package htmlpage draws the steps of a run.
package main

import (
	_ "embed"
	"encoding/json"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/view/htmlpage"
)

var (
	//go:embed web/playground.html
	markup string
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
	Worker   string    `json:"worker"`
	Examples []example `json:"examples"`
	Licences string    `json:"licences"`
}

func build() (string, error) {
	b := &builder{}
	b.dir = b.run("go", "list", "-f", "{{.Dir}}", "github.com/toy/toy/cmd/playground")
	b.installPackages()
	libraries := strings.Split(b.run("npm", "ls", "--omit=dev", "--all", "--parseable"), "\n")[1:]
	data, _ := json.Marshal(payload{ // It holds only texts.
		Worker:   b.read(b.run("go", "env", "GOROOT"), "lib/wasm/wasm_exec.js") + b.bundle("web/worker.js"),
		Licences: b.run("go", append([]string{"run", "../tools/licences", "js/wasm", "./wasm"}, libraries...)...),
		Examples: b.examples(),
	})
	wasm := htmlpage.DataElement("wasm", b.compileWasm())
	script := htmlpage.DataElement("main-script", []byte(b.bundle("web/main.js")))
	page := htmlpage.Parts{
		Title:  "toy playground",
		Policy: "script-src 'unsafe-inline' 'wasm-unsafe-eval' blob:; worker-src blob:",
		Style:  style,
		Markup: markup + wasm + script,
		Data:   data,
		Script: b.bundle("web/loader.js"),
	}
	return page.HTML(), b.err
}
