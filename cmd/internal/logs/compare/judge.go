package compare

import (
	"context"
	"io/fs"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/logs/logfile"
	"github.com/toy/toy/interp"
)

// A logCheck is one run of a log, and the program to check it against.
type logCheck struct {
	ctx      context.Context
	config   interp.Config
	program  *interp.Program
	language interp.Options // to compile a changed text of the program
	facts    programFacts
	*survey

	fromLog          bool    // the program was read from the log
	reading          reading // how it was read, if so
	stopsAtLastEntry bool    // a search need not check that the program ends after the last entry
	guessedFile      bool    // a data file was found only under a shorter name

	parsed     map[int]*loggedTables // of some recent entries
	seenValues map[string]bool       // the values that the program has given in any order of threads so far
}

func newLogCheck(ctx context.Context, run logfile.Run, program *interp.Program, options Options) *logCheck {
	c := &logCheck{ctx: ctx, program: program, language: options.Language, facts: factsOf(program)}
	c.parsed = map[int]*loggedTables{}
	c.seenValues = map[string]bool{}
	if !c.facts.hasListMarks {
		run = run.WithoutItemNumbers()
	}
	c.survey = surveyRun(run, c.facts.tokens)
	c.config.Limits = options.Limits
	if options.Open != nil {
		c.config.Open = func(name string) (fs.File, error) { return c.openDataFile(options.Open, name) }
	}
	_ = c.config.Schedule.UnmarshalText([]byte("free:")) // this text is always a valid schedule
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
func (c *logCheck) judge() Result {
	var searches []*search
	for _, mode := range c.modes() {
		if c.reading.isRepaired && !mode.dense {
			continue // a wrongly guessed program may run forever, and a good guess needs a dense log anyway
		}
		s := c.search(mode)
		if s.agreed {
			return c.agrees()
		}
		searches = append(searches, s)
		if len(searches) == 1 && !mode.dense && !s.gaveUp {
			break // it assumed nothing, and it has tried everything
		}
	}
	return c.conclude(searches)
}

// modes returns the ways to search, in the order in which they are worth trying.
func (c *logCheck) modes() []searchMode {
	switch {
	case !c.facts.forks:
		return []searchMode{{}, {dense: true}}
	case c.idCount < 2:
		return []searchMode{{dense: true, byStack: true}, {dense: true}, {}}
	}
	modes := []searchMode{
		{byID: true, dense: true, byStack: true},
		{byID: true, dense: true, paced: true, countSplits: true},
		{byID: true, dense: true, paced: true},
		{byID: true, dense: true},
		{byID: true, byStack: true},
		{byID: true},
	}
	if c.idsAreThreads() {
		return modes
	}
	return append(modes, searchMode{dense: true}, searchMode{})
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
	_ = m.RunTo(c.ctx, maxSteps) // the machine keeps its error
	return m
}

// conclude gives the verdict when no search has found that the log agrees.
func (c *logCheck) conclude(searches []*search) Result {
	best := slices.MaxFunc(searches, func(a, b *search) int { return a.furthest.entry - b.furthest.entry })
	var r Result
	switch reached := best.furthest.entry; {
	case reached == len(c.run):
		r = best.stopsEarly()
	case c.ctx.Err() != nil:
		r = unread(&c.run[reached], "The comparison was stopped at this entry.")
	default:
		tried := triedSome
		for _, s := range searches {
			if s.furthest.entry == reached {
				tried = max(tried, s.effort())
				best.adoptNodes(s)
			}
		}
		r = best.explain(tried)
	}
	r.Program = c.program
	r.matched = best.furthest.entry
	return r
}

// An effort says how many of the ways to an entry have been tried.
type effort int8

const (
	triedSome effort = iota
	triedMany
	triedAll
)

// effort says how hard a search has tried to reach the entry at which it is stuck. A search in the mode "dense"
// skips some ways. We trust it only if it has matched several entries, which shows that the log is dense.
// A search in the mode "byStack" never tries all ways, because the stack is not judged.
func (s *search) effort() effort {
	finished := !s.gaveUp || s.paced && s.triedAllFromFurthest
	hasMatchedSeveral := s.furthest.matches > 2
	switch {
	case finished && !s.byStack && (!s.dense || hasMatchedSeveral):
		return triedAll
	case hasMatchedSeveral && s.steps <= maxSteps:
		return triedMany
	}
	return triedSome
}
