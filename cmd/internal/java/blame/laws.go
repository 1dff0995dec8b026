package blame

import (
	"context"
	"reflect"
	"slices"
	"strconv"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/lazy"
)

// A law says that two Java expressions must give equal objects.
type law struct {
	got, want jvm.Term
	place     jvm.Frame
	advice    string
	isWeak    bool // the method does not exist, so we cannot see whether the check has needed it
}

var (
	copyName    = lazy.Regexp(`(?i)copy|clone`)
	defaultName = lazy.Regexp(`(?i)default|initial`)
	typeName    = lazy.Regexp(`(?i)^(get_?)?type$`)
)

// brokenLaw returns the first law that an object of the check breaks. It tries the parts of an object before the
// object. It tries only the methods that the check has called, because a bug in another one cannot be the cause.
func (q *inquiry) brokenLaw(ctx context.Context) (law, bool) {
	var nodes []tree.Node
	q.Check.Tree.Walk(func(node tree.Node) { nodes = append(nodes, node) })
	// A value brings its type, even if no declaration names it.
	nodes = append(nodes, tree.Make(tree.StringType), tree.Make(tree.BoolType), tree.Make(tree.IntType))
	var laws []law
	for _, node := range slices.Backward(nodes) {
		laws = append(laws, q.lawsOf(node)...)
	}
	var questions []jvm.Term
	for _, l := range laws {
		questions = append(questions, l.got, l.want)
	}
	answers := q.Run(ctx, q.Binding.Ask(questions...)).Answers
	for i := range len(answers) / 2 {
		if answers[2*i] != answers[2*i+1] {
			return laws[i], true
		}
	}
	return law{}, false
}

func (q *inquiry) lawsOf(node tree.Node) []law {
	object, err := q.Binding.Forms.Build(node)
	if err != nil || q.Binding.Forms[node.Role].FillsTable() {
		return nil
	}
	if q.Check.IsWrong {
		return q.inequalityLaws(object, node) // nothing else can make an interpreter accept too much
	}
	laws := q.copyLaw(object, object.Owner)
	if !isData(node.Role) {
		return slices.DeleteFunc(laws, func(l law) bool { return q.hasPassed(jvm.Method(l.place)) })
	}
	switch node.Role {
	case tree.IntValue:
		return append(laws, q.typeLaw(object, object.Owner, tree.Make(tree.IntType))...)
	case tree.BoolValue:
		return append(laws, q.typeLaw(object, object.Owner, tree.Make(tree.BoolType))...)
	case tree.StringValue:
		return slices.Concat(laws, q.typeLaw(object, object.Owner, tree.Make(tree.StringType)), q.keyLaws(object))
	case tree.IntType, tree.BoolType, tree.StringType, tree.RefType:
		return slices.Concat(laws, q.equalityLaw(object, node.Role), q.defaultLaws(object, node))
	}
	return laws
}

// called returns a method of an object of the class that the check has called, and that has that many parameters.
func (q *inquiry) called(class string, name lazy.Pattern, params int) (jvm.Frame, bool) {
	for _, call := range q.Outcome.Recording.Trace.Calls {
		fits := func(m jvm.Member) bool { return m.Name == call.Method.Method && len(m.Params) == params }
		isNamed := call.Receiver == class && name().MatchString(call.Method.Method)
		if isNamed && slices.ContainsFunc(q.Catalog.Methods(class), fits) {
			return jvm.Frame(call.Method), true
		}
	}
	return jvm.Frame{}, false
}

func (q *inquiry) copyLaw(object jvm.Term, class string) []law {
	place, isCalled := q.called(class, copyName, 0)
	isInStep := slices.ContainsFunc(q.calls, func(call jvm.Call) bool { return call.Method == jvm.Method(place) })
	if !isCalled || !isInStep && !q.executesCopy() {
		return nil
	}
	advice := place.Method + " must return an object of the same class, with the same contents."
	return []law{{got: object.Ask(place.Method, ""), want: object, place: place, advice: advice}}
}

// executesCopy reports whether the state runs a copy of the program. Many states only keep such a copy.
func (q *inquiry) executesCopy() bool {
	isOriginal := func(step jvm.Step) bool { return step.IsOriginal }
	return !q.InTypeCheck && !slices.ContainsFunc(q.Outcome.Recording.Trace.Steps, isOriginal)
}

func (q *inquiry) typeLaw(value jvm.Term, class string, itsType tree.Node) []law {
	place, isCalled := q.called(class, typeName, 0)
	want, err := q.Binding.Forms.Build(itsType)
	if !isCalled || err != nil {
		return nil
	}
	advice := place.Method + " must return the value's own type."
	return []law{{got: value.Ask(place.Method, ""), want: want, place: place, advice: advice}}
}

// defaultLaws says that an int starts as 0 and a bool as false, and that a null reference has its type.
func (q *inquiry) defaultLaws(object jvm.Term, node tree.Node) []law {
	place, isCalled := q.called(object.Owner, defaultName, 0)
	if !isCalled {
		return nil
	}
	value := object.Ask(place.Method, "")
	if node.Role == tree.RefType {
		class := q.referenceClass()
		return append(q.copyLaw(value, class), q.typeLaw(value, class, node)...)
	}
	literal := map[tree.Role]tree.Node{
		tree.IntType:    tree.Literal(tree.IntValue, "0"),
		tree.BoolType:   tree.Literal(tree.BoolValue, "false"),
		tree.StringType: tree.Literal(tree.StringValue, ""),
	}[node.Role]
	want, err := q.Binding.Forms.Build(literal.Children[0])
	if err != nil || q.Check.Role != node.Role && !q.wrong.Statement.Head().Uses(node.Role) {
		return nil
	}
	return []law{{got: value, want: want, place: place}}
}

// referenceClass returns the class of references. It has no role, because no program has a reference in its text.
func (q *inquiry) referenceClass() string {
	for _, call := range q.Outcome.Recording.Trace.Calls {
		if q.Catalog.IsA(call.Receiver, q.Binding.Core.Value) && !q.Binding.IsBound(call.Receiver) {
			return call.Receiver
		}
	}
	return ""
}

var equalsName = lazy.Regexp(`^equals$`)

func equality(a, b jvm.Term, isEqual bool, place jvm.Frame, advice string) law {
	want := jvm.Term{Kind: jvm.Boolean, Text: strconv.FormatBool(isEqual)}
	return law{got: a.Ask("equals", "java.lang.Object", b), want: want, place: place, advice: advice}
}

const equalTypesAdvice = "Two type objects must be equal if they stand for the same type, and only then. " +
	"That needs a method equals(Object)."

// equalityLaw says that two objects for the same type are equal.
func (q *inquiry) equalityLaw(object jvm.Term, role tree.Role) []law {
	if place, isCalled := q.called(object.Owner, equalsName, 1); isCalled && q.overridesEquals(object.Owner) {
		return []law{equality(object, object, true, place, equalTypesAdvice)}
	}
	isRefused := q.thrown != nil && !q.thrown.IsSlip() && q.usesType(role)
	basicTypes := []string{q.Binding.ClassOf(tree.IntType), q.Binding.ClassOf(tree.BoolType)}
	othersHaveIt := slices.ContainsFunc(basicTypes, q.overridesEquals)
	if !isRefused || !othersHaveIt || q.overridesEquals(object.Owner) {
		return nil
	}
	weak := equality(object, object, true, jvm.Frame{Owner: object.Owner}, equalTypesAdvice)
	weak.isWeak = true
	return []law{weak}
}

// usesType reports whether the check has a type, or a value of that type.
func (q *inquiry) usesType(role tree.Role) bool {
	value := map[tree.Role]tree.Role{
		tree.IntType: tree.IntValue, tree.BoolType: tree.BoolValue, tree.StringType: tree.StringValue,
	}
	return q.Check.Tree.Uses(role) || q.Check.Tree.Uses(value[role])
}

// inequalityLaws says that a type equals no other type.
func (q *inquiry) inequalityLaws(object jvm.Term, node tree.Node) []law {
	place, isCalled := q.called(object.Owner, equalsName, 1)
	if !isCalled || !q.Check.IsIllTyped || !q.Catalog.IsA(object.Owner, q.Binding.Core.Type) {
		return nil
	}
	var laws []law
	integer, boolean := tree.Make(tree.IntType), tree.Make(tree.BoolType)
	others := []tree.Node{integer, boolean, tree.Make(tree.RefType, integer), tree.Make(tree.RefType, boolean)}
	for _, other := range others {
		if built, err := q.Binding.Forms.Build(other); err == nil && !isSameType(node, other) {
			laws = append(laws, equality(object, built, false, place, equalTypesAdvice))
		}
	}
	return laws
}

func isSameType(a, b tree.Node) bool {
	return a.Role == b.Role && slices.EqualFunc(a.Children, b.Children, isSameType)
}

func (q *inquiry) overridesEquals(class string) bool {
	return slices.ContainsFunc(q.Catalog.Methods(class), func(m jvm.Member) bool {
		return m.Name == "equals" && m.Signature() == "java.lang.Object"
	})
}

// keyLaws says that the name of a file can be a key of the FileTable.
func (q *inquiry) keyLaws(name jvm.Term) []law {
	const advice = "If your string value is the key of the FileTable, it needs both equals and hashCode. " +
		"Two strings must be equal just if their texts are."
	place, isCalled := q.called(name.Owner, equalsName, 1)
	var laws []law
	if isCalled && !q.hasPassed(jvm.Method(place)) {
		laws = append(laws, equality(name, name, true, place, advice))
	}
	q.Check.Tree.Walk(func(node tree.Node) {
		other, err := q.Binding.Forms.Build(node)
		if isCalled && node.Role == tree.StringValue && err == nil && !reflect.DeepEqual(other, name) {
			laws = append(laws, equality(name, other, false, place, advice))
		}
	})
	if q.Check.Role == tree.StringValue && q.Check.Topic == checks.Files && q.hasValuesAsKeys() {
		hash, class := name.Ask("hashCode", ""), jvm.Frame{Owner: name.Owner}
		laws = append(laws, equality(name, name, true, class, advice))
		laws = append(laws, law{got: hash, want: hash, place: class, advice: advice})
	}
	return laws
}

// hasValuesAsKeys reports whether a file statement may use the string value itself to find the file. It does not if it
// gives no value to the helpers that it calls.
func (q *inquiry) hasValuesAsKeys() bool {
	callees := q.calleesOf(q.Binding.ClassOf(tree.OpenFile))
	return len(callees) == 0 || slices.ContainsFunc(callees, func(call jvm.Call) bool { return len(call.Values) > 0 })
}
