package jvm

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"strings"
	"time"
)

// compilePatience is the time limit for compiling and for describing classes.
const compilePatience = 3 * time.Minute

// A CompileError is an error message of the Java compiler.
type CompileError struct {
	File    string // empty if the error is not in one file
	Line    int
	Code    string // javac's name for this kind of error, such as "compiler.err.doesnt.exist"
	Message string
}

// Instrument rewrites the files so that the driver can record the calls of their methods. Each line keeps its number.
// It returns the syntax errors, and leaves the files that have one as they are. All paths must be absolute.
func (d *Driver) Instrument(ctx context.Context, files []string) ([]CompileError, error) {
	return d.askCompiler(ctx, url.Values{"command": {"instrument"}, "file": files})
}

// Compile compiles the files into the first folder of the class path, and returns the compiler's errors. It runs the
// annotation processors in the other entries, such as Lombok. All paths must be absolute.
func (d *Driver) Compile(ctx context.Context, files, classpath []string) ([]CompileError, error) {
	return d.askCompiler(ctx, url.Values{
		"command": {"compile"}, "file": files, "classpath": classpath,
		"output": classpath[:1], "processors": classpath[1:],
	})
}

// ErrCrash means that the compiler has ended the Java process.
var ErrCrash = errors.New("the compiler has crashed")

func (d *Driver) askCompiler(ctx context.Context, request url.Values) ([]CompileError, error) {
	answer, err := ask[struct{ Errors []CompileError }](ctx, d, request, compilePatience)
	if errors.Is(err, errEnded) {
		const advice = "A library such as Lombok may be too old for that JDK"
		err = fmt.Errorf("%w with JDK %d. %s: %w", ErrCrash, d.jdk.Version, advice, err)
	}
	return answer.Errors, err
}

// A Class is a class, an interface, a record or an enum.
type Class struct {
	Name       string // such as "model.ArithExp$Operator"
	IsPublic   bool
	IsAbstract bool
	IsGeneric  bool
	Supertypes []Type // the indirect ones too
	Members    []Member
}

// A Type is a Java type, such as Map<String, Value>. A type variable has the name "?", and an array has a name
// that ends in "[]".
type Type struct {
	Name      string
	Arguments []Type
}

// A Member is a constructor, a method or a field.
type Member struct {
	Kind      Kind // New, Static, Instance, Field or Property
	Name      string
	IsPublic  bool
	IsPrivate bool
	Params    []Param
	Result    Type
}

// A Param is a parameter of a constructor or a method.
type Param struct {
	Name string
	Type Type
}

// Describe returns the classes in the first folder of the class path. It runs none of their code.
func (d *Driver) Describe(ctx context.Context, classpath []string) ([]Class, error) {
	request := url.Values{"command": {"describe"}, "classpath": classpath}
	err := fs.WalkDir(os.DirFS(classpath[0]), ".", func(path string, _ fs.DirEntry, err error) error {
		if name, isClass := strings.CutSuffix(path, ".class"); isClass {
			request.Add("class", strings.ReplaceAll(name, "/", "."))
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	answer, err := ask[struct{ Classes []Class }](ctx, d, request, compilePatience)
	return answer.Classes, err
}

// SimpleName returns the name of a class without its package and its outer classes.
func SimpleName(class string) string { return class[strings.LastIndexAny(class, ".$")+1:] }
