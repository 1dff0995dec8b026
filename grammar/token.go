package grammar

import (
	"github.com/toy/toy/grammar/internal/layout"
	"github.com/toy/toy/grammar/internal/lexer"
)

// MaxNesting is the deepest that brackets, bodies and prefix operators may nest.
const MaxNesting = layout.MaxNesting

// A Lang is one of the four languages, or Auto. Its methods are Title, IsToy, Properties and UnmarshalText.
type Lang = lexer.Lang

// The languages.
const (
	Auto    = lexer.Auto // detect the language from the program
	Untyped = lexer.Untyped
	Typed   = lexer.Typed
	Limp    = lexer.Limp
	While   = lexer.While
)

// Languages returns the four languages.
func Languages() []Lang { return lexer.Languages() }

// Properties are the facts in which the languages differ, apart from their grammars.
type Properties = lexer.Properties

// A ResultKind says what a run of a program gives. It is the field Result of [Properties].
type ResultKind = lexer.ResultKind

// The kinds of result.
const (
	PrintedValues = lexer.PrintedValues // what the program prints
	VariableLines = lexer.VariableLines // a line "x = 3" for each variable, in order of first assignment
	VariableSet   = lexer.VariableSet   // one line "{a=0, b=4}", in order of name
)

// A Kind is a class of tokens. Its method String gives its name.
type Kind = lexer.Kind

// The kinds of token.
const (
	Name    = lexer.Name
	Keyword = lexer.Keyword
	Number  = lexer.Number
	String  = lexer.String
	Symbol  = lexer.Symbol
	Comment = lexer.Comment
	Invalid = lexer.Invalid // text for which the language has no token
)

// A Token is a word, a literal, a symbol or a comment. It has the fields Kind, Span and Value.
// Value is the usual way to write the token, such as "if" for "If", and "and" for "&&".
//
// It is not an alias, so that the many methods which the parser needs stay private.
type Token lexer.Token

// Directive splits a comment of the form "// key: text". The text is what follows the colon and one
// space. For any other token, key is "".
func (t Token) Directive() (key, text string) { return lexer.Token(t).Directive() }

// Directives returns the keys of the comments that toy itself reads, such as "out" in "// out: 5".
func Directives() []string { return lexer.Directives() }

// Scan returns the tokens of src in the language lang, comments included. Auto scans as Toy.
// Scan never fails. Text that it cannot read becomes an Invalid token.
func Scan(src *Source, lang Lang) []Token { return publicTokens(lexer.Scan(src, lang)) }

func publicTokens(tokens []lexer.Token) []Token {
	public := make([]Token, len(tokens))
	for i, t := range tokens {
		public[i] = Token(t)
	}
	return public
}

// Split cuts a text into the entries that a REPL takes one at a time. An entry is one or more whole
// lines, and holds statements or an expression. No entry ends inside a block, even a wrong one.
// The result open says whether a group of the last entry is still open.
func Split(src *Source, lang Lang) (entries []Span, open bool) {
	return layout.Split(lexer.ScanFile(src, lang))
}
