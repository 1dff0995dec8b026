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

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/java/jvm"
)

// standIns are our own small versions of the JavaFX classes that interpreters use outside their windows.
//
//go:embed javafx
var standIns embed.FS

// A workingCopy is a file as the compiler sees it.
type workingCopy struct {
	original    *File
	importError *jvm.CompileError // about the first removed import that the file needs
	starError   *jvm.CompileError // about the first removed import of a whole library, which the file may need
}

// A compilation is the state of the loop that the package comment describes.
type compilation struct {
	project *Project
	copies  map[string]*workingCopy // by path
	dropped []Dropped
}

// Compile compiles as much of the project as it can into the first folder of the class path, which must be empty. It
// keeps its copies in the scratch folder. It returns the files that it has dropped, with the causes before the files
// that depend on them.
func (p *Project) Compile(
	ctx context.Context, driver *jvm.Driver, scratch string, classpath []string,
) ([]Dropped, error) {
	c := &compilation{project: p, copies: map[string]*workingCopy{}}
	for i, file := range p.filesToCompile(classpath[1:]) {
		path := filepath.Join(scratch, fmt.Sprintf("%05d", i), file.compilerName())
		c.copies[path] = &workingCopy{original: file}
		err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(file.Code), 0o600))
		if err != nil {
			return nil, files.ScratchTrouble(err)
		}
	}
	syntaxErrors, err := driver.Instrument(ctx, c.paths())
	if err != nil {
		return nil, err
	}
	c.drop(syntaxErrors)
	for len(c.copies) > 0 {
		problems, err := driver.Compile(ctx, c.paths(), classpath)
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

func (c *compilation) paths() []string { return slices.Sorted(maps.Keys(c.copies)) }

// repair removes the imports that have errors. If there are none, it drops the files that have errors. Imports go
// first because one bad import can cause errors in other files.
func (c *compilation) repair(problems []jvm.CompileError) error {
	changed := false
	for _, problem := range problems {
		removed, err := c.removeImport(problem)
		if err != nil {
			return files.ScratchTrouble(err)
		}
		changed = changed || removed
	}
	if !changed && !c.drop(problems) {
		return fmt.Errorf("the Java compiler has failed: %s", problems[0].Message)
	}
	return nil
}

// drop drops the files that have errors, and reports whether there were any.
func (c *compilation) drop(problems []jvm.CompileError) bool {
	before := len(c.dropped)
	for _, problem := range problems {
		if file := c.copies[problem.File]; file != nil {
			first := cmp.Or(file.importError, &problem)
			if file.importError == nil && file.starError != nil && missingSymbol().MatchString(problem.Message) {
				first = file.starError
			}
			cause := c.project.causeOf(file.original, first.Code, first.Message)
			c.dropped = append(c.dropped, Dropped{file.original.Path, first.Line, first.Message, cause})
			delete(c.copies, problem.File)
		}
	}
	return len(c.dropped) > before
}

// removeImport removes the import on the line of an error, and reports whether there was one. An import from Lombok
// stays, because its annotations write code. Without them, correct classes would seem to have bugs.
func (c *compilation) removeImport(problem jvm.CompileError) (bool, error) {
	file := c.copies[problem.File]
	if file == nil {
		return false, nil
	}
	text, err := os.ReadFile(problem.File)
	lines := strings.Split(string(text), "\n")
	if err != nil || problem.Line < 1 || problem.Line > len(lines) {
		return false, err
	}
	line := &lines[problem.Line-1]
	match := importLine().FindStringSubmatch(*line)
	if match == nil {
		return false, nil
	}
	if strings.Contains(*line, " lombok.") {
		file.importError = &problem
		return false, nil
	}
	*line = importLine().ReplaceAllString(*line, "")
	if match[1] != "*" {
		file.importError = cmp.Or(file.importError, &problem)
		removeAnnotation(lines, match[1])
	} else if c.project.causeOf(file.original, problem.Code, problem.Message) != Mistake {
		file.starError = cmp.Or(file.starError, &problem)
	}
	return true, os.WriteFile(problem.File, []byte(strings.Join(lines, "\n")), 0o600)
}

// removeAnnotation removes each use of an annotation, such as IntelliJ's @NotNull. The code works without it.
func removeAnnotation(lines []string, name string) {
	annotation := regexp.MustCompile(`@` + regexp.QuoteMeta(name) + `\b(\((` + literalSyntax + `|[^()])*\))?`)
	for i, line := range lines {
		lines[i] = annotation.ReplaceAllString(line, "")
	}
}
