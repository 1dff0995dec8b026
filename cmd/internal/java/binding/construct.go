package binding

import (
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/lazy"
)

// This file plans how to build the objects around a program: its state, the type environment and the controller.
//
// A parameter's type is often an interface with several classes. So each function returns a list of terms, with the
// most likely one first. The list for a constructor has its best arguments, and then varies one argument at a time.

const (
	maxDepth   = 4 // of constructor calls inside each other
	maxOptions = 4 // for one parameter
)

// logFile is the name that we give when a constructor asks for a text or a file.
const logFile = "log.txt"

type constructor struct {
	*Catalog
	core Core
}

// states returns the ways to build the state for a program.
func (c constructor) states() []jvm.Term {
	makers := slices.DeleteFunc(c.makers(c.core.State), func(m maker) bool {
		return m.member.Kind == jvm.Field || takes(m.member, c.core.State)
	})
	sortByScore(makers, func(m maker) int {
		// A constructor that takes only the program picks the student's own classes for the tables.
		takesProgram := takes(m.member, c.core.Statement)
		return points(takesProgram && len(m.member.Params) == 1, 100) + points(takesProgram, 50) + len(m.member.Params)
	})
	var best, others []jvm.Term
	for _, m := range makers {
		calls := c.calls(m, 0)
		best = append(best, calls[0])
		others = append(others, calls[1:]...)
	}
	return append(best, others...)
}

func takes(member jvm.Member, class string) bool {
	return slices.ContainsFunc(member.Params, func(p jvm.Param) bool { return p.Type.Name == class })
}

// calls returns one or more ways to call a maker.
func (c constructor) calls(m maker, depth int) []jvm.Term {
	var options [][]jvm.Term
	var best []jvm.Term
	for i, param := range m.member.Params {
		options = append(options, c.options(param, depth+1))
		best = append(best, options[i][0])
	}
	calls := []jvm.Term{m.class.Use(m.member, best...)}
	for i := range options {
		for _, other := range options[i][1:] {
			arguments := slices.Clone(best)
			arguments[i] = other
			calls = append(calls, m.class.Use(m.member, arguments...))
		}
	}
	return calls
}

var firstAddressName = lazy.Regexp(`(?i)free|addr|next|first|pos|loc`)

// options returns one or more values for a parameter.
func (c constructor) options(param jvm.Param, depth int) []jvm.Term {
	one := func(kind jvm.Kind, text string) []jvm.Term { return []jvm.Term{{Kind: kind, Text: text}} }
	switch kind := plainKind(param.Type.Name); {
	case param.Type.Name == c.core.Statement:
		return one(jvm.Variable, "program")
	case param.Type.Name == c.core.State:
		return one(jvm.Variable, "state")
	case param.Type.Name == c.core.State+"[]":
		return []jvm.Term{{Kind: jvm.Array, Owner: c.core.State, Arguments: one(jvm.Variable, "state")}}
	case param.Type.Name == "java.util.concurrent.ExecutorService":
		return one(jvm.Variable, "executor")
	case kind == jvm.Int && firstAddressName().MatchString(param.Name):
		return one(jvm.Int, "1")
	case kind == jvm.Int:
		return one(jvm.Int, "100") // a capacity, or a thread's id that no forked thread will get
	case kind == jvm.Boolean:
		return append(one(jvm.Boolean, "false"), one(jvm.Boolean, "true")...)
	case kind == jvm.String:
		return one(jvm.String, logFile)
	case param.Type.Name == "java.nio.file.Path":
		return one(jvm.Path, logFile)
	case param.Type.Name == "java.io.File":
		name := one(jvm.String, logFile)
		return []jvm.Term{{Kind: jvm.New, Owner: "java.io.File", Signature: "java.lang.String", Arguments: name}}
	}
	objects := c.objects(param, depth)
	if objects == nil {
		return one(jvm.Null, "")
	}
	return objects[:min(len(objects), maxOptions)]
}

// objects returns the ways to build a new object for a parameter.
func (c constructor) objects(param jvm.Param, depth int) []jvm.Term {
	if depth > maxDepth {
		return nil
	}
	var objects []jvm.Term
	if strings.HasPrefix(param.Type.Name, "java.util.") {
		objects = []jvm.Term{{Kind: jvm.New, Owner: libraryClass(param.Type.Name)}}
	}
	for _, m := range c.makersFor(param) {
		object := withClasses(c.calls(m, depth)[0], m, param.Type.Arguments)
		objects = append(objects, object)
		objects = append(objects, c.withStateAdded(object, m)...)
	}
	var filled []jvm.Term
	for _, object := range objects {
		filled = append(filled, c.withFirstElement(object, param.Type, depth)...)
	}
	return append(filled, objects...)
}

// withClasses fills in the parameters of the type Class, as in new Table<>(String.class, Value.class).
func withClasses(object jvm.Term, m maker, typeArguments []jvm.Type) jvm.Term {
	for i, param := range m.member.Params {
		if param.Type.Name == "java.lang.Class" && len(typeArguments) > 0 {
			object.Arguments[i] = jvm.Term{Kind: jvm.ClassOf, Owner: typeArguments[0].Name}
			typeArguments = typeArguments[1:]
		}
	}
	return object
}

// libraryClass returns the usual class for a type from java.util.
func libraryClass(name string) string {
	usual := map[string]string{
		"Map": "HashMap", "ConcurrentMap": "concurrent.ConcurrentHashMap", "Dictionary": "Hashtable", "Set": "HashSet",
		"List": "ArrayList", "Collection": "ArrayList", "Deque": "LinkedList", "Queue": "LinkedList",
	}
	if class, found := usual[jvm.SimpleName(name)]; found {
		return "java.util." + class
	}
	return name
}

// makersFor returns the makers whose objects fit a parameter. A table gets the simplest maker of each class.
func (c constructor) makersFor(param jvm.Param) []maker {
	makers := slices.DeleteFunc(c.makers(param.Type.Name), func(m maker) bool {
		isCopy := takes(m.member, param.Type.Name) || takes(m.member, m.class.Name)
		return isCopy || !fitsTypeArguments(m.class, param.Type)
	})
	if slices.ContainsFunc(makers, c.isUsed) {
		makers = slices.DeleteFunc(makers, func(m maker) bool { return !c.isUsed(m) })
	}
	sortByScore(makers, func(m maker) int {
		name := jvm.SimpleName(m.class.Name)
		return points(!m.member.IsPrivate, 1000) + points(areSimilar(name, param.Name), 200) +
			points(areSimilar(name, jvm.SimpleName(param.Type.Name)), 100) +
			points(takes(m.member, c.core.State), 20) + points(takes(m.member, "java.lang.String"), 10) -
			len(m.member.Params)
	})
	seen := map[*jvm.Class]bool{}
	return slices.DeleteFunc(makers, func(m maker) bool {
		isRepeat := seen[m.class] && len(m.member.Params) > 0 && !takes(m.member, "java.lang.String")
		seen[m.class] = true
		return isRepeat
	})
}

// fitsTypeArguments tells, for example, that a Heap that implements IDictionary<Integer, Value> does not fit a
// parameter of the type IDictionary<String, Value>.
func fitsTypeArguments(class *jvm.Class, wanted jvm.Type) bool {
	for _, supertype := range class.Supertypes {
		if supertype.Name == wanted.Name && len(supertype.Arguments) == len(wanted.Arguments) {
			return slices.EqualFunc(supertype.Arguments, wanted.Arguments, func(a, b jvm.Type) bool {
				return a.Name == b.Name || a.Name == "?" || b.Name == "?"
			})
		}
	}
	return true
}

var nameDecoration = lazy.Regexp(`^(?:[Mm]y)?(?:I([A-Z]))?(?:My)?|Interface|Impl|ADT|Generic`)

// areSimilar reports whether two names are about the same thing, such as MyHeap and heapTable.
func areSimilar(a, b string) bool {
	a = strings.ToLower(nameDecoration().ReplaceAllString(a, "$1"))
	b = strings.ToLower(nameDecoration().ReplaceAllString(b, "$1"))
	return min(len(a), len(b)) >= 3 && (strings.Contains(a, b) || strings.Contains(b, a))
}

// withFirstElement fills the containers that must not be empty. An interpreter with procedures has a stack of
// SymTables, which needs a first table. A repository's list needs the state.
func (c constructor) withFirstElement(container jvm.Term, of jvm.Type, depth int) []jvm.Term {
	if len(of.Arguments) != 1 {
		return nil
	}
	element := of.Arguments[0]
	method := "add"
	switch {
	case c.isStack(of.Name) && element.Name != c.core.Statement:
		method = "push"
	case element.Name != c.core.State:
		return nil
	}
	arguments := []jvm.Term{container, c.options(jvm.Param{Name: "symTable", Type: element}, depth+1)[0]}
	return []jvm.Term{{Kind: jvm.Instance, Text: method, Signature: "java.lang.Object", Arguments: arguments}}
}

func (c constructor) isStack(class string) bool {
	hasPush := slices.ContainsFunc(c.Methods(class), func(m jvm.Member) bool { return m.Name == "push" })
	return hasPush || strings.Contains(class, "Stack") || strings.Contains(class, "Deque")
}

// withStateAdded gives the state to an empty repository. Some controllers need it as soon as they are built.
func (c constructor) withStateAdded(repository jvm.Term, m maker) []jvm.Term {
	for _, method := range c.Methods(m.class.Name) {
		isAdder := strings.HasPrefix(method.Name, "add") && len(method.Params) == 1 && takes(method, c.core.State)
		if isAdder && !takes(m.member, c.core.State) {
			return []jvm.Term{m.class.Use(method, repository, jvm.Term{Kind: jvm.Variable, Text: "state"})}
		}
	}
	return nil
}

// plainKind returns the kind of literal for a Java type, or "" if the type has no literals.
func plainKind(name string) jvm.Kind {
	switch name {
	case "int", "java.lang.Integer", "long":
		return jvm.Int
	case "boolean", "java.lang.Boolean":
		return jvm.Boolean
	case "char", "java.lang.Character":
		return jvm.Char
	case "java.lang.String":
		return jvm.String
	}
	return ""
}
