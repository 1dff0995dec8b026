// Package fast makes programs with one thread run faster. It changes no result, so you can skip this package.
//
// The machine is slow because at each step it pops a statement, looks up the types of values, and walks an
// expression tree. In a loop, most of that work gives the same answers every time. So we do it once, and keep only
// the arithmetic. For example, the loop
//
//	while (i < n) { sum = sum + i; i = i + 1 }
//
// becomes this code for a register machine, whose registers hold plain machine words:
//
//	start:  if i >= n, leave
//	body:   sum = sum + i
//	        i = i + 1, and then if i < n, go to body     (this jump counts 4 steps)
//
// The compiler follows the machine's rules, but with types in place of values. So for each instruction it knows
// the ExeStack, the types of the variables, and the number of steps since the last jump. Code is compiled only
// when a run first reaches it. The piece that is compiled at one time is called a trace.
//
// The code knows only the common case. An instruction fails if a result is too large for a register, if there is an
// error, or if a limit is near. We then rebuild the state that the machine would have had before that statement,
// and the machine takes the step. So no rule for an error, and no message, is written a second time.
package fast
