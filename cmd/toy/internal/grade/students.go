package grade

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/grammar"
)

// A Submission is a folder or a file that one student has handed in.
type Submission struct{ name, path string }

// Submissions returns what lies directly in a folder, in order of name.
func Submissions(folder string) ([]Submission, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, fmt.Errorf("cannot read the folder %s: %w", folder, files.Cause(err))
	}
	var all []Submission
	for _, entry := range entries {
		if !suite.IsLitter(entry.Name()) {
			all = append(all, Submission{entry.Name(), filepath.Join(folder, entry.Name())})
		}
	}
	if all == nil {
		return nil, fmt.Errorf("there is no submission in %s", folder)
	}
	return all, nil
}

// contents returns the paths of the files in and under the submission. It
// follows no link, since a link could lead to another student's work.
func (s Submission) contents() (paths []string, err error) {
	info, err := os.Stat(s.path)
	if err != nil {
		return nil, fmt.Errorf("it cannot be read: %w", files.Cause(err))
	}
	if info.Mode().IsRegular() {
		return []string{s.path}, nil
	}
	links := 0
	err = filepath.WalkDir(s.path+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return fmt.Errorf("%s cannot be read: %w", s.relative(path), files.Cause(err))
		case suite.IsLitter(entry.Name()) && entry.IsDir():
			return fs.SkipDir
		case entry.Type().IsRegular() && !suite.IsLitter(entry.Name()):
			paths = append(paths, path)
		case entry.Type()&fs.ModeSymlink != 0:
			links++
		}
		return nil
	})
	switch {
	case err != nil || paths != nil:
		return paths, err
	case links > 0:
		return nil, errors.New("the folder has only links, which are not followed")
	}
	return nil, errors.New("the folder is empty")
}

func (s Submission) relative(path string) string {
	if path == s.path {
		return s.name
	}
	inside, _ := filepath.Rel(s.path, path) // it lies there
	return filepath.ToSlash(inside)
}

func (s Submission) list(paths []string) string {
	const shown = 5
	var names []string
	for _, path := range paths[:min(len(paths), shown)] {
		names = append(names, s.relative(path))
	}
	if len(paths) > shown {
		names = append(names, fmt.Sprintf("and %d more", len(paths)-shown))
	}
	return strings.Join(names, ", ")
}

// program returns the path of the student's one program, or why there is none.
func (s Submission) program(pattern string) (string, error) {
	paths, err := s.contents()
	if err != nil {
		return "", err
	}
	found := s.candidates(paths, pattern)
	switch {
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return "", fmt.Errorf("there are several programs (%s); --name picks one", s.list(found))
	case pattern != "":
		return "", fmt.Errorf("no file matches %s, among %s", pattern, s.list(paths))
	case slices.ContainsFunc(paths, func(path string) bool { return hasEnding(path, ".zip", ".rar", ".7z", ".gz", ".tar") }):
		return "", fmt.Errorf("there is no program among %s; unpack the archive", s.list(paths))
	}
	return "", fmt.Errorf("there is no program among %s", s.list(paths))
}

// candidates prefers the languages' endings, and then plain text that reads as a program.
func (s Submission) candidates(paths []string, pattern string) []string {
	if pattern != "" {
		return filter(paths, func(path string) bool {
			byName, _ := filepath.Match(strings.ToLower(pattern), strings.ToLower(filepath.Base(path)))
			byPath, _ := filepath.Match(pattern, filepath.FromSlash(s.relative(path)))
			return byName || byPath
		})
	}
	visible := filter(paths, func(path string) bool { return path == s.path || !strings.Contains("/"+s.relative(path), "/.") })
	if programs := filter(visible, suite.IsProgram); programs != nil {
		return programs
	}
	return filter(visible, func(path string) bool { return hasEnding(path, ".txt", "") && looksLikeCode(path) })
}

// looksLikeCode tells a program, even one with a mistake in it, from notes and data.
func looksLikeCode(path string) bool {
	src, err := files.Load(path)
	if err != nil || strings.HasPrefix(strings.ToLower(filepath.Base(path)), "readme") {
		return false
	}
	tree, _ := grammar.Tokenize(src, grammar.Auto)
	tokens, code := tree.Tokens(), 0
	for _, t := range tokens {
		if t.Kind == grammar.Symbol && strings.ContainsAny(t.Value, "=(){};") {
			code++
		}
	}
	return code > 0 && code*8 >= len(tokens)
}

func hasEnding(path string, endings ...string) bool {
	return slices.Contains(endings, strings.ToLower(filepath.Ext(path)))
}

func filter(paths []string, keep func(string) bool) (kept []string) {
	for _, path := range paths {
		if keep(path) {
			kept = append(kept, path)
		}
	}
	return kept
}
