// Package htmlpage records a trace, and writes it as one HTML file that needs no server.
//
// The renderer in web/ also serves the playground. Its data is, for each step,
// a sentence and the panels of the state that have changed.
package htmlpage

import (
	"embed"
	"encoding/json"
	"html"
	"io/fs"
	"regexp"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/directive"
	"github.com/toy/toy/cmd/internal/trace"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

//go:embed web
var web embed.FS

func asset(name string) string {
	data, _ := web.ReadFile("web/" + name) // it is built in
	return string(data)
}

// Parts are what differs between the pages that the renderer serves. All but Title are trusted.
type Parts struct {
	Title  string
	Policy string // the Content-Security-Policy for scripts
	Style  string
	Side   string // the markup beside the state
	Data   []byte // JSON, with "<" escaped
	Script string
}

// HTML returns the whole page.
func (p Parts) HTML() string {
	return strings.NewReplacer(
		"{{title}}", html.EscapeString(p.Title), "{{policy}}", p.Policy, "/*style*/", asset("page.css")+p.Style,
		"{{side}}", p.Side, "{{data}}", string(p.Data), "/*script*/", p.Script,
	).Replace(asset("page.html"))
}

// script joins the renderer's modules into one, so that this page needs no bundler.
func script() (text string) {
	for _, name := range strings.Fields("dom trace heap threads tables viewer source main") {
		text += regexp.MustCompile(`(?m)^import .*\n`).ReplaceAllString(asset(name+".js"), "")
	}
	return text
}

// A Line is a line of a program, with its number.
type Line struct {
	Number int    `json:"number"`
	Text   string `json:"text"`
}

// Lines returns the lines of a program, without the comments that are meant for toy test.
func Lines(src *grammar.Source, lang grammar.Lang) []Line {
	cuts := map[int]int{} // for a line, how many bytes to drop from its end
	for _, token := range grammar.Scan(src, lang) {
		if directive.IsForTesting(token) {
			cuts[token.Span.Line()] = len(token.Span.Text())
		}
	}
	lines := []Line{}
	for i, text := range strings.Split(src.Text(), "\n") {
		if text = strings.TrimRight(text[:len(text)-cuts[i+1]], " \t"); text != "" || cuts[i+1] == 0 {
			lines = append(lines, Line{i + 1, text})
		}
	}
	for len(lines) > 0 && lines[len(lines)-1].Text == "" {
		lines = lines[:len(lines)-1]
	}
	return lines
}

type page struct {
	*Recording
	Lines []Line `json:"lines"`
	w     *console.Stream
}

// New returns the format that writes the page to w, once the trace has ended. It requires what [Record] does.
func New(w *console.Stream, program *interp.Program, open func(string) (fs.File, error)) trace.Format {
	return page{Record(program, open), Lines(program.Source(), program.Lang()), w}
}

func (p page) End(m *interp.Machine, err error) {
	p.Recording.End(m, err)
	data, _ := json.Marshal(p) // it escapes "<", so no text can end the script element
	p.w.Printf("%s", Parts{Title: p.Name + " · toy trace", Policy: "script-src 'unsafe-inline'", Side: asset("source.html"), Data: data, Script: script()}.HTML())
}
