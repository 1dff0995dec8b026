// Package grade marks a class's programs or interpreters against a teacher's
// cases. It trusts only those: the suite runner judges, limits and confines.
package grade

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// Options say how to grade.
type Options struct {
	suite.Options
	Name      string // a pattern for the name of each student's program; "" to find it
	Locate    bool   // find the statement that printed a wrong line, for the feedback
	Reference string // the file of a program whose output is expected where a case says nothing
}

// An Assignment is a teacher's cases, none of which is broken.
type Assignment struct {
	options Options
	cases   []*task

	// Notes say what was passed over or not read.
	Notes []string
}

// A task is one case.
type task struct {
	*suite.Loaded
	name    string
	points  float64
	files   []given
	skipped string // why it cannot be judged, if it cannot
}

// A given is a file that a program may open, under a name that need not be its own.
type given struct{ name, source string }

// Load reads the cases in and under a path. The error names every one that is broken.
func Load(ctx context.Context, folder string, options Options) (*Assignment, error) {
	isCase, kind := func(path string) bool { return strings.EqualFold(filepath.Ext(path), ".case") }, "NAME.case; to grade interpreters, give --exec"
	if options.Exec != nil {
		isCase, kind = suite.IsProgram, "programs that end in .toy, .limp, .while or .whl"
	}
	listing, err := suite.Find([]string{folder}, "", isCase)
	if err != nil {
		return nil, err
	}
	if len(listing.Cases) == 0 {
		return nil, fmt.Errorf("there is no case in %s: cases are %s", folder, kind)
	}
	a := &Assignment{options: options}
	for _, skip := range listing.Skipped {
		a.Notes = append(a.Notes, skip.File+" is a link to a folder, and was not searched for cases")
	}
	var broken []error
	for _, c := range listing.Cases {
		if err := a.add(ctx, c); err != nil {
			broken = append(broken, fmt.Errorf("%s is broken: %w", c.Path, err))
		}
	}
	return a, errors.Join(broken...)
}

func (a *Assignment) add(ctx context.Context, c suite.Case) (err error) {
	name, _ := filepath.Rel(c.Root, c.Path) // the case lies in its root
	t := &task{name: strings.TrimSuffix(filepath.ToSlash(name), filepath.Ext(name)), points: 1}
	for _, other := range a.cases {
		if other.name == t.name {
			t.name = filepath.ToSlash(name)
		}
	}
	if t.Loaded, err = suite.Load(c, a.options.Options, "points", "file"); err != nil {
		return err
	}
	for _, note := range t.Unread {
		a.Notes = append(a.Notes, c.Path+": "+note)
	}
	if err := t.readComments(a.options.Exec == nil); err != nil {
		return err
	}
	if _, err := interp.Compile(grammar.NewSource("", nil), interp.Options{Lang: grammar.Typed, Set: t.Options(a.options.Language).Set}); err != nil {
		return err
	}
	if !t.ExpectsAnything() {
		if err := a.askReference(ctx, t); err != nil {
			return err
		}
	}
	if t.AnyLine = a.options.Exec == nil; !t.AnyLine {
		t.skipped = t.whyUnjudgeable()
	}
	a.cases = append(a.cases, t)
	return nil
}

func (t *task) readComments(only bool) error {
	for _, token := range grammar.Scan(t.Source, grammar.Auto) {
		var err error
		switch key, text := token.Directive(); {
		case only && token.Kind != grammar.Comment:
			return fmt.Errorf("line %d: a .case file has only comments, but this has '%s'", token.Span.Line(), grammar.Excerpt(token.Span.Text()))
		case key == "points":
			if t.points, err = strconv.ParseFloat(strings.TrimSpace(grammar.Plain(text)), 64); err != nil || !(t.points >= 0 && t.points <= 1e9) {
				err = errors.New("write a number that is not negative, as in // points: 2")
			}
		case key == "file":
			err = t.give(text)
		}
		if err != nil {
			return fmt.Errorf("line %d: %w", token.Span.Line(), err)
		}
	}
	return nil
}

// give reads "NAME" or "NAME = SOURCE".
func (t *task) give(text string) error {
	name, source, _ := strings.Cut(text, "=")
	name, source = strings.Trim(name, " \t\u00a0\""), strings.Trim(source, " \t\u00a0\"")
	if name == "" {
		return errors.New("write // file: NAME, or // file: NAME = SOURCE")
	}
	g := given{name, cmp.Or(source, name)}
	if _, err := t.read(g); err != nil {
		return fmt.Errorf("cannot read %s: %w", g.source, files.Cause(err))
	}
	t.files = append(t.files, g)
	return nil
}

// opener opens the teacher's files, from the folder of the case.
func (t *task) opener() func(string) (fs.File, error) {
	return files.Opener(filepath.Dir(t.Path), t.Root)
}

// read returns the start of a given file.
func (t *task) read(g given) ([]byte, error) {
	return files.ReadRegular(t.opener(), g.source, files.ReadProgram)
}

// open is all that a student's program can open.
func (t *task) open(name string) (fs.File, error) {
	for _, g := range t.files {
		if path.Clean(grammar.Plain(g.name)) == path.Clean(grammar.Plain(strings.ReplaceAll(name, `\`, "/"))) {
			return t.opener()(g.source)
		}
	}
	return nil, os.ErrNotExist
}

// askReference makes a case expect what the reference program prints.
func (a *Assignment) askReference(ctx context.Context, t *task) error {
	if a.options.Reference == "" {
		return errors.New("it expects nothing: add a comment such as // out: 10, or a .out file beside it, or give --reference")
	}
	src, err := files.Load(a.options.Reference)
	if err != nil {
		return err
	}
	program, err := interp.Compile(src, t.Options(a.options.Language))
	var output strings.Builder
	if err == nil {
		err = program.Run(ctx, interp.Config{Output: &output, KeepOut: true, Open: t.open, Limits: t.Flags.Under(a.options.Limits)})
	}
	if all := render.Diagnostics(err); all != nil {
		return fmt.Errorf("the reference program fails on it: %w", all[len(all)-1])
	}
	t.ExpectOutput("the reference program's", output.String())
	return err
}

// whyUnjudgeable says why another interpreter cannot be judged on the case, or is "".
func (t *task) whyUnjudgeable() string {
	own := t.Flags.Language
	detected, _ := grammar.Tokenize(t.Source, grammar.Auto)
	switch {
	case own.Set != nil || own.NoCheck || own.Strict || own.Printed || own.Lang != grammar.Auto && own.Lang != detected.Lang:
		return "its // flags: change its meaning, and cannot be passed on"
	case t.ExpectedError() == grammar.Limit:
		return "it expects one of toy's own limits"
	case !t.ExpectsOutput() && t.ExpectedError() == "":
		return "it has only " + strings.Join(t.Inward(), " and ") + ", which cannot be seen from outside"
	}
	return ""
}
