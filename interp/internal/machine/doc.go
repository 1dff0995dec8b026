// Package machine defines what the four languages mean. It has the nodes of a program, and the stack
// machine that runs them.
//
// The state of a thread is an ExeStack of statements and a SymTable of variables. All threads share Out,
// the Heap and the FileTable. One step pops the top statement of one thread and applies its rule.
// A rule may change the tables, and it may push other statements. The run ends when every stack is empty.
//
// Each kind of statement is a struct with five methods. See [Stmt] for what they do.
//
// # Reading order
//
//  1. rules_core.go has the statements of every language: sequence, assignment, print, if and while.
//  2. expr.go and operation.go evaluate expressions.
//  3. machine.go has the loop that applies the rules. It is the function takeSteps.
//  4. thread.go has the ExeStack and the SymTable.
//  5. The other rules_*.go files add the heap, files, calls, threads and the rewritten statements.
//  6. check.go is the type checker, collector.go the garbage collector, and rounds.go the scheduler.
//
// You can skip the other files at first. They deal with error messages, limits and output, and they give
// other packages access to the state.
//
// # Errors
//
// A rule that fails calls panic with a *grammar.Diagnostic, before it has changed anything.
// [Machine.Run] catches that and returns it as an error. So a rule needs no code to pass errors on,
// and it can look like the rule in the lecture notes.
package machine
