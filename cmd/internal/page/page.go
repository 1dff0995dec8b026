// Package page writes a trace as one HTML file that needs no server.
//
// The page knows no statement and no rule. Its data is, for each step, a
// sentence and the panels of the state that have changed.
package page

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"html"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/show"
	"github.com/toy/toy/cmd/internal/trace"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

var (
	//go:embed page.html
	skeleton string
	//go:embed page.css
	style string
	//go:embed page.js
	script string
)

// data is what page.js reads. Texts and rows are stored once and named by index.
type data struct {
	Name   string   `json:"name"`
	Lang   string   `json:"lang"`
	Source string   `json:"source"`
	Prints bool     `json:"prints"` // whether the language has an Out
	First  int64    `json:"first"`  // the number of the first step
	Out    []string `json:"out"`    // the latest values at the first step
	Hidden int64    `json:"hidden"` // how many came before those
	Texts  []string `json:"texts"`
	Spans  [][4]int `json:"spans"` // line and column of the start, and of the end
	Rows   [][3]int `json:"rows"`  // the texts of a row's name and value, and the address it refers to

	// Each step is: thread, rule, sentence, span, the next step's thread and
	// span, the printed text or -1; and then for each panel that changed, its
	// name, the length of its edit and the edit.
	Steps  [][]int `json:"steps"`
	Ending string  `json:"ending"`
	Error  string  `json:"error"`
}

type page struct {
	data
	w      *console.Stream
	texts  map[string]int
	spans  map[grammar.Span]int
	rows   map[[3]int]int
	panels map[string][]int
}

// New returns the format that writes the page to w, once the trace has ended.
func New(w *console.Stream, program *interp.Program) trace.Format {
	src, lang := program.Source(), program.Lang()
	return &page{
		data: data{Name: src.Name(), Lang: lang.Title(), Source: src.Text(), Prints: lang == grammar.Typed || lang == grammar.Untyped},
		w:    w, texts: map[string]int{}, spans: map[grammar.Span]int{}, rows: map[[3]int]int{}, panels: map[string][]int{},
	}
}

// intern returns the index of key, and adds its value to the list if it is new.
func intern[K comparable, V any](index map[K]int, list *[]V, key K, value func() V) int {
	i, known := index[key]
	if !known {
		i = len(*list)
		index[key], *list = i, append(*list, value())
	}
	return i
}

func (p *page) text(s string) int { return intern(p.texts, &p.Texts, s, func() string { return s }) }

func (p *page) span(s grammar.Span) int {
	return intern(p.spans, &p.Spans, s, func() (place [4]int) {
		place[0], place[1] = s.Position()
		place[2], place[3] = grammar.Span{Source: s.Source, Start: s.End}.Position()
		return place
	})
}

func (p *page) Step(step interp.Step, m *interp.Machine) bool {
	state := m.State(interp.Detail{Items: 60, Width: 100, Frames: 6})
	printed := -1
	if p.Steps == nil {
		p.First, p.Out, p.Hidden = step.Number, state.Out.Items, state.Out.Omitted
	} else if step.Printed != nil {
		printed = p.text(state.Out.Items[len(state.Out.Items)-1])
	}
	next, _ := m.Next()
	record := []int{step.Thread, p.text(step.Rule), p.text(show.Sentence(step)), p.span(step.Span), next.Thread, p.span(next.Span), printed}
	panels := p.describe(state)
	for _, name := range slices.Sorted(maps.Keys(panels)) {
		if old := p.panels[name]; !slices.Equal(old, panels[name]) {
			changes := edit(old, panels[name])
			record, p.panels[name] = append(append(record, p.text(name), len(changes)), changes...), panels[name]
		}
	}
	p.Steps = append(p.Steps, record)
	return true
}

// describe returns the rows of each panel. A row with no name and the address
// -1 is a note; one with the address -2 is a heading.
func (p *page) describe(s interp.State) map[string][]int {
	panels := map[string][]int{"heap": nil, "files": nil, "syncs": nil}
	add := func(panel, name, value string, refers int64) {
		row := [3]int{p.text(name), p.text(value), int(refers)}
		panels[panel] = append(panels[panel], intern(p.rows, &p.Rows, row, func() [3]int { return row }))
	}
	more := func(panel string, omitted int64, noun string) {
		if omitted > 0 {
			add(panel, "", "… "+show.Count(omitted, "more "+noun), -1)
		}
	}
	for _, t := range s.Threads.Items {
		id := strconv.Itoa(t.ID)
		add("threads", id, t.WaitsFor, 0)
		panels["stack"+id], panels["vars"+id] = nil, nil
		for _, stmt := range t.Stack.Items {
			add("stack"+id, "", stmt, 0)
		}
		more("stack"+id, t.Stack.Omitted, "statement")
		for _, f := range append([]interp.Frame{{Procedure: t.Procedure, Vars: t.Vars}}, t.Callers.Items...) {
			if len(t.Callers.Items) > 0 {
				add("vars"+id, "", f.Procedure, -2)
			}
			for _, v := range f.Vars.Items {
				add("vars"+id, v.Name, v.Value, v.Refers)
			}
			more("vars"+id, f.Vars.Omitted, "variable")
		}
		more("vars"+id, t.Callers.Omitted, "caller")
	}
	more("threads", s.Threads.Omitted, "thread")
	for _, cell := range s.Heap.Items {
		add("heap", strconv.FormatInt(cell.Address, 10), cell.Value, cell.Refers)
	}
	more("heap", s.Heap.Omitted, "cell")
	for _, file := range s.Files.Items {
		add("files", file.String(), show.Count(file.LinesRead, "line")+" read", 0)
	}
	more("files", s.Files.Omitted, "file")
	for _, o := range s.Syncs.Items {
		add("syncs", fmt.Sprintf("%s %d", o.Kind, o.Handle), show.Sync(o), 0)
	}
	more("syncs", s.Syncs.Omitted, "object")
	return panels
}

// edit spells rows in terms of old. A number that is not negative is a row;
// -n followed by i stands for n rows of old from index i on.
func edit(old, rows []int) (changes []int) {
	for len(rows) > 0 {
		from, longest := 0, 0
		for i := 0; i+longest < len(old) && longest < len(rows); i++ {
			n := 0
			for i+n < len(old) && n < len(rows) && old[i+n] == rows[n] {
				n++
			}
			if n > longest {
				from, longest = i, n
			}
		}
		if longest < 2 {
			changes, rows = append(changes, rows[0]), rows[1:]
		} else {
			changes, rows = append(changes, -longest, from), rows[longest:]
		}
	}
	return changes
}

func (p *page) End(m *interp.Machine, err error) {
	if p.Steps == nil { // the run ended before the range began
		p.Step(interp.Step{Number: m.Steps()}, m)
	}
	var message strings.Builder
	show.Error(console.NewStream(&message), err)
	p.Ending, p.Error = trace.Ending(m, err), message.String()
	encoded, _ := json.Marshal(p.data) // it escapes "<", so no text can end the script element
	p.w.Printf("%s", strings.NewReplacer(
		"{{title}}", html.EscapeString(p.Name), "/*style*/", style, "{{data}}", string(encoded), "/*script*/", script,
	).Replace(skeleton))
}
