// Package suite runs example programs and checks that they do what is expected.
//
// A case is a program with its expectations. They are in its comments, such as
// "// out: 10", or in a file NAME.out beside it. A case goes through four stages:
//
//  1. find.go lists the cases in a folder.
//  2. load.go reads a case and its expectations.
//  3. run.go runs it on our interpreter, or package external runs it on another one.
//  4. judge.go compares the outcome with the expectations, and gives a verdict.
//
// report.go prints the verdicts. "toy test" uses all stages. "toy grade" runs
// students' work in stage 3, and uses the other stages as they are.
package suite
