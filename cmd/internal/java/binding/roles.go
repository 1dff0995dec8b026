package binding

import (
	"slices"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/project"
	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/lazy"
)

// A roleSpec says what the class for a role looks like.
type roleSpec struct {
	role     tree.Role
	base     shape        // the one letter for what the class is
	children shape        // in the order of the tree
	names    lazy.Pattern // matches the usual class names, in lower case
	level    evidence
}

// An evidence says what it takes to bind a class to a role.
type evidence int

const (
	nameOrTrial  evidence = iota // the class has a usual name, or it passes the role's first check
	nameOnly                     // the class has a usual name
	nameAndTrial                 // both, because the exams give the statement different meanings
	oneMeaning                   // both, because classes are easily confused; but all exams agree on the meaning
)

func spec(role tree.Role, base, children shape, level evidence, names string) roleSpec {
	return roleSpec{role, base, children, lazy.Regexp(names), level}
}

// roleSpecs describes all roles except the binary operators.
var roleSpecs = []roleSpec{
	spec(tree.IntValue, "V", "i", nameOrTrial, `int|num`),
	spec(tree.BoolValue, "V", "b", nameOrTrial, `bool`),
	spec(tree.StringValue, "V", "s", nameOrTrial, `str`),
	spec(tree.IntType, "T", "", nameOrTrial, `int|num`),
	spec(tree.BoolType, "T", "", nameOrTrial, `bool`),
	spec(tree.StringType, "T", "", nameOrTrial, `str`),
	spec(tree.RefType, "T", "T", nameOrTrial, `ref|pointer`),

	spec(tree.Constant, "E", "V", nameOrTrial, `val|const|literal`),
	spec(tree.Variable, "E", "s", nameOrTrial, `var|^id`),
	spec(tree.ReadHeap, "E", "E", nameOrTrial, `heap|^rh|readh|deref`),
	spec(tree.Not, "E", "E", oneMeaning, `^(my|logic(al)?|bool(ean)?)?not`),
	spec(tree.Not, "E", "E", nameAndTrial, `not|neg`),
	spec(tree.Mul, "E", "EE", nameAndTrial, `^mul`),

	spec(tree.Print, "S", "E", nameOrTrial, `print`),
	spec(tree.Sequence, "S", "SS", nameOrTrial, `comp|cmp|seq`),
	spec(tree.Nop, "S", "", nameOrTrial, `^(my)?(nop|no_?op|nost|skip|empty|null)`),
	spec(tree.Declaration, "S", "sT", nameOrTrial, `dec|var`),
	spec(tree.Assignment, "S", "sE", nameOrTrial, `ass?ig|assing|attrib`),
	spec(tree.If, "S", "ESS", nameOrTrial, `if|cond`),
	spec(tree.While, "S", "ES", nameOrTrial, `^(my)?while`),
	spec(tree.OpenFile, "S", "E", nameOrTrial, `open`),
	spec(tree.ReadFile, "S", "Es", nameOrTrial, `^(my)?(read(r?file|from|st|$)|fileread)`),
	spec(tree.CloseFile, "S", "E", nameOrTrial, `close`),
	spec(tree.New, "S", "sE", nameOrTrial, `^(my|heap)?new(heap|h|ref)?(st\w*)?$|alloc`),
	spec(tree.WriteHeap, "S", "sE", nameOrTrial, `writ|^wh(st|$)|heap.*(ass?ig|upd|mod|set)|(upd|mod|set).*heap`),
	spec(tree.Fork, "S", "S", nameOrTrial, `fork`),

	spec(tree.For, "S", "sEEES", nameAndTrial, `^for`),
	spec(tree.ForDeclared, "S", "sEEES", nameAndTrial, `^for`),
	spec(tree.Repeat, "S", "SE", nameOnly, `repeat.*until`),
	spec(tree.Repeat, "S", "SE", nameAndTrial, `repeat`),
	spec(tree.DoWhile, "S", "SE", nameAndTrial, `dowhile|repeat`),
	spec(tree.Switch, "S", "EESESS", nameOnly, `switch`),
	spec(tree.Switch, "S", "EESESS", nameAndTrial, `case`),
	spec(tree.ConditionalAssignment, "S", "sEEE", nameOnly, `cond|t[eu]rnary`),
	spec(tree.ConditionalAssignment, "S", "sEEE", nameAndTrial, `choice|choose`),
	spec(tree.Sleep, "S", "E", nameOnly, `^sleep`),
	spec(tree.Wait, "S", "E", nameAndTrial, `^wait`),
	spec(tree.NewLock, "S", "s", oneMeaning, `(new|create).*lock|lockdec`),
	spec(tree.Lock, "S", "s", oneMeaning, `^lock(st\w*)?$`),
	spec(tree.Unlock, "S", "s", oneMeaning, `unlock`),
	spec(tree.NewLatch, "S", "sE", oneMeaning, `latch`),
	spec(tree.CountDown, "S", "s", oneMeaning, `^(latch)?countdown`),
	spec(tree.AwaitLatch, "S", "s", oneMeaning, `await`),
	spec(tree.NewBarrier, "S", "sE", oneMeaning, `barrier`),
	spec(tree.AwaitBarrier, "S", "s", oneMeaning, `await`),
	spec(tree.NewSemaphore, "S", "sE", oneMeaning, `sem`),
	spec(tree.Acquire, "S", "s", oneMeaning, `ac?quire`),
	spec(tree.Release, "S", "s", oneMeaning, `rele?ase`),
	spec(tree.Procedure, "S", "sNS", oneMeaning, `proc|func|def`),
	spec(tree.Call, "S", "sL", oneMeaning, `call|invo[kc]`),
}

// foreignNames gives for some roles the words that show that a class is meant for another role.
var foreignNames = map[tree.Role]lazy.Pattern{
	tree.Assignment:   lazy.Regexp(`heap`),
	tree.Nop:          lazy.Regexp(`return`),
	tree.AwaitLatch:   lazy.Regexp(`barrier`),
	tree.AwaitBarrier: lazy.Regexp(`latch`),
	tree.For:          lazy.Regexp(`^fork`),
	tree.ForDeclared:  lazy.Regexp(`^fork`),
}

// isToldByTrial reports whether a statement of the exams is so special that a class which passes its first check can
// hardly be anything else. Then the class needs no usual name.
func (s roleSpec) isToldByTrial() bool {
	return s.level == nameAndTrial && len(s.children) >= 2 && s.base == "S"
}

// isNamed reports whether a name in lower case is a usual one for the role.
func (s roleSpec) isNamed(name string) bool {
	return s.names().MatchString(name) && !s.isForeign(name)
}

func (s roleSpec) isForeign(name string) bool {
	return foreignNames[s.role] != nil && foreignNames[s.role]().MatchString(name)
}

// namedChildren gives for some roles the child that students move to another place, and the usual names for it.
var namedChildren = map[tree.Role]struct {
	child   int
	pattern lazy.Pattern
}{
	tree.If:                    {2, lazy.Regexp(`(?i)^else`)},
	tree.Switch:                {5, lazy.Regexp(`(?i)default`)},
	tree.ConditionalAssignment: {1, lazy.Regexp(`(?i)^cond(ition(al)?)?_?(exp[a-z]*)?$`)},
}

// Roles returns all roles that can be bound.
func Roles() []tree.Role {
	var roles []tree.Role
	for _, s := range roleSpecs {
		if len(roles) == 0 || roles[len(roles)-1] != s.role {
			roles = append(roles, s.role)
		}
	}
	for _, o := range operatorSpecs {
		roles = append(roles, o.role)
	}
	return roles
}

// labWords holds for each lab from A3 on some words that stand in nearly every project that has begun it.
var labWords = map[checks.Lab]lazy.Pattern{
	checks.A3: lazy.Regexp(`(?i)\b(class|record)\s+\w*(open|readr?file|stringvalue)`),
	checks.A4: lazy.Regexp(`(?i)\b(class|record)\s+\w*(heap|while|ref(erence)?(type|value))`),
	checks.A5: lazy.Regexp(`(?i)\b(class|record)\s+\w*fork`),
	checks.A6: lazy.Regexp(`(?i)(type_?check\w*|check_?types?)\s*\(\s*\w+<`),
}

// LastLab guesses from the words in a project which lab it has reached, up to A6.
func LastLab(p *project.Project) checks.Lab {
	for _, lab := range slices.Backward(checks.Labs()) {
		hasWords := func(file *project.File) bool { return labWords[lab]().MatchString(file.Code) }
		if labWords[lab] != nil && slices.ContainsFunc(p.Files, hasWords) {
			return lab
		}
	}
	return checks.A2
}
