// Package suite finds the cases of a suite, judges them against their
// expectations and reports the verdicts.
package suite

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
)

// A Case is a program of a suite.
type Case struct {
	Path string
	Root string // the folder in which it may open files
	err  error  // why Path, a folder, could not be searched
}

// Find returns the cases in and under paths that match filter, each once, in
// order of path. It does not follow links to folders that it meets on the way.
func Find(paths []string, filter string) ([]Case, error) {
	var cases []Case
	for _, path := range paths {
		info, err := os.Stat(path)
		switch {
		case err != nil:
			return nil, fmt.Errorf("cannot read %s: %w", path, files.Cause(err))
		case info.IsDir():
			cases = append(cases, search(path)...)
		case !isCase(path):
			return nil, fmt.Errorf("%s is not a case: a case's name ends in .toy, .limp, .while or .whl", path)
		default:
			cases = append(cases, Case{Path: filepath.Clean(path), Root: filepath.Dir(path)})
		}
	}
	pattern, _ := regexp.Compile(filter)
	cases = slices.DeleteFunc(cases, func(c Case) bool {
		path := filepath.ToSlash(c.Path)
		glob, _ := filepath.Match(filter, filepath.Base(path))
		return !strings.Contains(path, filter) && !glob && (pattern == nil || !pattern.MatchString(path))
	})
	slices.SortStableFunc(cases, func(a, b Case) int { return strings.Compare(filepath.ToSlash(a.Path), filepath.ToSlash(b.Path)) })
	return slices.CompactFunc(cases, func(a, b Case) bool { return a.Path == b.Path }), nil
}

func search(root string) []Case {
	var cases []Case
	// The final separator makes the walk enter root even if it is a link.
	_ = filepath.WalkDir(root+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || !entry.IsDir() && isCase(path):
			cases = append(cases, Case{filepath.Clean(path), root, err})
		case entry.Name() == ".git" && entry.IsDir():
			return fs.SkipDir
		}
		return nil
	})
	return cases
}

func isCase(path string) bool {
	return slices.Contains([]string{".toy", ".limp", ".while", ".whl"}, strings.ToLower(filepath.Ext(path)))
}
