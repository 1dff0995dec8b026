package java

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/alecthomas/assert/v2"
)

func TestRun(t *testing.T) {
	data := t.TempDir()
	assert.NoError(t, os.WriteFile(filepath.Join(data, "a.in"), []byte("42\n"), 0o600))
	interpreter := open(t, example, Options{})
	runFor := func(limit time.Duration, text string) Run {
		result, err := interpreter.Run(t.Context(), parse(t, text), data, limit)
		assert.NoError(t, err)
		return result
	}
	run := func(text string) Run { return runFor(time.Minute, text) }
	assert.Contains(t, runFor(time.Second, "while (true) { nop }").Failure, "time limit")
	assert.Equal(t, Run{Out: []string{"42", "(1,Ref int)", "ă \\"}},
		run(`int v; openRFile("a.in"); readFile("a.in", v); Print(v);
			Ref int p; Ref Ref int q; new(q, p); Print(q); Print("ă \")`))
	assert.Contains(t, run("Print(1); Print(1 + true)").Failure, "type checker refuses")
	failed := run("Print(1); Print(1 / 0)")
	assert.Equal(t, []string{"1"}, failed.Out)
	assert.Contains(t, failed.Failure, "ArithmeticException at ArithExp.java:12")
}

// The written code is compiled as a part of the project, and runs in place of the program that Run is given.
func TestWrittenCodeCompilesAndGivesTheSameOutput(t *testing.T) {
	text := `int v = 3; while (v > 0 and true) { Print(v * 2 - 1); v = v - 1 }; Print('"ă\u')`
	code, err := open(t, example, Options{}).Write(parse(t, text))
	assert.NoError(t, err)
	imports, declaration, _ := strings.Cut(code, "\n\n")
	class := "package other;\n" + imports +
		"\npublic class Pasted { public static Stmt get() { " + declaration + " return program; } }"
	options := Options{State: "new PrgState(Pasted.get(), new Table<>(), new ArrayList<>(), new Table<>(), new Heap())"}
	folder := copyOf(t, example, edit{"Pasted", "", class})
	interpreter := open(t, folder, Options{})
	interpreter.options = options
	state, err := interpreter.compileState(t.Context(), interpreter.binding.Core, interpreter.binding.Classpath)
	assert.NoError(t, err)
	interpreter.binding.Setup.State = state
	run, err := interpreter.Run(t.Context(), parse(t, "nop"), ".", time.Minute)
	assert.NoError(t, err)
	assert.Equal(t, Run{Out: []string{"5", "3", "1", `"ă\u`}}, run)
}
