package interp

import (
	"bytes"
	"cmp"
	"context"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// A State describes a machine. Values are spelt as Print spells them, and
// statements in the syntax of the program's language.
type State struct {
	Steps   int64
	Threads List[Thread] // in order of id, the finished ones too
	Out     List[string] // in order of printing; what is left out came first
	Heap    List[Cell]   // the reachable cells, in order of address
	Files   List[File]   // in order of opening
	Syncs   List[Sync]   // in order of handle
}

// A List is the items that a [Detail] leaves of a longer list.
type List[T any] struct {
	Items   []T
	Omitted int64
}

// A Thread is an ExeStack with its SymTables.
type Thread struct {
	ID        int
	Stack     List[string] // top first; empty once the thread has finished
	Vars      List[Var]    // in order of first store
	Procedure string       // the one that Vars belongs to, if the thread has called it
	Callers   List[Frame]  // the SymTables that wait for a return, latest first
	WaitsFor  string       // what it cannot get past now, and who holds it
}

// A Frame is the SymTable of a caller. Procedure is "" for a thread's first.
type Frame struct {
	Procedure string
	Vars      List[Var]
}

// A Var is a variable with its value. Refers is the address of the cell that
// the value keeps in view, if there is such a cell.
type Var struct {
	Name, Value string
	Refers      int64
}

// A Cell is a value in the heap. Refers is as in a [Var].
type Cell struct {
	Address int64
	Value   string
	Refers  int64
}

// A File is an open file.
type File struct {
	Name       string
	Descriptor int64 // in untyped Toy; otherwise 0
	LinesRead  int
}

// A Sync is a lock, latch, barrier or semaphore.
type Sync struct {
	Handle  int
	Kind    string
	Count   string    // 1 for a lock
	Threads List[int] // those that hold it, or are listed at it
}

// A Detail says how much a [State] holds. A field that is 0 sets no bound, but
// once values and statements have taken 16 MiB, the rest are abridged.
type Detail struct {
	Items  int // in each list
	Width  int // characters of each value and statement, roughly
	Frames int // callers of each thread; -1 for none
	Thread int // describe only this thread; -1 for none

	// NoStacks leaves out every statement and all of Out, which take the longest to spell.
	NoStacks bool
}

// State describes the machine. The result shares nothing with it.
func (m *Machine) State(detail Detail) State {
	d := m.describer(context.Background(), detail)
	if m.config.Picture {
		d.referred, d.addresses = map[int64]bool{}, m.addresses
	}
	state := d.tables()
	if state.Threads = d.threads(); d.referred != nil {
		state.Heap = d.picture()
	}
	return state
}

// Describe is [Machine.State] for a state that may be huge. It yields the threads
// one at a time, and leaves them out of the State; the machine must not step
// meanwhile. If ctx ends, it abridges the rest and returns the error for that.
func (m *Machine) Describe(ctx context.Context, detail Detail) (State, iter.Seq[Thread], error) {
	d := m.describer(ctx, detail)
	state := d.tables()
	var first []Thread // described now, so that the error is known
	rest := d.shown()
	for ; len(rest) > 0 && len(first) < 1000 && d.budget > 0; rest = rest[1:] {
		first = append(first, d.thread(rest[0]))
	}
	threads := func(yield func(Thread) bool) {
		for i := range len(first) + len(rest) {
			if i < len(first) && !yield(first[i]) || i >= len(first) && !yield(d.thread(rest[i-len(first)])) {
				return
			}
		}
	}
	if d.late {
		return state, threads, m.atEnd(machine.Interruption(ctx, "while its state was being written"))
	}
	return state, threads, nil
}

func (m *Machine) describer(ctx context.Context, detail Detail) *describer {
	return &describer{Detail: detail, ctx: ctx, core: m.core, lang: m.program.Lang(), budget: 16 << 20}
}

func (d *describer) tables() State {
	var cells []machine.Cell
	if d.referred == nil {
		cells = d.core.Cells()
	}
	files, syncs := d.core.Files.Open, d.core.Syncs
	return State{
		Steps: d.core.Steps(), Out: d.out(),
		Heap: list(len(cells), d.Items, func(i int) Cell {
			return Cell{cells[i].Address, d.value(cells[i].Value), d.refers(holding{}, cells[i].Value)}
		}),
		Files: list(len(files), d.Items, func(i int) File {
			return File{value.FromString(files[i].Name).Brief(d.Width), files[i].Key.Word(), files[i].Reader.Line()}
		}),
		Syncs: list(len(syncs), d.Items, func(i int) Sync {
			ids := syncs[i].Listed()
			return Sync{i + 1, string(syncs[i].Kind), d.value(syncs[i].Count), list(len(ids), d.Items, func(i int) int { return ids[i] })}
		}),
	}
}

// list describes the first of n items, at most limit of them unless that is 0.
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

type describer struct {
	Detail
	core   *machine.Machine
	ctx    context.Context
	lang   grammar.Lang
	budget int  // bytes until the width is bounded
	late   bool // a value was abridged because ctx had ended

	// For a picture: the cells that variables refer to, and what is known of integers.
	referred  map[int64]bool
	addresses addresses
}

func (d *describer) spend(text string) string {
	if d.budget > 0 {
		if d.budget -= len(text); d.budget <= 0 {
			d.Width = cmp.Or(d.Width, 60)
		}
	}
	return text
}

func (d *describer) value(v value.Value) string {
	if v.Large() != nil && d.Width == 0 && d.ctx.Err() != nil {
		d.Width, d.late = 60, true
	}
	return d.spend(v.Brief(d.Width))
}

func (d *describer) refers(h holding, v value.Value) int64 {
	if h.value = d.core.Dialect().Address(v); !d.core.Heap.Has(h.value) || d.addresses != nil && !d.addresses[h] {
		return 0
	}
	return h.value
}

// shown prefers, if it cannot have all threads, those up to the next to step.
func (d *describer) shown() []*machine.Thread {
	all := d.core.Threads()
	if d.Thread != 0 {
		return all[max(0, min(d.Thread-1, len(all))):max(0, min(d.Thread, len(all)))]
	}
	if next := d.core.Next(); d.Items > 0 && len(all) > d.Items && next != nil && next.ID > d.Items {
		return slices.Concat(all[:1], all[next.ID-d.Items+1:next.ID])
	}
	return all
}

func (d *describer) threads() List[Thread] {
	shown := d.shown()
	l := list(len(shown), d.Items, func(i int) Thread { return d.thread(shown[i]) })
	if d.Thread == 0 {
		l.Omitted = int64(len(d.core.Threads()) - len(l.Items))
	}
	return l
}

func (d *describer) thread(t *machine.Thread) Thread {
	stack, items := t.Stack(), d.Items
	if d.NoStacks {
		items = -1
	}
	return Thread{
		ID: t.ID, Vars: d.vars(t, 0), Procedure: t.Procedure(0), WaitsFor: t.WaitsFor(),
		Stack:   list(len(stack), items, func(i int) string { return d.spend(machine.Spell(stack[len(stack)-1-i], d.lang, d.Width)) }),
		Callers: list(t.Depth(), d.Frames, func(i int) Frame { return Frame{t.Procedure(i + 1), d.vars(t, i+1)} }),
	}
}

func (d *describer) vars(t *machine.Thread, up int) List[Var] {
	l := List[Var]{Items: []Var{}, Omitted: int64(t.VarCount(up))}
	for name, v := range t.Vars(up) {
		if d.Items > 0 && len(l.Items) == d.Items {
			break
		}
		refers := d.refers(holding{name: name}, v)
		if refers != 0 && d.referred != nil && t.Top() != nil {
			d.referred[refers] = true
		}
		if d.Width > 0 {
			name = value.Shorten(name, d.Width)
		}
		l.Items = append(l.Items, Var{name, d.value(v), refers})
		l.Omitted--
	}
	return l
}

func (d *describer) out() List[string] {
	text, count := d.core.Out()
	if d.NoStacks {
		text = nil
	} else if d.Items > 0 {
		start := len(text)
		for n := 0; n < d.Items && start > 0; n++ {
			start = bytes.LastIndexByte(text[:start-1], '\n') + 1
		}
		text = text[start:]
	}
	values := []string{}
	for line := range strings.Lines(string(text)) {
		values = append(values, value.FromString(line[:len(line)-1]).Brief(d.Width))
	}
	return List[string]{values, count - int64(len(values))}
}

// String returns the entry as a FileTable shows it: "data.in", or "1->data.in".
func (f File) String() string {
	if f.Descriptor == 0 {
		return f.Name
	}
	return strconv.FormatInt(f.Descriptor, 10) + "->" + f.Name
}
