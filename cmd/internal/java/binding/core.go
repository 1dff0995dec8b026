package binding

import (
	"cmp"
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/lazy"
)

// A Core holds the full names of the types on which an interpreter is built.
type Core struct {
	Statement  string
	Expression string
	Value      string
	Type       string
	State      string
}

// typeOf returns the core type that a letter stands for.
func (c Core) typeOf(letter shape) string {
	return map[shape]string{"S": c.Statement, "E": c.Expression, "T": c.Type, "V": c.Value}[letter]
}

// ErrNoInterpreter means that the compiled classes have no statements and expressions.
var ErrNoInterpreter = errors.New("no interpreter was found. It needs at least a print statement that takes an " +
	"expression, and a compound statement whose constructor takes two statements")

var errUntyped = errors.New("this interpreter is for the untyped Toy, in which every value is an int. " +
	"toy java works only with the typed Toy, which has classes for values and types. " +
	"'toy compare' can check your log file")

var (
	typeCheckName = lazy.Regexp(`(?i)type|check`)
	stepName      = lazy.Regexp(`(?i)step|^exec|^run|^one`)
)

// FindCore returns the core types. It is an error if there is not exactly one interpreter for the typed Toy.
func (c *Catalog) FindCore() (Core, error) {
	cores := c.cores(1)
	if len(cores) == 0 {
		cores = c.cores(0)
	}
	switch {
	case len(cores) == 0:
		return Core{}, ErrNoInterpreter
	case len(cores) > 1:
		return Core{}, c.Project.Several(c.foldersOf(cores))
	case c.class(cores[0].Value) == nil:
		return Core{}, errUntyped
	}
	return cores[0], nil
}

// cores returns a core for each type of statements that has a constructor with two statements and the given number of
// expressions. With one expression it is the if statement. With none it is the sequence, which students write earlier.
func (c *Catalog) cores(expressions int) []Core {
	var cores []Core
	for _, class := range c.Classes {
		for _, member := range class.Members {
			if member.Kind != jvm.New || len(member.Params) != 2+expressions {
				continue
			}
			core, found := c.coreFrom(class, member)
			isSame := func(other Core) bool { return other.Statement == core.Statement }
			if found && !slices.ContainsFunc(cores, isSame) {
				cores = append(cores, core)
			}
		}
	}
	return cores
}

// coreFrom returns the core, if a constructor is that of an if statement or of a sequence.
func (c *Catalog) coreFrom(class jvm.Class, constructor jvm.Member) (core Core, found bool) {
	statements := 0
	for _, param := range constructor.Params {
		if c.IsA(class.Name, param.Type.Name) {
			core.Statement = param.Type.Name
			statements++
		} else {
			core.Expression = param.Type.Name
		}
	}
	if statements != 2 {
		return core, false
	}
	core.Expression = cmp.Or(core.Expression, c.printedType(core.Statement))
	execute, executes := c.mainMethod(core.Statement, "exec")
	evaluate, evaluates := c.mainMethod(core.Expression, "eval")
	if !c.isInterface(core.Expression) || !executes || !evaluates || len(execute.Params) != 1 {
		return core, false
	}
	core.State = execute.Params[0].Type.Name
	core.Value = evaluate.Result.Name
	core.Type = c.typeOfValues(core.Value)
	return core, c.class(core.State) != nil
}

// printedType returns the type that a statement such as print takes, or "".
func (c *Catalog) printedType(statement string) string {
	for _, m := range c.makers(statement) {
		params := m.member.Params
		if len(params) == 1 && c.isInterface(params[0].Type.Name) && !takes(m.member, statement) {
			return params[0].Type.Name
		}
	}
	return ""
}

// typeOfValues returns the class of Toy's types, or "" if there is none. A value has a method that returns its type.
func (c *Catalog) typeOfValues(value string) string {
	getters := slices.DeleteFunc(c.Methods(value), func(m jvm.Member) bool {
		return len(m.Params) > 0 || c.class(m.Result.Name) == nil || c.IsA(m.Result.Name, value)
	})
	if len(getters) == 0 {
		return ""
	}
	sortByScore(getters, func(m jvm.Member) int { return points(typeCheckName().MatchString(m.Name), 1) })
	return getters[0].Result.Name
}

// isTypeCheck reports whether a method of a statement or an expression checks types. Usually its name says so. If no
// name does, we look at the parameters: a type check takes only the table of types, and execute or eval takes more.
func (c *Catalog) isTypeCheck(class string, method jvm.Member) bool {
	isNamed := func(m jvm.Member) bool { return len(m.Params) > 0 && typeCheckName().MatchString(m.Name) }
	if slices.ContainsFunc(c.Methods(class), isNamed) {
		return isNamed(method)
	}
	takesOther := func(m jvm.Member) bool { return len(m.Params) > 0 && !takesOnlyATable(m) }
	return takesOnlyATable(method) && slices.ContainsFunc(c.Methods(class), takesOther)
}

func takesOnlyATable(method jvm.Member) bool {
	if len(method.Params) != 1 {
		return false
	}
	keysAndValues := method.Params[0].Type.Arguments
	return len(keysAndValues) == 2 && keysAndValues[0].Name == "java.lang.String"
}

// mainMethod returns the method that executes a statement or evaluates an expression.
func (c *Catalog) mainMethod(class, usualName string) (jvm.Member, bool) {
	methods := slices.DeleteFunc(c.Methods(class), func(m jvm.Member) bool {
		return len(m.Params) == 0 || c.isTypeCheck(class, m)
	})
	if len(methods) == 0 {
		return jvm.Member{}, false
	}
	sortByScore(methods, func(m jvm.Member) int {
		return points(strings.Contains(strings.ToLower(m.Name), usualName), 1)
	})
	return methods[0], true
}

// foldersOf returns for each core the highest folder that holds none of the others.
func (c *Catalog) foldersOf(cores []Core) []string {
	var paths, folders []string
	for _, core := range cores {
		paths = append(paths, c.PathOf(core.Statement))
	}
	for _, own := range paths {
		folder := path.Dir(own)
		holdsOther := func(other string) bool { return other != own && strings.HasPrefix(other, path.Dir(folder)+"/") }
		for path.Dir(folder) != "." && !slices.ContainsFunc(paths, holdsOther) {
			folder = path.Dir(folder)
		}
		folders = append(folders, folder)
	}
	return folders
}

// PathOf returns the file of one of the student's classes, or "" for another class.
func (c *Catalog) PathOf(class string) string {
	if file := c.Project.FileOf(class); file != nil {
		return file.Path
	}
	return ""
}

// stepMethods returns the methods that may take one step. Those with a usual name come first. The statements' own
// method is next, because before the lab on threads, the controller takes the steps. Last are the other methods that
// return a state, as a step does for a new thread.
func (c *Catalog) stepMethods(core Core) []jvm.Term {
	methods := slices.DeleteFunc(c.Methods(core.State), func(m jvm.Member) bool {
		return len(m.Params) > 0 || strings.Contains(strings.ToLower(m.Name), "all")
	})
	sortByScore(methods, func(m jvm.Member) int { return points(m.Result.Name == core.State, 1) })
	var named, others []jvm.Term
	for _, method := range methods {
		switch {
		case stepName().MatchString(method.Name):
			named = append(named, c.class(core.State).Use(method))
		case method.Result.Name == core.State:
			others = append(others, c.class(core.State).Use(method))
		}
	}
	execute, _ := c.mainMethod(core.Statement, "exec")
	return slices.Concat(named, []jvm.Term{c.class(core.Statement).Use(execute)}, others)
}

// checkers returns the calls of the type checker, one for each way to build an empty type environment. With
// procedures, it may take a second table.
func (c *Catalog) checkers(core Core) []jvm.Term {
	var calls []jvm.Term
	for _, method := range c.Methods(core.Statement) {
		if c.isTypeCheck(core.Statement, method) {
			calls = append(calls, constructor{c, core}.calls(maker{c.class(core.Statement), method}, -1)...)
		}
	}
	return calls
}
