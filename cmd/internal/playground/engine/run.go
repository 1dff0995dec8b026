package engine

import (
	"reflect"
	"strings"
	"time"

	"github.com/toy/toy/cmd/internal/view/checkpoint"
	"github.com/toy/toy/cmd/internal/view/htmlpage"
	"github.com/toy/toy/cmd/internal/view/trace"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

const (
	firstSlice        = 100 * time.Millisecond // how long the program runs between two answers
	maxSliceOutput    = 256 << 10              // bytes of output after which a slice ends early
	largeSize         = 512 << 10              // bytes from which a state is slow to record
	maxCheckpointSize = 4 << 20                // a larger state takes too long to copy
)

// A run works for a short time, called a slice, and then answers. So the page can show its output and stop it.
// After each slice it keeps a checkpoint, from which the steps nearby can be recorded quickly.
type run struct {
	job         Job
	recorder    htmlpage.Recorder
	machine     *interp.Machine // at the furthest step so far
	checkpoints *checkpoint.List
	output      strings.Builder // of the current slice
	deadline    deadline        // of the current slice
	slice       time.Duration
}

// prepare makes e.run the run of the job. Unless restart is true, it keeps a run of the same job.
func (e *Engine) prepare(job Job, restart bool) error {
	if !restart && e.run != nil && reflect.DeepEqual(e.run.job, job) {
		return nil
	}
	e.run = nil
	program, config, err := job.start()
	if err != nil {
		return err
	}
	e.run = &run{job: job, recorder: htmlpage.NewRecorder(program, job.open), slice: firstSlice}
	config.Output, config.Picture = e.run, true
	e.run.machine = program.Start(config)
	e.run.checkpoints = checkpoint.NewList(e.run.machine)
	return nil
}

// Write takes the program's output.
func (r *run) Write(p []byte) (int, error) {
	if r.output.Len() > maxSliceOutput {
		r.deadline.cancel()
	}
	return r.output.Write(p)
}

type progress struct {
	Steps  int64             `json:"steps"`
	Output string            `json:"output"` // since the last answer
	Done   bool              `json:"done"`
	Large  bool              `json:"large"` // the state is large, so the page should ask for few steps at a time
	Error  *htmlpage.Problem `json:"error"`

	// Milliseconds is how long the program has run in this slice. The time to load and start the interpreter is not in it.
	Milliseconds int64 `json:"milliseconds"`
}

// advance runs for one slice. If not even one step fits in it, the next slice is twice as long.
func (r *run) advance() progress {
	before, began := r.machine.Steps(), time.Now()
	r.deadline = within(r.slice)
	defer r.deadline.cancel()
	defer r.output.Reset()
	err := r.machine.Run(r.deadline)
	sliceEnded := err != nil && r.deadline.Context.Err() != nil && r.machine.Err() == nil
	size := r.machine.Size()
	p := progress{Steps: r.machine.Steps(), Output: r.output.String(), Large: size > largeSize}
	p.Milliseconds = min(time.Since(began), r.slice).Milliseconds()
	switch {
	case !sliceEnded:
		p.Done, p.Error = true, problemOf(err)
	case p.Steps == before:
		r.slice *= 2
	case size < maxCheckpointSize:
		r.checkpoints.Add(r.machine)
	}
	return p
}

func (r *run) record(from, to int64) *htmlpage.Recording {
	recording := r.recorder.Record()
	m := r.checkpoints.Before(from - 1).Clone(nil)
	err := trace.Write(within(searchTime), m, recording, from, to)
	recording.Error = problemOf(err)
	return recording
}

// find returns the first step after from, and up to last, that runs a statement on a line.
// If there is none, it searches again from the start. It returns 0 if it finds none within a few seconds.
func (r *run) find(line int, from, last int64) int64 {
	for _, start := range []int64{from, 0} {
		m := r.checkpoints.Before(start).Clone(nil)
		ctx := within(2 * time.Second)
		err := m.RunTo(ctx, start)
		for err == nil && !m.Done() && m.Steps() < last {
			next, _ := m.Next()
			if next.Span.Line() == line && next.Rule != rule.Comp {
				return next.Number
			}
			err = m.RunTo(ctx, next.Number)
		}
	}
	return 0
}
