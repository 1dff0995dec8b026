package main

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/report"
)

// The tests of "toy java" that need a JDK. They share one cache, so that the example is compiled once.
func TestJava(t *testing.T) {
	_, err := jvm.FindJDKs(t.Context(), "")
	if err != nil && os.Getenv("TOY_REQUIRE_JDK") == "" {
		t.Skip(err)
	}
	assert.NoError(t, err)
	t.Chdir("../..")
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	t.Setenv("LocalAppData", t.TempDir())
	t.Run("docs", testJavaDocs)
	t.Run("JSON", testJavaJSON)
	t.Run("JSON of compare", testJavaCompareJSON)
	t.Run("exit codes of run", testJavaRunExitCodes)
	t.Run("grading", testJavaGrading)
	t.Run("marks", testMarksFromJavaChecks)
}

// In the docs, a "console java" block shows commands with what they print. A line "..." stands for any lines.
func testJavaDocs(t *testing.T) {
	for _, path := range []string{"README.md", "docs/java.md"} {
		data, err := os.ReadFile(path)
		assert.NoError(t, err)
		text := strings.ReplaceAll(string(data), "\r\n", "\n")
		blocks := regexp.MustCompile("(?s)```console java(\n.*?)```").FindAllStringSubmatch(text, -1)
		assert.NotZero(t, blocks)
		for _, block := range blocks {
			for _, example := range strings.Split(block[1], "\n$ ")[1:] {
				line, want, _ := strings.Cut(strings.TrimSpace(example), "\n")
				got, _ := toy("", shellWords(line)[1:]...)
				pattern := strings.ReplaceAll(regexp.QuoteMeta(want), "\n\\.\\.\\.\n", "\n(?s:.*)\n")
				assert.True(t, regexp.MustCompile("^"+pattern+"\n$").MatchString(got), "%s: %s\n%s", path, line, got)
			}
		}
	}
}

func testJavaJSON(t *testing.T) {
	output, code := toy("", "java", "test", "--json", "examples/java")
	assert.Equal(t, 1, code)
	var r report.Report
	assert.NoError(t, json.Unmarshal([]byte(output), &r))
	assert.Equal(t, "toy.AssignStmt", r.Classes["assignment"])
	assert.Equal(t, []string{"1", "20"}, r.With(report.Fail)[0].Expected)
}

func testJavaCompareJSON(t *testing.T) {
	const program = "Ref int p; Ref Ref int q;\nnew(p, 1); new(q, p); new(p, 2);\nPrint(rH(rH(q)))"
	output, code := toy(program, "java", "compare", "--json", "examples/java", "-")
	assert.Equal(t, 1, code)
	var c report.Comparison
	assert.NoError(t, json.Unmarshal([]byte(output), &c))
	got := fmt.Sprintf("%s %d %s %s", c.Verdict, c.Line, c.Rule, c.File)
	assert.Equal(t, "differs 3 PrintStmt src/toy/GarbageCollector.java", got)
}

func testJavaRunExitCodes(t *testing.T) {
	codes := map[string]int{"Print(1)": 0, "Print(1 / 0)": 1, "Print(1 + true)": 1, "sleep(1)": 2}
	for program, want := range codes {
		output, code := toy(program, "java", "run", "examples/java", "-")
		assert.Equal(t, want, code, "%s: %s", program, output)
	}
}

// This is the recipe for Java interpreters in docs/grading.md.
func testJavaGrading(t *testing.T) {
	var download bytes.Buffer
	archive := zip.NewWriter(&download)
	paths, _ := filepath.Glob("examples/java/src/toy/*.java")
	for student, division := range map[string]string{"Right_1": "a / b", "Wrong_2": "b / a"} {
		for _, path := range paths {
			text, err := os.ReadFile(path)
			assert.NoError(t, err)
			file, err := archive.Create(student + "_assignsubmission_file/src/toy/" + filepath.Base(path))
			assert.NoError(t, err)
			_, err = file.Write(bytes.ReplaceAll(text, []byte("a / b"), []byte(division)))
			assert.NoError(t, err)
		}
	}
	assert.NoError(t, archive.Close())
	folder := t.TempDir()
	assert.NoError(t, os.CopyFS(folder, fstest.MapFS{
		"download.zip":     {Data: download.Bytes()},
		"suite/divide.toy": {Data: []byte("// lang: typed\nPrint(6 / 2) // out: 3")},
		"suite/file.toy":   {Data: []byte("int v; openRFile(\"a.in\"); readFile(\"a.in\", v); Print(v) // out: 7")},
		"suite/a.in":       {Data: []byte("7\n")},
		"suite/type.toy":   {Data: []byte("int v; v = true // error: type-mismatch")},
	}))
	t.Chdir(folder)
	output, _ := toy("", "grade", "suite", "download.zip", "--by-content", "--timeout", "60s",
		"--exec", "toy java run {dir} {}")
	words := strings.Join(strings.Fields(output), " ")
	assert.Contains(t, words, "3 3 pass pass pass")
	assert.Contains(t, words, "2 3 fail pass pass")
}
