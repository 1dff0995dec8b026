package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"
	"github.com/rogpeppe/go-internal/testscript"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/suite/directive"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"toy": main}) }

// toy runs a command line in this process. Both outputs go to one text.
func toy(input string, args ...string) (output string, code int) {
	var b strings.Builder
	code = execute(console.New(strings.NewReader(input), &b, &b), args)
	return b.String(), code
}

func TestExamples(t *testing.T) {
	output, code := toy("", "test", "../../examples")
	assert.Equal(t, 0, code, "%s", output)
}

// Each archive in testdata/cases is a suite of small programs about one feature.
func TestCases(t *testing.T) {
	archives, _ := filepath.Glob("testdata/cases/*.txtar")
	assert.NotZero(t, archives)
	for _, path := range archives {
		t.Run(filepath.Base(path), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			assert.NoError(t, err)
			dir := t.TempDir()
			assert.NoError(t, txtar.Write(archive, dir))
			output, code := toy("", "test", dir)
			assert.Equal(t, 0, code, "%s", output)
		})
	}
}

func TestScripts(t *testing.T) {
	conditions := map[string]bool{"links": canMakeLinks(t)}
	testscript.Run(t, testscript.Params{
		Dir:  "testdata/scripts",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": runAndExpectCode, "bytes": writeBytes},
		Condition: func(name string) (bool, error) {
			holds, isKnown := conditions[name]
			if !isKnown {
				return false, fmt.Errorf("unknown condition %s", name)
			}
			return holds, nil
		},
	})
}

// canMakeLinks reads the link back, because Wine reports success and makes no link.
func canMakeLinks(t *testing.T) bool {
	link := filepath.Join(t.TempDir(), "link")
	_ = os.Symlink("target", link)
	_, err := os.Readlink(link)
	return err == nil
}

// runAndExpectCode is the script command "exits N ARGS". It runs toy, and expects the exit code N.
func runAndExpectCode(ts *testscript.TestScript, _ bool, args []string) {
	got := "exit status 0"
	if err := ts.Exec("toy", args[1:]...); err != nil {
		got = err.Error()
	}
	if got != "exit status "+args[0] {
		ts.Fatalf("got %s, want %s", got, args[0])
	}
}

// writeBytes is the script command "bytes FILE TEXT". It writes a file. The text may have Go's escapes.
func writeBytes(ts *testscript.TestScript, _ bool, args []string) {
	text, err := strconv.Unquote(`"` + args[1] + `"`)
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(text), 0o644))
}

// In the docs, a "console" block shows commands with all that they print.
func TestDocs(t *testing.T) {
	t.Chdir("../..")
	paths, _ := filepath.Glob("docs/*.md")
	consoleBlock := regexp.MustCompile("(?s)```console(\n.*?)```")
	shown := 0
	for _, path := range append(paths, "README.md") {
		text, err := os.ReadFile(path)
		assert.NoError(t, err)
		for _, block := range consoleBlock.FindAllStringSubmatch(string(text), -1) {
			for _, example := range strings.Split(block[1], "\n$ ")[1:] {
				line, want, _ := strings.Cut(example, "\n")
				words, input := shellWords(line), ""
				if words[0] == "printf" {
					input = strings.ReplaceAll(words[1], `\n`, "\n")
					words = words[3:]
				}
				got, _ := toy(input, words[1:]...)
				assert.Equal(t, strings.TrimSpace(want), asOnUnix(strings.TrimSpace(got)), "%s: %s", path, line)
				shown++
			}
		}
	}
	assert.NotZero(t, shown)
}

// shellWords returns nothing if a quote is not closed.
func shellWords(line string) []string {
	words, _ := directive.SplitWords(line)
	return words
}

// asOnUnix removes the quotes that only Windows needs around a schedule.
func asOnUnix(output string) string {
	return regexp.MustCompile(`--schedule "(.*?)"`).ReplaceAllString(output, "--schedule $1")
}
