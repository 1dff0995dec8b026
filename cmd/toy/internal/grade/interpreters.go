package grade

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/grammar"
)

// tryInterpreter returns the results of a student's interpreter, or why it is missing.
func (a *Assignment) tryInterpreter(ctx context.Context, s Submission) ([]Result, error) {
	dir, err := s.home(a.options.Exec)
	if err != nil {
		return nil, err
	}
	results, works := make([]Result, len(a.cases)), false
	for i, t := range a.cases {
		if t.skipped == "" && ctx.Err() == nil {
			results[i] = t.judge(a.runOutside(ctx, t, dir))
			works = works || results[i].Verdict == suite.Pass && t.ExpectedError() == "" && strings.TrimSpace(t.ExpectedOutput()) != ""
		}
	}
	for i, t := range a.cases {
		if !works && results[i].Verdict == suite.Pass && t.ExpectedError() != "" {
			results[i].Verdict = suite.Fail
			results[i].Reasons = []string{"the interpreter failed, as expected; but it passes no case that expects output, so that shows nothing"}
		}
	}
	return results, nil
}

// home returns what {dir} stands for: the student's folder, or the one under it
// that has the file that the command names.
func (s Submission) home(command suite.Command) (string, error) {
	paths, err := s.contents()
	if err != nil {
		return "", err
	}
	i := slices.IndexFunc(command, func(word string) bool {
		return strings.HasPrefix(word, "{dir}/") && !strings.ContainsAny(word[5:], "{*:; ")
	})
	if i < 0 {
		return filepath.Abs(s.path)
	}
	wanted := filepath.FromSlash(command[i][len("{dir}"):])
	if _, err := os.Stat(s.path + wanted); err == nil {
		return filepath.Abs(s.path)
	}
	switch found := filter(paths, func(path string) bool { return strings.HasSuffix(path, wanted) }); len(found) {
	case 0:
		return "", fmt.Errorf("there is no %s among %s", wanted[1:], s.list(paths))
	case 1:
		return filepath.Abs(strings.TrimSuffix(found[0], wanted))
	default:
		return "", fmt.Errorf("there are several: %s", s.list(found))
	}
}

// runOutside runs a case in a fresh folder that has no expectation in it.
func (a *Assignment) runOutside(ctx context.Context, t *task, dir string) (suite.Outcome, error) {
	scratch, err := os.MkdirTemp("", "toy-grade")
	if err != nil {
		return suite.Outcome{}, err
	}
	defer func() { _ = os.RemoveAll(scratch) }() // what cannot be removed is in the way of nothing
	inside, _ := filepath.Rel(t.Root, t.Path)    // it keeps its depth, so that "../data.in" is there too
	program, out, text := filepath.Join(scratch, "case", inside), filepath.Join(scratch, "output.txt"), blanked(t.Source)
	if err := t.furnish(filepath.Join(scratch, "case"), program, text); err != nil {
		return suite.Outcome{}, err
	}
	var input io.Reader
	if !a.options.Exec.Has("{}") {
		input = strings.NewReader(text)
	}
	limits := t.Flags.Under(a.options.Limits)
	run, err := anchored(a.options.Exec).With("{}", program, "{dir}", dir, "{out}", out).Run(ctx, filepath.Dir(program), input, limits)
	if err != nil || !a.options.Exec.Has("{out}") {
		return run, err
	}
	data, err := suite.Read(scratch, out, func(r io.Reader) ([]byte, error) { return io.ReadAll(io.LimitReader(r, limits.Output)) })
	if run.Output = grammar.Decode(data); err != nil && run.Ended {
		return run, fmt.Errorf("the interpreter's output file cannot be read: %w", files.Cause(err))
	}
	return run, nil
}

// anchored makes the teacher's own paths in a command absolute, since it runs in another folder.
func anchored(command suite.Command) suite.Command {
	command = slices.Clone(command)
	for i, word := range command {
		if _, err := os.Stat(word); err == nil && (strings.ContainsAny(word, `/\`) || i > 0 && len(filepath.Ext(word)) > 1) {
			command[i], _ = filepath.Abs(word) // it fails only if the current folder is gone
		}
	}
	return command
}

// blanked returns a program without its comments, and with everything else in its place.
func blanked(src *grammar.Source) string {
	var b strings.Builder
	done := 0
	tree, _ := grammar.Tokenize(src, grammar.Auto)
	for _, t := range grammar.Scan(src, tree.Lang) {
		if t.Kind != grammar.Comment {
			continue
		}
		b.WriteString(src.Text()[done:t.Span.Start])
		if done = t.Span.End; strings.HasPrefix(t.Value, "/*") {
			b.WriteString(strings.Map(func(r rune) rune {
				if r == '\n' {
					return r
				}
				return ' '
			}, t.Value))
		}
	}
	return b.String() + src.Text()[done:]
}

// furnish writes the program under root, and beside it the data files that it names.
func (t *task) furnish(root, program, text string) error {
	write := func(path string, content io.Reader) error {
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		file, err := os.Create(path)
		if err != nil {
			return err
		}
		_, err = io.Copy(file, content)
		return errors.Join(err, file.Close())
	}
	err := write(program, strings.NewReader(text))
	for _, g := range t.dataFiles() {
		path := filepath.Join(filepath.Dir(program), g.name)
		var source fs.File
		if inside, _ := filepath.Rel(root, path); err == nil && filepath.IsLocal(inside) {
			if source, err = t.opener()(g.source); err == nil {
				err = errors.Join(write(path, source), source.Close())
			}
		}
	}
	return err
}

// dataFiles returns what the case is given, and the files that its strings name. An expectation is none.
func (t *task) dataFiles() []given {
	all := slices.Clone(t.files)
	for _, token := range grammar.Scan(t.Source, grammar.Auto) {
		if token.Kind != grammar.String {
			continue
		}
		name := token.Value[1 : len(token.Value)-1]
		known := slices.ContainsFunc(all, func(g given) bool { return g.name == name })
		if _, err := t.read(given{name, name}); err == nil && !known && !suite.IsProgram(name) && !hasEnding(name, ".out", ".case") {
			all = append(all, given{name, name})
		}
	}
	return all
}
