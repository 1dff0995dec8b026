package debugger

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// showPlace shows the statement that comes next, and selects its thread.
func (d *debugger) showPlace() {
	next, ok := d.m.Next()
	switch {
	case d.m.Err() != nil:
		d.thread = max(next.Thread, 1)
		d.Out.Printf("The program has stopped with an error after %s. You can still go back.\n", render.Count(d.m.Steps(), "step"))
	case !ok:
		d.thread = 1
		d.Out.Printf("The program has ended after %s.\n", render.Count(d.m.Steps(), "step"))
	default:
		d.thread = next.Thread
		d.Out.Printf("next: %s in thread %d\n%s", next.Rule, next.Thread, render.Snippet(d.Out, next.Span, console.Green))
	}
}

// compared is the detail of the states between which changes are shown.
func compared() interp.Detail { return interp.Detail{Items: 200, Width: 60, Frames: -1} }

// A fact is one named part of a state.
type fact struct{ name, value string }

func facts(s interp.State) (all []fact) {
	for _, t := range s.Threads.Items {
		owner := ""
		if t.Procedure != "" {
			owner = " in " + t.Procedure
		}
		if t.ID > 1 {
			owner += " (thread " + strconv.Itoa(t.ID) + ")"
		}
		for _, v := range t.Vars.Items {
			all = append(all, fact{v.Name + owner, v.Value})
		}
	}
	for _, cell := range s.Heap.Items {
		all = append(all, fact{fmt.Sprintf("heap cell %d", cell.Address), cell.Value})
	}
	for _, file := range s.Files.Items {
		all = append(all, fact{"file " + file.Name, render.Count(file.LinesRead, "line") + " read"})
	}
	for _, o := range s.Syncs.Items {
		all = append(all, fact{fmt.Sprintf("%s %d", o.Kind, o.Handle), render.Sync(o)})
	}
	return append(all, fact{"Out", render.Count(s.Out.Omitted+int64(len(s.Out.Items)), "value")})
}

func (d *debugger) showChanges(before, after interp.State) {
	const shown = 12
	old := map[string]string{}
	for _, f := range facts(before) {
		old[f.name] = f.value
	}
	var changes []string
	for _, f := range facts(after) {
		if was, existed := old[f.name]; !existed {
			changes = append(changes, f.name+": new, "+f.value)
		} else if was != f.value {
			changes = append(changes, f.name+": "+was+" -> "+f.value)
		}
		delete(old, f.name)
	}
	for _, f := range facts(before) {
		if _, gone := old[f.name]; gone {
			changes = append(changes, f.name+": out of view")
		}
	}
	if len(changes) > shown {
		changes = append(changes[:shown], "... "+render.Count(len(changes)-shown, "more change"))
	}
	for _, change := range changes {
		d.Out.Printf("  %s\n", d.Out.Paint(console.Cyan, console.Safe(change)))
	}
}

func (d *debugger) print(ctx context.Context, argument string) error {
	if argument == "" {
		return errors.New("say what to print, as in print x + 1")
	}
	expr, err := d.parse(argument)
	if err != nil {
		return err
	}
	value, err := d.m.Eval(ctx, d.thread, expr)
	if err == nil {
		d.Out.Printf("%s = %s\n", console.Safe(argument), console.Safe(value))
	}
	return err
}

func (d *debugger) state(ctx context.Context, argument string) error {
	switch {
	case strings.HasPrefix(argument, "b"), strings.HasPrefix(argument, "w"): // gdb's "info breakpoints"
		return d.addBreak(ctx, "")
	case strings.HasPrefix(argument, "t"):
		return d.threads(ctx, "")
	case argument != "" && argument != "locals":
		return errors.New("state takes nothing after it")
	}
	d.Out.Printf("after step %d:\n%s", d.m.Steps(), render.State(d.m.State(interp.Detail{Items: 100, Width: 200, Frames: 10}), d.program.Lang(), "  "))
	return nil
}

func (d *debugger) list(_ context.Context, argument string) error {
	next, _ := d.m.Next()
	src := d.program.Source()
	centre, err := number(argument, int64(next.Span.Line()), "list 20")
	if err != nil {
		return err
	}
	first := max(1, min(int(min(centre, grammar.MaxSize))-5, src.Lines()-10))
	for n := first; n <= min(first+10, src.Lines()); n++ {
		marks := []byte("   ")
		for _, s := range d.stops {
			if s.line == n {
				marks[0] = '*'
			}
		}
		if n == next.Span.Line() {
			copy(marks[1:], "=>")
		}
		d.Out.Printf("%s %3d | %s\n", marks, n, console.Safe(render.Shorten(src.Line(n), 200)))
	}
	return nil
}

func (d *debugger) threads(context.Context, string) error {
	threads := d.m.State(interp.Detail{Items: 40, Width: 60, Frames: -1}).Threads
	for _, t := range threads.Items {
		mark, top := " ", ""
		if t.ID == d.thread {
			mark = "*"
		}
		if len(t.Stack.Items) > 0 {
			top = ": " + console.Safe(t.Stack.Items[0])
		}
		d.Out.Printf("%s thread %d%s%s\n", mark, t.ID, render.Condition(t), top)
	}
	if threads.Omitted > 0 {
		d.Out.Printf("  ... %s\n", render.Count(threads.Omitted, "more thread"))
	}
	return nil
}

func (d *debugger) selectThread(_ context.Context, argument string) error {
	id, err := number(argument, int64(d.thread), "thread 2")
	if err != nil {
		return err
	}
	threads := d.m.State(interp.Detail{Thread: int(min(id, 1<<30)), Items: 100, Width: 200, Frames: 10}).Threads.Items
	if id == 0 || len(threads) == 0 {
		return fmt.Errorf("there is no thread %d at this step; 'threads' lists them", id)
	}
	d.thread = threads[0].ID
	d.Out.Printf("thread %d%s\n%s", d.thread, render.Condition(threads[0]), render.Thread(threads[0], "  "))
	return nil
}
