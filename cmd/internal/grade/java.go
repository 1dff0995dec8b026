package grade

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/grade/submission"
	"github.com/toy/toy/cmd/internal/java"
	javachecks "github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/report"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/view/styled"
)

// This file gives marks from the checks of "toy java test".

// anyExamRule is the rule of the exam if the teacher names none. Each exam asks for other statements.
const anyExamRule = "exam-statement"

func (a *Assignment) loadJavaChecks(ctx context.Context) error {
	a.gradeWork = a.gradeJava
	isExamNamed := false
	for _, check := range javachecks.UpTo(a.options.Java.Lab) {
		rule := item{name: check.Rule.Name, topic: string(check.Rule.Lab), points: 1}
		if check.Rule.Lab == javachecks.ExamLab {
			if _, isNamed := a.options.Weights[rule.name]; !isNamed {
				continue
			}
			isExamNamed = true
		}
		if !slices.Contains(a.items, rule) {
			a.items = append(a.items, rule)
		}
	}
	if a.options.Java.Lab == javachecks.ExamLab && !isExamNamed {
		a.items = append(a.items, item{name: anyExamRule, topic: string(javachecks.ExamLab), points: 1})
	}
	slices.SortStableFunc(a.items, func(x, y item) int { return strings.Compare(x.topic, y.topic) })
	if a.options.OwnCases != "" {
		if err := a.loadOwnJavaCases(ctx); err != nil {
			return err
		}
	}
	_, err := jvm.FindJDKs(ctx, a.options.Java.JDK)
	return err
}

// gradeJava grades each interpreter that the student may have meant. If their marks differ, it asks for review.
func (a *Assignment) gradeJava(ctx context.Context, s *Student, work *submission.Work) error {
	home, err := work.Home("")
	if err != nil {
		return err
	}
	all, err := java.Interpreters(home)
	if files.IsTrouble(err) {
		return err
	}
	if err != nil {
		return errors.New("there are no Java files that can be read")
	}
	var graded []Student
	for _, found := range likeliest(all, home, a.options.Java.Lab) {
		one, err := a.gradeProject(ctx, home, found.Folder)
		if err = cmp.Or(files.CheckScratchRoom(), err); err != nil {
			return err
		}
		a.addUp(&one)
		graded = append(graded, one)
	}
	best := slices.MaxFunc(graded, func(x, y Student) int { return cmp.Compare(x.Score, y.Score) })
	s.Program, s.Results, s.Notes, s.Review, s.report = best.Program, best.Results, best.Notes, best.Review, best.report
	s.doesNotCompile = best.doesNotCompile
	if len(all) > 1 {
		note := fmt.Sprintf("the folder %s was graded; the work has %d interpreters", s.Program, len(all))
		s.Notes = append(s.Notes, note)
	}
	if i := slices.IndexFunc(graded, func(other Student) bool { return other.Score != best.Score }); i >= 0 {
		s.askForReview(fmt.Sprintf("the folder %s may be the one that is meant, and it gets %s",
			graded[i].Program, formatPoints(graded[i].Score)))
	}
	return nil
}

// gradeProject grades the interpreter in one folder. It fails only if ctx ends, or with [files.Trouble].
func (a *Assignment) gradeProject(ctx context.Context, home, folder string) (Student, error) {
	s := Student{Program: relativeTo(home, folder)}
	err := a.testProject(ctx, &s, folder)
	if ctx.Err() != nil || files.IsTrouble(err) {
		return s, cmp.Or(ctx.Err(), err)
	}
	shorten := strings.NewReplacer(home+string(filepath.Separator), "", home, ".").Replace
	if err == nil {
		s.report = shorten(s.report)
		return s, nil
	}
	s.report = shorten(err.Error()) + "\n"
	reason := strings.Join(strings.Fields(firstTwoLines(s.report)), " ")
	if _, hasMistake := errors.AsType[*java.CompileError](err); hasMistake {
		a.giveZero(&s, reason)
	} else {
		s.Results = a.sameResults(untested, s.report)
		s.askForReview(reason)
	}
	return s, nil
}

func firstTwoLines(text string) string {
	lines := suite.Lines(text)
	return strings.TrimSuffix(strings.Join(lines[:min(2, len(lines))], " "), ".")
}

func relativeTo(home, folder string) string {
	relative, _ := filepath.Rel(home, folder) // The folder is inside home.
	return filepath.ToSlash(relative)
}

func (a *Assignment) testProject(ctx context.Context, s *Student, folder string) error {
	interpreter, err := java.Open(ctx, folder, a.options.Java)
	if err != nil {
		return err
	}
	defer interpreter.Close()
	tested, err := interpreter.Test(ctx, "")
	if err != nil {
		return err
	}
	s.report = styled.Text(func(w *styled.Stream) { tested.Write(w, false) })
	rules := tested.Rules()
	var unsure []string
	for _, it := range a.items[:len(a.items)-len(a.cases)] {
		result := resultOfJavaRule(tested, findRule(rules, it.name))
		if result.Verdict == untested && it.points > 0 {
			unsure = append(unsure, it.name)
		}
		s.Results = append(s.Results, result)
	}
	if unsure != nil {
		s.askForReview("toy could not test " + strings.Join(unsure, ", "))
	}
	if err := a.runOwnJavaCases(ctx, s, interpreter); err != nil {
		return err
	}
	a.judgeLeftOut(s, tested.LeftOut)
	return nil
}

// findRule returns the rule with a name. For anyExamRule, that is the worst of those that the student has written.
func findRule(rules []report.Rule, name string) report.Rule {
	for _, status := range []report.Status{
		report.Failing, report.Unsure, report.Complete, report.Unfinished, report.Blocked, report.NotStarted,
	} {
		for _, rule := range rules {
			isMeant := rule.Name == name || name == anyExamRule && rule.Lab == javachecks.ExamLab
			if isMeant && rule.Status == status {
				return rule
			}
		}
	}
	return report.Rule{Status: report.Unsure}
}

func resultOfJavaRule(tested *report.Report, rule report.Rule) Result {
	verdict := map[report.Status]suite.Verdict{
		report.Complete: suite.Pass, report.Failing: suite.Fail, report.Blocked: blocked,
		report.Unfinished: missing, report.NotStarted: missing, report.Unsure: untested,
	}[rule.Status]
	var reasons []string
	for _, check := range tested.Checks {
		isCause := check.Rule == rule.Name && check.IsBug()
		if verdict != suite.Fail {
			isCause = check.CheckRule == rule.Rule && check.Verdict != report.Pass && reasons == nil
		}
		if isCause {
			reasons = append(reasons, check.Name+": "+check.Reason)
		}
	}
	if reasons == nil {
		reasons = []string{string(rule.Status)}
	}
	return newResult(verdict, reasons, "")
}
