package engine

import (
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/toy/toy/cmd/internal/htmlpage"
	"github.com/toy/toy/cmd/internal/trace"
	"github.com/toy/toy/interp"
)

const (
	slice     = 100 * time.Millisecond // of running, between two answers
	maxOutput = 256 << 10              // bytes after which an answer is given early
	maxSaved  = 32                     // states
	maxSize   = 4 << 20                // of a state that is saved
)

// A run goes on in slices, and saves some states from which any step can be reached soon.
type run struct {
	job     Job
	program *interp.Program
	ahead   *interp.Machine
	saved   []*interp.Machine // in order of steps, from the initial state on
	output  strings.Builder
	clock   clock // of the present slice
	slice   time.Duration
}

// prepare keeps the run if it is that of the job.
func (e *Engine) prepare(job Job, anew bool) error {
	if !anew && e.run != nil && reflect.DeepEqual(e.run.job, job) {
		return nil
	}
	e.run = nil
	program, config, err := job.start()
	if err != nil {
		return err
	}
	if err := program.CheckSchedule(within(patience), config); err != nil {
		return err
	}
	r := &run{job: job, program: program, slice: slice}
	config.Output, config.Picture = r, true
	r.ahead = program.Start(config)
	r.saved, e.run = []*interp.Machine{r.ahead.Clone(nil)}, r
	return nil
}

func (r *run) Write(p []byte) (int, error) {
	if r.output.Len() > maxOutput {
		r.clock.cancel()
	}
	return r.output.Write(p)
}

type progress struct {
	Steps  int64  `json:"steps"`
	Output string `json:"output"` // since the last answer
	Done   bool   `json:"done"`
	Error  string `json:"error"`
}

// advance runs for a slice of time, which it lengthens if no step fits in it.
func (r *run) advance() progress {
	before := r.ahead.Steps()
	r.clock = within(r.slice)
	defer r.clock.cancel()
	defer r.output.Reset()
	err := r.ahead.Run(r.clock)
	cut := err != nil && r.clock.Context.Err() != nil && r.ahead.Err() == nil
	if !cut {
		return progress{r.ahead.Steps(), r.output.String(), true, report(err)}
	}
	if r.ahead.Steps() == before {
		r.slice *= 2
	} else if r.ahead.Size() < maxSize {
		r.save()
	}
	return progress{Steps: r.ahead.Steps(), Output: r.output.String()}
}

// save keeps the present state, and if need be drops the one that is nearest to its neighbours.
func (r *run) save() {
	if r.saved = append(r.saved, r.ahead.Clone(nil)); len(r.saved) <= maxSaved {
		return
	}
	gap := func(i int) int64 { return r.saved[i+1].Steps() - r.saved[i-1].Steps() }
	least := 1
	for i := 2; i < maxSaved-1; i++ {
		if gap(i) < gap(least) {
			least = i
		}
	}
	r.saved = slices.Delete(r.saved, least, least+1)
}

// before returns a machine that has not yet taken that step, or for step 0 the initial state.
func (r *run) before(step int64) *interp.Machine {
	i := len(r.saved) - 1
	for i > 0 && r.saved[i].Steps() >= step {
		i--
	}
	return r.saved[i].Clone(nil)
}

func (r *run) record(from, to int64) *htmlpage.Recording {
	recording := htmlpage.Record(r.program, r.job.open)
	_ = trace.Write(within(patience), r.before(from), recording, from, to) // the recording has the error
	recording.Error = withoutFlags(recording.Error)
	return recording
}

// find returns the first step after from, and up to last, that runs a statement of
// a line. If there is none it looks from the start. It gives 0 if it finds none soon.
func (r *run) find(line int, from, last int64) int64 {
	for _, start := range []int64{from, 0} {
		m, clock := r.before(start+1), within(2*time.Second)
		for err := m.RunTo(clock, start); err == nil && !m.Done() && m.Steps() < last; err = m.RunTo(clock, m.Steps()+1) {
			if next, _ := m.Next(); next.Span.Line() == line && next.Rule != "CompStmt" {
				return next.Number
			}
		}
	}
	return 0
}
