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

// A Skip is something in a suite that was not looked at.
type Skip struct {
	File   string `json:"file"`
	Reason string `json:"reason"`
}

// A Listing is the cases of a suite, each once and in order of path, and what was passed over.
type Listing struct {
	Cases    []Case
	Skipped  []Skip
	Filtered int // cases that the filter left out
}

// Find lists the files in and under paths for which isCase holds, and which
// match filter. It does not follow links to folders that it meets on the way.
func Find(paths []string, filter string, isCase func(path string) bool) (Listing, error) {
	var l Listing
	for _, path := range paths {
		info, err := os.Stat(path)
		switch {
		case err != nil:
			return l, fmt.Errorf("cannot read %s: %w", path, files.Cause(err))
		case info.IsDir():
			l.search(path, isCase)
		case !isCase(path):
			return l, fmt.Errorf("%s is not a case: a case's name ends in .toy, .limp, .while or .whl, or for grading programs in .case", path)
		default:
			l.Cases = append(l.Cases, Case{Path: filepath.Clean(path), Root: filepath.Dir(path)})
		}
	}
	slices.SortStableFunc(l.Cases, func(a, b Case) int { return strings.Compare(filepath.ToSlash(a.Path), filepath.ToSlash(b.Path)) })
	l.Cases = slices.CompactFunc(l.Cases, func(a, b Case) bool { return a.Path == b.Path })
	pattern, _ := regexp.Compile(filter)
	l.Cases = slices.DeleteFunc(l.Cases, func(c Case) bool {
		path := filepath.ToSlash(c.Path)
		glob, _ := filepath.Match(filter, filepath.Base(path))
		if strings.Contains(path, filter) || glob || pattern != nil && pattern.MatchString(path) {
			return false
		}
		l.Filtered++
		return true
	})
	return l, nil
}

func (l *Listing) search(root string, isCase func(string) bool) {
	// The final separator makes the walk enter root even if it is a link.
	top := root + string(filepath.Separator)
	_ = filepath.WalkDir(top, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err == nil && path != top && IsLitter(entry.Name()):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case err == nil && entry.Type()&fs.ModeSymlink != 0 && isFolder(path):
			l.Skipped = append(l.Skipped, Skip{filepath.ToSlash(filepath.Clean(path)), "it is a link to a folder, and was not followed; name it on the command line to run it"})
		case err != nil || !entry.IsDir() && isCase(path):
			l.Cases = append(l.Cases, Case{filepath.Clean(path), root, err})
		}
		return nil
	})
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// IsLitter reports whether a file or folder of that name is one that systems and tools leave behind.
func IsLitter(name string) bool {
	return strings.HasPrefix(name, "._") || slices.Contains([]string{".git", "__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini"}, name)
}

// IsProgram reports whether a path has the ending of one of the languages.
func IsProgram(path string) bool {
	return slices.Contains([]string{".toy", ".limp", ".while", ".whl"}, strings.ToLower(filepath.Ext(path)))
}
