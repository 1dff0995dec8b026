package compare

import (
	"slices"
	"strings"
	"unicode"

	"github.com/toy/toy/cmd/internal/logs/logfile"
	"github.com/toy/toy/cmd/internal/logs/search"
)

// A survey is what can be learned about a run of a log before any program runs.
type survey struct {
	run     logfile.Run
	entries []search.Entry
	oddOuts []oddOut // for each entry
	out     []string // the words of Out, as far as each entry continues the one before it

	isExact      bool // the entries come from snapshots, so their notation is certain
	showsCells   bool // some entry has a cell in its heap
	idCount      int  // how many different thread ids there are
	idsAreStable bool // the first id is still used after another has appeared, and no finished thread starts again
}

// An oddOut is the Out of an entry, if that is not simply the start of the log's Out.
type oddOut struct {
	words   []string // if it does not continue the Out of the entries before it
	unclear bool     // it is followed by text that the program cannot have printed
}

func (s *survey) surveyRun(run logfile.Run, programTokens map[string]bool) {
	s.run = run
	s.entries = make([]search.Entry, len(run))
	s.oddOuts = make([]oddOut, len(run))
	// Two of the course's texts show Out with the newest value first.
	if !s.readOuts(programTokens, false) && !s.isExact && !s.readOuts(programTokens, true) {
		s.readOuts(programTokens, false)
	}
	s.readThreads()
	s.showsCells = s.isExact || slices.ContainsFunc(run, func(e logfile.Entry) bool {
		heaps := e.Heaps()
		hasValue := func(b logfile.Binding) bool { return b.Value != "" }
		return heaps != nil && slices.ContainsFunc(heaps[0].Bindings, hasValue)
	})
}

// readOuts reads the Out of every entry. It reports whether each one continues the one before it.
func (s *survey) readOuts(programTokens map[string]bool, reversed bool) (continuous bool) {
	s.out = nil
	continuous = true
	omittedBefore := 0
	for i := range s.run {
		out, shown := s.run[i].Out(programTokens)
		if reversed {
			slices.Reverse(out.Words)
		}
		out.Words = s.separateValues(out.Words)
		start := 0
		if out.Omitted > 0 {
			start = s.overlap(out.Words, out.Omitted > omittedBefore)
			omittedBefore = out.Omitted
		}
		known := s.out[start:]
		e := search.Entry{ID: s.run[i].ID, OutLength: start + len(out.Words)}
		s.oddOuts[i] = oddOut{unclear: out.Unclear}
		switch {
		case !shown:
			e.OutLength = -1
		case len(out.Words) < len(known) || !slices.Equal(out.Words[:len(known)], known):
			e.OutIsLost = true
			s.oddOuts[i].words = out.Words
			continuous = false
		default:
			s.out = append(s.out, out.Words[len(known):]...)
		}
		s.entries[i] = e
	}
	return continuous
}

// separateValues is for logs that write nothing between the values of Out.
// If Out was 15 and is now 1550, it returns 15 and 50.
func (s *survey) separateValues(words []string) []string {
	if len(words) != 1 || len(s.out) == 0 || s.isExact {
		return words
	}
	added, continues := strings.CutPrefix(words[0], strings.Join(s.out, ""))
	if !continues {
		return words
	}
	return append(slices.Clone(s.out), strings.Fields(added)...)
}

// overlap returns where the words of a shortened Out begin in the whole Out. The number of omitted
// values does not say that, because a value may have several words.
func (s *survey) overlap(words []string, hasGrown bool) int {
	for added := oneIf(hasGrown); added < len(words); added++ {
		start := len(s.out) - len(words) + added
		if start >= 0 && slices.Equal(s.out[start:], words[:len(words)-added]) {
			return start
		}
	}
	return max(0, len(s.out)-len(words))
}

// readThreads compares each entry with the previous one that has the same id.
func (s *survey) readThreads() {
	latest := map[string]*logfile.Entry{}
	inRound := map[string]bool{}
	sharedBefore := ""
	restarted := false
	for i := range s.run {
		e, logged := &s.entries[i], &s.run[i]
		shared := logged.SharedState()
		e.NewRound = inRound[logged.ID] || shared != sharedBefore
		if e.NewRound {
			clear(inRound)
		}
		if previous := latest[logged.ID]; previous != nil {
			e.Repeated = previous.SameThreadState(logged)
			e.Stepped = !e.Repeated && stackChecksum(previous) != stackChecksum(logged)
			restarted = restarted || previous.HasFinished() && !logged.HasFinished()
			s.idsAreStable = s.idsAreStable || len(latest) > 1 && logged.ID == s.run[0].ID
		}
		latest[logged.ID] = logged
		inRound[logged.ID] = true
		sharedBefore = shared
	}
	delete(latest, "")
	s.idCount = len(latest)
	s.idsAreStable = s.idsAreStable && !restarted && !s.run.SwapsIDsAtFork()
}

// stackChecksum is a checksum of the letters and digits on a stack, in any order.
// It stays the same when a sequence is split, and changes when a statement runs.
func stackChecksum(e *logfile.Entry) (sum uint64) {
	for _, r := range e.Stack() {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			sum += uint64(r) * uint64(r) * uint64(r)
		}
	}
	return sum
}

// showsOut reports whether any entry shows Out.
func (s *survey) showsOut() bool {
	return slices.ContainsFunc(s.entries, func(e search.Entry) bool { return e.OutLength >= 0 })
}

// loggedOut returns the words of Out at entry k, and whether the entry shows Out.
func (s *survey) loggedOut(k int) ([]string, bool) {
	e := s.entries[k]
	if e.OutIsLost || e.OutLength < 0 {
		return s.oddOuts[k].words, e.OutLength >= 0
	}
	return s.out[:e.OutLength], true
}

func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
