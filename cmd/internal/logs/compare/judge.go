package compare

import (
	"context"
	"io/fs"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/logs/logfile"
	"github.com/toy/toy/cmd/internal/logs/search"
	"github.com/toy/toy/interp"
)

// A logCheck is one run of a log, and the program to check it against.
type logCheck struct {
	ctx      context.Context
	config   interp.Config
	program  *interp.Program
	language interp.Options // to compile a changed text of the program
	facts    programFacts
	survey

	fromLog     bool    // the program was read from the log
	reading     reading // how it was read, if so
	guessedFile bool    // a data file was found only under a shorter name

	parsed        lazy.Cache[int, *loggedTables] // by entry
	stackOperands lazy.Cache[string, []string]   // by the text of a stack
	seenValues    map[string]bool                // the values that the program has given in any order of threads so far
}

func newLogCheck(ctx context.Context, program *interp.Program, options Options) *logCheck {
	c := &logCheck{ctx: ctx, program: program, language: options.Language, facts: factsOf(program)}
	c.seenValues = map[string]bool{}
	c.config.Limits = options.Limits
	if options.Open != nil {
		c.config.Open = func(name string) (fs.File, error) { return c.openDataFile(options.Open, name) }
	}
	return c
}

// openDataFile opens a data file. A log may name it by a path on the student's computer, such as
// C:\lab\src\test.in. If there is no such file, the ends of the path are tried, down to test.in.
func (c *logCheck) openDataFile(open func(string) (fs.File, error), name string) (fs.File, error) {
	file, err := open(name)
	parts := strings.FieldsFunc(name, func(r rune) bool { return r == '/' || r == '\\' })
	for i := 0; err != nil && i < len(parts); i++ {
		if found, failure := open(strings.Join(parts[i:], "/")); failure == nil {
			c.guessedFile = true
			return found, nil
		}
	}
	return file, err
}

// judge searches in each mode, from the quickest to the most general, until the log agrees.
func (c *logCheck) judge(run logfile.Run) Result {
	if !c.facts.hasListMarks && !c.isExact {
		run = run.WithoutItemNumbers()
	}
	c.surveyRun(run, c.facts.tokens)
	var results []search.Result
	for _, mode := range c.modes() {
		if c.reading.isRepaired && mode.Pace == search.Sparse {
			continue // a wrongly guessed program may run forever, and a good guess needs a dense log anyway
		}
		found := search.Run(c.ctx, c.problem(), mode)
		if found.Agrees {
			return c.agrees(found.Furthest)
		}
		results = append(results, found)
		if mode == (search.Mode{}) && found.Effort == search.TriedAll {
			break // it assumed nothing, and it has tried everything
		}
	}
	return c.conclude(results)
}

// modes returns the ways to search, in the order in which they are worth trying.
func (c *logCheck) modes() []search.Mode {
	switch {
	case !c.facts.forks:
		return []search.Mode{{}, {Pace: search.Dense}}
	case c.idCount < 2:
		return []search.Mode{{Pace: search.Dense, ByStack: true}, {Pace: search.Dense}, {}}
	}
	modes := []search.Mode{
		{ByID: true, Pace: search.Dense, ByStack: true},
		{ByID: true, Pace: search.StrictLockstep},
		{ByID: true, Pace: search.Lockstep},
		{ByID: true, Pace: search.Dense},
		{ByID: true, ByStack: true},
		{ByID: true},
	}
	if c.idsAreThreads() {
		return modes
	}
	return append(modes, search.Mode{Pace: search.Dense}, search.Mode{})
}

// idsAreThreads reports whether each id in the log surely stands for one thread. Some interpreters give
// the same id to several threads, or change a thread's id when it forks. More ids than threads
// give no reason for doubt, because a bug may start too many threads.
func (c *logCheck) idsAreThreads() bool {
	threads := c.plainRun().State(interp.Detail{Items: 1, Width: 1, Frames: -1}).Threads
	return c.idsAreStable && c.idCount >= len(threads.Items)+int(threads.Omitted)
}

// plainRun runs the program without the log, until it ends, fails or has taken many steps.
func (c *logCheck) plainRun() *interp.Machine {
	m := c.program.Start(interp.Config{Open: c.config.Open, Limits: c.config.Limits})
	_ = m.RunTo(c.ctx, search.MaxSteps) // the machine keeps its error
	return m
}

// conclude gives the verdict when no search has found that the log agrees.
func (c *logCheck) conclude(results []search.Result) Result {
	best := combine(results)
	reached := best.Furthest.Entry
	var r Result
	switch {
	case reached == len(c.run):
		r = c.stopsEarly(best.Furthest)
	case c.ctx.Err() != nil:
		r = unread(&c.run[reached], "The comparison was stopped at this entry.")
	default:
		r = (&diagnosis{logCheck: c, Result: best}).explain()
	}
	r.Program = c.program
	r.matched = reached
	return r
}

// combine returns the first search that came furthest, and adds the effort and the nodes of the searches that came
// equally far. Those searches may have moved other threads.
func combine(results []search.Result) search.Result {
	best := slices.MaxFunc(results, func(a, b search.Result) int { return a.Furthest.Entry - b.Furthest.Entry })
	for _, other := range results {
		if other.Furthest == best.Furthest || other.Furthest.Entry < best.Furthest.Entry {
			continue
		}
		best.Effort = max(best.Effort, other.Effort)
		if other.Furthest.Mode().ByID == best.Furthest.Mode().ByID {
			best.AsFar = append(best.AsFar, other.AsFar...)
		}
	}
	return best
}
