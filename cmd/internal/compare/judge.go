package compare

import (
	"context"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/logfile"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A trial is a run of a log, and a program to try it against.
type trial struct {
	ctx     context.Context
	program *interp.Program
	config  interp.Config
	roles   roles

	run     logfile.Run
	entries []entry
	out     []string // the words of Out, as far as the entries agree on them
	heaps   bool     // some entry has a cell in its heap
	ids     int      // how many different ones there are
	parsed  map[int]*tables
	values  map[string]bool
}

// An entry is what is known of a logged one before any is judged.
type entry struct {
	out      int      // how many words its Out has; -1 if it shows none
	ownOut   []string // its Out, if that does not go on from the one before
	repeated bool     // its thread's previous entry has the same stack and SymTable
	stepped  bool     // its thread has done more than split sequences since its previous entry
	newRound bool     // Out or the heap has changed, or a thread has come again
}

// judge asks first for an order in which threads move only as the log shows
// them to, which is quick with many threads, and then for any order at all.
func judge(ctx context.Context, run logfile.Run, program *interp.Program, options Options) Result {
	t := &trial{ctx: ctx, program: program, run: run, roles: rolesOf(program), parsed: map[int]*tables{}, values: map[string]bool{}}
	t.config = interp.Config{Open: options.Open, Limits: options.Limits}
	_ = t.config.Schedule.UnmarshalText([]byte("free:")) // that is a schedule
	if t.survey(false); slices.ContainsFunc(t.entries, func(e entry) bool { return e.ownOut != nil }) {
		if t.survey(true); slices.ContainsFunc(t.entries, func(e entry) bool { return e.ownOut != nil }) { // two of the course's texts have the newest first
			t.survey(false)
		}
	}
	var searches []*search
	for _, manner := range t.manners() {
		s := newSearch(t, manner)
		if s.explore(); s.agreed {
			return t.result(Agrees, s)
		}
		if searches = append(searches, s); len(searches) == 1 && !manner.dense && !s.gaveUp {
			break
		}
	}
	return t.conclude(searches)
}

// manners returns the ways to search, in the order in which they are worth trying.
func (t *trial) manners() []manner {
	switch {
	case !strings.Contains(t.roles.text, "fork"):
		return []manner{{}, {dense: true}}
	case t.ids < 2:
		return []manner{{dense: true}, {}}
	}
	paced := manner{byID: true, dense: true, paced: true}
	literal := paced
	literal.literal = true
	return []manner{literal, paced, {byID: true, dense: true}, {byID: true}, {dense: true}, {}}
}

// survey reads the Out and the id of every entry.
func (t *trial) survey(reversed bool) {
	t.entries, t.out = make([]entry, len(t.run)), nil
	latest, inRound, shared := map[string]*logfile.Entry{}, map[string]bool{}, ""
	earlier := 0
	for i := range t.run {
		e, logged := &t.entries[i], &t.run[i]
		words, omitted, shown := logged.Out()
		if reversed {
			slices.Reverse(words)
		}
		if omitted > 0 { // it counts values, which need not be words
			omitted, earlier = t.overlap(words, omitted > earlier), omitted
		}
		known := t.out[min(omitted, len(t.out)):]
		switch e.out = omitted + len(words); {
		case !shown:
			e.out = -1
		case omitted > len(t.out) || len(words) < len(known) || !slices.Equal(words[:len(known)], known):
			e.ownOut = append([]string{}, words...)
		default:
			t.out = append(t.out, words[len(known):]...)
		}
		if !t.heaps {
			heap, _ := logged.Heap()
			t.heaps = len(heap.Bindings) > 0
		}
		if e.newRound = inRound[logged.ID] || logged.Shared() != shared; e.newRound {
			clear(inRound)
		}
		e.repeated = latest[logged.ID] != nil && latest[logged.ID].SameThread(logged)
		e.stepped = !e.repeated && latest[logged.ID] != nil && latest[logged.ID].Work() != logged.Work()
		latest[logged.ID], inRound[logged.ID], shared = logged, true, logged.Shared()
	}
	delete(latest, "")
	t.ids = len(latest)
}

// overlap returns where in Out its latest words begin, given whether something has been printed since the last entry.
func (t *trial) overlap(words []string, grown bool) int {
	for added := oneIf(grown); added < len(words); added++ {
		if start := len(t.out) - len(words) + added; start >= 0 && slices.Equal(t.out[start:], words[:len(words)-added]) {
			return start
		}
	}
	return max(0, len(t.out)-len(words))
}

// conclude gives the verdict when no search has found that the log agrees.
func (t *trial) conclude(searches []*search) Result {
	best := slices.MaxFunc(searches, func(a, b *search) int { return a.furthest.entry - b.furthest.entry })
	sure := false
	for _, s := range searches {
		// Ids that have fitted every entry so far are believed.
		if s.byID && !s.dense && !s.gaveUp && best.furthest.entry < len(t.run) && s.furthest.entry > 0 && t.idsAreThreads() {
			best = s
		}
	}
	for _, s := range searches {
		// A log that has shown step after step does not suddenly leave out more than a search can cover.
		// If it has shown every step, it has left no doubt about their order either.
		sure = sure || s.furthest.entry == best.furthest.entry && (!s.gaveUp || s.paced && s.cleared) && (!s.dense || s.furthest.matches > 2)
	}
	if best.furthest.entry == len(t.run) {
		return t.result(StopsEarly, best)
	}
	at := &t.run[best.furthest.entry]
	if t.ctx.Err() != nil {
		return t.failed(unread(at, "The comparison was stopped at this entry."), best)
	}
	r := t.explain(best)
	if r.Verdict == Differs && !sure && (best.furthest.matches <= 2 || !slices.ContainsFunc(r.Differences, t.isOutlandish) || best.steps > maxSteps) {
		r = unread(at, "Too many steps or orders could lead to this entry to tell whether one does.")
	}
	return t.failed(r, best)
}

func (t *trial) failed(r Result, s *search) Result {
	r.Program, r.reached = t.program, s.furthest.entry
	return r
}

// idsAreThreads reports whether the log has as many ids as a run of the program has threads.
func (t *trial) idsAreThreads() bool {
	m := t.program.Start(interp.Config{Open: t.config.Open, Limits: t.config.Limits})
	_ = m.RunTo(t.ctx, 1_000_000) // only the threads so far matter
	threads := m.State(interp.Detail{Items: 1, Width: 1, Frames: -1}).Threads
	return t.ids == len(threads.Items)+int(threads.Omitted)
}

// roles are the variables whose numbers an interpreter may choose for itself.
type roles struct {
	handles, addresses map[string]bool
	text               string // the program in its usual spelling
}

func rolesOf(program *interp.Program) roles {
	r := roles{map[string]bool{}, map[string]bool{}, program.String()}
	tokens := grammar.Scan(grammar.NewSource("", []byte(r.text)), grammar.Auto)
	for i := 2; i < len(tokens)-1; i++ {
		if tokens[i].Kind != grammar.Name || tokens[i-1].Value != "(" {
			continue
		}
		switch name := tokens[i].Value; tokens[i-2].Value {
		case "newLock", "newLatch", "newBarrier", "newSemaphore", "lock", "unlock", "await", "countDown", "acquire", "release":
			r.handles[name] = true
		case "openRFile":
			r.handles[name] = r.handles[name] || tokens[i+1].Value == ","
		case "new", "wH", "rH":
			r.addresses[name] = program.Lang() == grammar.Untyped
		}
	}
	return r
}
