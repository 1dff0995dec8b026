package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/grade"
	"github.com/toy/toy/cmd/internal/grade/gradebook"
	"github.com/toy/toy/cmd/internal/grade/submission"
	"github.com/toy/toy/cmd/internal/java"
	javachecks "github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/suite/checks"
	"github.com/toy/toy/cmd/internal/view/render"
)

type gradeCommand struct {
	Cases       string `arg:"" help:"Your cases, or built-in checks: checks:java, checks:limp, checks:limp/2.2 and so on."`
	Submissions string `arg:"" help:"A folder or a zip file with the work of all students."`

	Layout    *string `enum:"plain,moodle,canvas" placeholder:"NAME" help:"Who named the files: moodle, canvas or plain."`
	Gradebook string  `placeholder:"FILE" help:"Fill the marks into this CSV from Moodle or Canvas."`
	Column    string  `placeholder:"HEADING" help:"The gradebook's column for the marks."`
	Output    string  `short:"o" placeholder:"FILE" help:"Write the table or the gradebook to this file."`
	Format    *string `enum:"text,csv,json" placeholder:"NAME" help:"The form of the table: text, csv or json."`
	Separator string  `placeholder:"CHAR" help:"The separator in the CSV. With \";\", numbers have a decimal comma."`
	Feedback  string  `placeholder:"DIR" help:"Write a text for each student into this folder or .zip file."`

	Reference string `group:"Programs:" placeholder:"FILE" help:"A correct program. A case that expects nothing expects its output."`
	Name      string `group:"Programs:" placeholder:"GLOB" help:"The name of the program, if students hand in several."`

	Exec      *string `group:"Interpreters:" placeholder:"COMMAND" help:"The command that runs one. {dir} is the student's folder, {} the case, and {out} a file for the output."`
	Commands  string  `group:"Interpreters:" placeholder:"FILE" help:"Lines of STUDENT: COMMAND. Other students get --exec."`
	ByContent bool    `group:"Interpreters:" help:"Judge what the output says, and not its layout."`

	OwnCases  string             `name:"cases" group:"Built-in checks:" placeholder:"DIR" help:"Add your own cases to the checks."`
	Weight    map[string]float64 `group:"Built-in checks:" mapsep:"," placeholder:"RULE=N" help:"The points of a rule, or of each rule in a topic or lab. Default: 1. May be repeated."`
	Lab       javachecks.Lab     `group:"Built-in checks:" placeholder:"LAB" help:"For checks:java: A2, A3, A4, A5, A6 or exam. The earlier labs count too."`
	JDK       string             `name:"jdk" group:"Built-in checks:" placeholder:"DIR" help:"For checks:java: the JDK to use."`
	Classpath []string           `group:"Built-in checks:" placeholder:"PATH" sep:"none" help:"For checks:java: a library that the projects may need."`

	Parallel
	flags.Language
	flags.Limits

	inputs files.Inputs
}

func (*gradeCommand) Help() string {
	return `A case has comments such as "// flags: --set a=12", "// file: in.txt", "// out: 6" and "// points: 2".

Examples:

	toy grade examples/grading/cases examples/grading/submissions
	toy grade cases download.zip --gradebook export.csv -o import.csv --feedback feedback.zip
	toy grade checks:java download.zip --lab A4 --gradebook export.csv -o import.csv --feedback feedback.zip
	toy grade checks:limp/2.2 download.zip --exec "python3 {dir}/limp.py"
	toy grade suite class --exec "java -jar {dir}/interp.jar {}" -o marks.csv`
}

func (g *gradeCommand) Run(c *console.Console) error {
	if err := cmp.Or(g.checkGradingFlags(), g.checkTableFlags()); err != nil {
		return err
	}
	options, err := g.gradingOptions()
	if err != nil {
		return err
	}
	ctx, done := c.Busy()
	defer done()
	assignment, err := grade.Load(ctx, g.Cases, options)
	if err != nil {
		for line := range strings.Lines(err.Error()) {
			render.Error(c.Err, errors.New(strings.TrimSpace(line)))
		}
		return exitUsage
	}
	book, err := g.readGradebook(assignment)
	if err != nil {
		return err
	}
	class, err := g.openClass(book, options)
	if err != nil {
		return err
	}
	defer class.Close()
	g.inputs.Add(append(assignment.Inputs(), g.Submissions, g.Gradebook, g.Commands)...)
	if err := g.prepareOutputs(); err != nil {
		return err
	}
	progress := func(done int) { c.Progress("%d of %d students", done, len(class.Submissions)) }
	marks, err := assignment.Grade(ctx, class, progress)
	c.EndProgress()
	if ctx.Err() != nil {
		render.Error(c.Err, errors.New("interrupted, so there are no marks"))
		return exitCode(console.InterruptedCode)
	}
	if err != nil {
		return fmt.Errorf("%w; this is a fault of the computer, so the grading stopped and there are no marks", err)
	}
	if err := errors.Join(g.writeMarks(c, marks, book), g.writeFeedback(marks)); err != nil {
		render.Error(c.Err, err)
		return exitFailed
	}
	return nil
}

// checkGradingFlags checks the flags that say what is graded, and how.
func (g *gradeCommand) checkGradingFlags() error {
	hasCommands := g.Exec != nil || g.Commands != ""
	usesChecks, usesJava := checks.IsName(g.Cases), g.Cases == grade.JavaChecks
	switch {
	case (hasCommands || usesChecks) && (g.Reference != "" || g.Name != ""):
		return errors.New("--reference and --name are for programs, so they can't be used for grading interpreters")
	case g.ByContent && !hasCommands && !usesChecks:
		return errors.New("--by-content is for grading interpreters, so it needs --exec or --commands")
	case g.OwnCases != "" && !usesChecks:
		return errors.New("--cases adds your cases to built-in checks, such as checks:limp")
	case usesJava && hasCommands:
		return errors.New("checks:java runs each project itself, so it can't be used with --exec or --commands")
	case usesJava && g.Lab == "":
		return errors.New("checks:java needs --lab, which is A2, A3, A4, A5, A6 or exam")
	case !usesJava && (g.Lab != "" || g.JDK != "" || g.Classpath != nil):
		return errors.New("--lab, --jdk and --classpath are only for checks:java")
	}
	if _, err := filepath.Match(g.Name, ""); err != nil {
		return fmt.Errorf("--name: %w", err)
	}
	return nil
}

// checkTableFlags checks the flags that say how the marks are written.
func (g *gradeCommand) checkTableFlags() error {
	switch {
	case g.Column != "" && g.Gradebook == "":
		return errors.New("--column names a column of the gradebook, so it needs --gradebook")
	case g.Separator != "" && g.Gradebook != "":
		return errors.New("a gradebook keeps its own separator, so --separator can't be used with --gradebook")
	case files.HasExtension(g.Output, ".xlsx", ".xls", ".ods"):
		return errors.New("toy cannot write this kind of spreadsheet; give -o a name that ends in .csv")
	case g.separator() == 0:
		return errors.New(`--separator must be "," or ";" or tab`)
	case g.Separator != "" && g.format() != "csv":
		return errors.New("--separator is only for --format csv")
	case g.Gradebook != "" && g.format() == "json" && !g.writesToFile():
		return errors.New("standard output cannot hold both the JSON and the gradebook; add -o FILE for the gradebook")
	}
	return nil
}

func (g *gradeCommand) gradingOptions() (grade.Options, error) {
	command, err := parseExec(g.Exec)
	options := grade.Options{
		Options:             g.suiteOptions(g.Language, g.Limits),
		Exec:                command,
		Name:                g.Name,
		Reference:           g.Reference,
		FindWrongStatements: g.Feedback != "",
		ByContent:           g.ByContent,
		Weights:             g.Weight,
		OwnCases:            g.OwnCases,
		Java:                java.Options{Lab: g.Lab, JDK: g.JDK, Classpath: g.Classpath},
	}
	if err == nil && g.Commands != "" {
		options.Commands, err = grade.ReadCommands(g.Commands)
	}
	return options, err
}

// readGradebook returns nil if there is no --gradebook.
func (g *gradeCommand) readGradebook(assignment *grade.Assignment) (*gradebook.Book, error) {
	if g.Gradebook == "" {
		return nil, nil
	}
	if !assignment.IsWorthPoints() {
		return nil, errors.New("the cases are worth no points, so there are no marks for the gradebook")
	}
	data, err := os.ReadFile(g.Gradebook)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", g.Gradebook, files.Cause(err))
	}
	book, err := gradebook.Parse(data, g.Column)
	if err != nil {
		return nil, fmt.Errorf("cannot use the gradebook %s: %w", g.Gradebook, err)
	}
	return book, nil
}

func (g *gradeCommand) openClass(book *gradebook.Book, options grade.Options) (*submission.Class, error) {
	classOptions := submission.Options{IsTeachersFile: g.isTableOfMarks, IsWanted: options.AsksFor}
	if g.Layout != nil {
		classOptions.Layout = submission.Layout(*g.Layout)
	}
	if book == nil {
		return submission.OpenClass(g.Submissions, classOptions)
	}
	if g.Layout != nil && classOptions.Layout != book.Platform {
		return nil, fmt.Errorf("the gradebook is from %s, but --layout is %s", book.Platform.Title(), *g.Layout)
	}
	classOptions.Layout = book.Platform
	classOptions.Roster = book.Roster()
	class, err := submission.OpenClass(g.Submissions, classOptions)
	if err != nil {
		return nil, fmt.Errorf("%w (the gradebook is from %s)", err, book.Platform.Title())
	}
	return class, nil
}
