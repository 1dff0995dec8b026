// Package syntax has the three tables of Toy's words: its statements, its operators and its built-ins.
// The lexer, the layout, the error messages and the tools all read them. So a new word needs only one row.
package syntax

import "sync"

// A Statement is a statement that begins with a keyword.
type Statement struct {
	Keyword string // in lower case
	Shape   Shape
	Inner   string // the other keywords in it, with spaces between them
}

// A Shape says what follows the keyword of a statement. The layout needs it to know what a line end means.
type Shape int8

// The shapes.
const (
	Alone       Shape = iota + 1 // nothing, as in nop
	HeadOnly                     // a head and no body, as in call f(x)
	HeadAndBody                  // a head and then a body, as in while (c) {s}
	HeadAndList                  // a head and then parts in brackets, as in switch (e) (case 1: s)
	BodyFirst                    // a body, as in fork {s} or repeat s until c
)

// Statements returns the table of statements.
func Statements() []Statement {
	return []Statement{
		{"if", HeadAndBody, "then else"},
		{"while", HeadAndBody, ""},
		{"for", HeadAndBody, ""},
		{"repeat", BodyFirst, "until as"},
		{"do", BodyFirst, ""},
		{"switch", HeadAndList, "case default"},
		{"fork", BodyFirst, ""},
		{"procedure", HeadAndBody, ""},
		{"call", HeadOnly, ""},
		{"nop", Alone, ""},
	}
}

// An Operator is a binary operator.
type Operator struct {
	Text       string // a word, or a symbol of one or two characters
	Precedence int    // an operator with a higher number binds more tightly
}

// The levels of precedence.
const (
	disjunction = iota + 1
	conjunction
	Comparison
	sum
	product
)

// Operators returns the table of binary operators.
func Operators() []Operator {
	return []Operator{
		{"+", sum}, {"-", sum},
		{"*", product}, {"/", product},
		{"<", Comparison}, {"<=", Comparison}, {">", Comparison}, {">=", Comparison},
		{"==", Comparison}, {"!=", Comparison},
		{"and", conjunction},
		{"or", disjunction},
	}
}

// HasBody reports whether a statement of this shape has other statements inside it.
func (s Shape) HasBody() bool { return s >= HeadAndBody }

// ShapeOf returns the shape of the statement that begins with a keyword. It is 0 if there is no such statement.
func ShapeOf(keyword string) Shape { return shapes()[keyword] }

// PrecedenceOf returns the precedence of a binary operator. It is 0 for any other text.
func PrecedenceOf(operator string) int { return precedences()[operator] }

// The two lookups above run for almost every token, so they use maps.

var shapes = sync.OnceValue(func() map[string]Shape {
	byKeyword := map[string]Shape{}
	for _, s := range Statements() {
		byKeyword[s.Keyword] = s.Shape
	}
	return byKeyword
})

var precedences = sync.OnceValue(func() map[string]int {
	byText := map[string]int{}
	for _, operator := range Operators() {
		byText[operator.Text] = operator.Precedence
	}
	return byText
})
