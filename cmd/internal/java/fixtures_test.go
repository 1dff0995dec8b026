package java

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/report"
	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// The interpreters that the tests use. Their styles differ as much as those of students do.
const (
	example = "../../../examples/java"
	early   = "testdata/early"
)

// shared is the workshop of all tests. To start Java and warm up its compiler takes far longer than to test a project.
// So the tests run one after another.
var shared = &workshop{limits: jvm.Limits{Steps: 2000, Processor: time.Second, Idle: time.Second, Wait: time.Minute}}

func TestMain(m *testing.M) {
	// Keep the tests out of the user's cache. Each system finds the cache by one of these variables.
	cache, err := os.MkdirTemp("", "toy-cache")
	if err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(cache) }()
	_ = os.Setenv("XDG_CACHE_HOME", cache)
	_ = os.Setenv("LocalAppData", cache)
	defer shared.Close()
	m.Run()
}

func needJDK(t *testing.T) {
	t.Helper()
	_, err := jvm.FindJDKs(t.Context(), "")
	if err != nil && os.Getenv("TOY_REQUIRE_JDK") == "" {
		t.Skip(err)
	}
	assert.NoError(t, err)
}

// An edit replaces a text in the file of a class. If there is no old text, it writes a new file.
type edit struct{ class, old, new string }

// copyOf copies a project into a folder whose name needs care, and edits the copy.
func copyOf(t *testing.T, project string, edits ...edit) string {
	t.Helper()
	folder := filepath.Join(t.TempDir(), "my lab & ă")
	assert.NoError(t, os.CopyFS(folder, os.DirFS(project)))
	packages, err := os.ReadDir(filepath.Join(folder, "src"))
	assert.NoError(t, err)
	for _, e := range edits {
		path := filepath.Join(folder, "src", packages[0].Name(), e.class+".java")
		text, _ := os.ReadFile(path)
		assert.Contains(t, string(text), e.old)
		assert.NoError(t, os.WriteFile(path, []byte(strings.Replace(string(text), e.old, e.new, 1)), 0o600))
	}
	return folder
}

// added returns the edit that adds a class from testdata/exam to the example.
func added(t *testing.T, class string) edit {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", "exam", class+".java"))
	assert.NoError(t, err)
	return edit{class, "", string(text)}
}

// mainClass returns the edit that adds a class which starts the example's controller.
func mainClass() edit {
	return edit{"Main", "", "package toy; class Main { void start(Controller c) { c.allStep(); } }"}
}

// correctExample returns the example without its bug, and with the edits.
func correctExample(t *testing.T, edits ...edit) string {
	t.Helper()
	fix := edit{"GarbageCollector", "reachable.add(reference.address());",
		"reachable.add(reference.address()); mark(cells.get(reference.address()), cells, reachable);"}
	return copyOf(t, example, append([]edit{fix}, edits...)...)
}

// rename replaces words in the names and the texts of the files of a copy of the example.
func rename(t *testing.T, folder string, oldAndNew ...string) {
	t.Helper()
	replacer := strings.NewReplacer(oldAndNew...)
	for path, text := range contents(t, folder) {
		if filepath.Ext(path) == ".java" {
			assert.NoError(t, os.Remove(path))
			renamed := filepath.Join(filepath.Dir(path), replacer.Replace(filepath.Base(path)))
			assert.NoError(t, os.WriteFile(renamed, []byte(replacer.Replace(text)), 0o600))
		}
	}
}

// contents returns the text of each file in a folder, and "" for each folder in it.
func contents(t *testing.T, folder string) map[string]string {
	t.Helper()
	texts := map[string]string{}
	assert.NoError(t, filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		text, _ := os.ReadFile(path)
		texts[path] = string(text)
		return err
	}))
	return texts
}

func open(t *testing.T, folder string, options Options) *Interpreter {
	t.Helper()
	needJDK(t)
	interpreter, err := shared.open(t.Context(), folder, options)
	assert.NoError(t, err)
	return interpreter
}

func test(t *testing.T, folder string, options Options) *report.Report {
	t.Helper()
	r, err := open(t, folder, options).Test(t.Context(), "")
	assert.NoError(t, err)
	return r
}

// summary returns the name and the first place to look at for each result with a verdict.
func summary(r *report.Report, verdict report.Verdict) string {
	var lines []string
	for _, result := range r.With(verdict) {
		class := strings.TrimSuffix(filepath.Base(result.File), ".java")
		lines = append(lines, result.Name+" in "+strings.TrimSuffix(class+"."+result.Method, "."))
	}
	return strings.Join(lines, ", ")
}

func labs(r *report.Report) string {
	var lines []string
	for _, lab := range r.Labs {
		lines = append(lines, string(lab.Name)+" "+lab.Summary)
	}
	return strings.Join(lines, "; ")
}

func resultOf(r *report.Report, name string) report.Result {
	for _, result := range r.Checks {
		if result.Name == name {
			return result
		}
	}
	return report.Result{}
}

func compile(t *testing.T, text string) *interp.Program {
	t.Helper()
	options := interp.Options{Lang: grammar.Typed, NoCheck: true}
	program, err := interp.Compile(grammar.NewSource("test", []byte(text)), options)
	assert.NoError(t, err)
	return program
}

func parse(t *testing.T, text string) tree.Node {
	t.Helper()
	node, err := tree.Of(compile(t, text))
	assert.NoError(t, err)
	return node
}
