package lexer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/grammar/internal/source"
)

// A Lang is one of the four languages, or Auto.
type Lang string

// The languages.
const (
	Auto    Lang = "" // The language is to be detected. Until then, the text is read as Toy.
	Untyped Lang = "untyped"
	Typed   Lang = "typed"
	Limp    Lang = "limp"
	While   Lang = "while"
)

// Languages returns the four languages.
func Languages() []Lang { return []Lang{Untyped, Typed, Limp, While} }

// Properties are the facts in which the languages differ, apart from their grammars.
type Properties struct {
	Title      string // the name as a sentence has it, such as "typed Toy"
	Family     string // the same without "typed" or "untyped"
	Extensions string // of its files, with spaces between them; the usual one is first
	Assign     string // the symbol of an assignment

	Declared bool // variables are declared, and keep their type
	Natural  bool // there are no negative numbers, so 3 - 6 is 0
	Result   ResultKind

	// Precedence says how tightly a binary operator binds. The loosest has 1.
	Precedence func(operator string) int

	keywords string // with spaces between them
	symbols  string // with spaces between them; a longer symbol comes before its first character
}

// A ResultKind says what a run of a program gives.
type ResultKind uint8

// The kinds of result.
const (
	PrintedValues ResultKind = iota // what the program prints
	VariableLines                   // a line "x = 3" for each variable, in order of first assignment
	VariableSet                     // one line "{a=0, b=4}", in order of name
)

// Properties returns the row of l in the table of languages.
func (l Lang) Properties() Properties {
	switch l {
	case Limp:
		return Properties{
			Title: "Limp", Family: "Limp", Extensions: ".limp", Assign: ":=",
			Natural: true, Result: VariableLines, Precedence: limpPrecedence,
			keywords: "if then else endif while do endwhile skip",
			symbols:  ":= ; ( ) + - * /",
		}
	case While:
		return Properties{
			Title: "While", Family: "While", Extensions: ".while .whl", Assign: ":=",
			Result: VariableSet, Precedence: usualPrecedence,
			keywords: "if then else while",
			symbols:  ":= ; ( ) { } + - * /",
		}
	case Typed:
		return toyProperties("typed Toy", true)
	case Untyped:
		return toyProperties("untyped Toy", false)
	}
	return toyProperties("Toy", false)
}

func toyProperties(title string, declared bool) Properties {
	return Properties{
		Title: title, Family: "Toy", Extensions: ".toy", Assign: "=",
		Declared: declared, Result: PrintedValues, Precedence: usualPrecedence,
		keywords: "if then else while for repeat until as do switch case default fork procedure call " +
			"int bool boolean string ref true false and or not nop",
		// Toy does not use ":=". It is a symbol here so that we can recognise Limp and While by it.
		symbols: "== != <= >= && || := ; ( ) = , { } + - * / < > ! ? :",
	}
}

func usualPrecedence(operator string) int {
	switch operator {
	case "or":
		return 1
	case "and":
		return 2
	case "+", "-":
		return 4
	case "*", "/":
		return 5
	}
	return 3 // the comparisons
}

// limpPrecedence gives each arithmetic operator a level of its own. So 12/2*3 is 12/(2*3).
func limpPrecedence(operator string) int {
	switch operator {
	case "-":
		return 5
	case "/":
		return 6
	case "*":
		return 7
	}
	return usualPrecedence(operator)
}

// Keywords returns the reserved words of a language.
func Keywords(l Lang) []string { return strings.Fields(l.Properties().keywords) }

// Symbols returns the symbols of a language.
func Symbols(l Lang) []string { return strings.Fields(l.Properties().symbols) }

// IsToy reports whether l is typed Toy, untyped Toy or Auto.
func (l Lang) IsToy() bool { return l != Limp && l != While }

// Title returns the name of the language as a sentence has it, such as "typed Toy".
func (l Lang) Title() string { return l.Properties().Title }

// UnmarshalText sets l to the language of that name. Letter case does not matter.
func (l *Lang) UnmarshalText(name []byte) error {
	lang := Lang(strings.ToLower(string(name)))
	if !slices.Contains(Languages(), lang) {
		const message = "there is no language called '%s': choose untyped, typed, limp or while"
		return fmt.Errorf(message, source.Excerpt(string(name)))
	}
	*l = lang
	return nil
}
