// Package explore finds every result that a program with threads can give, and the runs that can never finish.
// You can skip this package if you only want to know how programs run.
//
// # The graph of states
//
// The simple way is to try every order of the threads' steps. But many orders lead to the same state, so we build
// a graph that has each state once. An edge is a step of one thread. Take this program:
//
//	new(p, 0); fork { a = 1; wH(p, a) }; wH(p, 2); Print(rH(p))
//
// After the fork, either thread can write to the cell first. So that state has two edges.
//
// Three ideas keep the graph small.
//
//  1. A step such as "a = 1" is local: no other thread can notice it. So it does not matter when it is taken.
//     We join each step that others can notice with the local steps after it, and call that a move (moves.go).
//  2. Two moves are independent if their order makes no difference, for example because they use different cells.
//     If a move is independent of all that the other threads can do before it, we try only the order in which it
//     comes first. This is called partial-order reduction (edges.go, footprint.go).
//  3. A variable is dead if it will be written before it is read again. Two states that differ only in dead
//     variables or in garbage count as one state (summary.go, store.go).
//
// # Two passes
//
// The first pass builds the graph, depth first (explore.go). Its states do not include Out. So a loop that
// repeats itself is a cycle in the graph, even if it prints. A cycle from which no path leads to an end is
// a run that can never finish (components.go).
//
// The second pass walks the graph and collects what the edges print (outcomes.go). It goes breadth first,
// so it finds a short path to each outcome. That path becomes a schedule that the user can replay (schedule.go).
//
// A program that counts for ever has no last state, so the first pass would never end. The file growth.go
// recognises such a program.
package explore
