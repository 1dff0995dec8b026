package explore

import "slices"

// A state is a few numbers. The first is the number of its world in the [store].
// Then comes the number of each thread, oldest first.
//
// In rounds, each thread is followed by its delay. That is the number of rounds until its next move, because
// a move of 5 steps takes 5 rounds. The threads with the delay 0 have not yet moved in this round.
//
//	free:    [world  thread  thread]
//	rounds:  [world  thread delay  thread delay]
type state struct {
	words []uint32
	width int // the words for each thread

	// These two are used only while we find the schedule for a path.
	log   *[]action // if it is not nil, each move is added to it
	round int64     // how many rounds have passed since the root
}

func (s *search) newState(words []uint32) *state {
	st := &state{words: slices.Clone(words), width: 2}
	if s.Free {
		st.width = 1
	}
	return st
}

func (st *state) set(words []uint32) { st.words = append(st.words[:0], words...) }

func (st *state) world() uint32       { return st.words[0] }
func (st *state) setWorld(n uint32)   { st.words[0] = n }
func (st *state) threadCount() int    { return (len(st.words) - 1) >> (st.width - 1) }
func (st *state) thread(i int) uint32 { return st.words[1+i*st.width] }

// delay returns the delay of thread i. In a free schedule it is always 0.
func (st *state) delay(i int) uint32 {
	if st.width == 1 {
		return 0
	}
	return st.words[2+2*i]
}

func (st *state) hasTurn(i int) bool { return st.delay(i) == 0 }

func (st *state) setThread(i int, thread, delay uint32) {
	st.words[1+i*st.width] = thread
	if st.width == 2 {
		st.words[2+2*i] = delay
	}
}

// addThread adds a thread as the youngest. It does nothing if the thread has finished.
func (st *state) addThread(thread uint32, delay int64) {
	if thread == finished {
		return
	}
	st.words = append(st.words, thread)
	if st.width == 2 {
		st.words = append(st.words, uint32(delay))
	}
}

func (st *state) removeThread(i int) {
	at := 1 + i*st.width
	st.words = slices.Delete(st.words, at, at+st.width)
}

// skipRounds lets some rounds pass.
func (st *state) skipRounds(rounds uint32) {
	for i := range st.threadCount() {
		st.setThread(i, st.thread(i), st.delay(i)-min(rounds, st.delay(i)))
	}
	st.round += int64(rounds)
}
