package grade

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/java"
	javachecks "github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/report"
	"github.com/toy/toy/cmd/internal/suite"
)

func TestTheFolderIsChosenAsATeacherWould(t *testing.T) {
	for _, test := range []struct {
		lab           javachecks.Lab
		folders, want string // each folder has the lab that it reaches
	}{
		{"A4", "A3=A3 Assignment_04=A4 A14=A6", "Assignment_04"},
		{"A4", "Lab4=A2 Lab8=A4 Lab12=A6", "Lab12"},
		{"A6", "first=A2 second=A4", "second"},
		{"A4", "src/main/java=A6 lock/src=A6", "src/main/java"},
		{"A4", "old=A4 new=A4", "old new"},
		{"exam", ".=A6 lock=A6", ". lock"},
		{"exam", "examples=A6 exam=A6", "exam"},
	} {
		var all []java.Found
		for entry := range strings.FieldsSeq(test.folders) {
			folder, lab, _ := strings.Cut(entry, "=")
			all = append(all, java.Found{Folder: filepath.Join("A4", folder), Lab: javachecks.Lab(lab)})
		}
		var got []string
		for _, found := range likeliest(all, "A4", test.lab) {
			got = append(got, relativeTo("A4", found.Folder))
		}
		assert.Equal(t, test.want, strings.Join(got, " "), test.folders)
	}
}

func TestTheExamCountsTheStatementsThatTheStudentHasWritten(t *testing.T) {
	rule := func(lab javachecks.Lab, name string, status report.Status) report.Rule {
		return report.Rule{Rule: javachecks.Rule{Lab: lab, Name: name}, Status: status}
	}
	rules := []report.Rule{rule("A4", "while", report.Failing), rule("exam", "for", report.NotStarted)}
	assert.Equal(t, report.NotStarted, findRule(rules, anyExamRule).Status)
	rules = append(rules, rule("exam", "lock", report.Complete))
	assert.Equal(t, report.Complete, findRule(rules, anyExamRule).Status)
	rules = append(rules, rule("exam", "switch", report.Failing))
	assert.Equal(t, "switch", findRule(rules, anyExamRule).Name)
	assert.Equal(t, report.NotStarted, findRule(rules, "for").Status)
}

func TestWhatAFileThatDoesNotCompileCosts(t *testing.T) {
	a := &Assignment{items: []item{{name: "print", points: 1}, {name: "while", points: 1}}}
	loop := report.LeftOut{File: "Loop.java", IsMistake: true, IsNeeded: true}
	oldController := report.LeftOut{File: "OldController.java", IsMistake: true, IsNeeded: true}
	for _, test := range []struct {
		file      report.LeftOut
		while     suite.Verdict
		score     float64
		review    bool
		noteCount int
	}{
		{loop, missing, 0, false, 1},
		{loop, suite.Pass, 2, false, 1},
		{report.LeftOut{Message: "b/A.java:4: duplicate class: A", IsMistake: true}, suite.Pass, 2, true, 2},
		{oldController, missing, 1, true, 2},
		{report.LeftOut{File: "Menu.java", IsMistake: true}, suite.Fail, 1, false, 1},
		{report.LeftOut{File: "Menu.java", IsMistake: true}, missing, 1, true, 2},
		{report.LeftOut{File: "UsesLibrary.java", IsNeeded: true}, missing, 1, true, 1},
		{report.LeftOut{File: "MenuWithLibrary.java"}, missing, 1, false, 0},
	} {
		s := Student{Results: []Result{{Verdict: suite.Pass}, {Verdict: test.while}}}
		a.judgeLeftOut(&s, []report.LeftOut{test.file})
		a.addUp(&s)
		assert.Equal(t, test.score, s.Score, "%v", test)
		assert.Equal(t, test.review, s.Review, "%v", test)
		assert.Equal(t, test.noteCount, len(s.Notes), "%v", test)
		assert.Equal(t, test.score == 0, strings.HasSuffix(s.feedback(nil), "until the interpreter compiles.\n\n"))
	}
}
