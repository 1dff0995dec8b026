package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"
)

// The example's collector has a bug on purpose. TestJava runs this test, because it needs a JDK.
func testMarksFromJavaChecks(t *testing.T) {
	paths, _ := filepath.Glob("examples/java/src/toy/*.java")
	download := map[string]string{"Cy_3_assignsubmission_file/link.txt": "It is on my web page."}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		assert.NoError(t, err)
		name := "src/toy/" + filepath.Base(path)
		download["Ana_1_assignsubmission_file/A4/"+name] = string(text)
		download["Ana_1_assignsubmission_file/A5/"+name] = strings.ReplaceAll(string(text), "a / b", "b / a")
		download["Bo_2_assignsubmission_file/"+name] = strings.ReplaceAll(string(text), "interface Stmt", "Stmt")
	}
	const worksheet = "Identifier,Full name,Grade,Maximum Grade\nP 1,Ana,@,22\nP 2,Bo,#,22\nP 3,Cy,,22\n"
	all := zipped(t, download)
	t.Chdir(t.TempDir())
	assert.NoError(t, os.CopyFS(".", mapFS(map[string]string{
		"all.zip":        all,
		"export.csv":     strings.NewReplacer("@", "", "#", "").Replace(worksheet),
		"own/divide.toy": "Print(6 / 2) // out: 3",
		"own/zero.toy":   "int v; v = true // error: type-mismatch",
	})))
	output, code := toy("", strings.Fields(
		"grade checks:java all.zip --lab A4 --cases own --gradebook export.csv -o import.csv --feedback feedback")...)
	assert.Equal(t, 0, code, "%s", output)
	filled, _ := os.ReadFile("import.csv")
	assert.Equal(t, strings.NewReplacer("@", "21.00", "#", "0.00").Replace(worksheet), string(filled), "%s", output)
	for _, text := range []string{"Ana (1): the folder A4", "Bo (2): the interpreter does not compile", "Cy (3): needs review"} {
		assert.Contains(t, output, text)
	}
	feedback, _ := os.ReadFile("feedback/Ana_1_assignsubmission_file_/feedback.txt")
	assert.Contains(t, string(feedback), "Rules with a bug: collector.\n\nFAIL cell-behind-cell")
	feedback, _ = os.ReadFile("feedback/Bo_2_assignsubmission_file_/feedback.txt")
	assert.Contains(t, string(feedback), "No rule can earn points")
	assert.NotContains(t, string(feedback), "Rules with a bug")
}
