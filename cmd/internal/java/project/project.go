// Package project reads a student's Java files and compiles them, without changing the student's folder.
//
// It needs no build file. It copies every Java file except windows and tests, and compiles the copies. If an import
// cannot be found, it removes that import. If a file has another error, it drops that file. It repeats this until the
// rest compiles. The interpreter does not depend on its user interface, so it is among the files that remain.
package project

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/grammar"
)

const (
	maxFiles     = 10_000
	maxFileBytes = 4 << 20
)

// A Project is the Java files of one interpreter.
type Project struct {
	Folder     string
	Files      []*File
	OtherRoots []string // the folders of other interpreters inside Folder, whose files were left out

	constructions map[string]int // how often each simple name follows "new"
}

// A File is one Java file.
type File struct {
	Path string // from the project's folder, with "/"
	Code string // the text without its comments; every line keeps its number

	isUTF8      bool
	packageName string
	classes     []string // the simple names of the classes that it declares
}

func newProject(folder string, files []*File, otherRoots []string) *Project {
	p := &Project{Folder: folder, Files: files, OtherRoots: otherRoots, constructions: map[string]int{}}
	for _, file := range files {
		for _, match := range newExpression().FindAllStringSubmatch(file.Code, -1) {
			p.constructions[match[1]]++
		}
	}
	return p
}

// readFiles reads all Java files in a folder. It is an error if there are none.
func readFiles(folder string) (*Project, error) {
	p := &Project{Folder: folder}
	if err := fs.WalkDir(os.DirFS(folder), ".", p.visit); err != nil {
		return nil, fmt.Errorf("cannot read the project %s: %w", folder, files.Cause(err))
	}
	if p.Files == nil {
		return nil, fmt.Errorf("there are no Java files in %s. Give the folder that holds your src folder", folder)
	}
	return p, nil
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
	file := newFile(name, grammar.Decode(data))
	file.isUTF8 = utf8.Valid(data)
	p.Files = append(p.Files, file)
	return nil
}

func isIgnoredFolder(name string) bool {
	base := path.Base(name)
	return strings.HasPrefix(base, ".") || base == "__MACOSX" || strings.HasSuffix("/"+name, "/src/test")
}

// CodeAt returns the code of the file with a path, or "".
func (p *Project) CodeAt(path string) string {
	for _, file := range p.Files {
		if file.Path == path {
			return file.Code
		}
	}
	return ""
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
