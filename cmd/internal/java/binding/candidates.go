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
	level     evidence
	isCertain bool        // it is the right one even if it fails its check
	isUnnamed bool        // its name says nothing about the role
	namedFor  []tree.Role // the other roles with the same parameters for which it has a usual name
	isUsual   bool        // its parameters have one meaning
	score     int         // candidates with higher scores are tried first
}

// isExam reports whether a candidate is for a statement of the exams. Such a candidate must also pass the type checker,
// because a refusal may show that the class has another meaning.
func (c candidate) isExam() bool { return c.level == nameAndTrial || c.level == oneMeaning }

// A choice has one candidate for each of some roles.
type choice map[tree.Role]candidate

func (c choice) all(holds func(candidate) bool) bool {
	for _, chosen := range c {
		if !holds(chosen) {
			return false
		}
	}
	return true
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
	if role == tree.Procedure && f.chosen[role] == "" {
		found = append(found, f.tableCandidates()...)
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
	isNamed := f.chosen[s.role] != "" || s.isNamed(m.name())
	if !isNamed && (s.level != nameOrTrial && !s.isToldByTrial() || s.isForeign(m.name())) {
		return nil
	}
	params := f.slots(m.member.Params)
	var found []candidate
	for _, v := range variants(s) {
		arguments, fits := v.match(params)
		if !fits {
			continue
		}
		if v.rewriting == "" {
			followNames(arguments, m.member.Params, s)
		}
		c := candidate{form: Form{m.class.Use(m.member), arguments, v.rewriting}, level: s.level, isUnnamed: !isNamed}
		if !isNamed {
			c.namedFor, c.level = rivalRoles(m, s), min(c.level, nameAndTrial)
		}
		c.isUsual = v.isPlain() && hasClearOrder(s.role, shapeOf(params))
		c.isCertain = isNamed && c.isUsual && !c.isExam()
		c.score = points(isNamed, 200) + points(c.isUsual, 100) + f.preference(m)
		found = append(found, c)
	}
	if isNamed && (s.role == tree.For || s.role == tree.ForDeclared) {
		found = append(found, otherForLoops(m, s.role, shapeOf(params), found != nil)...)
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
func otherForLoops(m maker, role tree.Role, params shape, fitsOtherwise bool) []candidate {
	form := Form{Call: m.class.Use(m.member)}
	switch {
	case role == tree.For && (fitsOtherwise || params == "SESS"):
		form.Rewriting = declareCounter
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
	return []candidate{{form: form, level: nameAndTrial}}
}

// rivalRoles returns the roles that have the same parameters as one role, and for which a class has a usual name.
func rivalRoles(m maker, s roleSpec) []tree.Role {
	var roles []tree.Role
	for _, rival := range roleSpecs {
		_, sameParams := variant{shape: rival.children}.match(slotsFor(s.children))
		if rival.base == s.base && sameParams && rival.isNamed(m.name()) {
			roles = append(roles, rival.role)
		}
	}
	return roles
}

// hasClearOrder reports whether the parameters have one meaning. In a switch that takes ESESES, either the first or the
// last statement may be the default.
func hasClearOrder(role tree.Role, params shape) bool {
	return role != tree.Switch || params == "EESESS" || params == "EEESSS" || params == "ELMS"
}
