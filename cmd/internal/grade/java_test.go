package grade

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/java"
	javachecks "github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/report"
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
