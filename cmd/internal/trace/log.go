package trace

import (
	"fmt"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/interp"
)

// Log returns the format of the course's log file: after each step, the whole
// state of the thread that took it. The machine must keep its Out.
func Log(w *console.Stream) Format { return log{w} }

type log struct{ w *console.Stream }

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
	section(&b, "SymTable", thread.Vars, func(v interp.Var) string { return v.Name + " --> " + v.Value })
	section(&b, "Out", state.Out, func(s string) string { return s })
	section(&b, "FileTable", state.Files, func(f interp.File) string {
		if f.Descriptor == 0 {
			return f.Name
		}
		return fmt.Sprintf("%d --> %s", f.Descriptor, f.Name)
	})
	section(&b, "Heap", state.Heap, func(c interp.Cell) string { return fmt.Sprintf("%d --> %s", c.Address, c.Value) })
	for _, table := range render.SyncTables(state) {
		section(&b, table.Name, table.Rows, func(o interp.Sync) string { return fmt.Sprintf("%d --> %s", o.Handle, render.Sync(o)) })
	}
	l.w.Printf("%s\n", &b)
	return l.w.Failure() == nil
}

func section[T any](b *strings.Builder, name string, list interp.List[T], spell func(T) string) {
	b.WriteString(name + ":\n")
	for _, item := range list.Items {
		b.WriteString(console.Safe(spell(item)) + "\n")
	}
}

func (l log) End(m *interp.Machine, err error) {
	if err != nil {
		text{w: l.w}.End(m, err)
	}
}
