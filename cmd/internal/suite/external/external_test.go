package external

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/interp"
)

// runScript runs a shell script as an interpreter for the program "text".
func runScript(t *testing.T, script string, words ...string) (suite.Outcome, error) {
	if runtime.GOOS == "windows" {
		t.Skip("the test needs sh")
	}
	in := Interpreter{Command: append(Command{"sh", "-c", script}, words...)}
	return in.Run(t.Context(), Input{Name: "a.limp", Text: "text"}, interp.Limits{Time: time.Minute, Output: 1000})
}

func TestEachWayToCallAnInterpreter(t *testing.T) {
	for script, words := range map[string][]string{
		`cat`:                  nil,
		`cat "$0"`:             {"{}"},
		`cat "$0" >>"$1"`:      {"{}", "{out}"},
		`cat in.txt >my/o.txt`: {"{in=in.txt}", "{out=my/o.txt}"},
	} {
		run, err := runScript(t, script, words...)
		assert.NoError(t, err)
		assert.Equal(t, "text", run.Output, script)
	}
}

func TestEndlessWritingIsStoppedAndLeavesNothingBehind(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	run, err := runScript(t, `mktemp "$TMPDIR/aXXXXXX"; while echo 0123456789; do :; done >"$0"`, "{out}")
	assert.NoError(t, err)
	assert.Contains(t, run.Process.Failure, "output limit")
	left, _ := os.ReadDir(folder)
	assert.Equal(t, 0, len(left))
}

func TestAnUnusableTemporaryFolderIsTroubleAndNoOutcome(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "tmp")
	assert.NoError(t, os.Mkdir(folder, 0o700))
	t.Setenv("TMPDIR", folder)
	_, err := runScript(t, `mv "$0" "$0.gone"; exit 1`, folder)
	assert.True(t, files.IsTrouble(err))
	_, err = runScript(t, "cat")
	assert.True(t, files.IsTrouble(err))
}

func TestOnlyAnExceptionOfTheStudentIsAReportFromToyJavaRun(t *testing.T) {
	for message, isReport := range map[string]bool{
		"The interpreter throws MyException at Div.java:3: by zero":    true,
		"The type checker refuses the program with TypeException.":     true,
		"The interpreter throws NullPointerException at Div.java:3.":   false,
		"The type checker refuses the program with StackOverflowError": false,
		"The program has not ended within the time limit.":             false,
	} {
		ended := &suite.Process{Stderr: "toy: " + message}
		Command{"toy", "java", "run", "x"}.readOwnMessage(ended, 1)
		assert.Equal(t, isReport, !ended.Crashed, message)
	}
}

func TestAFixedNameMustBeInTheCurrentFolder(t *testing.T) {
	_, err := ParseCommand("{dir}/a {out=../marks.csv}")
	assert.Contains(t, err.Error(), "must name a file")
}
