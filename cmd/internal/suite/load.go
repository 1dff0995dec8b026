package suite

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/suite/directive"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A Loaded case has its text and its expectations.
type Loaded struct {
	Case
	directive.Directives
	Source *grammar.Source

	// AnyLine lets an expected error or warning be on any line. Grading needs
	// this, because the program that runs is the student's.
	AnyLine bool

	raw     []byte // the bytes of the file
	outPath string // the path of NAME.out, or "" if there is none
	outText string // the text of NAME.out
}

// Load reads a case and its NAME.out. An error means that the case is broken.
func Load(c Case, options Options) (*Loaded, error) {
	if c.folderError != nil {
		return nil, fmt.Errorf("this folder cannot be read: %w", files.Cause(c.folderError))
	}
	raw, err := files.ReadInside(c.Root, c.Path, files.ReadProgram)
	if err != nil {
		return nil, fmt.Errorf("the case cannot be read: %w", files.Cause(err))
	}
	l := &Loaded{Case: c, raw: raw, Source: grammar.NewSource(WithoutTxt(c.Path), raw)}
	read := directive.Read
	if options.Grading {
		read = directive.ReadForGrading
	}
	l.Directives, err = read(grammar.Scan(l.Source, options.Language.Lang))
	if err != nil {
		return nil, err
	}
	return l, l.readOutFile(options.Limits.WithDefaults().Output)
}

func (l *Loaded) readOutFile(maxOutput int64) error {
	limit := 4*min(maxOutput, 1<<40) + 1<<20 // UTF-16 with CRLF needs up to four times as many bytes.
	for _, extension := range []string{".out", ".OUT", ".Out", ".out.txt"} {
		path := l.withExtension(extension)
		name := filepath.Base(path)
		data, err := files.ReadInside(l.Root, path, files.UpTo(limit))
		switch {
		case errors.Is(err, fs.ErrNotExist):
			continue
		case err != nil:
			return fmt.Errorf("%s cannot be read: %w", name, files.Cause(err))
		case grammar.Sniff(data) != "":
			return fmt.Errorf("%s is %s, not plain text", name, grammar.Sniff(data))
		case int64(len(data)) == limit:
			return fmt.Errorf("%s is larger than the output limit; raise it with --max-output", name)
		}
		l.ExpectOutput(path, grammar.Decode(data))
		return nil
	}
	return nil
}

// withExtension returns the path of the case with another extension.
func (l *Loaded) withExtension(extension string) string {
	return files.TrimExtension(WithoutTxt(l.Path)) + extension
}

// Options returns the language options of the command line, with the case's own flags added.
func (l *Loaded) Options(language flags.Language) interp.Options {
	return l.Flags.AddTo(language.Options())
}

// ExpectsAnything reports whether the case has at least one expectation.
func (l *Loaded) ExpectsAnything() bool {
	return l.ExpectsOutput() || len(l.Vars)+len(l.Heap)+len(l.Steps)+len(l.Diagnostics) > 0
}

// ExpectsOutput reports whether the case says what the output must be. That output may be empty.
func (l *Loaded) ExpectsOutput() bool { return l.outPath != "" || l.Out != nil }

// ExpectedOutput returns the text of NAME.out, or else the lines of the "// out:" comments.
func (l *Loaded) ExpectedOutput() string {
	if l.outPath != "" {
		return l.outText
	}
	return l.Output()
}

// ExpectOutput makes the case expect an output. Messages call that output by the given name.
func (l *Loaded) ExpectOutput(name, output string) {
	l.outPath = name
	l.outText = output
}

// ExpectedError returns the code of the first error that the case expects, or "".
func (l *Loaded) ExpectedError() grammar.Code { return l.firstError().Code }

func (l *Loaded) firstError() directive.Diagnostic {
	for _, expected := range l.Diagnostics {
		if !expected.Warning {
			return expected
		}
	}
	return directive.Diagnostic{}
}

// InternalExpectations lists the case's kinds of expectation that cannot be seen
// in the output of another interpreter, such as "// heap:".
func (l *Loaded) InternalExpectations() []string {
	var kinds []string
	if l.Vars != nil {
		kinds = append(kinds, "// var:")
	}
	if l.Heap != nil {
		kinds = append(kinds, "// heap:")
	}
	if l.Steps != nil {
		kinds = append(kinds, "// steps:")
	}
	if slices.ContainsFunc(l.Diagnostics, func(d directive.Diagnostic) bool { return d.Warning }) {
		kinds = append(kinds, "// warning:")
	}
	return kinds
}

// OpenBeside opens a file from the folder of the case.
func (l *Loaded) OpenBeside(name string) (fs.File, error) {
	return files.Opener(filepath.Dir(l.Path), l.Root)(name)
}

// ReadBeside returns the start of a file in the folder of the case.
func (l *Loaded) ReadBeside(name string) ([]byte, error) {
	return files.ReadRegular(l.OpenBeside, name, files.ReadProgram)
}

// OpenGiven opens only the files that "// file:" gives to a student's program.
func (l *Loaded) OpenGiven(name string) (fs.File, error) {
	name = path.Clean(grammar.Plain(strings.ReplaceAll(name, `\`, "/")))
	for _, file := range l.Files {
		if path.Clean(grammar.Plain(file.Name)) == name {
			return l.OpenBeside(file.Source)
		}
	}
	return nil, fs.ErrNotExist
}

// Paths returns the path of the case, and that of its NAME.out or "".
func (l *Loaded) Paths() []string { return []string{l.Path, l.outPath} }
