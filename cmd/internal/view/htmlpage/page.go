// Package htmlpage records a run, and writes it as one HTML file that needs no server.
//
// A [Recording] holds the steps and the state after each. The scripts in web/ draw it, and
// web/trace.js has the types of its JSON. The playground uses the same recording and the same scripts.
package htmlpage

import (
	"bytes"
	"compress/gzip"
	"embed"
	"encoding/ascii85"
	"encoding/json"
	"html"
	"io/fs"
	"regexp"
	"strings"

	"github.com/toy/toy/cmd/internal/suite/directive"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/cmd/internal/view/trace"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

//go:embed web
var web embed.FS

func asset(name string) string {
	data, _ := web.ReadFile("web/" + name) // The file is built into the program.
	return string(data)
}

// Parts are what differs between the page of a trace and the playground.
// Title and Data can hold any text. The other parts go into the page as they are.
type Parts struct {
	Title  string
	Policy string // the Content-Security-Policy for scripts
	Style  string
	Markup string // pieces such as <template data-into="side">, which web/layout.js moves to their places
	Data   []byte // JSON, which the script gets from readData("data")
	Script string
}

// HTML returns the whole page.
func (p Parts) HTML() string {
	return strings.NewReplacer(
		"{{title}}", html.EscapeString(p.Title),
		"{{policy}}", p.Policy,
		"/*style*/", asset("page.css")+asset("picture.css")+p.Style+asset("print.css"),
		"{{markup}}", p.Markup,
		"{{data}}", DataElement("data", p.Data),
		"/*script*/", p.Script,
	).Replace(asset("page.html"))
}

// DataElement returns an HTML element that holds data, for the function readData in web/dom.js.
// The data is compressed and written in base 85, which is shorter than base 64. It has "v" in place of the digit "<",
// so no text in it can end the element.
func DataElement(id string, data []byte) string {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // The level is valid.
	_, _ = w.Write(data)                                       // Writing to a buffer cannot fail.
	_ = w.Close()
	digits := make([]byte, ascii85.MaxEncodedLen(packed.Len()))
	digits = digits[:ascii85.Encode(digits, packed.Bytes())]
	encoded := strings.NewReplacer("<", "v", "z", "!!!!!").Replace(string(digits)) // A "z" is short for five zeros.
	return `<script id="` + id + `" type="application/gzip">` + encoded + "</script>"
}

// joinedScript joins the modules in web/ into one, so that toy needs no JavaScript bundler.
// This works because each import is on one line, and no two modules declare the same name.
func joinedScript() string {
	const modules = "dom layout trace plan values arrows heap threads tables tree equations " +
		"fit picture marks viewer syntax source main"
	var script strings.Builder
	for name := range strings.FieldsSeq(modules) {
		script.WriteString(asset(name + ".js"))
	}
	return regexp.MustCompile(`(?m)^import .*\n`).ReplaceAllString(script.String(), "")
}

// A Line is a line of a program, with its number.
type Line struct {
	Number int    `json:"number"`
	Text   string `json:"text"`
}

// Lines returns the lines of a program, without the comments that are meant for toy test.
func Lines(src *grammar.Source, lang grammar.Lang) []Line {
	commentLength := map[int]int{} // by line
	for _, token := range grammar.Scan(src, lang) {
		if directive.IsForTesting(token) {
			commentLength[token.Span.Line()] = len(token.Span.Text())
		}
	}
	lines := []Line{}
	for i, text := range strings.Split(src.Text(), "\n") {
		removed := commentLength[i+1]
		text = strings.TrimRight(text[:len(text)-removed], " \t")
		if text != "" || removed == 0 {
			lines = append(lines, Line{i + 1, text})
		}
	}
	for len(lines) > 0 && lines[len(lines)-1].Text == "" {
		lines = lines[:len(lines)-1]
	}
	return lines
}

// A colour tells the page how to draw one token. For example, a keyword has the CSS class "token-keyword".
type colour struct {
	ClassName string `json:"className"`
	Span      Span   `json:"span"`
}

// colours returns the colours of the first tokens. The rest of a very long program has none.
func colours(src *grammar.Source, lang grammar.Lang) []colour {
	const maxTokens = 10_000
	all := []colour{}
	for _, token := range firstOf(grammar.Scan(src, lang), maxTokens).Items {
		if token.Kind != grammar.Name && token.Kind != grammar.Symbol {
			all = append(all, colour{"token-" + token.Kind.String(), NewSpan(token.Span)})
		}
	}
	return all
}

// A tracePage is the data that web/main.js reads.
type tracePage struct {
	*Recording
	Name     string    `json:"name"`
	Title    string    `json:"title"` // of the language
	Lines    []Line    `json:"lines"`
	Colours  []colour  `json:"colours"`
	Syntax   Syntax    `json:"syntax"`
	Warnings []Problem `json:"warnings"`
	w        *styled.Stream
}

// New returns the format that writes the page to w when the trace ends. It requires what [Record] requires.
func New(w *styled.Stream, program *interp.Program, open func(string) (fs.File, error)) trace.Format {
	src := program.Source()
	return tracePage{
		Recording: NewRecorder(program, open).Record(),
		Name:      src.Name(),
		Title:     program.Lang().Title(),
		Lines:     Lines(src, program.Lang()),
		Colours:   colours(src, program.Lang()),
		Syntax:    NewSyntax(src, program.Lang(), program),
		Warnings:  Problems(program.Warnings()...),
		w:         w,
	}
}

func (p tracePage) End(m *interp.Machine, err error) {
	p.Recording.End(m, err)
	data, _ := json.Marshal(p) // It holds only texts and numbers.
	page := Parts{
		Title:  p.Name + " · toy trace",
		Policy: "script-src 'unsafe-inline'",
		Markup: asset("source.html"),
		Data:   data,
		Script: joinedScript(),
	}
	p.w.Printf("%s", page.HTML())
}
