// Package external runs cases on another interpreter, and judges its answers. "toy test --exec" and
// "toy grade --exec" both use it.
//
// process.go starts a process and stops it at its limits. interpreter.go gives it a program in a scratch folder,
// and reads its answer. case.go prepares a case of a suite for that, and judge.go gives the verdicts.
package external
