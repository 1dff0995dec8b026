package debugger

import (
	"context"
	"errors"
	"math"

	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/interp"
)

// move runs a command that changes the step, and shows where it has led. The
// program's output is shown only if the move is live, not a replay.
func (d *debugger) move(ctx context.Context, live bool, how func() (reason string, err error)) error {
	from, before := d.m.Steps(), d.m.State(compared())
	d.output.open = live
	reason, err := how()
	d.output.open = false
	if reason != "" {
		d.Out.Printf("%s\n", reason)
	}
	if d.m.Steps() != from {
		d.showStep(context.WithoutCancel(ctx))
		d.showChanges(before, d.m.State(compared()))
	}
	if d.showPlace(); err == nil {
		return d.m.Err()
	}
	return err
}

func (d *debugger) step(ctx context.Context, argument string) error {
	n, err := number(argument, 1, "step 10")
	if err != nil {
		return err
	}
	return d.move(ctx, true, func() (string, error) {
		d.pauseAt(interp.Pause{})
		return "", d.advance(ctx, d.m.Steps()+min(n, math.MaxInt64-d.m.Steps()))
	})
}

func (d *debugger) back(ctx context.Context, argument string) error {
	n, err := number(argument, 1, "back 10")
	if err != nil {
		return err
	}
	if d.m.Steps() == 0 {
		d.Out.Printf("This is the start of the run.\n")
	}
	return d.jump(ctx, max(0, d.m.Steps()-n))
}

func (d *debugger) goTo(ctx context.Context, argument string) error {
	n, err := number(argument, -1, "goto 120")
	if err != nil {
		return err
	}
	return d.jump(ctx, n)
}

func (d *debugger) restart(ctx context.Context, _ string) error { return d.jump(ctx, 0) }

func (d *debugger) jump(ctx context.Context, step int64) error {
	return d.move(ctx, false, func() (string, error) { return "", d.seek(ctx, step) })
}

// times makes a command of a move that may be given a count. The move reports
// why it stopped, and whether it could be made again.
func times(once func(*debugger, context.Context) (reason string, again bool, err error)) func(*debugger, context.Context, string) error {
	return func(d *debugger, ctx context.Context, argument string) error {
		n, err := number(argument, 1, "continue 3")
		if err != nil {
			return err
		}
		return d.move(ctx, true, func() (reason string, err error) {
			for again := true; n > 0 && again && err == nil; n-- {
				reason, again, err = once(d, ctx)
			}
			return reason, err
		})
	}
}

func (d *debugger) resume(ctx context.Context) (string, bool, error) {
	d.pauseAt(d.picked())
	reason, err := d.search(ctx, math.MaxInt64, nil)
	return reason, !d.m.Done(), err
}

// next passes the splitting of sequences and the statement that they lead to,
// and then stops at the first line that this thread begins outside any new call.
func (d *debugger) next(ctx context.Context) (string, bool, error) {
	depth := -1
	reason, err := d.search(ctx, math.MaxInt64, func(next interp.Step) bool {
		switch {
		case next.Thread != d.thread:
			return depth >= 0 && len(d.glance().Stack.Items) == 0
		case depth < 0 && next.Rule != "CompStmt":
			depth = next.Depth
			return false
		}
		return next.Line != 0 && next.Depth <= depth
	})
	return reason, reason == "" && !d.m.Done(), err
}

// glance describes the selected thread as briefly as can be.
func (d *debugger) glance() interp.Thread {
	return d.m.State(interp.Detail{Thread: d.thread, Items: 1, Width: 1, Frames: -1}).Threads.Items[0]
}

func (d *debugger) finish(ctx context.Context, _ string) error {
	depth := int(d.glance().Callers.Omitted)
	if depth == 0 {
		return errors.New("this thread is in no procedure; continue runs it to its end")
	}
	returned := false
	return d.move(ctx, true, func() (string, error) {
		return d.search(ctx, math.MaxInt64, func(next interp.Step) bool {
			was := returned
			returned = next.Thread == d.thread && next.Depth == depth && next.Rule == "ReturnStmt"
			return was
		})
	})
}

// search runs until a stop is hit, and returns what it was. It also ends at the
// step limit, at the end of the run, and before a step for which until holds.
// With until it takes single steps; without, it needs the stops' pauses set.
func (d *debugger) search(ctx context.Context, limit int64, until func(interp.Step) bool) (string, error) {
	for start := d.m.Steps(); d.m.Steps() < limit && !d.m.Done(); {
		next, _ := d.m.Next()
		if hit := d.hitBreak(ctx, next); hit != "" && d.m.Steps() > start {
			return hit, nil
		}
		if until != nil && until(next) {
			break
		}
		watched := d.watched(ctx, next)
		if err := d.advance(ctx, next.Number); err != nil {
			return "", err
		}
		if hit := d.hitWatch(ctx, next, watched); hit != "" {
			return hit, nil
		}
		if hit := d.hitCall(ctx, next); hit != "" {
			return hit, nil
		}
		if until == nil && !d.m.Paused() {
			if err := d.advance(ctx, limit); err != nil {
				return "", err
			}
		}
	}
	if next, ok := d.m.Next(); ok && d.m.Steps() == limit {
		return d.hitBreak(ctx, next), nil
	}
	return "", nil
}

// reverse searches the run backwards, from one checkpoint to the next, for the
// last stop that is hit before the current step.
func (d *debugger) reverse(ctx context.Context) (string, bool, error) {
	here := d.m.Steps()
	d.output.open = false
	d.pauseAt(d.picked())
	for end := here - 1; end > 0 && len(d.stops) > 0; {
		start := d.before(end - 1).Steps()
		step, reason, err := d.lastHit(ctx, start, end)
		if err != nil {
			_ = d.seek(context.WithoutCancel(ctx), here)
			return "", false, err
		}
		if reason != "" {
			return reason, true, d.seek(ctx, step)
		}
		end = start
	}
	return "This is the start of the run.", false, d.seek(ctx, 0)
}

// lastHit finds the last stop that is hit after step start, up to step end.
func (d *debugger) lastHit(ctx context.Context, start, end int64) (step int64, reason string, err error) {
	for err = d.seek(ctx, start); err == nil && d.m.Steps() < end; {
		var hit string
		if hit, err = d.search(ctx, end, nil); hit != "" {
			step, reason = d.m.Steps(), hit
		}
	}
	return step, reason, err
}

// showStep shows the step that led to this state, by taking it again on a copy.
func (d *debugger) showStep(ctx context.Context) {
	var step interp.Step
	if n := d.m.Steps(); n > 0 {
		again := d.before(n - 1).Clone(nil)
		if n-again.Steps() > 2*nearby && again.RunTo(ctx, n-nearby) == nil {
			d.near = again.Clone(nil)
		}
		_ = again.RunTo(ctx, n-1) // these steps have succeeded before
		step, _ = again.Step(ctx)
	}
	d.Out.Printf("%s", render.Step(d.Out, step))
}
