package binding

import (
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/tree"
)

// A candidate is a form that may be the right one for a role.
type candidate struct {
	form      Form
	isCertain bool // it is the right one even if it fails its check
	isUnnamed bool // its name says nothing about the role
	isExam    bool // it must also pass the type checker, which may show that it has another meaning
	score     int  // candidates with higher scores are tried first
}

// A finder lists the candidates for each role.
type finder struct {
	*Catalog
	core   Core
	chosen map[tree.Role]string // the classes that the user has named
}

// candidates returns the candidates for a role, with the most likely one first.
func (f finder) candidates(role tree.Role) []candidate {
	var found []candidate
	for _, s := range roleSpecs {
		if s.role == role {
			for _, m := range f.makersOf(role, s.base) {
				found = append(found, f.candidatesFrom(m, s)...)
			}
		}
	}
	for _, o := range operatorSpecs {
		if o.role == role {
			for _, m := range f.makersOf(role, "E") {
				found = append(found, f.operatorCandidates(m, o)...)
			}
		}
	}
	sortByScore(found, func(c candidate) int { return c.score })
	return found
}

// makersOf returns the makers for a base type. If the user has named a class for the role, it returns only that one's.
func (f finder) makersOf(role tree.Role, base shape) []maker {
	return slices.DeleteFunc(f.makers(f.core.typeOf(base)), func(m maker) bool {
		fullName := "." + strings.ReplaceAll(m.class.Name, "$", ".")
		return f.chosen[role] != "" && !strings.HasSuffix(fullName, "."+f.chosen[role])
	})
}

func (f finder) candidatesFrom(m maker, s roleSpec) []candidate {
	isChosen := f.chosen[s.role] != ""
	isNamed := isChosen || s.names().MatchString(m.name())
	if !isNamed && (s.level != nameOrTrial || isNamedForRival(m, s)) {
		return nil
	}
	params := f.shapeOf(m.member)
	var found []candidate
	for _, v := range variants(s) {
		arguments, fits := v.match(params)
		if !fits {
			continue
		}
		followNames(arguments, m.member.Params, s)
		isUsual := (v.conversion == unchanged || v.conversion == constantToInt) && hasClearOrder(s.role, params)
		found = append(found, candidate{
			form:      Form{Call: m.class.Use(m.member), Arguments: arguments},
			isCertain: isNamed && isUsual && (isChosen || s.level != nameAndTrial),
			isUnnamed: !isNamed,
			isExam:    s.level == nameAndTrial,
			score:     points(isNamed, 200) + points(isUsual, 100) + f.preference(m),
		})
	}
	if s.role == tree.For || s.role == tree.ForDeclared {
		found = append(found, otherForLoops(m, s.role, params)...)
	}
	return found
}

// followNames reorders the arguments of one type if the name of a parameter says which child it takes. For example,
// (variable, thenValue, elseValue, condition) has its condition at the end. The other children keep their order.
func followNames(arguments []Argument, params []jvm.Param, s roleSpec) {
	names, found := namedChildren[s.role]
	target := slices.IndexFunc(params, func(p jvm.Param) bool { return found && names.pattern().MatchString(p.Name) })
	if target < 0 {
		return
	}
	var places []int
	var others []Argument
	var named Argument
	for i, argument := range arguments {
		if s.children[argument.Child] != s.children[names.child] {
			continue
		}
		places = append(places, i)
		if argument.Child == names.child {
			named = argument
		} else {
			others = append(others, argument)
		}
	}
	if position := slices.Index(places, target); position >= 0 {
		for i, argument := range slices.Insert(others, position, named) {
			arguments[places[i]] = argument
		}
	}
}

// otherForLoops returns the candidates for two unusual kinds of for loop. One needs its variable to be declared before
// it. The other is built like Java's for, from a statement, a condition, a statement and the body.
func otherForLoops(m maker, role tree.Role, params shape) []candidate {
	form := Form{Call: m.class.Use(m.member)}
	switch {
	case role == tree.For:
		form.NeedsDeclaration = true
	case params == "SESS":
		form.Arguments = []Argument{
			{Child: 1, Conversion: valueToAssignment},
			{Child: 2, Conversion: boundToCondition},
			{Child: 3, Conversion: valueToAssignment},
			{Child: 4},
		}
	default:
		return nil
	}
	return []candidate{{form: form, isExam: true}}
}

// isNamedForRival reports whether a class has the name of another role with the same parameters. For example, a class
// DoWhile must not be taken for while, even if it passes the check and the class While does not.
func isNamedForRival(m maker, s roleSpec) bool {
	return slices.ContainsFunc(roleSpecs, func(rival roleSpec) bool {
		_, sameParams := variant{shape: rival.children}.match(s.children)
		return rival.base == s.base && sameParams && rival.names().MatchString(m.name())
	})
}

// hasClearOrder reports whether the parameters have one meaning. In a switch that takes ESESES, either the first or the
// last statement may be the default.
func hasClearOrder(role tree.Role, params shape) bool {
	return role != tree.Switch || params == "EESESS" || params == "EEESSS"
}

func (f finder) shapeOf(member jvm.Member) shape {
	var letters shape
	for _, param := range member.Params {
		letters += f.letterOf(param.Type.Name)
	}
	return letters
}

func (f finder) letterOf(class string) shape {
	switch {
	case f.isA(class, f.core.Statement):
		return "S"
	case f.isA(class, f.core.Expression):
		return "E"
	case f.isA(class, f.core.Value):
		return "V"
	case f.isA(class, f.core.Type):
		return "T"
	case plainKind(class) != "":
		return shape(plainKind(class)[:1])
	}
	return "?"
}

// A variant is the shape of a role's children after one of them has been converted.
type variant struct {
	shape      shape
	child      int
	conversion Conversion
}

func variants(s roleSpec) []variant {
	all := []variant{{shape: s.children}}
	convert := func(child int, letter shape, conversion Conversion) {
		all = append(all, variant{s.children[:child] + letter + s.children[child+1:], child, conversion})
	}
	if name := strings.Index(string(s.children), "s"); name >= 0 && s.base == "S" {
		convert(name, "E", nameToVariable)
		convert(name, "E", nameToConstant)
		convert(name, "V", nameToValue)
	}
	switch s.role {
	case tree.Variable:
		convert(0, "V", nameToValue)
	case tree.Sleep, tree.Wait:
		convert(0, "i", constantToInt)
	case tree.For, tree.ForDeclared:
		convert(2, "E", boundToCondition)
	}
	return all
}

// match gives each parameter the first unused child with its letter. So (S, S, E) fits the children E, S, S of an if,
// and the two branches keep their order.
func (v variant) match(params shape) (arguments []Argument, fits bool) {
	literals := map[rune]jvm.Kind{'s': jvm.String, 'i': jvm.Int, 'b': jvm.Boolean}
	unused := []rune(v.shape)
	for _, letter := range params {
		child := slices.Index(unused, letter)
		if child < 0 {
			return nil, false
		}
		unused[child] = 0
		argument := Argument{Child: child, Literal: literals[letter]}
		if child == v.child {
			argument.Conversion = v.conversion
		}
		arguments = append(arguments, argument)
	}
	return arguments, len(params) == len(v.shape)
}
