// Package java runs Toy programs on an interpreter that a student has written in Java, and finds its bugs.
//
// Such an interpreter has no parser, so a program must be built from the student's own classes. Read the packages in
// this order:
//
//   - project compiles the student's files, and jvm talks to the Java process.
//   - tree turns a Toy program into one node for each Java object.
//   - checks holds the small programs that test one rule each, and knows the labs.
//   - binding finds the student's class for each kind of node.
//   - tester gives each check its verdict, and report sums the verdicts up.
//   - steps finds the first wrong step of a run, and blame finds the method with the bug.
//
// This package puts them together. [Open] gives an [Interpreter], which can test, run, compare and write programs.
package java

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"time"

	"github.com/toy/toy/cmd/internal/java/binding"
	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/project"
	"github.com/toy/toy/cmd/internal/java/report"
	"github.com/toy/toy/cmd/internal/java/tester"
)

// Options say how to open a project. The zero value suits the usual project.
type Options struct {
	Lab       checks.Lab        // the lab that the project must have finished; later labs are ignored
	JDK       string            // the folder of the JDK
	Classpath []string          // libraries: jar files, or folders of jar files or classes
	Classes   map[string]string // the student's class for a role
	State     string            // a Java expression that builds a state for the statement "program"

	// Progress is told about each stage that takes a while. It may be nil.
	Progress func(stage string)
}

// An Interpreter is a student's compiled project. It is not safe for concurrent use, but several interpreters may work
// at the same time.
type Interpreter struct {
	*workshop
	options Options
	catalog binding.Catalog
	binding *binding.Binding
}

// Open compiles the project in a folder and finds its classes, or takes both from the cache. It never changes the
// folder. After an error nothing can be tested, and its text says what to do. Only a [*CompileError] is certainly the
// student's fault. A [*project.SeveralError] asks for a choice. If there is no error, the caller must call Close.
func Open(ctx context.Context, folder string, options Options) (*Interpreter, error) {
	limits := jvm.Limits{Steps: 2000, Processor: 3 * time.Second, Idle: 5 * time.Second, Wait: 2 * time.Minute}
	shop := &workshop{limits: limits}
	in, err := shop.open(ctx, folder, options)
	if err != nil {
		shop.Close()
	}
	return in, err
}

func (w *workshop) open(ctx context.Context, folder string, options Options) (*Interpreter, error) {
	libraries, err := options.libraries()
	if err = errors.Join(err, options.checkRoles()); err != nil {
		return nil, err
	}
	sources, err := project.Read(folder)
	if err != nil {
		return nil, err
	}
	jdks, err := jvm.FindJDKs(ctx, options.JDK)
	if err != nil {
		return nil, err
	}
	if err := w.prepare(sources); err != nil {
		return nil, err
	}
	in := &Interpreter{workshop: w, options: options, catalog: binding.Catalog{Project: sources}}
	for _, jdk := range jdks {
		if err = in.analyse(ctx, jdk, libraries); !in.mayNeedOtherJDK(err) || len(jdks) == 1 {
			return in, err
		}
	}
	return in, in.analyse(ctx, jdks[0], libraries)
}

// mayNeedOtherJDK reports whether another JDK may compile more of the project. The argument is the error that the last
// JDK has given.
func (in *Interpreter) mayNeedOtherJDK(err error) bool {
	_, hasMistake := errors.AsType[*CompileError](err)
	needsOther := func(dropped project.Dropped) bool {
		return dropped.Cause == project.NeedsOlderJDK || dropped.Cause == project.NeedsNewerJDK && err != nil
	}
	return hasMistake || errors.Is(err, jvm.ErrCrash) || slices.ContainsFunc(in.catalog.Dropped, needsOther)
}

func (in *Interpreter) progress(format string, args ...any) {
	if in.options.Progress != nil {
		in.options.Progress(fmt.Sprintf(format, args...))
	}
}

func (in *Interpreter) subject() tester.Subject {
	return tester.Subject{Driver: in.driver, Catalog: &in.catalog, Binding: in.binding}
}

// Test runs the checks up to the lab of the options. If filter is not "", it picks checks by their name or their topic.
// Test fails only if Java cannot be run, or if ctx ends.
func (in *Interpreter) Test(ctx context.Context, filter string) (*report.Report, error) {
	in.progress("Running the checks...")
	if err := in.putFilesOfChecks(); err != nil {
		return nil, err
	}
	r, err := tester.Test(ctx, in.subject(), in.options.Lab, filter)
	for _, root := range in.catalog.Project.OtherRoots {
		other := filepath.Join(in.catalog.Project.Folder, root)
		r.Notes = append(r.Notes, "There is another interpreter in "+other+". To test that one, give its folder.")
	}
	return r, err
}

// Found is one of the interpreters in a folder.
type Found struct {
	Folder string     // the one to give to [Open]
	Lab    checks.Lab // the last lab, up to A6, whose usual words stand in its code
}

// Interpreters lists the interpreters in a folder that may hold several assignments, in the order of their folders. It
// compiles nothing. It is an error if there are no Java files.
func Interpreters(folder string) ([]Found, error) {
	projects, err := project.ReadEach(folder)
	var all []Found
	for _, path := range slices.Sorted(maps.Keys(projects)) {
		all = append(all, Found{path, binding.LastLab(projects[path])})
	}
	return all, err
}
