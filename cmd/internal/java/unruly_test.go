package java

import (
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/report"
)

// These bugs end the Java process. The test comes last, because the compiler is slow again in a new process.
func TestAnExitAFloodAndAnEndlessLoopCostOneCheckEach(t *testing.T) {
	r := test(t, correctExample(t,
		edit{"PrintStmt", "state.out", "if (value.eval(state).equals(new Value.IntValue(-3))) " +
			"System.exit(1); state.out"},
		edit{"NopStmt", "return null;", `while (true) { System.out.println("again"); }`},
		edit{"LogicExp", "boolean a", "while (operator == 2) java.util.concurrent.locks.LockSupport.park(); boolean a"},
		edit{"CloseRFileStmt", "return null;", `Exp always = new Exp.ValueExp(new Value.BoolValue(true));
			state.exeStack.push(new WhileStmt(always, new PrintStmt(file))); return null;`},
	), Options{Lab: checks.A3})
	const want = "nop in NopStmt, divide-negative in ArithExp, close-file in CloseRFileStmt.execute"
	assert.Equal(t, want, summary(r, report.Fail))
	assert.Contains(t, resultOf(r, "divide-negative").Reason, "calls System.exit at PrintStmt.java:5")
	assert.Contains(t, resultOf(r, "or").Reason, "time limit")
}
