package project

import (
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"

	"github.com/alecthomas/assert/v2"
)

func read(t *testing.T, texts map[string]string) (*Project, error) {
	t.Helper()
	files := fstest.MapFS{}
	for name, text := range texts {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	folder := t.TempDir()
	assert.NoError(t, os.CopyFS(folder, files))
	return Read(folder)
}

func TestCodeKeepsItsLinesButNotItsCommentsOrUnusedImports(t *testing.T) {
	file := newFile("heap.java", "\uFEFFpackage a.b;\r\nimport javafx.scene.Node;\r\nimport java.util.Map;\r\n"+
		"/* Node\r\n*/class Heap { Map m; String s = \"//\"; char c = '\"'; } // Node")
	want := "package a.b;\n\nimport java.util.Map;\n \nclass Heap { Map m; String s = \"//\"; char c = '\"'; }  "
	assert.Equal(t, want, file.Code)
	assert.Equal(t, []string{`"//"`, `'"'`}, file.Literals())
	assert.Equal(t, "Heap.java", file.compilerName())
	assert.False(t, file.IsWindowOrTest())
	assert.True(t, newFile("W.java", "import javafx.scene.Node; class W { Node n; }").IsWindowOrTest())
}

func TestEachOfTwoNestedInterpretersCanBeChosen(t *testing.T) {
	const code = "package app; class PrintStmt { }"
	outer, err := read(t, map[string]string{
		"app/PrintStmt.java": code, "Lab 3/app/PrintStmt.java": code, "Lab 3/app/Old.java": code,
	})
	assert.NoError(t, err)
	assert.Equal(t, []*File{outer.FileOf("app.PrintStmt")}, outer.Files)
	assert.Equal(t, "app/PrintStmt.java", outer.Files[0].Path)
	assert.Equal(t, []string{"Lab 3"}, outer.OtherRoots)
	inner, err := Read(filepath.Join(outer.Folder, "Lab 3"))
	assert.NoError(t, err)
	assert.Equal(t, 2, len(inner.Files))
}

func TestOnlyTheErrorsThatMatterAreNeeded(t *testing.T) {
	p, err := read(t, map[string]string{"Menu.java": "new Print()", "adt/Table.java": "", "Print.java": "Table out;"})
	assert.NoError(t, err)
	menu, table, statement := Dropped{Path: "Menu.java"}, Dropped{Path: "adt/Table.java"}, Dropped{Path: "Print.java"}
	isStatement := func(d Dropped) bool { return d == statement }
	assert.Equal(t, []Dropped{table, statement}, p.NeededBy([]Dropped{menu, table, statement}, isStatement))
}

func TestAnErrorThatFollowsFromAnotherIsLeftOut(t *testing.T) {
	cause := Dropped{Path: "a/Table.java", Message: "cannot find symbol\n  symbol:   class Missing"}
	follower := Dropped{Path: "a/Print.java", Message: "cannot find symbol\n  symbol:   class Table"}
	assert.Equal(t, []Dropped{cause}, WithoutConsequences([]Dropped{cause, follower}))
}

func TestAClashWithANewerLibraryNeedsAnOlderJDK(t *testing.T) {
	const message = "getFirst() in MyList cannot override getFirst() in java.util.ArrayList"
	assert.Equal(t, NeedsOlderJDK, (&Project{}).causeOf(&File{}, "compiler.err.override.meth.doesnt.throw", message))
}

func TestOtherAssignmentsDoNotHideTheInterpreter(t *testing.T) {
	p, err := read(t, map[string]string{
		"lab1/src/app/Controller.java":  "package app; class Controller { }",
		"lab2/src/app/Controller.java":  "package app; class Controller { Object o = new app.PrintStmt(); }",
		"lab2/src/app/PrintStmt.java":   "package app; class PrintStmt { }",
		"lab2/.idea/app/PrintStmt.java": "package app; class PrintStmt { }",
	})
	assert.NoError(t, err)
	assert.Equal(t, "lab2/src/app/Controller.java", p.FileOf("app.Controller$Inner").Path)
	assert.Equal(t, 1, p.Constructions("PrintStmt"))
	assert.Equal(t, 0, p.Constructions("Controller"))
	assert.Equal(t, 1, p.Count("class Controller"))
}
