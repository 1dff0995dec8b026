package java

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/java/binding"
	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/project"
	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/view/render"
)

// compiled is what is known about a project after it has been compiled.
type compiled struct {
	Classes []jvm.Class
	Dropped []project.Dropped
}

// analyse compiles the project with a JDK and finds its classes. It takes what it can from the cache.
func (in *Interpreter) analyse(ctx context.Context, jdk jvm.JDK, libraries []string) error {
	in.useJDK(jdk)
	classes, err := in.compile(ctx, libraries)
	if err != nil {
		return err
	}
	key := jvm.Key(classes, string(in.options.Lab), fmt.Sprint(in.options.Classes))
	in.binding = &binding.Binding{}
	if entry, found := in.cache.Load(key); found {
		return json.Unmarshal(entry.Data, in.binding)
	}
	if err := in.bind(ctx, append([]string{classes}, libraries...)); err != nil {
		return err
	}
	if in.options.State != "" {
		in.storeCompiled(classes, libraries) // the folder has got one more class
	}
	jvm.Store(in.cache, key, "", in.binding)
	return nil
}

// compile fills the catalog, and returns the folder of the compiled classes.
func (in *Interpreter) compile(ctx context.Context, libraries []string) (classes string, err error) {
	var known compiled
	if entry, found := in.cache.Load(in.sourceKey(libraries)); found && json.Unmarshal(entry.Data, &known) == nil {
		in.catalog.Classes, in.catalog.Dropped = known.Classes, known.Dropped
		return entry.Folder, nil
	}
	sources := in.catalog.Project
	in.progress("Compiling %s with JDK %d...", render.Count(len(sources.Files), "Java file"), in.driver.JDK().Version)
	if classes, err = in.cache.NewFolder(); err != nil {
		return "", files.ScratchTrouble(err)
	}
	classpath := append([]string{classes}, libraries...)
	in.catalog.Dropped, err = sources.Compile(ctx, in.driver, filepath.Join(in.scratch, "sources"), classpath)
	if err == nil {
		in.catalog.Classes, err = in.driver.Describe(ctx, classpath)
	}
	if err != nil {
		_ = os.RemoveAll(classes) // or else the cache deletes it later
		return "", err
	}
	in.storeCompiled(classes, libraries)
	return classes, nil
}

func (in *Interpreter) storeCompiled(classes string, libraries []string) {
	jvm.Store(in.cache, in.sourceKey(libraries), classes, compiled{in.catalog.Classes, in.catalog.Dropped})
}

// sourceKey changes when the sources, the expression of --state, the JDK, a library or toy itself changes.
func (in *Interpreter) sourceKey(libraries []string) string {
	texts := []string{fmt.Sprint(in.driver.JDK()), in.options.State}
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

// bind finds the student's classes.
func (in *Interpreter) bind(ctx context.Context, classpath []string) (err error) {
	in.progress("Finding your classes...")
	search := binding.Search{Driver: in.driver, Catalog: &in.catalog, Classpath: classpath, Lab: in.options.Lab}
	search.Limits = in.limits
	search.Classes = in.options.classesByRole()
	search.Core, err = in.catalog.FindCore()
	if errors.Is(err, binding.ErrNoInterpreter) && in.catalog.Dropped != nil {
		return in.doesNotCompile(hasCoreName)
	}
	if err != nil {
		return err
	}
	if search.State, err = in.compileState(ctx, search.Core, classpath); err != nil {
		return err
	}
	in.binding, err = search.Run(ctx)
	if errors.Is(err, binding.ErrCannotRun) && in.catalog.Dropped != nil && search.State == nil {
		return in.explainCannotRun(err)
	}
	if err != nil {
		return err
	}
	return in.checkComplete()
}

// checkComplete returns an error if a class that the user has named was not bound, or if a class of the labs is in a
// file that does not compile.
func (in *Interpreter) checkComplete() error {
	isWanted := func(role tree.Role) bool { return in.options.Lab.Includes(checks.RuleOf(role).Lab) }
	for _, role := range slices.Sorted(maps.Keys(in.options.classesByRole())) {
		if !in.binding.Has(role) && isWanted(role) {
			return fmt.Errorf("--class %s=%s: no class with this name has a constructor that works for this role",
				role, in.options.Classes[string(role)])
		}
	}
	isFromLabs := func(role tree.Role) bool { return isWanted(role) && checks.RuleOf(role).Lab != checks.ExamLab }
	var paths []string
	for _, unused := range in.binding.Unused {
		if unused.DroppedPath != "" && slices.ContainsFunc(unused.Roles, isFromLabs) {
			paths = append(paths, unused.DroppedPath)
		}
	}
	if paths != nil {
		return in.doesNotCompile(func(dropped project.Dropped) bool { return slices.Contains(paths, dropped.Path) })
	}
	return nil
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
	problems, err := in.driver.Compile(ctx, []string{source}, classpath)
	if len(problems) > 0 {
		return nil, fmt.Errorf("the expression of --state does not compile: %s", problems[0].Message)
	}
	return &jvm.Term{
		Kind: jvm.Static, Owner: packagePrefix + "ToyStateBuilder", Text: "build", Signature: core.Statement,
		Arguments: []jvm.Term{{Kind: jvm.Variable, Text: "program"}},
	}, err
}
