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
	"github.com/toy/toy/grammar"
)

// A Case names the file of one case.
type Case struct {
	Path string
	Root string // The case may open files only inside this folder.

	folderError error // If it is not nil, Path is a folder that could not be searched.
}

// A Skip is something in a suite that was not searched for cases.
type Skip struct {
	File   string `json:"file"`
	Reason string `json:"reason"`
}

// A Listing holds the cases of a suite in order of path, without repeats.
type Listing struct {
	Cases    []Case
	Skipped  []Skip
	Filtered int // the number of cases that the filter removed
}

// Find lists the files in and under paths that isCase accepts and that match
// filter. The filter "" matches everything. Find does not follow a link to a
// folder, unless the link is one of the paths.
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
			return l, fmt.Errorf("%s is not a case: the name of a case ends in .toy, .limp, .while or .whl, "+
				"or in .case when you grade programs", path)
		default:
			l.Cases = append(l.Cases, Case{Path: filepath.Clean(path), Root: filepath.Dir(path)})
		}
	}
	slices.SortStableFunc(l.Cases, func(a, b Case) int {
		return strings.Compare(filepath.ToSlash(a.Path), filepath.ToSlash(b.Path))
	})
	l.Cases = slices.CompactFunc(l.Cases, func(a, b Case) bool { return a.Path == b.Path })
	l.applyFilter(filter)
	return l, nil
}

// Matcher returns a test of whether a path contains filter, or matches it as a glob or a regular expression.
func Matcher(filter string) func(path string) bool {
	pattern, _ := regexp.Compile(filter) // A filter such as *.toy is not a regular expression, and gives nil.
	return func(path string) bool {
		path = filepath.ToSlash(path)
		matchesGlob, _ := filepath.Match(filter, filepath.Base(path))
		return strings.Contains(path, filter) || matchesGlob || pattern != nil && pattern.MatchString(path)
	}
}

func (l *Listing) applyFilter(filter string) {
	matches := Matcher(filter)
	before := len(l.Cases)
	l.Cases = slices.DeleteFunc(l.Cases, func(c Case) bool { return !matches(c.Path) })
	l.Filtered = before - len(l.Cases)
}

func (l *Listing) search(root string, isCase func(string) bool) {
	// The final separator makes the walk enter root even if it is a link.
	top := root + string(filepath.Separator)
	_ = filepath.WalkDir(top, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err == nil && path != top && files.IsSystemFile(entry.Name()):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case err == nil && entry.Type()&fs.ModeSymlink != 0 && files.IsFolder(path):
			l.Skipped = append(l.Skipped, Skip{
				File:   filepath.ToSlash(filepath.Clean(path)),
				Reason: "it is a link to a folder, and was not followed; name it on the command line to run it",
			})
		case err != nil || !entry.IsDir() && isCase(path):
			l.Cases = append(l.Cases, Case{Path: filepath.Clean(path), Root: root, folderError: err})
		}
		return nil
	})
}

// IsProgram reports whether a path has the extension of one of the languages, in any letter case.
func IsProgram(path string) bool { return files.HasExtension(path, programExtensions()...) }

func programExtensions() []string {
	var extensions []string
	for _, lang := range grammar.Languages() {
		extensions = append(extensions, strings.Fields(lang.Properties().Extensions)...)
	}
	return extensions
}

// WithoutTxt removes the ".txt" that Notepad adds to the name of a program or
// of a case: "gcd.limp.txt" becomes "gcd.limp". Other paths stay as they are.
func WithoutTxt(path string) string {
	shorter := files.TrimExtension(path)
	if files.HasExtension(path, ".txt") && (IsProgram(shorter) || files.HasExtension(shorter, ".case", ".out")) {
		return shorter
	}
	return path
}
