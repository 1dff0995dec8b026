package binding

import (
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/tree"
)

// This file matches the parameters of a constructor with the children of a node.

// A shape has a letter for each parameter of a constructor, or for each child of a node:
//
//	S  a statement    E  an expression    T  a type       V  a value
//	s  a string       i  an int           b  a boolean    c  a char       ?  anything else
//	M  a list of S    L  a list of E      N  a list of s
type shape string

// A slot is a parameter, with the way to pass a child to it.
type slot struct {
	letter shape
	Argument
}

func shapeOf(slots []slot) (letters shape) {
	for _, s := range slots {
		letters += s.letter
	}
	return letters
}

func slotsFor(letters shape) []slot {
	var slots []slot
	for _, letter := range letters {
		slots = append(slots, slot{letter: shape(letter)})
	}
	return slots
}

func (f finder) slots(params []jvm.Param) []slot {
	var slots []slot
	for _, param := range params {
		slots = append(slots, f.slot(param.Type))
	}
	return slots
}

func (f finder) slot(t jvm.Type) slot {
	for _, letter := range []shape{"S", "E", "V", "T"} {
		if f.IsA(t.Name, f.core.typeOf(letter)) {
			return slot{letter: letter}
		}
	}
	if kind := plainKind(t.Name); kind != "" {
		return slot{shape(kind[:1]), Argument{Literal: kind}}
	}
	if list, item, isList := f.listOf(t); isList {
		s := f.slot(item)
		s.List = &list
		if s.letter = map[shape]shape{"S": "M", "E": "L", "s": "N"}[s.letter]; s.letter != "" {
			return s
		}
	}
	if wrapper := f.wrapperOf(t.Name); wrapper != nil {
		return slot{"s", Argument{Literal: jvm.String, Wrapper: wrapper}}
	}
	return slot{letter: "?"}
}

// wrapperOf returns the call that makes an object of a class from a string, as new Name("v") does, or nil.
func (f finder) wrapperOf(class string) *jvm.Term {
	makers := slices.DeleteFunc(f.makers(class), func(m maker) bool {
		return len(m.member.Params) != 1 || !takes(m.member, "java.lang.String") || f.IsA(class, "java.lang.Enum")
	})
	if len(makers) == 0 {
		return nil
	}
	sortByScore(makers, f.preference)
	call := makers[0].class.Use(makers[0].member)
	return &call
}

// listOf returns the empty list for a type, and the type of its items. The type may be an array, a list from
// java.util, or the student's own list.
func (f finder) listOf(t jvm.Type) (list jvm.Term, item jvm.Type, isList bool) {
	if name, isArray := strings.CutSuffix(t.Name, "[]"); isArray {
		return jvm.Term{Kind: jvm.Array, Owner: name}, jvm.Type{Name: name}, true
	}
	if len(t.Arguments) != 1 {
		return list, item, false
	}
	if strings.HasPrefix(t.Name, "java.util.") {
		return jvm.Term{Kind: jvm.List, Owner: libraryClass(t.Name)}, t.Arguments[0], true
	}
	for _, m := range (constructor{f.Catalog, f.core}).makersFor(jvm.Param{Type: t}) {
		for _, method := range f.Methods(m.class.Name) {
			if len(m.member.Params) == 0 && len(method.Params) == 1 && addingName().MatchString(method.Name) {
				list = m.class.Use(method, m.class.Use(m.member))
				list.Kind = jvm.Filled
				return list, t.Arguments[0], true
			}
		}
	}
	return list, item, false
}

// A variant is the shape of a role's children after one of them has been converted, or after the node was rewritten.
type variant struct {
	shape      shape
	child      int
	conversion Conversion
	rewriting  Rewriting
}

func variants(s roleSpec) []variant {
	all := []variant{{shape: s.children}}
	convert := func(child int, letter shape, conversion Conversion) {
		letters := s.children[:child] + letter + s.children[child+1:]
		all = append(all, variant{shape: letters, child: child, conversion: conversion})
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
		convert(0, "V", constantToValue)
	case tree.For, tree.ForDeclared:
		convert(2, "E", boundToCondition)
		all = append(all, variant{shape: "EEES", rewriting: dropCounter})
	case tree.NewSemaphore:
		all = append(all, variant{shape: "sEE", rewriting: addZeroCount})
	case tree.RefType:
		all = append(all, variant{shape: "Ti", rewriting: addAddress})
	case tree.Switch:
		all = append(all, variant{shape: "ELMS", rewriting: casesToLists})
		all = append(all, variant{shape: "ELM", rewriting: branchesToOneList})
	}
	return all
}

// isPlain reports whether parameters that fit the variant can have no other meaning.
func (v variant) isPlain() bool {
	plain := []Conversion{unchanged, constantToInt, constantToValue}
	return slices.Contains(plain, v.conversion) && v.rewriting != addZeroCount
}

// match gives each parameter the first unused child with its letter. So (S, S, E) fits the children E, S, S of an if,
// and the two branches keep their order.
func (v variant) match(params []slot) (arguments []Argument, fits bool) {
	unused := []byte(v.shape)
	for _, param := range params {
		param.Child = slices.Index(unused, param.letter[0])
		if param.Child < 0 {
			return nil, false
		}
		unused[param.Child] = 0
		if param.Child == v.child {
			param.Conversion = v.conversion
		}
		arguments = append(arguments, param.Argument)
	}
	return arguments, len(params) == len(v.shape)
}
