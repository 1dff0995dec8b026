package java

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
)

func TestWhyNothingCanBeTested(t *testing.T) {
	needJDK(t)
	edited := func(old, replacement string) string { return copyOf(t, early, edit{"Lab", old, replacement}) }
	lostSemicolon := edit{"WhileStmt", "truth()) {", "truth()) { int x"}
	cases := map[string]struct {
		folder    string
		options   Options
		isMistake bool
	}{
		"WhileStmt.java:5: ';' expected": {copyOf(t, example, lostSemicolon), Options{}, true},
		"class Missing":                  {edited("Kind getType();", "Missing getType();"), Options{}, true},
		"uses Lombok":                    {folder: edited("final class", "import lombok.Data;\n@Data class")},
		"give its jar file":              {folder: edited("final class Lab", "import org.a.B;\nclass Lab extends B")},
		"give a newer JDK":               {folder: edited("items.add(item)", "items.addAtTheEnd(item)")},
		"Save it as UTF-8":               {folder: edited("interface Datum", "int ca\xb3y; interface Datum")},
		"cannot run the simplest":        {folder: edited("world.screen.addFirst", "System.out.println")},
		"no interpreter was found":       {folder: "project/javafx"},
		"--state does not compile":       {early, Options{State: "new Nothing()"}, false},
		"--class while=Show":             {early, Options{Classes: map[string]string{"while": "Show"}}, false},
	}
	jdks, err := jvm.FindJDKs(t.Context(), "")
	assert.NoError(t, err)
	for message, c := range cases {
		c.options.JDK = jdks[0].Bin // to try the others would take seconds
		_, err := shared.open(t.Context(), c.folder, c.options)
		assert.Error(t, err, message)
		assert.Contains(t, err.Error(), message)
		_, isMistake := errors.AsType[*CompileError](err)
		assert.Equal(t, c.isMistake, isMistake, message)
		assert.True(t, !isMistake || !strings.Contains(err.Error(), " --"), "%v", err)
	}
}

func TestTheCacheFollowsTheSourcesAndSurvivesDamage(t *testing.T) {
	var interpreter *Interpreter
	compiles := func(folder string) bool {
		stages := 0
		interpreter = open(t, folder, Options{Lab: checks.A2, Progress: func(string) { stages++ }})
		return stages > 0
	}
	unique := edit{"Extra", "", fmt.Sprintf("package lab; class Extra { long made = %dL; }", time.Now().UnixNano())}
	assert.True(t, compiles(copyOf(t, early, unique)))
	assert.False(t, compiles(copyOf(t, early, unique)))
	assert.NoError(t, os.Truncate(filepath.Join(interpreter.binding.Classpath[0], "lab", "Lab$Show.class"), 100))
	assert.True(t, compiles(copyOf(t, early, unique)))
	assert.True(t, compiles(copyOf(t, early, unique, edit{"Extra", "long", "final long"})))
}

func TestInterpretersSaysHowFarEachGoes(t *testing.T) {
	folder := t.TempDir()
	assert.NoError(t, os.CopyFS(filepath.Join(folder, "last"), os.DirFS(example)))
	assert.NoError(t, os.CopyFS(folder, fstest.MapFS{"PrintStmt.java": {Data: []byte("class PrintStmt { }")}}))
	found, err := Interpreters(folder)
	assert.NoError(t, err)
	assert.Equal(t, []Found{{folder, checks.A2}, {filepath.Join(folder, "last", "src"), checks.A6}}, found)
}
