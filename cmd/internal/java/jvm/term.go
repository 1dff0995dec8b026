package jvm

import (
	"strconv"
	"strings"
)

// A Term is a Java expression as a tree. The driver can evaluate it, and a [Printer] can write it as source code.
type Term struct {
	Kind      Kind
	Owner     string // the class that has the constructor, method or field
	Text      string // the name of the member or variable, or the value of the literal
	Signature string // the types of the parameters, with commas between them
	Hidden    bool   // the class or the member is not public
	IsGeneric bool   // the class has type parameters
	Mark      int    // if it is not 0, a [Step] that executes this object has the same mark
	Arguments []Term
}

// A Kind is a form of Java expression.
type Kind string

// The kinds of terms.
const (
	New      Kind = "new"      // new Owner(Arguments)
	Static   Kind = "static"   // Owner.Text(Arguments)
	Field    Kind = "field"    // Owner.Text
	Property Kind = "property" // the field Text of the first argument
	Instance Kind = "method"   // calls the method Text on the first argument, and stands for that argument
	Result   Kind = "result"   // the same, but stands for the result of the call
	Variable Kind = "variable" // "program", "state" or "executor", which the driver provides
	List     Kind = "list"     // a list of the class Owner, from java.util, that holds the arguments
	Array    Kind = "array"    // new Owner[] {Arguments}
	Filled   Kind = "filled"   // the first argument, after a call of its method Text for each other argument
	ClassOf  Kind = "class"    // Owner.class
	Path     Kind = "path"     // Path.of("Text")
	Int      Kind = "int"
	Boolean  Kind = "boolean"
	Char     Kind = "char"
	String   Kind = "string"
	Null     Kind = "null"
)

// Use returns the term that uses a member of the class with the given arguments.
func (c *Class) Use(member Member, arguments ...Term) Term {
	return Term{
		Kind: member.Kind, Owner: c.Name, Text: member.Name, Signature: member.Signature(),
		IsGeneric: c.IsGeneric, Hidden: !c.IsPublic || !member.IsPublic, Arguments: arguments,
	}
}

// appendWords adds the term to words, in the order in which Term.java reads it.
func (t Term) appendWords(words []string) []string {
	words = append(words, string(t.Kind), t.Owner, t.Text, t.Signature)
	words = append(words, strconv.Itoa(t.Mark), strconv.Itoa(len(t.Arguments)))
	for _, argument := range t.Arguments {
		words = argument.appendWords(words)
	}
	return words
}

// Ask returns the term for the result of a call of one of this term's methods.
func (t Term) Ask(method, signature string, arguments ...Term) Term {
	return Term{Kind: Result, Text: method, Signature: signature, Arguments: append([]Term{t}, arguments...)}
}

// Signature returns the types of the parameters, with commas between them.
func (m Member) Signature() string {
	var types []string
	for _, param := range m.Params {
		types = append(types, param.Type.Name)
	}
	return strings.Join(types, ",")
}
