// Package grade marks the work of a class.
//
// [Load] reads the teacher's cases (cases.go), or the rules of the built-in checks. [Assignment.Grade] then judges the
// work of every student. That work is one of these:
//
//   - a program, which our own interpreter runs on the cases (programs.go)
//   - an interpreter, which a command runs on the cases (interpreters.go) or on the built-in checks (checks.go)
//   - a Java interpreter for Toy, which has no parser and no command (java.go)
//
// The marks are written as a table (table.go), and as a text for each student (feedback.go).
//
// Nothing that a student wrote is trusted. Package submission finds each student's files, and package archive unpacks
// them. Package gradebook fills in a platform's table.
package grade

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/grade/gradebook"
	"github.com/toy/toy/cmd/internal/grade/submission"
	"github.com/toy/toy/cmd/internal/suite"
)

// Grading has more verdicts than a suite. None of them earns points.
const (
	missing  suite.Verdict = "missing"  // The work has nothing that can be graded, or lacks what a rule is about.
	blocked  suite.Verdict = "blocked"  // The rule cannot be tested until another one is fixed.
	untested suite.Verdict = "untested" // toy could not test the rule, and the reason may be ours.
)

// Marks are the results of a whole class.
type Marks struct {
	Students []Student

	// Notes are about the cases or the whole class. Each student has notes too.
	Notes []string

	assignment *Assignment
	layout     submission.Layout
}

// A Student is one row of the table.
type Student struct {
	Name    string   `json:"name"`
	ID      string   `json:"id,omitempty"`
	Score   float64  `json:"score"`
	Of      float64  `json:"of"`
	Program string   `json:"program,omitempty"` // the file or the folder that was graded
	Topics  []Topic  `json:"topics,omitempty"`
	Results []Result `json:"results"`          // one for each case or rule
	Notes   []string `json:"notes,omitempty"`  // what was chosen or left out
	Review  bool     `json:"review,omitempty"` // toy is in doubt, so the score does not go into the gradebook.

	from       submission.Submission
	whyMissing string // It is "" if the work was graded.
	report     string // what the built-in checks would print for the student

	doesNotCompile bool // The Java code has a mistake, so the score is 0.
}

// A Topic is the points of one student for a group of rules.
type Topic struct {
	Name  string  `json:"name"`
	Score float64 `json:"score"`
	Of    float64 `json:"of"`
}

// A Result is the verdict for one student on one case or rule.
type Result struct {
	Case    string        `json:"case"`
	Verdict suite.Verdict `json:"verdict"`
	Reasons []string      `json:"reasons"`

	// These are kept for the feedback, if the case did not pass.
	output         string // its first lines
	wrongStatement string // the statement that printed the first wrong line, if it is known
}

// Grade marks the students in parallel, and calls progress as [suite.InParallel] does.
// It fails if ctx ends, or if this computer has [files.Trouble]. A mark could then be wrong, so there are none.
func (a *Assignment) Grade(ctx context.Context, class *submission.Class, progress func(done int)) (*Marks, error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	m := &Marks{Students: make([]Student, len(class.Submissions)), assignment: a, layout: class.Layout}
	suite.InParallel(ctx, len(m.Students), a.options.Jobs, func(i int) {
		var err error
		m.Students[i], err = a.gradeVersions(ctx, class.Submissions[i])
		if err != nil {
			stop(err)
		}
	}, progress)
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	m.Notes = slices.Concat(a.notes, class.Notes, a.options.Commands.notes(class.Submissions), m.advice())
	m.noteFailingInterpreters()
	return m, nil
}

// gradeStudent fails only with [files.Trouble].
func (a *Assignment) gradeStudent(ctx context.Context, s submission.Submission) (Student, error) {
	student := Student{Name: s.Name, ID: s.ID, from: s}
	work, err := s.Open()
	if err == nil {
		err = a.gradeWork(ctx, &student, work)
	}
	work.Close()
	if files.IsTrouble(err) {
		return student, err
	}
	student.Notes = append(work.Notes, student.Notes...)
	_, isDoubt := errors.AsType[submission.Doubt](err)
	switch {
	case err != nil && a.usesRules:
		student.Results = a.sameResults(untested, err.Error())
		student.askForReview(err.Error())
	case err != nil:
		student.whyMissing = err.Error()
		student.Results = a.sameResults(missing, student.whyMissing)
		if isDoubt {
			student.askForReview("toy cannot tell what to grade")
		}
	}
	a.addUp(&student)
	return student, nil
}

// sameResults returns one result for each item.
func (a *Assignment) sameResults(verdict suite.Verdict, reason string) []Result {
	return slices.Repeat([]Result{{Verdict: verdict, Reasons: []string{reason}}}, len(a.items))
}

// askForReview leaves the mark to the teacher, because toy is in doubt.
func (s *Student) askForReview(reason string) {
	s.Review = true
	s.Notes = append(s.Notes, "needs review: "+reason)
}

// addUp gives each result the name of its item, and adds up the points.
func (a *Assignment) addUp(student *Student) {
	for i, it := range a.items {
		if it.whySkipped != "" {
			student.Results[i] = Result{Verdict: suite.Skipped, Reasons: []string{it.whySkipped}}
		}
		student.Results[i].Case = it.name
	}
	student.Score, student.Of = a.sum(student.Results, func(item) bool { return true })
	for _, name := range a.topics() {
		topic := Topic{Name: name}
		topic.Score, topic.Of = a.sum(student.Results, func(it item) bool { return it.topic == name })
		student.Topics = append(student.Topics, topic)
	}
}

// sum returns the points that were earned, and those that were possible, for the items that count.
func (a *Assignment) sum(results []Result, counts func(item) bool) (score, of float64) {
	for i, it := range a.items {
		if !counts(it) || it.whySkipped != "" {
			continue
		}
		of += it.points
		if results[i].Verdict == suite.Pass {
			score += it.points
		}
	}
	return round(score), round(of)
}

// round removes the error of floating-point sums, so that 0.1 + 0.2 is 0.3.
func round(points float64) float64 { return math.Round(points*1e6) / 1e6 }

func newResult(verdict suite.Verdict, reasons []string, output string) Result {
	if verdict == suite.Pass {
		return Result{Verdict: verdict, Reasons: []string{}}
	}
	return Result{Verdict: verdict, Reasons: reasons, output: output}
}

func failed(err error) Result { return newResult(suite.Fail, []string{err.Error()}, "") }

func (c *testCase) judge(run suite.Outcome) Result {
	judged := c.Judge(run)
	return newResult(judged.Verdict, judged.Reasons, suite.FirstLines(run.Output))
}

// Fill returns the gradebook with the marks in it, and adds notes about it to m.
// It requires that the cases are worth some points.
func (m *Marks) Fill(book *gradebook.Book) ([]byte, error) {
	marks := make([]gradebook.Mark, len(m.Students))
	for i, s := range m.Students {
		marks[i] = gradebook.Mark{
			ID: s.ID, Name: s.Name, IDDoubt: s.from.IDDoubt,
			Fraction: s.Score / s.Of, Missing: s.whyMissing != "", Review: s.Review,
		}
	}
	data, notes, err := book.Fill(marks)
	m.Notes = append(m.Notes, notes...)
	return data, err
}

func (s Student) label() string { return submission.Label(s.Name, s.ID) }
