package binding

import (
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/lazy"
)

// Most students have no statement that declares a procedure. They fill a table of the state before the run:
//
//	state.getProcTable().put("sum", new Pair<>(List.of("a", "b"), body))
//
// This file finds the forms for such a call. The children of a procedure are its name, its parameters and its body.

var (
	procedureTableName = lazy.Regexp(`(?i)proc|func`)
	addingName         = lazy.Regexp(`(?i)^(put|add|insert|append|define|set$|update|register)`)
)

// tableCandidates returns a candidate for each way to put a procedure into a table of the state.
func (f finder) tableCandidates() []candidate {
	state := f.class(f.core.State)
	var found []candidate
	for _, getter := range state.Members {
		isGetter := getter.Kind == jvm.Property || getter.Kind == jvm.Instance && len(getter.Params) == 0
		if !isGetter || !procedureTableName().MatchString(getter.Name+jvm.SimpleName(getter.Result.Name)) {
			continue
		}
		table := state.Use(getter, jvm.Term{Kind: jvm.Variable, Text: "state"})
		if getter.Kind == jvm.Instance {
			table.Kind = jvm.Result
		}
		for _, adder := range f.adders(getter.Result.Name) {
			if arguments, fits := f.definitionArguments(adder, getter.Result); fits {
				form := Form{Call: table.Ask(adder.Name, adder.Signature()), Arguments: arguments}
				score := points(getter.IsPublic, 2) + points(!strings.HasPrefix(adder.Name, "update"), 1)
				found = append(found, candidate{form: form, level: oneMeaning, isUsual: true, score: score})
			}
		}
	}
	return found
}

func (f finder) adders(table string) []jvm.Member {
	if strings.HasPrefix(table, "java.util.") {
		object := jvm.Param{Type: jvm.Type{Name: "java.lang.Object"}}
		return []jvm.Member{{Name: "put", Params: []jvm.Param{object, object}}}
	}
	return slices.DeleteFunc(f.Methods(table), func(m jvm.Member) bool { return !addingName().MatchString(m.Name) })
}

// definitionArguments matches the parameters of a table's method with a procedure. The method takes the name, and then
// the parameters and the body, or one object that holds both.
func (f finder) definitionArguments(adder jvm.Member, table jvm.Type) (arguments []Argument, fits bool) {
	params := withTypeArguments(adder.Params, table)
	if len(params) != 2 {
		return variant{shape: "sNS"}.match(f.slots(params))
	}
	name, entry := f.slot(params[0].Type), params[1].Type
	makers := f.makers(entry.Name)
	if entry.Name == "java.util.Map$Entry" || entry.Name == "java.util.AbstractMap$SimpleEntry" {
		class := &jvm.Class{Name: "java.util.AbstractMap$SimpleEntry", IsPublic: true, IsGeneric: true}
		makers = []maker{{class, jvm.Member{Kind: jvm.New, IsPublic: true, Params: f.adders(entry.Name)[0].Params}}}
	}
	for _, m := range makers {
		slots := f.slots(withTypeArguments(m.member.Params, entry))
		hasName := len(slots) == 3
		if !hasName {
			slots = append(slots, name)
		}
		if parts, fits := (variant{shape: "sNS"}).match(slots); fits && name.letter == "s" {
			group := Form{Call: m.class.Use(m.member), Arguments: parts[:len(m.member.Params)]}
			return []Argument{name.Argument, {Group: &group}}, true
		}
	}
	return nil, false
}

// withTypeArguments gives the parameters of a generic class's method their real types. It takes the type arguments
// from the end, because a table may have one only for its values.
func withTypeArguments(params []jvm.Param, owner jvm.Type) []jvm.Param {
	params = slices.Clone(params)
	arguments := owner.Arguments
	for i, param := range slices.Backward(params) {
		if param.Type.Name == "java.lang.Object" && len(arguments) > 0 {
			params[i].Type = arguments[len(arguments)-1]
			arguments = arguments[:len(arguments)-1]
		}
	}
	return params
}
