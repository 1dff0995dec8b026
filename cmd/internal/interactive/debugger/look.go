package debugger

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/interp"
)

// showNextStatement shows the statement that comes next, and selects its thread.
func (d *debugger) showNextStatement() {
	next, ok := d.machine.Next()
	steps := render.Count(d.machine.Steps(), "step")
	switch {
	case d.machine.Err() != nil:
		d.thread = max(next.Thread, 1)
		d.Out.Printf("The program has stopped with an error after %s. You can still go back.\n", steps)
	case !ok:
		d.thread = 1
		d.Out.Printf("The program has ended after %s.\n", steps)
	default:
		d.thread = next.Thread
		d.Out.Printf("next: %s in thread %d\n", next.Rule, next.Thread)
		d.Out.Printf("%s", render.Snippet(d.Out, next.Span, styled.Green))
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
	value, err := d.machine.Eval(ctx, d.thread, expr)
	if err == nil {
		d.Out.Printf("%s = %s\n", styled.Safe(argument), styled.Safe(value))
	}
	return err
}

// state also accepts the commands "info breakpoints", "info threads" and "info locals" of gdb.
func (d *debugger) state(ctx context.Context, topic string) error {
	switch {
	case strings.HasPrefix(topic, "b"), strings.HasPrefix(topic, "w"):
		d.listStops()
		return nil
	case strings.HasPrefix(topic, "t"):
		return d.threads(ctx, "")
	case topic != "" && topic != "locals":
		return errors.New("write state, state breakpoints or state threads")
	}
	state := d.machine.State(interp.Detail{Items: 100, Width: 200, Frames: 10})
	d.Out.Printf("after step %d:\n%s", d.machine.Steps(), render.State(state, d.program.Lang(), "  "))
	return nil
}

// list shows the source around a line. It marks breakpoints with "*", and the next statement with "=>".
func (d *debugger) list(_ context.Context, argument string) error {
	const linesAround = 5
	next, _ := d.machine.Next()
	src := d.program.Source()
	middle, err := optionalNumber(argument, int64(next.Span.Line()), "list 20")
	if err != nil {
		return err
	}
	lastMiddle := int64(src.Lines() - linesAround)
	first := max(1, int(min(middle, lastMiddle))-linesAround)
	for n := first; n <= min(first+2*linesAround, src.Lines()); n++ {
		star, arrow := "", ""
		if slices.ContainsFunc(d.stops, func(s *stop) bool { return s.line == n }) {
			star = "*"
		}
		if n == next.Span.Line() {
			arrow = "=>"
		}
		d.Out.Printf("%1s%2s %3d | %s\n", star, arrow, n, styled.Safe(render.Shorten(src.Line(n), 200)))
	}
	return nil
}

func (d *debugger) threads(context.Context, string) error {
	threads := d.machine.State(interp.Detail{Items: 40, Width: 60, Frames: -1}).Threads
	for _, t := range threads.Items {
		mark, top := " ", ""
		if t.ID == d.thread {
			mark = "*"
		}
		if len(t.Stack.Items) > 0 {
			top = ": " + styled.Safe(t.Stack.Items[0])
		}
		d.Out.Printf("%s thread %d%s%s\n", mark, t.ID, render.Condition(t), top)
	}
	if threads.Omitted > 0 {
		d.Out.Printf("  ... %s\n", render.Count(threads.Omitted, "more thread"))
	}
	return nil
}

func (d *debugger) selectThread(_ context.Context, argument string) error {
	id, err := optionalNumber(argument, int64(d.thread), "thread 2")
	if err != nil {
		return err
	}
	detail := interp.Detail{Thread: int(min(id, 1<<30)), Items: 100, Width: 200, Frames: 10}
	threads := d.machine.State(detail).Threads.Items
	if id == 0 || len(threads) == 0 {
		return fmt.Errorf("there is no thread %d at this step; 'threads' lists them", id)
	}
	d.thread = threads[0].ID
	d.Out.Printf("thread %d%s\n%s", d.thread, render.Condition(threads[0]), render.Thread(threads[0], "  "))
	return nil
}
