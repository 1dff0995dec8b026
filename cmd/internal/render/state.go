package render

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// Abridged is the detail of a state that is shown at every step. It bounds the
// text of one state, so a trace grows only with its steps.
func Abridged() interp.Detail { return interp.Detail{Items: 24, Width: 120, Frames: 3} }

// Screenful bounds the threads and stack entries of any state that is shown as text.
const Screenful = 24

// State returns a state in the course's notation, each line after indent.
func State(s interp.State, lang grammar.Lang, indent string) string {
	var b strings.Builder
	line := func(name, content string) { fmt.Fprintf(&b, "%s%s = {%s}\n", indent, name, console.Safe(content)) }
	threads := cut(s.Threads)
	for _, t := range threads.Items {
		if len(threads.Items) == 1 && threads.Omitted == 0 && t.ID == 1 {
			b.WriteString(Thread(t, indent))
		} else {
			fmt.Fprintf(&b, "%sThread %d%s\n%s", indent, t.ID, Condition(t), Thread(t, indent+"  "))
		}
	}
	if threads.Omitted > 0 {
		fmt.Fprintf(&b, "%s... %s\n", indent, Count(threads.Omitted, "more thread"))
	}
	if lang == grammar.Typed || lang == grammar.Untyped {
		line("Out", Out(s.Out))
	}
	if len(s.Files.Items) > 0 {
		line("FileTable", join(s.Files, ", ", interp.File.String))
	}
	if len(s.Heap.Items) > 0 {
		line("Heap", join(s.Heap, ", ", func(c interp.Cell) string { return fmt.Sprintf("%d->%s", c.Address, c.Value) }))
	}
	for _, table := range SyncTables(s) {
		line(table.Name, join(table.Rows, ", ", func(o interp.Sync) string { return fmt.Sprintf("%d->%s", o.Handle, Sync(o)) }))
	}
	return b.String()
}

// Condition returns " (finished)", " (waits for ...)" or "".
func Condition(t interp.Thread) string {
	switch {
	case len(t.Stack.Items) == 0:
		return " (finished)"
	case t.WaitsFor != "":
		return " (waits for " + t.WaitsFor + ")"
	}
	return ""
}

// Thread returns the ExeStack and the SymTables of t, each line after indent.
func Thread(t interp.Thread, indent string) string {
	text := indent + "ExeStack = {" + console.Safe(join(cut(t.Stack), " | ", func(s string) string { return s })) + "}\n"
	text += indent + "SymTable = {" + symTable(t.Vars) + "}"
	if t.Procedure != "" {
		text += " in " + grammar.Excerpt(t.Procedure)
	}
	for _, caller := range t.Callers.Items {
		text += "\n" + indent + "  called from {" + symTable(caller.Vars) + "} in " + grammar.Excerpt(cmp.Or(caller.Procedure, "the main program"))
	}
	if t.Callers.Omitted > 0 {
		text += "\n" + indent + "  ... " + Count(t.Callers.Omitted, "more caller")
	}
	return text + "\n"
}

func symTable(vars interp.List[interp.Var]) string {
	return console.Safe(join(vars, ", ", func(v interp.Var) string { return v.Name + "->" + v.Value }))
}

// Out returns the printed values with commas between them.
func Out(out interp.List[string]) string {
	if out.Omitted == 0 {
		return strings.Join(out.Items, ", ")
	}
	return fmt.Sprintf("... %d earlier, %s", out.Omitted, strings.Join(out.Items, ", "))
}

// A SyncTable is the objects of one kind, under a name such as "LockTable".
type SyncTable struct {
	Name string
	Rows interp.List[interp.Sync]
}

// SyncTables returns the tables that are not empty.
func SyncTables(s interp.State) []SyncTable {
	var tables []SyncTable
	for _, kind := range []string{"Lock", "Latch", "Barrier", "Semaphore"} {
		table := SyncTable{Name: kind + "Table"}
		for _, o := range s.Syncs.Items {
			if strings.EqualFold(o.Kind, kind) {
				table.Rows.Items = append(table.Rows.Items, o)
			}
		}
		if table.Rows.Items != nil {
			tables = append(tables, table)
		}
	}
	if len(tables) > 0 {
		tables[len(tables)-1].Rows.Omitted = s.Syncs.Omitted
	}
	return tables
}

// Sync returns the holder of a lock, the count of a latch, or "(count, [ids])".
func Sync(o interp.Sync) string {
	ids := join(cut(o.Threads), ", ", strconv.Itoa)
	switch {
	case o.Kind == "latch":
		return o.Count
	case o.Kind != "lock":
		return "(" + o.Count + ", [" + ids + "])"
	case ids == "":
		return "free"
	}
	return "thread " + ids
}

func cut[T any](l interp.List[T]) interp.List[T] {
	shown := min(len(l.Items), Screenful)
	return interp.List[T]{Items: l.Items[:shown], Omitted: l.Omitted + int64(len(l.Items)-shown)}
}

func join[T any](l interp.List[T], separator string, spell func(T) string) string {
	parts := make([]string, len(l.Items), len(l.Items)+1)
	for i, item := range l.Items {
		parts[i] = spell(item)
	}
	if l.Omitted > 0 {
		parts = append(parts, fmt.Sprintf("... %d more", l.Omitted))
	}
	return strings.Join(parts, separator)
}

// Step returns the heading of a step and the sentence about it, a line each.
func Step(w *console.Stream, step interp.Step) string {
	if step.Number == 0 {
		return w.Paint(console.Bold, "step 0: the initial state") + "\n"
	}
	if step.Rule == "" { // a trace begins here, in the middle of a run
		return w.Paint(console.Bold, fmt.Sprintf("step %d: the state so far", step.Number)) + "\n"
	}
	heading := fmt.Sprintf("step %d, thread %d, line %d: %s", step.Number, step.Thread, step.Span.Line(), step.Rule)
	return w.Paint(console.Bold, heading) + "\n  " + w.Paint(console.Dim, console.Safe(Sentence(step))) + "\n"
}

// Sentence returns what a step did, in a bounded number of characters.
func Sentence(step interp.Step) string { return Shorten(step.Sentence, 240) }

// Shorten cuts text after that many bytes, but not inside a character, and marks the cut.
func Shorten(text string, size int) string {
	if len(text) <= size {
		return text
	}
	return strings.ToValidUTF8(text[:size], "") + "..."
}

// Exploration says how much a search has found, and whether that is all.
func Exploration(found interp.Exploration) string {
	counts := Count(len(found.Outcomes), "outcome")
	if found.Endless != nil {
		counts += " and " + Count(len(found.Endless), "endless run")
	}
	counts += " in " + Count(found.States, "state")
	switch {
	case found.Stopped != nil:
		return counts + ". The search is incomplete, so there may be more."
	case len(found.Outcomes) == 0:
		return counts + ". The search is complete: in no order does the program end."
	}
	return counts + ". The search is complete."
}
