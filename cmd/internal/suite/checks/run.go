package checks

import (
	"context"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/suite/external"
	"github.com/toy/toy/interp"
)

// Options say how to run the checks.
type Options struct {
	Interpreter *external.Interpreter // nil for our own; its command need not say how to call it
	Limits      interp.Limits
	Jobs        int            // at least 1
	Progress    func(done int) // It is called as [suite.InParallel] does.
}

// A Report has a result for each check, in their order.
type Report struct {
	Results []suite.Result

	// Doubt says why some checks have no verdict although the interpreter may be right. It is usually "".
	Doubt string
}

// Run runs the checks on an interpreter. It fails with an [Unreadable], with [files.Trouble], or if ctx ends.
func (s *Suite) Run(ctx context.Context, options Options) (Report, error) {
	callers := []caller{{run: s.phase.runOwn}}
	if options.Interpreter != nil {
		callers = s.phase.callers(*options.Interpreter, options.Limits.WithDefaults())
	}
	return s.runWith(ctx, callers, options)
}

func (s *Suite) runWith(ctx context.Context, callers []caller, options Options) (Report, error) {
	student, err := s.meet(ctx, callers, options.Progress)
	if err != nil {
		return Report{}, err
	}
	if student.wantsSemicolons {
		s = s.withSemicolons()
	}
	if student.inPlace {
		options.Jobs = 1
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	r := newRunner(student, s.Checks)
	suite.InParallel(ctx, len(s.Checks), options.Jobs, func(i int) {
		if err := r.run(ctx, s.Checks[i]); err != nil {
			stop(err)
		}
	}, options.Progress)
	if ctx.Err() != nil {
		return Report{}, context.Cause(ctx)
	}
	return s.decide(student, r.trials), nil
}

// A trial is the run of one check.
type trial struct {
	outcome  suite.Outcome
	elapsed  time.Duration
	waitsFor *Check // If it is not nil, the check was not run, because it would probably hang as that one does.
	doubt    string // If it is not "", the check has no outcome, for this reason.
	done     chan struct{}
}

// A runner runs the checks, and spends little time on an interpreter that hangs.
type runner struct {
	student student
	trials  map[*Check]*trial

	mutex sync.Mutex
	hung  []*Check
}

func newRunner(s student, checks []*Check) *runner {
	r := &runner{student: s, trials: map[*Check]*trial{}}
	for _, c := range checks {
		r.trials[c] = &trial{done: make(chan struct{})}
	}
	return r
}

// run waits for the checks that c needs, and then runs c. It requires that the checks are started in their order. It
// fails only with [files.Trouble].
func (r *runner) run(ctx context.Context, c *Check) error {
	t := r.trials[c]
	defer close(t.done)
	for _, need := range c.needs {
		<-r.trials[need].done
	}
	if r.holdBack(c, t) {
		return nil
	}
	start := time.Now()
	outcome, err := r.student.run(ctx, c.want.Program)
	t.outcome, t.elapsed = outcome, time.Since(start)
	switch {
	case files.IsTrouble(err):
		return err
	case err != nil:
		t.doubt = sentence(strings.Join(strings.Fields(err.Error()), " "))
	case outcome.Process.ReachedLimit:
		r.mutex.Lock()
		defer r.mutex.Unlock()
		r.hung = append(r.hung, c)
	}
	return nil
}

// holdBack reports whether a check should not run, and notes the reason in its trial.
func (r *runner) holdBack(c *Check, t *trial) bool {
	const maxOnSyntaxErrors, maxOnOthers = 2, 4
	r.mutex.Lock()
	defer r.mutex.Unlock()
	for _, need := range c.needs {
		if slices.Contains(r.hung, need) {
			t.waitsFor = need
			return true
		}
	}
	isUnlike := func(other *Check) bool { return other.hasSyntaxError() != c.hasSyntaxError() }
	alike := slices.DeleteFunc(slices.Clone(r.hung), isUnlike)
	switch {
	case c.hasSyntaxError() && len(alike) >= maxOnSyntaxErrors:
		t.waitsFor = alike[0]
	case len(alike) >= maxOnOthers:
		t.doubt = "The interpreter has reached a limit on several checks, so these were not run."
	}
	return t.waitsFor != nil || t.doubt != ""
}
