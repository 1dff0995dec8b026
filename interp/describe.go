package interp

import (
	"bytes"
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// A state can be huge. After maxStateText bytes of text, values and statements are shortened to shortWidth.
const (
	maxStateText = 16 << 20
	shortWidth   = 60
)

// A describer turns the state of a machine into text.
type describer struct {
	Detail
	core        *machine.Machine
	ctx         context.Context
	bytesLeft   int  // of maxStateText
	interrupted bool // a value was shortened because ctx had ended

	// These two are used only for a picture. See [Config.Picture].
	pointedTo map[int64]bool // the addresses that the variables so far refer to
	addresses addressSet
}

func (m *Machine) newDescriber(ctx context.Context, detail Detail) *describer {
	return &describer{Detail: detail, ctx: ctx, core: m.core, bytesLeft: maxStateText}
}

// list describes the first of n items. It takes at most limit of them, or all if limit is 0.
func list[T any](n, limit int, describe func(i int) T) List[T] {
	shown := n
	if limit != 0 {
		shown = max(0, min(n, limit))
	}
	l := List[T]{make([]T, shown), int64(n - shown)}
	for i := range l.Items {
		l.Items[i] = describe(i)
	}
	return l
}

// count adds text to the size of the state, and returns it.
func (d *describer) count(text string) string {
	d.bytesLeft = max(0, d.bytesLeft-len(text))
	if d.bytesLeft == 0 {
		d.Width = cmp.Or(d.Width, shortWidth)
	}
	return text
}

func (d *describer) value(v value.Value) string {
	if v.Large() != nil && d.Width == 0 && d.ctx.Err() != nil {
		d.Width = shortWidth
		d.interrupted = true
	}
	return d.count(v.Brief(d.Width))
}

// target returns the address of the cell that v refers to, or 0. The value v is stored in place.
func (d *describer) target(place storedInt, v value.Value) int64 {
	place.value = d.core.Dialect().Address(v)
	isPlainNumber := d.addresses != nil && !d.addresses[place]
	if isPlainNumber || !d.core.Heap.Has(place.value) {
		return 0
	}
	return place.value
}

// sharedTables describes all of the state except the heap and the threads.
func (d *describer) sharedTables() State {
	files := d.core.Files.Open
	describeFile := func(i int) File {
		return File{value.FromString(files[i].Name).Brief(d.Width), files[i].Key.Word(), files[i].Reader.Line()}
	}
	return State{
		Steps: d.core.Steps(),
		Out:   d.out(),
		Files: list(len(files), d.Items, describeFile),
		Syncs: list(len(d.core.Syncs), d.Items, d.sync),
	}
}

func (d *describer) sync(i int) Sync {
	object := &d.core.Syncs[i]
	ids := object.Listed()
	threads := list(len(ids), d.Items, func(i int) int { return ids[i] })
	return Sync{i + 1, string(object.Kind), d.value(object.Count), threads}
}

func (d *describer) out() List[string] {
	text, count := d.core.Out()
	if d.NoStacks {
		text = nil
	} else if d.Items > 0 {
		text = lastLines(text, d.Items)
	}
	values := []string{}
	for line := range strings.Lines(string(text)) {
		values = append(values, value.FromString(line[:len(line)-1]).Brief(d.Width))
	}
	return List[string]{values, count - int64(len(values))}
}

// lastLines returns the last n lines of text. Every line must end with a line break.
func lastLines(text []byte, n int) []byte {
	start := len(text)
	for ; n > 0 && start > 0; n-- {
		start = bytes.LastIndexByte(text[:start-1], '\n') + 1
	}
	return text[start:]
}

// heap describes the cells that can be reached.
func (d *describer) heap() List[Cell] {
	cells := d.core.Cells()
	return list(len(cells), d.Items, func(i int) Cell { return d.cell(cells[i].Address, cells[i].Value) })
}

func (d *describer) cell(address int64, v value.Value) Cell {
	return Cell{address, d.value(v), d.target(storedInt{cell: address}, v)}
}

// heapPicture describes the heap as [Config.Picture] says. The threads must have been described first.
func (d *describer) heapPicture() List[Cell] {
	heap := &d.core.Heap
	count, cellAt := len(heap.Values), heap.Cell
	if d.core.Dialect().Declared {
		reachable := d.core.Cells()
		count = len(reachable)
		cellAt = func(i int) machine.Cell { return reachable[i] }
	}
	shown := slices.Collect(maps.Keys(d.pointedTo))
	for i := max(0, count-cmp.Or(d.Items, count)); i < count; i++ { // Add the newest cells.
		shown = append(shown, cellAt(i).Address)
	}
	slices.Sort(shown)
	shown = slices.Compact(shown)
	cells := list(len(shown), 0, func(i int) Cell { return d.cell(shown[i], heap.Values[heap.Index(shown[i])]) })
	cells.Omitted = int64(max(0, count-len(shown)))
	return cells
}

// shownThreads returns the threads to describe. If there are too many, it makes sure to keep
// the first thread and the one that takes the next step.
func (d *describer) shownThreads() []*machine.Thread {
	all := d.core.Threads()
	if d.Thread < 0 || d.Thread > len(all) {
		return nil
	}
	if d.Thread > 0 {
		return all[d.Thread-1 : d.Thread]
	}
	if next := d.core.Next(); d.Items > 0 && next != nil && next.ID > d.Items {
		return slices.Concat(all[:1], all[next.ID-d.Items+1:next.ID])
	}
	return all
}

func (d *describer) threads() List[Thread] {
	shown := d.shownThreads()
	threads := list(len(shown), d.Items, func(i int) Thread { return d.thread(shown[i]) })
	if d.Thread == 0 {
		threads.Omitted = int64(len(d.core.Threads()) - len(threads.Items))
	}
	return threads
}

func (d *describer) thread(t *machine.Thread) Thread {
	return Thread{
		ID:        t.ID,
		Vars:      d.vars(t, 0),
		Procedure: t.Procedure(0),
		WaitsFor:  t.WaitsFor(),
		Stack:     d.stack(t.Stack()),
		Callers:   list(t.Depth(), d.Frames, func(i int) Frame { return Frame{t.Procedure(i + 1), d.vars(t, i+1)} }),
	}
}

// stack describes an ExeStack with its top first.
func (d *describer) stack(stack []machine.Stmt) List[string] {
	limit := d.Items
	if d.NoStacks {
		limit = -1
	}
	return list(len(stack), limit, func(i int) string {
		return d.count(machine.Format(stack[len(stack)-1-i], d.core.Dialect().Syntax, d.Width))
	})
}

// vars describes one SymTable of t. The number up is 0 for the current one, 1 for that of the caller, and so on.
func (d *describer) vars(t *machine.Thread, up int) List[Var] {
	vars := []Var{}
	for name, v := range t.Vars(up) {
		if d.Items > 0 && len(vars) == d.Items {
			break
		}
		target := d.target(storedInt{variable: name}, v)
		if target != 0 && d.pointedTo != nil && t.Top() != nil {
			d.pointedTo[target] = true
		}
		if d.Width > 0 {
			name = value.Shorten(name, d.Width)
		}
		vars = append(vars, Var{name, d.value(v), target})
	}
	return List[Var]{vars, int64(t.VarCount(up) - len(vars))}
}
