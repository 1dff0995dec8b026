package grade

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/grammar"
)

// WriteFeedback writes NAME.txt for each student into a folder that exists.
func (a *Assignment) WriteFeedback(folder string, students []Student) error {
	var failures []error
	for _, s := range students {
		path := filepath.Join(folder, s.Name+".txt")
		if err := os.WriteFile(path, []byte(console.SafeLines(a.feedback(s))), 0o666); err != nil {
			failures = append(failures, fmt.Errorf("cannot write %s: %w", path, files.Cause(err)))
		}
	}
	return errors.Join(failures...)
}

func (a *Assignment) feedback(s Student) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s: %s of %s\n", s.Name, number(s.Score), number(s.Of))
	if why := s.whyMissing(); why != "" {
		return b.String() + "Nothing could be graded: " + why + ".\n"
	}
	if s.Program != "" {
		fmt.Fprintf(&b, "The program that was graded is %s.\n", s.Program)
	}
	for i, r := range s.Results {
		t := a.cases[i]
		fmt.Fprintf(&b, "\nCase %s: %s\n", r.Case, r.Verdict)
		if r.Verdict == suite.Pass || r.Verdict == skipped {
			continue
		}
		for _, part := range [][2]string{
			{"Input", cmp.Or(a.input(t), "(none)")}, {"Expected", t.expectations()},
			{"Printed", cmp.Or(r.output, "(nothing)")}, {"What went wrong", strings.Join(r.Reasons, "\n") + "\n" + r.where},
		} {
			fmt.Fprintf(&b, "  %s:\n%s", part[0], indented(part[1], "    "))
		}
	}
	return b.String()
}

func (a *Assignment) input(t *task) string {
	text, given := "", t.files
	if a.options.Exec != nil {
		text, given = excerpt(strings.TrimSpace(blanked(t.Source))), t.dataFiles()
	}
	for _, setting := range t.Options(a.options.Language).Set {
		text += strings.Replace(setting, "=", " = ", 1) + "\n"
	}
	for _, g := range given {
		data, _ := t.read(g) // it has been read before
		text += "the file " + g.name + ":\n" + indented(excerpt(grammar.Decode(data)), "  ")
	}
	return text
}

func (t *task) expectations() (text string) {
	if t.ExpectsOutput() {
		text = "the output:\n" + indented(cmp.Or(excerpt(t.ExpectedOutput()), "(nothing)"), "  ")
	}
	for _, token := range grammar.Scan(t.Source, grammar.Auto) {
		if key, value := token.Directive(); slices.Contains([]string{"var", "heap", "steps", "error", "warning"}, key) {
			text += key + ": " + value + "\n"
		}
	}
	return text
}

// excerpt returns the first lines of a text, each with its end.
func excerpt(text string) string {
	const shown = 30
	var b strings.Builder
	n := 0
	for line := range strings.Lines(text) {
		if n++; n <= shown {
			b.WriteString(render.Shorten(strings.TrimRight(line, " \n"), 200) + "\n")
		}
	}
	if n > shown {
		b.WriteString("... " + render.Count(n-shown, "more line") + "\n")
	}
	return b.String()
}

func indented(text, indent string) string {
	return indent + strings.ReplaceAll(strings.TrimRight(text, "\n"), "\n", "\n"+indent) + "\n"
}
