package trace

import (
	"fmt"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/interp"
)

// Log returns the format of the course's log file. After each step it writes the whole
// state of the thread that took the step. The machine must keep its Out.
func Log(w *styled.Stream) Format { return log{w} }

type log struct{ w *styled.Stream }

func (l log) Step(step interp.Step, m *interp.Machine) bool {
	state := m.State(interp.Detail{Thread: max(step.Thread, 1), Frames: -1})
	thread := state.Threads.Items[0]
	var b strings.Builder
	if step.Number > 0 {
		fmt.Fprintf(&b, "Step: %d %s\n", step.Number, step.Rule)
	} else {
		b.WriteString("Step: 0\n")
	}
	fmt.Fprintf(&b, "Id: %d\n", thread.ID)
	section(&b, "ExeStack", thread.Stack, func(s string) string { return s })
	section(&b, "SymTable", thread.Vars, func(v interp.Var) string { return binding(v.Name, v.Value) })
	section(&b, "Out", state.Out, quoteIfLikeHeading)
	section(&b, "FileTable", state.Files, func(f interp.File) string {
		if f.Descriptor == 0 {
			return quoteIfLikeHeading(f.Name)
		}
		return binding(fmt.Sprint(f.Descriptor), f.Name)
	})
	section(&b, "Heap", state.Heap, func(c interp.Cell) string { return binding(fmt.Sprint(c.Address), c.Value) })
	for _, table := range render.SyncTables(state) {
		section(&b, table.Name, table.Rows, func(o interp.Sync) string {
			return binding(fmt.Sprint(o.Handle), render.Sync(o))
		})
	}
	l.w.Printf("%s\n", &b)
	return l.w.Failure() == nil
}

func binding(key, value string) string { return key + " --> " + value }

var headingLine = lazy.Regexp(`^\PL*(Step|Id|ExeStack|Out|Heap|\w+Table)[ _]*\d* *(\([\w ]*\) *)?:`)

// quoteIfLikeHeading puts quotes around a text such as "Heap:", so that nobody takes it for a heading.
func quoteIfLikeHeading(text string) string {
	if strings.Contains(text, ":") && headingLine().MatchString(text) {
		return `"` + text + `"`
	}
	return text
}

func section[T any](b *strings.Builder, name string, list interp.List[T], format func(T) string) {
	b.WriteString(name + ":\n")
	for _, item := range list.Items {
		b.WriteString(styled.Safe(format(item)) + "\n")
	}
}

func (l log) End(m *interp.Machine, err error) {
	if err != nil {
		text{w: l.w}.End(m, err)
	}
}
