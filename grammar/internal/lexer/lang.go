package lexer

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/toy/toy/grammar/internal/source"
	"github.com/toy/toy/internal/syntax"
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
			Result: VariableSet, Precedence: syntax.PrecedenceOf,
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
		Declared: declared, Result: PrintedValues, Precedence: syntax.PrecedenceOf,
		keywords: toyKeywords(), symbols: toySymbols(),
	}
}

var toyKeywords = sync.OnceValue(func() string {
	var words []string
	for _, s := range syntax.Statements() {
		words = append(words, s.Keyword, s.Inner)
	}
	for _, operator := range syntax.Operators() {
		if isWord(operator.Text) {
			words = append(words, operator.Text)
		}
	}
	return strings.Join(words, " ") + " int bool boolean string ref true false not"
})

var toySymbols = sync.OnceValue(func() string {
	// Toy does not use ":=". It is a symbol here so that we can recognise Limp and While by it.
	symbols := strings.Fields("&& || := ; ( ) = , { } ! ? :")
	for _, operator := range syntax.Operators() {
		if !isWord(operator.Text) {
			symbols = append(symbols, operator.Text)
		}
	}
	slices.SortStableFunc(symbols, func(a, b string) int { return len(b) - len(a) })
	return strings.Join(symbols, " ")
})

func isWord(text string) bool { return unicode.IsLetter(rune(text[0])) }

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
	return syntax.PrecedenceOf(operator)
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
