package grammar

import (
	"cmp"
	"slices"
	"strings"
)

// A Kind is a class of tokens.
type Kind int8

// The kinds of token.
const (
	Name Kind = iota
	Keyword
	Number
	String
	Symbol
	Comment
	Invalid // text that the language has no token for

	function // a name that Toy's layout found to be called
	operator // to the parser, any binary operator
	lineEnd  // ends a procedure that is written on one line
	end      // follows the last token
)

// String returns the kind's name in lower case.
func (k Kind) String() string {
	return [...]string{"name", "keyword", "number", "string", "symbol", "comment", "invalid", "function", "operator", "line end", "end"}[k]
}

// A Token is a word, literal, symbol or comment.
type Token struct {
	Kind Kind
	Span Span

	// Value is the usual spelling of the text: "if" for "If", "and" for "&&",
	// straight quotes round a string.
	Value string

	line, column int32
}

// is reports whether t is one of the given keywords or symbols.
func (t Token) is(values ...string) bool {
	return (t.Kind == Symbol || t.Kind == Keyword) && slices.Contains(values, t.Value)
}

func (t Token) opens() bool    { return t.is("(", "{") }
func (t Token) closes() bool   { return t.is(")", "}") }
func (t Token) isType() bool   { return t.is("int", "bool", "string", "ref") }
func (t Token) compares() bool { return t.is("<", "<=", ">", ">=", "==", "!=") }

func (t Token) isOperator() bool {
	return t.is("+", "-", "*", "/", "and", "or", "not") || t.compares()
}

// finishes reports whether an expression or a statement can end with t.
func (t Token) finishes() bool {
	return t.Kind == Name || t.Kind == Number || t.Kind == String ||
		t.is(")", "}", "true", "false", "nop", "skip", "endif", "endwhile")
}

// begins reports whether a statement can begin with t.
func (t Token) begins() bool {
	return t.Kind == Name || t.Kind == function || t.opens() || t.isType() ||
		t.is("nop", "skip", "if", "while", "for", "repeat", "do", "switch", "fork", "call", "procedure")
}

// text is the token as it was typed, fit for a message.
func (t Token) text() string { return Excerpt(cmp.Or(t.Span.Text(), t.Value)) }

// quoted is how a message names the token.
func (t Token) quoted() string {
	switch t.Kind {
	case end:
		return "the end of the program"
	case lineEnd:
		return "the end of the line"
	case String:
		return "the string " + t.text()
	}
	return "'" + t.text() + "'"
}

// keywords returns the reserved words of a language.
func keywords(lang Lang) []string {
	switch lang {
	case Limp:
		return strings.Fields("if then else endif while do endwhile skip")
	case While:
		return strings.Fields("if then else while")
	}
	return strings.Fields(`if then else while for repeat until as do switch case default fork
		procedure call int bool boolean string ref true false and or not nop`)
}

// symbols returns the symbols of a language, longer ones first. Toy's include
// ":=", by which the other languages are recognised.
func symbols(lang Lang) []string {
	switch lang {
	case Limp:
		return strings.Fields(":= ; ( ) + - * /")
	case While:
		return strings.Fields(":= ; ( ) { } + - * /")
	}
	return strings.Fields("== != <= >= && || := ; ( ) = , { } + - * / < > ! ? :")
}

// usual returns the spelling that the grammar knows a keyword or symbol by.
func usual(text string) string {
	switch text {
	case "&&":
		return "and"
	case "||":
		return "or"
	case "!":
		return "not"
	case "boolean":
		return "bool"
	}
	return text
}
