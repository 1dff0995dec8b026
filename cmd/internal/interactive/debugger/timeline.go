package debugger

import (
	"context"
	"io"
	"time"

	"github.com/toy/toy/cmd/internal/view/checkpoint"
	"github.com/toy/toy/interp"
)

// A checkpoint is a saved copy of the machine. To go back, we run forward from the last checkpoint before the
// target. We save one after a fixed running time, and not after a fixed number of steps, because the time is
// what the user waits for. When the checkpoints take too much memory, every second one is dropped.
const (
	firstInterval = 5 * time.Millisecond

	// After a long jump we save one more checkpoint, this many steps before the target. It makes "back" fast.
	nearDistance = 2000
)

// A timeline is a machine that can be moved to any step.
type timeline struct {
	machine *interp.Machine
	output  switchedWriter
	pause   interp.Pause

	checkpoints *checkpoint.List
	near        *interp.Machine // the extra checkpoint, or nil
	interval    time.Duration   // the running time between two checkpoints
	sinceLast   time.Duration   // the running time since the last checkpoint
	batchSize   int64           // how many steps we take before we look at the clock again
}

// A switchedWriter drops what is written while it is off. It is off while steps are replayed.
type switchedWriter struct {
	w    io.Writer
	isOn bool
}

func (s *switchedWriter) Write(p []byte) (int, error) {
	if !s.isOn {
		return len(p), nil
	}
	return s.w.Write(p)
}

func newTimeline(initial *interp.Machine, output io.Writer) *timeline {
	t := &timeline{
		output:      switchedWriter{w: output},
		checkpoints: checkpoint.NewList(initial),
		interval:    firstInterval,
		batchSize:   1024,
	}
	t.restore(initial)
	return t
}

func (t *timeline) restore(from *interp.Machine) {
	t.machine = from.Clone(&t.output)
	t.machine.PauseAt(t.pause)
}

func (t *timeline) pauseAt(pause interp.Pause) {
	t.pause = pause
	t.machine.PauseAt(pause)
}

// checkpointBefore returns the latest checkpoint at or before a step.
func (t *timeline) checkpointBefore(step int64) *interp.Machine {
	saved := t.checkpoints.Before(step)
	if t.near != nil && t.near.Steps() <= step && t.near.Steps() > saved.Steps() {
		return t.near
	}
	return saved
}

// advance runs forward to a step, and saves checkpoints on the way. If a pause is set, it returns after one
// batch of steps at most, because the batch may end exactly at a statement where the caller wants to pause.
func (t *timeline) advance(ctx context.Context, step int64) error {
	hasPause := len(t.pause.Lines)+len(t.pause.Changes)+len(t.pause.Calls) > 0
	for {
		batchEnd := t.machine.Steps() + min(t.batchSize, step-t.machine.Steps())
		start := time.Now()
		err := t.machine.RunTo(ctx, batchEnd)
		elapsed := time.Since(start)
		if err != nil || t.machine.Done() {
			return err
		}
		t.saveIfDue(elapsed)
		wasFullBatch := batchEnd < step && t.machine.Steps() == batchEnd
		if elapsed > firstInterval {
			t.batchSize = max(1, t.batchSize/2)
		} else if wasFullBatch && elapsed < firstInterval/4 {
			t.batchSize *= 2
		}
		if !wasFullBatch || hasPause {
			return nil
		}
	}
}

// saveIfDue counts the time of a batch, and saves a checkpoint if the interval has passed.
func (t *timeline) saveIfDue(elapsed time.Duration) {
	if t.machine.Steps() <= t.checkpoints.LastStep() {
		return
	}
	t.sinceLast += elapsed
	if t.sinceLast < t.interval {
		return
	}
	start := time.Now()
	droppedHalf := t.checkpoints.Add(t.machine)
	if droppedHalf {
		t.interval *= 2
	}
	t.sinceLast = -4 * time.Since(start) // So copying takes at most a fifth of the time.
}

// seek moves to a step, or to the end of the run if that comes first. It shows no output, and does not pause.
func (t *timeline) seek(ctx context.Context, step int64) error {
	wasOn, pause := t.output.isOn, t.pause
	t.output.isOn = false
	t.pauseAt(interp.Pause{})
	defer func() {
		t.output.isOn = wasOn
		t.pauseAt(pause)
	}()
	saved := t.checkpointBefore(step)
	if step < t.machine.Steps() || saved.Steps() > t.machine.Steps() || t.machine.Err() != nil {
		t.restore(saved)
	}
	if step-t.machine.Steps() > 2*nearDistance {
		err := t.advance(ctx, step-nearDistance)
		if err != nil || t.machine.Done() {
			return err
		}
		t.near = t.machine.Clone(nil)
	}
	return t.advance(ctx, step)
}
