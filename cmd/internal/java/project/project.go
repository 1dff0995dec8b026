// Package project reads a student's Java files and compiles them, without changing the student's folder.
//
// It needs no build file. It copies every Java file except windows and tests, and compiles the copies. If an import
// cannot be found, it removes that import. If a file has another error, it drops that file. It repeats this until the
// rest compiles. The interpreter does not depend on its user interface, so it is among the files that remain.
package project

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/grammar"
)

const (
	maxFiles     = 10_000
	maxFileBytes = 4 << 20
)

// A Project is the Java files in a folder.
type Project struct {
	Folder string
	Files  []*File

	constructions map[string]int // how often each simple name follows "new"
}

// A File is one Java file.
type File struct {
	Path string // from the project's folder, with "/"
	Code string // the text without its comments; every line keeps its number

	packageName string
	classes     []string // the simple names of the classes that it declares
}

// Read reads the Java files in a folder. It is an error if there are none, or if they hold several interpreters.
func Read(folder string) (*Project, error) {
	p := &Project{Folder: folder, constructions: map[string]int{}}
	err := fs.WalkDir(os.DirFS(folder), ".", p.visit)
	if err != nil {
		return nil, fmt.Errorf("cannot read the project %s: %w", folder, files.Cause(err))
	}
	if p.Files == nil {
		return nil, fmt.Errorf("there are no Java files in %s. Give the folder that holds your src folder", folder)
	}
	roots := map[string]bool{}
	for _, file := range p.Files {
		if printStatement().MatchString(file.Code) {
			roots[file.sourceRoot()] = true
		}
	}
	if len(roots) > 1 {
		delete(roots, ".") // it holds the others, so the user could not choose it
	}
	if len(roots) > 1 {
		return nil, p.SeveralInterpreters(slices.Collect(maps.Keys(roots)))
	}
	p.dropDuplicates(roots)
	for _, file := range p.Files {
		for _, match := range newExpression().FindAllStringSubmatch(file.Code, -1) {
			p.constructions[match[1]]++
		}
	}
	return p, nil
}

// printStatement matches a class that every interpreter has exactly once.
var printStatement = lazy.Regexp(`(?i)\b(class|record)\s+print(stmt|statement)\b`)

// SeveralInterpreters returns the error that asks the user to choose among folders inside the project.
func (p *Project) SeveralInterpreters(folders []string) error {
	var list strings.Builder
	for _, folder := range slices.Sorted(slices.Values(folders)) {
		list.WriteString("\n  " + filepath.Join(p.Folder, folder))
	}
	return fmt.Errorf("%s holds %d interpreters. Give one of these folders:%s", p.Folder, len(folders), &list)
}

func (p *Project) visit(name string, entry fs.DirEntry, err error) error {
	switch {
	case err != nil && name == ".":
		return err
	case err != nil || name == ".":
		return nil
	case entry.IsDir() && isIgnoredFolder(name):
		return fs.SkipDir
	case path.Ext(name) != ".java" || strings.HasSuffix(name, "-info.java") || strings.HasPrefix(entry.Name(), "."):
		return nil
	case len(p.Files) == maxFiles:
		return fmt.Errorf("it has more than %d Java files", maxFiles)
	}
	full := filepath.Join(p.Folder, name)
	info, err := os.Stat(full)
	if err != nil || !info.Mode().IsRegular() || info.Size() > maxFileBytes {
		return nil // a broken link, or not source code
	}
	data, err := os.ReadFile(full)
	if err != nil {
		return fmt.Errorf("%s: %w", name, files.Cause(err))
	}
	p.Files = append(p.Files, newFile(name, grammar.Decode(data)))
	return nil
}

func isIgnoredFolder(name string) bool {
	base := path.Base(name)
	return strings.HasPrefix(base, ".") || base == "__MACOSX" || strings.HasSuffix("/"+name, "/src/test")
}

// dropDuplicates handles a folder that also holds other assignments. If one of them has a file with the same package
// and name as a file of the interpreter, the interpreter's file is kept.
func (p *Project) dropDuplicates(interpreterRoots map[string]bool) {
	identity := func(f *File) string { return f.packageName + "." + path.Base(f.Path) }
	taken := map[string]bool{}
	for _, file := range p.Files {
		if interpreterRoots[file.sourceRoot()] {
			taken[identity(file)] = true
		}
	}
	p.Files = slices.DeleteFunc(p.Files, func(f *File) bool {
		return !interpreterRoots[f.sourceRoot()] && taken[identity(f)]
	})
}

// FileOf returns the file that declares a class, such as "model.Heap$Cell", or nil.
func (p *Project) FileOf(class string) *File {
	outer, _, _ := strings.Cut(class, "$")
	dot := strings.LastIndex(outer, ".")
	packageName := outer[:max(dot, 0)]
	name := outer[dot+1:]
	var found *File
	for _, file := range p.Files {
		declares := file.packageName == packageName && slices.Contains(file.classes, name)
		if declares && (found == nil || path.Base(file.Path) == name+".java") {
			found = file
		}
	}
	return found
}

// Count returns how often a text stands in the project's code.
func (p *Project) Count(text string) int {
	count := 0
	for _, file := range p.Files {
		count += strings.Count(file.Code, text)
	}
	return count
}

// Constructions returns how often the project's code uses "new" on a class with that simple name.
func (p *Project) Constructions(name string) int { return p.constructions[name] }

var (
	opensFile = lazy.Regexp(`\b(FileReader|FileInputStream|newBufferedReader|readAllLines|Scanner)\s*\(`)
	pathLike  = lazy.Regexp(`^[\pL\pN_.:/\\ -]*[/\\][\pL\pN_./\\ -]*$`)
)

// DataPrefixes returns the folders, such as "src/", that stand in the files which open data files. The student's code
// may put one of them before the name that a Toy program gives.
func (p *Project) DataPrefixes() []string {
	var prefixes []string
	for _, file := range p.Files {
		if !opensFile().MatchString(file.Code) || strings.Contains(file.Code, "System.in") || file.IsWindowOrTest() {
			continue
		}
		for _, literal := range file.Literals() {
			text, err := strconv.Unquote(literal)
			if err == nil && pathLike().MatchString(text) && strings.Trim(text, `/\ `) != "" {
				prefixes = append(prefixes, text)
			}
		}
	}
	return prefixes
}
