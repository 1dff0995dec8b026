package compare

import (
	"slices"
	"strings"
	"unicode"

	"github.com/toy/toy/cmd/internal/logs/logfile"
)

// A survey is what can be learned about a run of a log before any program runs.
type survey struct {
	run     logfile.Run
	entries []entryFacts
	out     []string // the words of Out, as far as each entry continues the one before it

	showsCells   bool // some entry has a cell in its heap
	idCount      int  // how many different thread ids there are
	idsAreStable bool // the first id is still used after another has appeared, and no finished thread starts again
}

// entryFacts are what the survey learns about one entry.
type entryFacts struct {
	outLength      int      // how many words its Out has; -1 if it shows none
	conflictingOut []string // its Out, if that does not continue the Out of the entries before it
	outUnclear     bool     // its Out is followed by text that the program cannot have printed

	repeated bool // its thread's previous entry has the same stack and SymTable
	stepped  bool // since then its thread has done more than split sequences
	newRound bool // Out or the heap has changed, or a thread has come again
}

func surveyRun(run logfile.Run, programTokens map[string]bool) *survey {
	s := &survey{run: run, entries: make([]entryFacts, len(run))}
	// Two of the course's texts show Out with the newest value first.
	if !s.readOuts(programTokens, false) && !s.readOuts(programTokens, true) {
		s.readOuts(programTokens, false)
	}
	s.readThreads()
	s.showsCells = slices.ContainsFunc(run, func(e logfile.Entry) bool {
		heaps := e.Heaps()
		hasValue := func(b logfile.Binding) bool { return b.Value != "" }
		return heaps != nil && slices.ContainsFunc(heaps[0].Bindings, hasValue)
	})
	return s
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
		e := entryFacts{outLength: start + len(out.Words), outUnclear: out.Unclear}
		switch {
		case !shown:
			e.outLength = -1
		case len(out.Words) < len(known) || !slices.Equal(out.Words[:len(known)], known):
			e.conflictingOut = append([]string{}, out.Words...)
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
	if len(words) != 1 || len(s.out) == 0 {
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
		e.newRound = inRound[logged.ID] || shared != sharedBefore
		if e.newRound {
			clear(inRound)
		}
		if previous := latest[logged.ID]; previous != nil {
			e.repeated = previous.SameThreadState(logged)
			e.stepped = !e.repeated && stackChecksum(previous) != stackChecksum(logged)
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

// outAhead returns how many words Out has at the first entry from k on that shows it.
func (s *survey) outAhead(k int) int {
	const lookahead = 1000
	for _, e := range s.entries[k:min(k+lookahead, len(s.entries))] {
		if e.outLength >= 0 {
			return min(e.outLength, len(s.out))
		}
	}
	return len(s.out)
}

// showsOut reports whether any entry shows Out.
func (s *survey) showsOut() bool {
	return slices.ContainsFunc(s.entries, func(e entryFacts) bool { return e.outLength >= 0 })
}

// loggedOut returns the words of Out at entry k, and whether the entry shows Out.
func (s *survey) loggedOut(k int) ([]string, bool) {
	e := s.entries[k]
	if e.conflictingOut != nil || e.outLength < 0 {
		return e.conflictingOut, e.outLength >= 0
	}
	return s.out[:e.outLength], true
}

func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
