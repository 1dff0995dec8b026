package grammar

import (
	"github.com/toy/toy/grammar/internal/layout"
	"github.com/toy/toy/grammar/internal/lexer"
)

// MaxNesting is the deepest that brackets, bodies and prefix operators may nest.
const MaxNesting = layout.MaxNesting

// A Lang is one of the four languages, or Auto.
type Lang string

// The languages.
const (
	Auto    = Lang(lexer.Auto) // detect the language from the program
	Untyped = Lang(lexer.Untyped)
	Typed   = Lang(lexer.Typed)
	Limp    = Lang(lexer.Limp)
	While   = Lang(lexer.While)
)

// Languages returns the four languages.
func Languages() []Lang {
	return convertAll(lexer.Languages(), func(l lexer.Lang) Lang { return Lang(l) })
}

// Title returns the name of the language as a sentence has it, such as "typed Toy".
func (l Lang) Title() string { return lexer.Lang(l).Title() }

// IsToy reports whether l is typed Toy, untyped Toy or Auto.
func (l Lang) IsToy() bool { return lexer.Lang(l).IsToy() }

// Properties returns the row of l in the table of languages.
func (l Lang) Properties() Properties { return lexer.Lang(l).Properties() }

// UnmarshalText sets l to the language of that name. Letter case does not matter.
func (l *Lang) UnmarshalText(name []byte) error { return (*lexer.Lang)(l).UnmarshalText(name) }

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

// A Kind is a class of tokens.
type Kind lexer.Kind

// String returns the name of the kind in lower case.
func (k Kind) String() string { return lexer.Kind(k).String() }

// The kinds of token.
const (
	Name    = Kind(lexer.Name)
	Keyword = Kind(lexer.Keyword)
	Number  = Kind(lexer.Number)
	String  = Kind(lexer.String)
	Symbol  = Kind(lexer.Symbol)
	Comment = Kind(lexer.Comment)
	Invalid = Kind(lexer.Invalid) // text for which the language has no token
)

// A Token is a word, a literal, a symbol or a comment.
type Token struct {
	Kind  Kind
	Span  Span
	Value string // the usual way to write the token, such as "if" for "If", and "and" for "&&"
}

// Directive splits a comment of the form "// key: text". The text is what follows the colon and one
// space. For any other token, key is "".
func (t Token) Directive() (key, text string) {
	return lexer.Token{Kind: lexer.Kind(t.Kind), Span: t.Span.internal(), Value: t.Value}.Directive()
}

// Directives returns the keys of the comments that toy itself reads, such as "out" in "// out: 5".
func Directives() []string { return lexer.Directives() }

// Scan returns the tokens of src in the language lang, comments included. Auto scans as Toy.
// Scan never fails. Text that it cannot read becomes an Invalid token.
func Scan(src *Source, lang Lang) []Token {
	return convertAll(lexer.Scan(src.internal(), lexer.Lang(lang)), publicToken)
}

// Split cuts a text into the entries that a REPL takes one at a time. An entry is one or more whole
// lines, and holds statements or an expression. No entry ends inside a block, even a wrong one.
// The result open says whether a group of the last entry is still open.
func Split(src *Source, lang Lang) (entries []Span, open bool) {
	spans, open := layout.Split(lexer.ScanFile(src.internal(), lexer.Lang(lang)))
	return convertAll(spans, publicSpan), open
}
