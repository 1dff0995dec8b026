package project

import (
	"fmt"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
)

// A repository often holds several assignments. This file tells their interpreters apart by their source roots: the
// folders in which their packages start.

// A SeveralError says that a folder holds several interpreters, so the user must choose one.
type SeveralError struct {
	Folder  string
	Folders []string // one for each interpreter; each starts with Folder
}

func (e *SeveralError) Error() string {
	return fmt.Sprintf("%s holds %d interpreters. Give one of these folders:\n  %s",
		e.Folder, len(e.Folders), strings.Join(e.Folders, "\n  "))
}

// Several returns the error that asks the user to choose among folders inside the project.
func (p *Project) Several(folders []string) error {
	problem := &SeveralError{Folder: p.Folder}
	for _, folder := range slices.Sorted(slices.Values(folders)) {
		problem.Folders = append(problem.Folders, filepath.Join(p.Folder, folder))
	}
	return problem
}

// Read reads the interpreter in a folder. It is an error if there are no Java files, and a [*SeveralError] if there are
// several interpreters. But if the packages of one of them start in the folder itself, Read takes that one, because the
// user has no other way to choose it.
func Read(folder string) (*Project, error) {
	whole, err := readFiles(folder)
	if err != nil {
		return nil, err
	}
	switch roots := whole.roots(); {
	case len(roots) == 0:
		return whole.only(".", nil), nil
	case len(roots) == 1:
		return whole.only(roots[0], roots), nil
	case slices.Contains(roots, "."):
		return whole.only(".", roots), nil
	default:
		return nil, whole.Several(roots)
	}
}

// ReadEach returns the files of each interpreter in a folder, by the folder to give to [Read] for that interpreter.
func ReadEach(folder string) (map[string]*Project, error) {
	whole, err := readFiles(folder)
	if err != nil {
		return nil, err
	}
	roots := whole.roots()
	if len(roots) <= 1 {
		return map[string]*Project{folder: whole}, nil
	}
	projects := map[string]*Project{}
	for _, root := range roots {
		projects[filepath.Join(folder, root)] = whole.only(root, roots)
	}
	return projects, nil
}

// printStatement matches a class that every interpreter has exactly once.
var printStatement = lazy.Regexp(
	`(?i)\b(class|record)\s+(print(stmt|statement)\b|(my)?print_?(st\w*)?\s*(\([^)]*\)\s*)?\b(implements|extends)\b)`)

// roots returns the source root of each interpreter.
func (p *Project) roots() []string {
	roots := map[string]bool{}
	for _, file := range p.Files {
		if printStatement().MatchString(file.Code) {
			roots[file.sourceRoot()] = true
		}
	}
	return slices.Sorted(maps.Keys(roots))
}

// only returns the project without the other interpreters. A file outside all source roots is kept, unless the
// interpreter has one with the same package and name.
func (p *Project) only(root string, roots []string) *Project {
	identity := func(f *File) string { return f.packageName + "." + path.Base(f.Path) }
	taken := map[string]bool{}
	for _, file := range p.Files {
		if file.sourceRoot() == root {
			taken[identity(file)] = true
		}
	}
	others := slices.DeleteFunc(slices.Clone(roots), func(other string) bool { return other == root })
	kept := slices.DeleteFunc(slices.Clone(p.Files), func(f *File) bool {
		return f.sourceRoot() != root && (taken[identity(f)] || slices.Contains(others, f.sourceRoot()))
	})
	return newProject(p.Folder, kept, others)
}
