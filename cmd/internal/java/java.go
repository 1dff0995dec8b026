// Package java runs Toy programs on an interpreter that a student has written in Java, and finds its bugs.
//
// Such an interpreter has no parser, so a program must be built from the student's own classes. Read the packages in
// this order:
//
//   - project compiles the student's files, and jvm talks to the Java process.
//   - tree turns a Toy program into one node for each Java object.
//   - checks holds the small programs that test one rule each.
//   - binding finds the student's class for each kind of node.
//
// This package puts them together. [Open] gives an [Interpreter], which can test, run and write programs.
package java

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/toy/toy/cmd/internal/java/binding"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/project"
)

// Options say how to open a project. The zero value suits the usual project.
type Options struct {
	JDK       string            // the folder of the JDK
	Classpath []string          // libraries: jar files, or folders of jar files or classes
	Classes   map[string]string // the student's class for a role
	State     string            // a Java expression that builds a state for the statement "program"

	// Progress is told about each stage that takes a while. It may be nil.
	Progress func(stage string)
}

// An Interpreter is a student's compiled project. It is not safe for concurrent use.
type Interpreter struct {
	options Options
	scratch string
	jdk     jvm.JDK
	driver  *jvm.Driver
	catalog binding.Catalog
	binding *binding.Binding
	dropped []project.Dropped
}

// A cacheEntry is what is known about a project after it has been compiled.
type cacheEntry struct {
	Classes []jvm.Class
	Binding *binding.Binding
	Dropped []project.Dropped
}

// Open compiles the project in a folder and finds its classes, or takes both from the cache. It never changes the
// folder. An error says why nothing can be tested, and what to do. Otherwise the caller must call Close.
func Open(ctx context.Context, folder string, options Options) (*Interpreter, error) {
	in := &Interpreter{options: options}
	if err := in.open(ctx, folder); err != nil {
		in.Close()
		return nil, err
	}
	return in, nil
}

// Close ends the Java process and deletes the files that the student's code has written.
func (in *Interpreter) Close() {
	if in.driver != nil {
		in.driver.Stop()
	}
	_ = os.RemoveAll(in.scratch) // it is in the system's temporary folder
}

// workFolder is the current folder of the student's code.
func (in *Interpreter) workFolder() string { return filepath.Join(in.scratch, "work") }

func (in *Interpreter) progress(format string, args ...any) {
	if in.options.Progress != nil {
		in.options.Progress(fmt.Sprintf(format, args...))
	}
}

func (in *Interpreter) open(ctx context.Context, folder string) error {
	libraries, err := in.options.libraries()
	if err = errors.Join(err, in.options.checkRoles()); err != nil {
		return err
	}
	in.catalog.Project, err = project.Read(folder)
	if err != nil {
		return err
	}
	in.jdk, err = jvm.FindJDK(ctx, in.options.JDK)
	if err != nil {
		return err
	}
	in.scratch, err = os.MkdirTemp("", "toy-java")
	if err != nil {
		return err
	}
	if err := in.putFilesOfChecks(); err != nil {
		return err
	}
	cache := jvm.OpenCache(in.scratch)
	in.driver = jvm.NewDriver(in.jdk, cache, in.workFolder())

	key := in.cacheKey(libraries)
	if in.restore(cache.Load(key)) {
		return nil
	}
	classes, err := cache.NewFolder()
	if err != nil {
		return err
	}
	if err := in.analyse(ctx, append([]string{classes}, libraries...)); err != nil {
		_ = os.RemoveAll(classes) // or else the cache deletes it later
		return err
	}
	entry, err := json.Marshal(cacheEntry{in.catalog.Classes, in.binding, in.dropped})
	cache.Store(key, entry)
	return err
}

// cacheKey changes when the sources, the options, the JDK, a library or toy itself changes.
func (in *Interpreter) cacheKey(libraries []string) string {
	texts := []string{fmt.Sprint(in.jdk), fmt.Sprint(in.options.Classes), in.options.State}
	toy, _ := os.Executable()
	for _, path := range append([]string{toy}, libraries...) {
		if info, err := os.Stat(path); err == nil {
			texts = append(texts, fmt.Sprint(path, info.Size(), info.ModTime().UnixNano()))
		}
	}
	for _, file := range in.catalog.Project.Files {
		texts = append(texts, file.Path, file.Code)
	}
	return jvm.Key(texts...)
}

// restore takes over a cache entry, and reports whether it was complete.
func (in *Interpreter) restore(data []byte) bool {
	var entry cacheEntry
	if json.Unmarshal(data, &entry) != nil || entry.Binding == nil || len(entry.Binding.Classpath) == 0 {
		return false
	}
	if _, err := os.Stat(entry.Binding.Classpath[0]); err != nil {
		return false
	}
	in.catalog.Classes = entry.Classes
	in.binding = entry.Binding
	in.dropped = entry.Dropped
	return true
}
