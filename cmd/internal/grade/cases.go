package grade

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/grade/submission"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/suite/directive"
	"github.com/toy/toy/cmd/internal/suite/external"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// Options say how to grade.
type Options struct {
	suite.Options

	// These are for grading programs.
	Name                string // a pattern for the name of each student's program, or "" to find it
	Reference           string // the path of a correct program; a case that expects nothing expects its output
	FindWrongStatements bool   // The feedback needs them, but finding them takes time.

	// These are for grading interpreters.
	Exec      external.Command
	Commands  Commands // A student who has no command here gets Exec.
	ByContent bool
}

func (o Options) gradesInterpreters() bool { return o.Exec != nil || o.Commands != nil }

func (o Options) allCommands() []external.Command {
	all := []external.Command{o.Exec}
	for _, line := range o.Commands {
		all = append(all, line.command)
	}
	return all
}

// AsksFor reports whether --name or a command asks for a student's file with this name.
func (o Options) AsksFor(name string) bool {
	hasName := func(command external.Command) bool { return command.Has(name) }
	return submission.Matches(o.Name, name) || slices.ContainsFunc(o.allCommands(), hasName)
}

// An Assignment is the teacher's cases. None of them is broken.
type Assignment struct {
	options Options
	cases   []*testCase
	notes   []string
}

// A testCase is a case of a suite, with what grading needs.
type testCase struct {
	*suite.Loaded
	name     string
	language interp.Options // the teacher's flags together with the case's own

	external *external.Case // It is nil unless interpreters are graded.
}

// whySkipped returns "" if the case can be judged.
func (c *testCase) whySkipped() string {
	if c.external == nil {
		return ""
	}
	return c.external.WhySkipped
}

// dataFiles returns the files that the program gets.
func (c *testCase) dataFiles() []directive.File {
	if c.external == nil {
		return c.Files
	}
	return c.external.DataFiles
}

// Load reads the cases in and under a path. The error names every case that is broken.
func Load(ctx context.Context, folder string, options Options) (*Assignment, error) {
	options.Grading = true
	a := &Assignment{options: options}
	listing, err := suite.Find([]string{folder}, "", a.isCase)
	switch {
	case err != nil:
		return nil, err
	case listing.Cases == nil && options.gradesInterpreters():
		return nil, fmt.Errorf("there is no case in %s: cases are .toy, .limp, .while or .whl files", folder)
	case listing.Cases == nil:
		return nil, fmt.Errorf("there is no case in %s: cases are NAME.case; for interpreters, give --exec", folder)
	}
	for _, skip := range listing.Skipped {
		a.notef("%s is a link to a folder, and was not searched for cases", skip.File)
	}
	var broken []error
	for _, c := range listing.Cases {
		if err := a.add(ctx, c); err != nil {
			broken = append(broken, fmt.Errorf("%s is broken: %w", c.Path, err))
		}
	}
	if broken == nil && files.IsFolder(folder) {
		a.noteUnusedFiles(folder)
	}
	return a, errors.Join(broken...)
}

// IsWorthPoints reports whether a student can get more than 0 points.
func (a *Assignment) IsWorthPoints() bool {
	return slices.ContainsFunc(a.cases, func(c *testCase) bool { return c.whySkipped() == "" && round(c.Points) > 0 })
}

// Inputs returns the paths of the teacher's files that the grading reads.
func (a *Assignment) Inputs() []string {
	paths := slices.Concat(a.options.allCommands()...)
	for _, c := range a.cases {
		paths = append(paths, c.Paths()...)
		for _, file := range c.dataFiles() {
			paths = append(paths, filepath.Join(filepath.Dir(c.Path), file.Source))
		}
	}
	return append(paths, a.options.Reference)
}

func (a *Assignment) notef(format string, args ...any) {
	a.notes = append(a.notes, fmt.Sprintf(format, args...))
}

func (a *Assignment) isCase(path string) bool {
	if a.options.gradesInterpreters() {
		return suite.IsProgram(suite.WithoutTxt(path))
	}
	return files.HasExtension(suite.WithoutTxt(path), ".case")
}

// noteUnusedFiles looks for files that the teacher probably meant as cases, but that have another name.
func (a *Assignment) noteUnusedFiles(folder string) {
	isUsed := map[string]bool{}
	for _, c := range a.cases {
		isUsed[files.TrimExtension(suite.WithoutTxt(c.Path))] = true
	}
	others, _ := suite.Find([]string{folder}, "", func(path string) bool { return !a.isCase(path) })
	for _, other := range others.Cases {
		name := suite.WithoutTxt(other.Path)
		switch {
		case files.HasExtension(name, ".out") && !isUsed[files.TrimExtension(name)]:
			a.notef("%s was left out: there is no case with the same name", other.Path)
		case strings.Contains(strings.ToLower(filepath.Base(name)), ".case") || hasDirectives(other):
			a.notef("%s was left out: it looks like a case, but a case cannot have this extension here", other.Path)
		}
	}
}

func hasDirectives(c suite.Case) bool {
	data, err := files.ReadInside(c.Root, c.Path, files.ReadProgram)
	if err != nil || files.HasExtension(c.Path, ".md") || !strings.Contains(grammar.Decode(data), "//") {
		return false
	}
	return slices.ContainsFunc(grammar.Scan(grammar.NewSource(c.Path, data), grammar.Auto), directive.IsForTesting)
}

func (a *Assignment) add(ctx context.Context, found suite.Case) error {
	loaded, err := suite.Load(found, a.options.Options)
	if err != nil {
		return err
	}
	c := &testCase{Loaded: loaded, name: a.newCaseName(found), language: loaded.Options(a.options.Language)}
	for _, note := range c.Misspelt {
		a.notef("%s: %s", c.Path, note)
	}
	if suite.WithoutTxt(c.Path) != c.Path {
		a.notef("%s was read as a case, although its name ends in .txt", c.Path)
	}
	if err := a.check(c); err != nil {
		return err
	}
	if !c.ExpectsAnything() {
		if err := a.expectReferenceOutput(ctx, c); err != nil {
			return err
		}
	}
	if a.options.gradesInterpreters() {
		c.external = external.NewCase(ctx, loaded, a.options.Options, a.options.ByContent)
		for _, note := range c.external.Notes {
			a.notef("the case %s %s", c.name, note)
		}
	} else {
		c.AnyLine = true
	}
	a.cases = append(a.cases, c)
	return nil
}

// newCaseName returns the path without its extension. It keeps the extension if another case already has that name.
func (a *Assignment) newCaseName(c suite.Case) string {
	relative, _ := filepath.Rel(c.Root, c.Path) // A case is always inside its root.
	relative = filepath.ToSlash(relative)
	name := files.TrimExtension(suite.WithoutTxt(relative))
	if slices.ContainsFunc(a.cases, func(other *testCase) bool { return other.name == name }) {
		return relative
	}
	return name
}

// check finds the mistakes in a case that would otherwise be blamed on the students.
func (a *Assignment) check(c *testCase) error {
	for _, token := range grammar.Scan(c.Source, grammar.Auto) {
		if token.Kind != grammar.Comment && !a.options.gradesInterpreters() {
			return fmt.Errorf("line %d: a .case file has only comments, but this has '%s'",
				token.Span.Line(), grammar.Excerpt(token.Span.Text()))
		}
	}
	for _, file := range c.Files {
		if _, err := c.ReadBeside(file.Source); err != nil {
			return fmt.Errorf("line %d: cannot read %s: %w", file.Line, file.Source, files.Cause(err))
		}
	}
	// Compiling an empty program checks the values of --set.
	settings := interp.Options{Lang: grammar.Typed, Set: c.language.Set}
	_, err := interp.Compile(grammar.NewSource("", nil), settings)
	return err
}

// expectReferenceOutput makes a case expect what the reference program prints. It fails if there is no such program.
func (a *Assignment) expectReferenceOutput(ctx context.Context, c *testCase) error {
	if a.options.gradesInterpreters() {
		return errors.New("it expects nothing: add a comment such as // out: 10 or // error: syntax, " +
			"or a .out file beside it, which toy report can write for Limp")
	}
	if a.options.Reference == "" {
		return errors.New("it expects nothing: add a comment such as // out: 10, or a .out file beside it, " +
			"or give --reference")
	}
	src, err := files.Load(a.options.Reference)
	if err != nil {
		return err
	}
	var output strings.Builder
	program, err := interp.Compile(src, c.language)
	if err == nil {
		limits := c.Flags.Under(a.options.Limits)
		err = program.Run(ctx, interp.Config{Output: &output, KeepOut: true, Open: c.OpenGiven, Limits: limits})
	}
	if diagnostics := render.Diagnostics(err); diagnostics != nil {
		return fmt.Errorf("the reference program fails on it: %w", diagnostics[len(diagnostics)-1])
	}
	c.ExpectOutput("the reference program's", output.String())
	return err
}
