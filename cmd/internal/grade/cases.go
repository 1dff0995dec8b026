package grade

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/suite/checks"
	"github.com/toy/toy/cmd/internal/suite/directive"
	"github.com/toy/toy/cmd/internal/suite/external"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A testCase is a case of a suite, with what grading needs.
type testCase struct {
	*suite.Loaded
	name     string
	language interp.Options // the teacher's flags together with the case's own

	external *external.Case // It is nil unless interpreters are graded.
	forJava  tree.Node
}

// dataFiles returns the files that the program gets.
func (c *testCase) dataFiles() []directive.File {
	if c.external == nil {
		return c.Files
	}
	return c.external.DataFiles
}

// loadCases makes an item of each case in and under a path.
func (a *Assignment) loadCases(ctx context.Context, path string) error {
	return a.eachCase(path, func(c *testCase) error { return a.add(ctx, c) })
}

// eachCase reads the cases in and under a path, and calls use for each. The error names every case that is broken.
func (a *Assignment) eachCase(path string, use func(*testCase) error) error {
	listing, err := suite.Find([]string{path}, "", a.isCase)
	switch {
	case err != nil:
		return err
	case listing.Cases == nil && a.gradesInterpreters():
		return fmt.Errorf("there is no case in %s: cases are .toy, .limp, .while or .whl files", path)
	case listing.Cases == nil:
		return fmt.Errorf("there is no case in %s: cases are NAME.case; for interpreters, give --exec", path)
	}
	for _, skip := range listing.Skipped {
		a.notef("%s is a link to a folder, and was not searched for cases", skip.File)
	}
	var broken []error
	for _, found := range listing.Cases {
		c, err := a.readCase(found)
		if err == nil {
			err = use(c)
		}
		if err != nil {
			broken = append(broken, fmt.Errorf("%s is broken: %w", found.Path, err))
		}
	}
	if broken == nil && files.IsFolder(path) {
		a.noteUnusedFiles(path, listing.Cases)
	}
	return errors.Join(broken...)
}

func (a *Assignment) isCase(path string) bool {
	if a.gradesInterpreters() {
		return suite.IsProgram(suite.WithoutTxt(path))
	}
	return files.HasExtension(suite.WithoutTxt(path), ".case")
}

// noteUnusedFiles looks for files that the teacher probably meant as cases, but that have another name.
func (a *Assignment) noteUnusedFiles(folder string, cases []suite.Case) {
	isUsed := map[string]bool{}
	for _, c := range cases {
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

func (a *Assignment) readCase(found suite.Case) (*testCase, error) {
	loaded, err := suite.Load(found, a.options.Options)
	if err != nil {
		return nil, err
	}
	a.inputs = append(a.inputs, loaded.Paths()...)
	c := &testCase{Loaded: loaded, name: a.newCaseName(found), language: loaded.Options(a.options.Language)}
	for _, note := range c.Misspelt {
		a.notef("%s: %s", c.Path, note)
	}
	if suite.WithoutTxt(c.Path) != c.Path {
		a.notef("%s was read as a case, although its name ends in .txt", c.Path)
	}
	return c, a.check(c)
}

// add makes a case ready for the students' work, and appends it to the items.
func (a *Assignment) add(ctx context.Context, c *testCase) error {
	if !c.ExpectsAnything() {
		if err := a.expectReferenceOutput(ctx, c); err != nil {
			return err
		}
	}
	it := item{name: c.name, topic: checks.OwnTopic, points: c.Points}
	if a.gradesInterpreters() {
		c.external = external.NewCase(ctx, c.Loaded, a.options.Options, a.options.ByContent)
		it.whySkipped = c.external.WhySkipped
		for _, note := range c.external.Notes {
			a.notef("the case %s %s", c.name, note)
		}
	} else {
		c.AnyLine = true
	}
	for _, file := range c.dataFiles() {
		a.inputs = append(a.inputs, filepath.Join(filepath.Dir(c.Path), file.Source))
	}
	a.items = append(a.items, it)
	a.cases = append(a.cases, c)
	return nil
}

// newCaseName returns the path without its extension. It keeps the extension if another item already has that name.
func (a *Assignment) newCaseName(c suite.Case) string {
	relative, _ := filepath.Rel(c.Root, c.Path) // A case is always inside its root.
	relative = filepath.ToSlash(relative)
	name := files.TrimExtension(suite.WithoutTxt(relative))
	if slices.ContainsFunc(a.items, func(other item) bool { return other.name == name }) {
		return relative
	}
	return name
}

// check finds the mistakes in a case that would otherwise be blamed on the students.
func (a *Assignment) check(c *testCase) error {
	for _, token := range grammar.Scan(c.Source, grammar.Auto) {
		if token.Kind != grammar.Comment && !a.gradesInterpreters() {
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
	if a.gradesInterpreters() {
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
