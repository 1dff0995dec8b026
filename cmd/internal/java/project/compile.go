package project

import (
	"cmp"
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java/jvm"
)

// standIns are our own small versions of the JavaFX classes that interpreters use outside their windows.
//
//go:embed javafx
var standIns embed.FS

// A Dropped is a file that does not compile, with its first error.
type Dropped struct {
	Path    string
	Line    int
	Message string
	Code    string `json:"-"`
}

func (d Dropped) String() string { return fmt.Sprintf("%s:%d: %s", d.Path, d.Line, d.Message) }

// Summary returns the place and the first line of the error.
func (d Dropped) Summary() string {
	firstLine, _, _ := strings.Cut(d.String(), "\n")
	return firstLine
}

// A workingCopy is a file as the compiler sees it.
type workingCopy struct {
	original    *File
	lines       []string
	importError *jvm.CompileError // about the first removed import that the file needs
}

// A compilation is the state of the loop that the package comment describes.
type compilation struct {
	copies  map[string]*workingCopy // by path
	dropped []Dropped
}

// Compile compiles as much of the project as it can into the first folder of the class path, which must be empty. It
// keeps its copies in the scratch folder. It returns the files that it has dropped, with the causes before the files
// that depend on them.
func (p *Project) Compile(
	ctx context.Context, driver *jvm.Driver, scratch string, classpath []string,
) ([]Dropped, error) {
	c := &compilation{copies: map[string]*workingCopy{}}
	for i, file := range p.filesToCompile(classpath[1:]) {
		path := filepath.Join(scratch, fmt.Sprintf("%05d", i), file.compilerName())
		c.copies[path] = &workingCopy{original: file, lines: strings.Split(file.Code, "\n")}
		if err := c.save(path); err != nil {
			return nil, err
		}
	}
	for len(c.copies) > 0 {
		problems, err := driver.Compile(ctx, slices.Sorted(maps.Keys(c.copies)), classpath, classpath[0])
		if err != nil || len(problems) == 0 {
			return c.dropped, err
		}
		if err := c.repair(problems); err != nil {
			return nil, err
		}
		if err := errors.Join(os.RemoveAll(classpath[0]), os.Mkdir(classpath[0], 0o700)); err != nil {
			return nil, err
		}
	}
	return c.dropped, nil
}

func (p *Project) filesToCompile(libraries []string) []*File {
	kept := slices.DeleteFunc(slices.Clone(p.Files), (*File).IsWindowOrTest)
	isJavaFX := func(path string) bool { return strings.HasPrefix(filepath.Base(path), "javafx") }
	if slices.ContainsFunc(libraries, isJavaFX) {
		return kept
	}
	paths, _ := fs.Glob(standIns, "javafx/*/*.java")
	controls, _ := fs.Glob(standIns, "javafx/scene/control/*.java")
	for _, path := range append(paths, controls...) {
		text, _ := standIns.ReadFile(path) // an embedded file is always there
		if p.FileOf(strings.ReplaceAll(strings.TrimSuffix(path, ".java"), "/", ".")) == nil {
			kept = append(kept, newFile(path, string(text)))
		}
	}
	return kept
}

func (c *compilation) save(path string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	return os.WriteFile(path, []byte(strings.Join(c.copies[path].lines, "\n")), 0o600)
}

// repair removes the imports that have errors. If there are none, it drops the files that have errors. Imports go
// first because one bad import can cause errors in other files.
func (c *compilation) repair(problems []jvm.CompileError) error {
	changed := false
	for _, problem := range problems {
		if file := c.copies[problem.File]; file != nil && file.removeImport(problem) {
			changed = true
			if err := c.save(problem.File); err != nil {
				return err
			}
		}
	}
	if changed {
		return nil
	}
	for _, problem := range problems {
		if file := c.copies[problem.File]; file != nil {
			cause := cmp.Or(file.importError, &problem)
			c.dropped = append(c.dropped, Dropped{file.original.Path, cause.Line, cause.Message, file.original.Code})
			delete(c.copies, problem.File)
			changed = true
		}
	}
	if !changed {
		return fmt.Errorf("the Java compiler has failed: %s", problems[0].Message)
	}
	return nil
}

// removeImport removes the import on the line of an error, and reports whether there was one.
func (w *workingCopy) removeImport(problem jvm.CompileError) bool {
	if problem.Line < 1 || problem.Line > len(w.lines) {
		return false
	}
	line := &w.lines[problem.Line-1]
	match := importLine().FindStringSubmatch(*line)
	if match == nil {
		return false
	}
	*line = importLine().ReplaceAllString(*line, "")
	if match[1] != "*" {
		w.importError = cmp.Or(w.importError, &problem)
		w.removeAnnotation(match[1])
	}
	return true
}

// removeAnnotation removes each use of an annotation, such as IntelliJ's @NotNull. The code works without it.
func (w *workingCopy) removeAnnotation(name string) {
	annotation := regexp.MustCompile(`@` + regexp.QuoteMeta(name) + `\b(\((` + literalSyntax + `|[^()])*\))?`)
	for i, line := range w.lines {
		w.lines[i] = annotation.ReplaceAllString(line, "")
	}
}
