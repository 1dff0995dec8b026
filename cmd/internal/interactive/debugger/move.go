package debugger

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// move calls changeStep, and then shows the new place and what has changed. changeStep returns why it
// has stopped, or "". The program's own output is shown only if showOutput is true.
func (d *debugger) move(ctx context.Context, showOutput bool, changeStep func() (reason string, err error)) error {
	from := d.machine.Steps()
	before := d.snapshot()
	d.output.isOn = showOutput
	reason, err := changeStep()
	d.output.isOn = false
	if reason != "" {
		d.Out.Printf("%s\n", reason)
	}
	if d.machine.Steps() != from {
		d.showLastStep(context.WithoutCancel(ctx))
		d.showChanges(before)
	}
	d.showNextStatement()
	return cmp.Or(err, d.machine.Err())
}

func (d *debugger) step(ctx context.Context, argument string) error {
	n, err := optionalNumber(argument, 1, "step 10")
	if err != nil {
		return err
	}
	return d.move(ctx, true, func() (string, error) {
		d.pauseAt(interp.Pause{})
		return "", d.advance(ctx, d.machine.Steps()+min(n, math.MaxInt64-d.machine.Steps()))
	})
}

func (d *debugger) back(ctx context.Context, argument string) error {
	n, err := optionalNumber(argument, 1, "back 10")
	if err != nil {
		return err
	}
	if d.machine.Steps() == 0 {
		d.Out.Printf("This is the start of the run.\n")
	}
	return d.jump(ctx, max(0, d.machine.Steps()-n))
}

func (d *debugger) goTo(ctx context.Context, argument string) error {
	n, err := number(argument, "goto 120")
	if err != nil {
		return err
	}
	return d.jump(ctx, n)
}

func (d *debugger) restart(ctx context.Context, _ string) error { return d.jump(ctx, 0) }

func (d *debugger) jump(ctx context.Context, step int64) error {
	return d.move(ctx, false, func() (string, error) { return "", d.seek(ctx, step) })
}

// repeated makes a command such as "continue 3" from a function that moves once.
// That function returns why it has stopped, and whether it can move again.
func (d *debugger) repeated(moveOnce func(context.Context) (reason string, again bool, err error)) action {
	return func(ctx context.Context, argument string) error {
		n, err := optionalNumber(argument, 1, "continue 3")
		if err != nil {
			return err
		}
		return d.move(ctx, true, func() (reason string, err error) {
			for again := true; n > 0 && again && err == nil; n-- {
				reason, again, err = moveOnce(ctx)
			}
			return reason, err
		})
	}
}

func (d *debugger) resume(ctx context.Context) (string, bool, error) {
	d.pauseAt(d.pauseForStops())
	reason, err := d.search(ctx, math.MaxInt64, nil)
	return reason, !d.machine.Done(), err
}

// next first takes the steps that split sequences, and the step of the statement that comes after them.
// Then it runs until the selected thread begins a line, but not a line inside a new call.
func (d *debugger) next(ctx context.Context) (string, bool, error) {
	depth := -1 // the call depth of that statement, once it is known
	reason, err := d.search(ctx, math.MaxInt64, func(next interp.Step) bool {
		switch {
		case next.Thread != d.thread:
			return depth >= 0 && len(d.selectedThread().Stack.Items) == 0
		case depth < 0 && next.Rule != rule.Comp:
			depth = next.Depth
			return false
		}
		return next.Line != 0 && next.Depth <= depth
	})
	return reason, reason == "" && !d.machine.Done(), err
}

// selectedThread describes the selected thread with very little detail, which is fast.
func (d *debugger) selectedThread() interp.Thread {
	return d.machine.State(interp.Detail{Thread: d.thread, Items: 1, Width: 1, Frames: -1}).Threads.Items[0]
}

func (d *debugger) finish(ctx context.Context, _ string) error {
	depth := int(d.selectedThread().Callers.Omitted)
	if depth == 0 {
		return errors.New("this thread is not inside a procedure; continue runs it to its end")
	}
	returned := false
	return d.move(ctx, true, func() (string, error) {
		return d.search(ctx, math.MaxInt64, func(next interp.Step) bool {
			lastStepReturned := returned
			returned = next.Thread == d.thread && next.Depth == depth && next.Rule == rule.Return
			return lastStepReturned
		})
	})
}

// search runs until a stop is hit, and returns a sentence about that stop. It returns "" if it ends for another
// reason: the step number reaches limit, the program ends, or until is true for the next step.
//
// If until is not nil, search takes one step at a time. If it is nil, search runs at full speed between the
// statements that may hit a stop. The caller must then have called d.pauseAt(d.pauseForStops()).
func (d *debugger) search(ctx context.Context, limit int64, until func(interp.Step) bool) (string, error) {
	for start := d.machine.Steps(); d.machine.Steps() < limit && !d.machine.Done(); {
		next, _ := d.machine.Next()
		if hit := d.hitLine(ctx, next); hit != "" && d.machine.Steps() > start {
			return hit, nil
		}
		if until != nil && until(next) {
			break
		}
		watched := d.watchedValues(ctx, next)
		if err := d.advance(ctx, next.Number); err != nil {
			return "", err
		}
		if hit := d.hitWatch(ctx, next, watched); hit != "" {
			return hit, nil
		}
		if hit := d.hitCall(ctx, next); hit != "" {
			return hit, nil
		}
		if until == nil && !d.machine.Paused() {
			if err := d.advance(ctx, limit); err != nil {
				return "", err
			}
		}
	}
	if next, ok := d.machine.Next(); ok && d.machine.Steps() == limit {
		return d.hitLine(ctx, next), nil
	}
	return "", nil
}

// reverse goes back to the last step at which a stop was hit. It replays the steps since the last checkpoint.
// If no stop is hit there, it replays the steps between the two checkpoints before that, and so on.
func (d *debugger) reverse(ctx context.Context) (string, bool, error) {
	here := d.machine.Steps()
	d.output.isOn = false
	d.pauseAt(d.pauseForStops())
	for end := here - 1; end > 0 && len(d.stops) > 0; {
		start := d.checkpointBefore(end - 1).Steps()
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

// lastHit finds the last stop that is hit after step start, up to step end. The reason is "" if there is none.
func (d *debugger) lastHit(ctx context.Context, start, end int64) (step int64, reason string, err error) {
	err = d.seek(ctx, start)
	for err == nil && d.machine.Steps() < end {
		var hit string
		hit, err = d.search(ctx, end, nil)
		if hit != "" {
			step = d.machine.Steps()
			reason = hit
		}
	}
	return step, reason, err
}

// showLastStep shows the step that led to the current state. It takes that step again on a copy of the machine.
// The steps of the copy cannot fail, because they have succeeded before.
func (d *debugger) showLastStep(ctx context.Context) {
	var step interp.Step
	if n := d.machine.Steps(); n > 0 {
		replay := d.checkpointBefore(n - 1).Clone(nil)
		if n-replay.Steps() > 2*nearDistance {
			_ = replay.RunTo(ctx, n-nearDistance)
			d.near = replay.Clone(nil)
		}
		_ = replay.RunTo(ctx, n-1)
		step, _ = replay.Step(ctx)
	}
	d.Out.Printf("%s", render.Step(d.Out, step))
}
