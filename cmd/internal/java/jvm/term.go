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
	Arguments []Term
}

// A Kind is a form of Java expression.
type Kind string

// The kinds of terms.
const (
	New      Kind = "new"      // new Owner(Arguments)
	Static   Kind = "static"   // Owner.Text(Arguments)
	Field    Kind = "field"    // Owner.Text
	Method   Kind = "method"   // calls Text on the first argument, and stands for that argument
	Variable Kind = "variable" // "program", "state" or "executor", which the driver provides
	List     Kind = "list"     // an ArrayList of the arguments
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
	var types []string
	for _, param := range member.Params {
		types = append(types, param.Type.Name)
	}
	return Term{
		Kind: member.Kind, Owner: c.Name, Text: member.Name, Signature: strings.Join(types, ","),
		Hidden: !c.IsPublic || !member.IsPublic, Arguments: arguments,
	}
}

// appendWords adds the term to words, in the order in which Term.java reads it.
func (t Term) appendWords(words []string) []string {
	words = append(words, string(t.Kind), t.Owner, t.Text, t.Signature, strconv.Itoa(len(t.Arguments)))
	for _, argument := range t.Arguments {
		words = argument.appendWords(words)
	}
	return words
}
