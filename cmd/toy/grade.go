package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/cmd/toy/internal/grade"
)

type gradeCommand struct {
	Cases       string  `arg:"" predictor:"folder" help:"The teacher's cases: NAME.case files, or with --exec a suite."`
	Submissions string  `arg:"" predictor:"folder" help:"A folder in which each folder or file is one student."`
	Format      string  `enum:"text,csv,json" default:"text" help:"The table: text, csv or json."`
	Feedback    string  `placeholder:"DIR" predictor:"folder" help:"Write a text for each student into this folder."`
	Reference   string  `placeholder:"FILE" predictor:"file" xor:"reference" help:"A right program. A case that expects nothing expects its output."`
	Name        string  `placeholder:"GLOB" xor:"name" help:"The name of the program, for students who hand in several."`
	Exec        *string `placeholder:"'CMD {}'" xor:"reference,name" help:"Grade interpreters: {dir} is the student's folder, {} the case, {out} a file for the output."`
	Parallel
	flags.Language
	flags.Limits
}

func (*gradeCommand) Help() string {
	return `A case has comments such as "// flags: --set a=12", "// file: in.txt", "// out: 6" and "// points: 2".

Examples:

	toy grade examples/grading/cases examples/grading/submissions
	toy grade cases class --format csv --feedback feedback > marks.csv
	toy grade suite class --exec 'java -jar {dir}/interp.jar {}'`
}

func (g *gradeCommand) Run(c *console.Console) error {
	options, err := g.options(g.Language, g.Limits, g.Exec)
	if err != nil {
		return err
	}
	if _, err := filepath.Match(g.Name, ""); err != nil {
		return fmt.Errorf("--name: %w", err)
	}
	ctx, done := c.Busy()
	defer done()
	assignment, err := grade.Load(ctx, g.Cases, grade.Options{Options: options, Name: g.Name, Reference: g.Reference, Locate: g.Feedback != ""})
	if err != nil {
		for line := range strings.Lines(err.Error()) {
			render.Error(c.Err, errors.New(strings.TrimSpace(line)))
		}
		return exitUsage
	}
	for _, note := range assignment.Notes {
		c.Err.Printf("note: %s\n", console.Safe(note))
	}
	submissions, err := grade.Submissions(g.Submissions)
	if err == nil {
		err = g.makeFeedbackFolder()
	}
	if err != nil {
		return err
	}
	students := assignment.Grade(ctx, submissions, func(n int) { c.Progress("%d of %d students", n, len(submissions)) })
	if c.EndProgress(); ctx.Err() != nil {
		render.Error(c.Err, errors.New("interrupted, so there are no marks"))
		return exitCode(console.InterruptedCode)
	}
	buffered(c.Out, func(w *console.Stream) { assignment.Write(w, g.Format, students) })
	if g.Feedback == "" {
		return nil
	}
	if err := assignment.WriteFeedback(g.Feedback, students); err != nil {
		render.Error(c.Err, err)
		return exitFailed
	}
	return nil
}

func (g *gradeCommand) makeFeedbackFolder() error {
	if g.Feedback == "" {
		return nil
	}
	if files.Inner(g.Submissions, g.Feedback) == g.Feedback {
		return errors.New("--feedback must lie outside the submissions, where it would be taken for a student or replace one's work")
	}
	if err := os.MkdirAll(g.Feedback, 0o777); err != nil {
		return fmt.Errorf("cannot make the folder %s: %w", g.Feedback, files.Cause(err))
	}
	return nil
}
