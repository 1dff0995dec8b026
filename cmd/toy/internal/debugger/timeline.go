package debugger

import (
	"context"
	"io"
	"time"

	"github.com/toy/toy/cmd/internal/checkpoint"
	"github.com/toy/toy/interp"
)

// A run is repeatable, so going back is running forward from a checkpoint.
// Checkpoints are spaced by time, not by steps, because it is time that the
// user waits. When they take too much memory, every second one is dropped.
const (
	firstInterval = 5 * time.Millisecond

	// nearby is how far before a target an extra checkpoint is left, for the next "back".
	nearby = 2000
)

// A timeline is a machine that can be moved to any step.
type timeline struct {
	m      *interp.Machine
	output gate
	pause  interp.Pause

	checkpoints *checkpoint.List
	near        *interp.Machine // may be nil
	interval    time.Duration
	spent       time.Duration // running beyond the last checkpoint
	stride      int64         // steps between two looks at the clock
}

// A gate passes the program's output on, except while steps are replayed.
type gate struct {
	w    io.Writer
	open bool
}

func (g *gate) Write(p []byte) (int, error) {
	if !g.open {
		return len(p), nil
	}
	return g.w.Write(p)
}

func newTimeline(initial *interp.Machine, output io.Writer) *timeline {
	t := &timeline{output: gate{w: output}, checkpoints: checkpoint.NewList(initial), interval: firstInterval, stride: 1024}
	t.restore(initial)
	return t
}

func (t *timeline) restore(from *interp.Machine) {
	t.m = from.Clone(&t.output)
	t.m.PauseAt(t.pause)
}

func (t *timeline) pauseAt(pause interp.Pause) {
	t.pause = pause
	t.m.PauseAt(pause)
}

// before returns the latest checkpoint at or before a step.
func (t *timeline) before(step int64) *interp.Machine {
	saved := t.checkpoints.Before(step)
	if t.near != nil && t.near.Steps() <= step && t.near.Steps() > saved.Steps() {
		return t.near
	}
	return saved
}

// advance runs to a step, or to a pause, and keeps checkpoints on the way.
func (t *timeline) advance(ctx context.Context, step int64) error {
	for {
		start, stop := time.Now(), t.m.Steps()+min(t.stride, step-t.m.Steps())
		full := stop < step
		err := t.m.RunTo(ctx, stop)
		elapsed := time.Since(start)
		if err != nil || t.m.Done() {
			return err
		}
		t.keep(elapsed)
		if full = full && t.m.Steps() == stop; elapsed > firstInterval {
			t.stride = max(1, t.stride/2)
		} else if full && elapsed < firstInterval/4 {
			t.stride *= 2
		}
		if !full || len(t.pause.Lines)+len(t.pause.Changes)+len(t.pause.Calls) > 0 { // a pause may fall on the end of a stride
			return nil
		}
	}
}

func (t *timeline) keep(elapsed time.Duration) {
	if t.m.Steps() <= t.checkpoints.LastStep() {
		return
	}
	if t.spent += elapsed; t.spent < t.interval {
		return
	}
	start := time.Now()
	if t.checkpoints.Add(t.m) {
		t.interval *= 2
	}
	t.spent = -4 * time.Since(start) // so that copying takes a fifth of the time at most
}

// seek moves to a step, or to the end of the run, silently and without pausing.
func (t *timeline) seek(ctx context.Context, step int64) error {
	open, pause := t.output.open, t.pause
	t.output.open = false
	t.pauseAt(interp.Pause{})
	defer func() {
		t.output.open = open
		t.pauseAt(pause)
	}()
	if from := t.before(step); step < t.m.Steps() || from.Steps() > t.m.Steps() || t.m.Err() != nil {
		t.restore(from)
	}
	if step-t.m.Steps() > 2*nearby {
		if err := t.advance(ctx, step-nearby); err != nil || t.m.Done() {
			return err
		}
		t.near = t.m.Clone(nil)
	}
	return t.advance(ctx, step)
}
