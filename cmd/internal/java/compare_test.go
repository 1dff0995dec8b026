package java

import (
	"fmt"
	"path/filepath"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/logs/compare"
)

// compared returns the verdict, and for "differs" also the line, the rule and the file.
func compared(t *testing.T, interpreter *Interpreter, program string) string {
	t.Helper()
	c, err := interpreter.Compare(t.Context(), compile(t, program), t.TempDir())
	assert.NoError(t, err)
	if c.Verdict != compare.Differs {
		return string(c.Verdict)
	}
	return fmt.Sprintf("%d %s %s", c.Line, c.Rule, filepath.Base(c.File))
}

func TestCompareNeverAccusesARightStep(t *testing.T) {
	interpreter := open(t, correctExample(t, append(withProcedures(), added(t, "Exam"))...), Options{})
	for program, want := range map[string]string{
		`Ref int p; Ref Ref int q; new(p, 1); new(q, p); new(p, 2); Print(q); Print(rH(rH(q))); Print("a b")`: "agrees",
		"int v; Ref int a; new(a, 1); fork(wH(a, 2); v = 3; Print(v)); Print(v); Print(rH(a))":                "agrees",
		"int m; newLock(m); fork(lock(m); Print(1); unlock(m)); lock(m); Print(2); unlock(m)":                 "agrees",
		"int c; newLatch(c, 1); countDown(c); await(c); for (v = 0; v < 2; v = v + 1) { sleep(1) }":           "agrees",
		"procedure f(int a) { a = a + 1; Print(a) }\nint v; call f(v); Print(v)":                              "agrees",
		"Print(1); Print(1 / 0); Print(2)":                        "agrees",
		"int v; v = 100000; Print(v * v > 0); Print(v * v / v)":   "unread",
		"int i; while (i < 2) { int j; i = i + 1 }":               "unread",
		"Print(true == false)":                                    "unread",
		"int s; newSemaphore(s, 2, 1)":                            "unread",
		`int v; openRFile("absent.in"); readFile("absent.in", v)`: "agrees",
	} {
		assert.Equal(t, want, compared(t, interpreter, program), program)
	}
}

func TestCompareFindsTheFirstWrongStep(t *testing.T) {
	interpreter := open(t, copyOf(t, example,
		edit{"ArithExp", "a * b", "a + b"},
		edit{"IfStmt", "? then : otherwise", "? then : then"},
		edit{"WriteHeapStmt", "entries.put(", "entries.putIfAbsent("},
		edit{"ForkStmt", "state.symTable.copy()", "state.symTable"},
		edit{"NopStmt", "return null;", "state.exeStack.clear(); return null;"},
		edit{"LogicExp", "a || b", "a || ((Value) null).truth()"},
	), Options{})
	for program, want := range map[string]string{
		"int v;\nv = 2 * 3;\nPrint(v)":                                          "2 AssignStmt ArithExp.java",
		"int v;\nif (v > 0) {\nv = 1 } else {\nv = 2 }":                         "2 IfStmt IfStmt.java",
		"Ref int p; new(p, 1);\nwH(p, 2);\nint v;\nPrint(rH(p))":                "2 WriteHeapStmt WriteHeapStmt.java",
		"int v; fork(v = 2);\nPrint(0); Print(0); Print(0);\nPrint(v)":          "2 PrintStmt ForkStmt.java",
		"int v; Ref int p; new(p, 1);\nwH(p, 2);\nwhile (v < 2) { v = v + 1 }":  "2 WriteHeapStmt WriteHeapStmt.java",
		"Print(1);\nnop;\nPrint(2)":                                             "2 NopStmt NopStmt.java",
		"Print(1);\nPrint(false or true)":                                       "2 PrintStmt LogicExp.java",
		"Ref int p; Ref Ref int q; new(p, 1); new(q, p);\nnew(p, 2);\nPrint(0)": "3 PrintStmt GarbageCollector.java",
	} {
		assert.Equal(t, want, compared(t, interpreter, program), program)
	}
}
