package htmlpage

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/cmd/internal/trace"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A Recording is a [trace.Format] whose JSON is what web/trace.js reads. Texts,
// spans and rows are stored once and named by index.
type Recording struct {
	Name   string       `json:"name"`
	Lang   grammar.Lang `json:"lang"`
	Title  string       `json:"title"`  // of the language
	First  int64        `json:"first"`  // the number of the first step
	Out    []string     `json:"out"`    // the latest values at the first step
	Hidden int64        `json:"hidden"` // how many came before those
	Texts  []string     `json:"texts"`
	Spans  [][4]int     `json:"spans"` // line and column of the start, and of the end
	Rows   [][4]int64   `json:"rows"`  // a row's kind, the texts of its name and value, and a number

	// Each step is: thread, rule, sentence, span, the next step's thread and
	// span, the printed text or -1; and then for each panel that changed, its
	// name, the length of its edit and the edit.
	Steps [][]int `json:"steps"`

	Files    map[string][]string `json:"files"` // the first lines of those that are opened
	Warnings string              `json:"warnings"`
	Ending   string              `json:"ending"`
	Error    string              `json:"error"`
	Code     grammar.Code        `json:"code"` // of the error
	Over     bool                `json:"over"` // the run has no further step

	open   func(string) (fs.File, error)
	texts  map[string]int
	spans  map[grammar.Span]int
	rows   map[[4]int64]int
	panels map[string][]int
}

// The kinds of row.
const (
	item    = iota // its number is the cell that it refers to, the lines read of a file, or 1 for a thread that may step
	note           // its number is that of the items which are left out
	heading        // of a call's frame
)

// Record returns an empty recording of a program, whose data files open opens.
// The machine that it records must have [interp.Config.Picture].
func Record(program *interp.Program, open func(string) (fs.File, error)) *Recording {
	var warnings strings.Builder
	render.Report(console.NewStream(&warnings), program.Warnings()...)
	return &Recording{
		Name: program.Source().Name(), Lang: program.Lang(), Title: program.Lang().Title(), Warnings: withoutExpectations(warnings.String()), Files: map[string][]string{},
		open: open, texts: map[string]int{}, spans: map[grammar.Span]int{}, rows: map[[4]int64]int{}, panels: map[string][]int{},
	}
}

func (r *Recording) text(s string) int {
	return intern(r.texts, &r.Texts, s, func() string { return s })
}

func (r *Recording) span(s grammar.Span) int {
	return intern(r.spans, &r.Spans, s, func() (place [4]int) {
		place[0], place[1] = s.Position()
		place[2], place[3] = grammar.Span{Source: s.Source, Start: s.End}.Position()
		return place
	})
}

// Step records a step, and what it has changed in m.
func (r *Recording) Step(step interp.Step, m *interp.Machine) bool {
	state := m.State(interp.Detail{Items: 60, Width: 100, Frames: 8})
	printed := -1
	if r.Steps == nil {
		r.First, r.Out, r.Hidden = step.Number, state.Out.Items, state.Out.Omitted
	} else if step.Printed != nil {
		printed = r.text(state.Out.Items[len(state.Out.Items)-1])
	}
	next, _ := m.Next()
	record := []int{step.Thread, r.text(step.Rule), r.text(render.Sentence(step)), r.span(step.Span), next.Thread, r.span(next.Span), printed}
	p := panels{r, map[string][]int{"heap": nil, "files": nil, "syncs": nil}}
	p.threads(state.Threads, m.Choices())
	p.tables(state)
	for _, name := range slices.Sorted(maps.Keys(p.rows)) {
		if old := r.panels[name]; !slices.Equal(old, p.rows[name]) {
			changes := edit(old, p.rows[name])
			record, r.panels[name] = append(append(record, r.text(name), len(changes)), changes...), p.rows[name]
		}
	}
	r.Steps = append(r.Steps, record)
	return true
}

// End records how the run has ended, if it has.
func (r *Recording) End(m *interp.Machine, err error) {
	if r.Steps == nil { // the run ended before the range began
		r.Step(interp.Step{Number: m.Steps()}, m)
	}
	var message strings.Builder
	render.Error(console.NewStream(&message), err)
	r.Ending, r.Error, r.Over = trace.Ending(m, err), withoutExpectations(message.String()), m.Done()
	if d, ok := errors.AsType[*grammar.Diagnostic](err); ok {
		r.Code = d.Code
	}
}

// withoutExpectations takes the comments for toy test out of the lines that a report quotes.
func withoutExpectations(report string) string {
	return regexp.MustCompile(`(?m)^( +\d+ \| .*?) *// *(error|warning|out):[^"\n]*$`).ReplaceAllString(report, "$1")
}

// readFile keeps the start of a data file, once.
func (r *Recording) readFile(name string) {
	const maxFiles, maxBytes, maxLines = 20, 64 << 10, 10_000
	if _, known := r.Files[name]; known || len(r.Files) == maxFiles {
		return
	}
	r.Files[name] = []string{}
	file, err := r.open(name)
	if err != nil {
		return // the page then shows only how much has been read
	}
	defer func() { _ = file.Close() }() // it was only read
	data, _ := io.ReadAll(io.LimitReader(file, maxBytes))
	lines := slices.Collect(strings.Lines(grammar.Decode(data)))
	if len(data) == maxBytes || len(lines) > maxLines {
		lines = append(lines[:min(len(lines)-1, maxLines)], "…")
	}
	for _, line := range lines {
		r.Files[name] = append(r.Files[name], render.Shorten(strings.TrimSpace(line), 40))
	}
}

// panels are the rows of one state, by the name of the panel.
type panels struct {
	r    *Recording
	rows map[string][]int
}

func (p panels) add(panel string, kind int64, name, value string, number int64) {
	row := [4]int64{kind, int64(p.r.text(name)), int64(p.r.text(value)), number}
	p.rows[panel] = append(p.rows[panel], intern(p.r.rows, &p.r.Rows, row, func() [4]int64 { return row }))
}

func (p panels) more(panel string, omitted int64, noun string) {
	if omitted > 0 {
		p.add(panel, note, "", "… "+render.Count(omitted, "more "+noun), omitted)
	}
}

func (p panels) threads(threads interp.List[interp.Thread], choices []int) {
	for _, t := range threads.Items {
		id, may := strconv.Itoa(t.ID), int64(0)
		if slices.Contains(choices, t.ID) {
			may = 1
		}
		p.add("threads", item, id, t.WaitsFor, may)
		p.rows["stack"+id], p.rows["vars"+id] = nil, nil
		for _, stmt := range t.Stack.Items {
			p.add("stack"+id, item, "", stmt, 0)
		}
		p.more("stack"+id, t.Stack.Omitted, "statement")
		for _, f := range append([]interp.Frame{{Procedure: t.Procedure, Vars: t.Vars}}, t.Callers.Items...) {
			p.add("vars"+id, heading, "", f.Procedure, 0)
			for _, v := range f.Vars.Items {
				p.add("vars"+id, item, v.Name, v.Value, v.Refers)
			}
			p.more("vars"+id, f.Vars.Omitted, "variable")
		}
		if t.Callers.Omitted > 0 {
			p.add("vars"+id, heading, "… "+render.Count(t.Callers.Omitted, "more caller"), "", t.Callers.Omitted)
		}
	}
	p.more("threads", threads.Omitted, "thread")
}

func (p panels) tables(s interp.State) {
	for _, cell := range s.Heap.Items {
		p.add("heap", item, strconv.FormatInt(cell.Address, 10), cell.Value, cell.Refers)
	}
	p.more("heap", s.Heap.Omitted, "cell")
	for _, file := range s.Files.Items {
		p.r.readFile(file.Name)
		p.add("files", item, file.String(), file.Name, int64(file.LinesRead))
	}
	p.more("files", s.Files.Omitted, "file")
	for _, o := range s.Syncs.Items {
		p.add("syncs", item, fmt.Sprintf("%s %d", o.Kind, o.Handle), render.Sync(o), 0)
	}
	p.more("syncs", s.Syncs.Omitted, "object")
}
