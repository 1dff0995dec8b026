package render

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// Brief is the detail of a state that is shown at every step. It limits the text of each state,
// so the size of a trace depends only on its number of steps.
func Brief() interp.Detail { return interp.Detail{Items: 24, Width: 120, Frames: 3} }

// MaxListed is how many threads, and how many entries of a stack, a state shows as text.
const MaxListed = 24

// State returns a state as the course writes it. Each line begins with indent.
func State(s interp.State, lang grammar.Lang, indent string) string {
	text := threadsText(firstItems(s.Threads), indent)
	addTable := func(name, content string) { text += indent + name + " = {" + styled.Safe(content) + "}\n" }
	if lang.IsToy() {
		addTable("Out", Out(s.Out))
	}
	if len(s.Files.Items) > 0 {
		addTable("FileTable", Join(s.Files, ", ", interp.File.String))
	}
	if len(s.Heap.Items) > 0 {
		addTable("Heap", Join(s.Heap, ", ", heapEntry))
	}
	for _, table := range SyncTables(s) {
		addTable(table.Name, Join(table.Rows, ", ", syncEntry))
	}
	return text
}

func heapEntry(cell interp.Cell) string   { return fmt.Sprintf("%d->%s", cell.Address, cell.Value) }
func syncEntry(object interp.Sync) string { return fmt.Sprintf("%d->%s", object.Handle, Sync(object)) }

// threadsText gives each thread a heading, unless the main thread is the only one.
func threadsText(threads interp.List[interp.Thread], indent string) string {
	if len(threads.Items) == 1 && threads.Omitted == 0 && threads.Items[0].ID == 1 {
		return Thread(threads.Items[0], indent)
	}
	var text strings.Builder
	for _, t := range threads.Items {
		fmt.Fprintf(&text, "%sThread %d%s\n%s", indent, t.ID, Condition(t), Thread(t, indent+"  "))
	}
	if threads.Omitted > 0 {
		fmt.Fprintf(&text, "%s... %s\n", indent, Count(threads.Omitted, "more thread"))
	}
	return text.String()
}

// Condition returns " (finished)", " (waits for ...)", or "" for a thread that can run.
func Condition(t interp.Thread) string {
	switch {
	case len(t.Stack.Items) == 0:
		return " (finished)"
	case t.WaitsFor != "":
		return " (waits for " + t.WaitsFor + ")"
	}
	return ""
}

// Thread returns the ExeStack and the SymTables of a thread. Each line begins with indent.
func Thread(t interp.Thread, indent string) string {
	stack := Join(firstItems(t.Stack), " | ", styled.Safe)
	text := indent + "ExeStack = {" + stack + "}\n"
	text += indent + "SymTable = {" + symTable(t.Vars) + "}"
	if t.Procedure != "" {
		text += " in " + grammar.Excerpt(t.Procedure)
	}
	for _, caller := range t.Callers.Items {
		name := grammar.Excerpt(cmp.Or(caller.Procedure, "the main program"))
		text += "\n" + indent + "  called from {" + symTable(caller.Vars) + "} in " + name
	}
	if t.Callers.Omitted > 0 {
		text += "\n" + indent + "  ... " + Count(t.Callers.Omitted, "more caller")
	}
	return text + "\n"
}

func symTable(vars interp.List[interp.Var]) string {
	return styled.Safe(Join(vars, ", ", func(v interp.Var) string { return v.Name + "->" + v.Value }))
}

// Out returns the printed values with commas between them.
func Out(out interp.List[string]) string {
	if out.Omitted == 0 {
		return strings.Join(out.Items, ", ")
	}
	return fmt.Sprintf("... %d earlier, %s", out.Omitted, strings.Join(out.Items, ", "))
}

// A SyncTable lists the locks, the latches, the barriers or the semaphores. Its name is like "LockTable".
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

// Sync returns the thread that holds a lock, or the count of a latch.
// For a barrier or a semaphore it returns "(count, [thread ids])".
func Sync(o interp.Sync) string {
	ids := Join(firstItems(o.Threads), ", ", strconv.Itoa)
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

func firstItems[T any](l interp.List[T]) interp.List[T] {
	shown := min(len(l.Items), MaxListed)
	return interp.List[T]{Items: l.Items[:shown], Omitted: l.Omitted + int64(len(l.Items)-shown)}
}

// Join writes each item with toText, and says at the end how many were left out.
func Join[T any](l interp.List[T], separator string, toText func(T) string) string {
	parts := make([]string, len(l.Items), len(l.Items)+1)
	for i, item := range l.Items {
		parts[i] = toText(item)
	}
	if l.Omitted > 0 {
		parts = append(parts, fmt.Sprintf("... %d more", l.Omitted))
	}
	return strings.Join(parts, separator)
}

// Step returns two lines: the heading of a step, and the sentence that says what it did.
func Step(w *styled.Stream, step interp.Step) string {
	if step.Number == 0 {
		return w.Paint(styled.Bold, "step 0: the initial state") + "\n"
	}
	if step.Rule == "" { // A trace begins here, in the middle of a run.
		return w.Paint(styled.Bold, fmt.Sprintf("step %d: the state so far", step.Number)) + "\n"
	}
	heading := fmt.Sprintf("step %d, thread %d, line %d: %s", step.Number, step.Thread, step.Span.Line(), step.Rule)
	return w.Paint(styled.Bold, heading) + "\n  " + w.Paint(styled.Dim, styled.Safe(Sentence(step))) + "\n"
}

// Sentence returns what a step did. A long sentence is shortened.
func Sentence(step interp.Step) string { return Shorten(step.Sentence, 240) }

// Exploration returns the last line of "toy explore": how much it found, and whether the search was complete.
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
