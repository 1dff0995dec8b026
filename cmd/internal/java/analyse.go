package java

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java/binding"
	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/project"
	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/view/render"
)

// analyse compiles the project into the first folder of the class path, and finds its classes.
func (in *Interpreter) analyse(ctx context.Context, classpath []string) error {
	sources := in.catalog.Project
	in.progress("Compiling %s with JDK %d...", render.Count(len(sources.Files), "Java file"), in.jdk.Version)
	var err error
	in.dropped, err = sources.Compile(ctx, in.driver, filepath.Join(in.scratch, "sources"), classpath)
	if err != nil {
		return err
	}
	in.catalog.Classes, err = in.driver.Describe(ctx, classpath)
	if err != nil {
		return err
	}

	in.progress("Finding your classes...")
	search := binding.Search{Driver: in.driver, Catalog: &in.catalog, Classpath: classpath}
	search.Classes = in.options.classesByRole()
	search.Core, err = in.catalog.FindCore()
	if errors.Is(err, binding.ErrNoInterpreter) && in.dropped != nil {
		return in.doesNotCompile()
	}
	if err != nil {
		return err
	}
	search.State, err = in.compileState(ctx, search.Core, classpath)
	if err != nil {
		return err
	}
	search.Checks, err = checks.Load()
	if err != nil {
		return err
	}
	in.binding, err = search.Run(ctx)
	if errors.Is(err, binding.ErrCannotRun) && in.dropped != nil && search.State == nil {
		return errors.Join(err, in.doesNotCompile())
	}
	if err != nil {
		return err
	}
	return in.checkComplete()
}

// checkComplete returns an error if a class that the user has named was not bound, or if the core is not complete.
func (in *Interpreter) checkComplete() error {
	for _, role := range slices.Sorted(maps.Keys(in.options.Classes)) {
		if _, isBound := in.binding.Forms[tree.Role(role)]; !isBound {
			return fmt.Errorf("--class %s=%s: no class with this name has a constructor that works for this role",
				role, in.options.Classes[role])
		}
	}
	if slices.ContainsFunc(in.dropped, in.isMissingFromCore) {
		return in.doesNotCompile()
	}
	return nil
}

// isMissingFromCore reports whether a dropped file holds a statement, an expression, a value or a type from the labs.
func (in *Interpreter) isMissingFromCore(dropped project.Dropped) bool {
	core := in.binding.Core
	for _, base := range []string{core.Statement, core.Expression, core.Value, core.Type} {
		const subclassOf = `(\w+)(?:\([^)]*\))?\s+(?:implements|extends)\s+`
		header := regexp.MustCompile(subclassOf + regexp.QuoteMeta(jvm.SimpleName(base)) + `\b`)
		match := header.FindStringSubmatch(dropped.Code)
		if match != nil && in.binding.Lacks(base, match[1]) {
			return true
		}
	}
	return false
}

const maxErrorsShown = 5

var coreFileName = lazy.Regexp(`(?i)(stmt|statement|exp|expr|expression|value|type|state)\.java$`)

// neededByCore returns the dropped files that the interpreter seems to need, in the same order. Errors in a menu or a
// window do not matter. If no file is known to be needed, it returns all.
func neededByCore(dropped []project.Dropped) []project.Dropped {
	needed := map[string]bool{}
	var visit func(file project.Dropped)
	visit = func(file project.Dropped) {
		needed[file.Path] = true
		for _, other := range dropped {
			if !needed[other.Path] && strings.Contains(file.Code, strings.TrimSuffix(path.Base(other.Path), ".java")) {
				visit(other)
			}
		}
	}
	for _, file := range dropped {
		if coreFileName().MatchString(file.Path) {
			visit(file)
		}
	}
	return slices.DeleteFunc(slices.Clone(dropped), func(file project.Dropped) bool {
		return len(needed) > 0 && !needed[file.Path]
	})
}

func (in *Interpreter) doesNotCompile() error {
	var text strings.Builder
	shown := neededByCore(in.dropped)
	for _, dropped := range shown[:min(len(shown), maxErrorsShown)] {
		text.WriteString("\n  " + strings.ReplaceAll(dropped.String(), "\n", "\n    "))
	}
	return fmt.Errorf("the interpreter does not compile with JDK %d. The first errors are:%s\n"+
		"If it compiles in your editor, give a newer JDK with --jdk, or the libraries that it needs with --classpath",
		in.jdk.Version, &text)
}

// compileState compiles the expression of --state into a method, and returns the call of that method.
func (in *Interpreter) compileState(ctx context.Context, core binding.Core, classpath []string) (*jvm.Term, error) {
	if in.options.State == "" {
		return nil, nil
	}
	// The class goes into the state's package, so that it may use a constructor that is not public.
	packagePrefix := core.State[:strings.LastIndex(core.State, ".")+1]
	var printer jvm.Printer
	signature := fmt.Sprintf("%s build(%s program)", printer.Name(core.State), printer.Name(core.Statement))
	for _, class := range in.catalog.Classes {
		if class.IsPublic && !strings.Contains(class.Name, "$") {
			printer.Name(class.Name)
		}
	}
	lines := append(printer.Imports(), "import java.util.*;",
		"class ToyStateBuilder { static "+signature+" throws Exception {", "return "+in.options.State+";", "} }")
	if packagePrefix != "" {
		lines = slices.Insert(lines, 0, "package "+strings.TrimSuffix(packagePrefix, ".")+";")
	}
	source := filepath.Join(in.scratch, "ToyStateBuilder.java")
	if err := os.WriteFile(source, []byte(strings.Join(lines, "\n")), 0o600); err != nil {
		return nil, err
	}
	problems, err := in.driver.Compile(ctx, []string{source}, classpath, classpath[0])
	if len(problems) > 0 {
		return nil, fmt.Errorf("the expression of --state does not compile: %s", problems[0].Message)
	}
	return &jvm.Term{
		Kind: jvm.Static, Owner: packagePrefix + "ToyStateBuilder", Text: "build", Signature: core.Statement,
		Arguments: []jvm.Term{{Kind: jvm.Variable, Text: "program"}},
	}, err
}
