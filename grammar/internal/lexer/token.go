package lexer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/toy/toy/grammar/internal/source"
	"github.com/toy/toy/internal/syntax"
)

// A Kind is a class of tokens.
type Kind int8

// The kinds of token. [Scan] gives only those up to Invalid. Later stages add the others.
const (
	Name Kind = iota
	Keyword
	Number
	String
	Symbol
	Comment
	Invalid // text for which the language has no token

	Function // a name that is called, such as Print in Print(x)
	Operator // any binary operator; the parser sees them as one class
	LineEnd  // the end of a procedure that is written on one line
	End      // the end of the program
)

// String returns the name of the kind in lower case.
func (k Kind) String() string {
	return [...]string{
		"name", "keyword", "number", "string", "symbol", "comment", "invalid",
		"function", "operator", "line end", "end",
	}[k]
}

// A Token is a word, a literal, a symbol or a comment.
type Token struct {
	Kind Kind
	Span source.Span

	// Value is the usual way to write the token. It is "if" for "If", and "and" for "&&".
	// A string has straight quotes around it.
	Value string

	line, column int32
}

// NewToken returns a token that was not scanned. It takes its line and column from the span.
func NewToken(kind Kind, span source.Span, value string) Token {
	line, column := span.Position()
	return Token{kind, span, value, int32(line), int32(column)}
}

// Line returns the line on which t starts.
func (t Token) Line() int { return int(t.line) }

// Column returns the column at which t starts.
func (t Token) Column() int { return int(t.column) }

// Is reports whether t is one of the given keywords or symbols.
func (t Token) Is(values ...string) bool {
	return (t.Kind == Symbol || t.Kind == Keyword) && slices.Contains(values, t.Value)
}

// Opens reports whether t is an opening bracket.
func (t Token) Opens() bool { return t.Is("(", "{") }

// Closes reports whether t is a closing bracket.
func (t Token) Closes() bool { return t.Is(")", "}") }

// IsBasicType reports whether t is int, bool or string.
func (t Token) IsBasicType() bool { return t.Is("int", "bool", "string") }

// IsType reports whether a type can begin with t.
func (t Token) IsType() bool { return t.IsBasicType() || t.Is("ref") }

// IsComparison reports whether t is an operator that compares two values.
func (t Token) IsComparison() bool { return t.precedence() == syntax.Comparison }

// IsBinary reports whether t is a binary operator.
func (t Token) IsBinary() bool { return t.precedence() > 0 }

// IsOperator reports whether t is a binary or a unary operator.
func (t Token) IsOperator() bool { return t.IsBinary() || t.Is("not") }

func (t Token) precedence() int {
	if t.Kind != Symbol && t.Kind != Keyword {
		return 0
	}
	return syntax.PrecedenceOf(t.Value)
}

// Shape returns the shape of the statement whose keyword is t. It is 0 for any other token.
func (t Token) Shape() syntax.Shape {
	switch {
	case t.Kind != Keyword:
		return 0
	case t.Value == "skip": // The other statements of Limp and While begin with keywords of Toy.
		return syntax.Alone
	}
	return syntax.ShapeOf(t.Value)
}

// CanEnd reports whether an expression or a statement can end with t.
func (t Token) CanEnd() bool {
	return t.Kind == Name || t.Kind == Number || t.Kind == String || t.Shape() == syntax.Alone ||
		t.Is(")", "}", "true", "false", "endif", "endwhile")
}

// CanBegin reports whether a statement can begin with t.
func (t Token) CanBegin() bool {
	return t.Kind == Name || t.Kind == Function || t.Opens() || t.IsType() || t.Shape() != 0
}

// EndsList reports whether t ends a list of statements.
func (t Token) EndsList() bool {
	return t.Kind == End || t.Closes() || t.Is("else", "until", "as", "endif", "endwhile")
}

// Touches reports whether next follows t with no space between them.
func (t Token) Touches(next Token) bool { return t.Span.End == next.Span.Start }

// Text returns the token as it was typed, in a form that is safe in a message.
func (t Token) Text() string { return source.Excerpt(cmp.Or(t.Span.Text(), t.Value)) }

// Quoted returns the words by which a message names the token.
func (t Token) Quoted() string {
	switch t.Kind {
	case End:
		return "the end of the program"
	case LineEnd:
		return "the end of the line"
	case String:
		return "the string " + t.Text()
	}
	return "'" + t.Text() + "'"
}

// Directives returns the keys of the comments that toy itself reads, such as "out" in "// out: 5".
func Directives() []string { return strings.Fields("out var heap steps error warning flags lang") }

// Directive splits a comment of the form "// key: text". The text is what follows the colon and one
// space. For any other token, key is "".
func (t Token) Directive() (key, text string) {
	body, isLineComment := strings.CutPrefix(t.Value, "//")
	key, text, hasColon := strings.Cut(body, ":")
	if t.Kind != Comment || !isLineComment || !hasColon {
		return "", ""
	}
	key = strings.TrimSpace(source.Plain(key))
	for _, space := range []string{" ", "\u00a0", "\t"} {
		if rest, found := strings.CutPrefix(text, space); found {
			return key, rest
		}
	}
	return key, text
}
