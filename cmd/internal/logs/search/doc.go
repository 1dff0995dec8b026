// Package search looks for an order of the threads in which a program goes through a list of observed states.
// We call that list the log, and each of its states an entry. The package does not know where the entries come
// from, or how their values are written: the caller's [Evidence] compares them. Nor does it say why a log is wrong.
//
// Trying every order would take far too long, so the log leads the search.
// There are two kinds of steps.
// A local step, such as v = 1, cannot be noticed by another thread. A shared step, such as Print or wH, can.
// It never matters when a local step is taken, so we take it only when an entry needs it. That leaves
// two kinds of choice at each node of the search:
//
//   - Match: pick a thread, and let it take local steps until it shows the next entry.
//   - Move: pick a thread, and let it run until it has taken one shared step.
//
// Take the program "v = 1; fork(Print(2)); Print(v)", and a log with three entries:
//
//	A: {}  Out: []        B: {v=1}  Out: []        C: {v=1}  Out: [2, 1]
//
// A matches at once. B matches after the local step v = 1. C needs two more values in Out, so no match is
// possible yet, and thread 1 moves: it forks. Now either thread can move. Thread 1 would print 1, but the
// log has 2 first, so that branch ends. Thread 2 prints 2, thread 1 prints 1, and C matches.
//
// The search goes depth first, and skips a node that it has seen before (fingerprint.go). If no branch reaches
// the end of the log, the first wrong entry is the one that follows the furthest match.
package search
