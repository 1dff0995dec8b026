// Package printed turns the tokens of a program that a student's toString()
// printed into those of plain Toy, with every body in braces. Each keeps its
// place. What could be read in two ways is refused.
package printed

import (
	"fmt"
	"slices"
	"strings"
)

// maxDepth is above the grammar's limit on nesting, which has the message for it.
const maxDepth = 2500

// A Kind is a class of tokens.
type Kind int8

// The kinds. What Toy has no token for is a Symbol too.
const (
	Word Kind = iota
	Number
	String
	Symbol
	end
)

// A Token is text in its usual spelling, with its place in bytes. One that was
// not printed has no width.
type Token struct {
	Kind       Kind
	Text       string
	Start, End int
	Line       int
}

// A Refusal says why a text cannot be read for sure.
type Refusal struct {
	At     Token
	Reason string
}

func (r *Refusal) Error() string { return r.Reason }

// code is tokens of plain Toy.
type code = []Token

type reader struct {
	text   string
	tokens []Token // the last is the end
	at     int
	depth  int

	pairs     bool              // sequences are printed as (s1; s2)
	sawPair   bool              // one was met
	doubt     *Refusal          // the first that only pairs would settle
	variables map[string]string // the type of each, or "" if it has none
}

// Translate returns the tokens of plain Toy for those of text, in order of place.
func Translate(text string, tokens []Token) (plain []Token, refusal *Refusal) {
	defer func() {
		if failure := recover(); failure != nil {
			var ok bool
			if refusal, ok = failure.(*Refusal); !ok {
				panic(failure)
			}
		}
	}()
	last := Token{Kind: end}
	if len(tokens) > 0 {
		last.Start, last.End = tokens[len(tokens)-1].End, tokens[len(tokens)-1].End
	}
	r := &reader{text: text, tokens: append(slices.Clip(tokens), last)}
	r.screen()
	if plain = r.program(); r.sawPair { // whether there are pairs shows only afterwards
		r.pairs = true
		plain = r.program()
	}
	if r.doubt != nil {
		return nil, r.doubt
	}
	return inOrder(plain), nil
}

func (r *reader) program() code {
	r.at, r.doubt, r.variables = 0, nil, map[string]string{}
	stmts := r.sequence()
	if r.peek().Kind != end {
		r.refuse(r.peek(), "'%s' belongs to no statement", r.peek().Text)
	}
	return joined(stmts)
}

// inOrder takes the width from tokens that have moved, so that places never go back.
func inOrder(tokens code) code {
	done := 0
	for i := range tokens {
		t := &tokens[i]
		if t.Start < done || t.Start == t.End {
			t.Start = max(done, t.Start)
			t.End = t.Start
		}
		done = t.End
	}
	return tokens
}

// screen refuses text that has lost its meaning.
func (r *reader) screen() {
	var open []Token
	for i, t := range r.tokens {
		switch {
		case t.is("@") && i > 0:
			name := r.tokens[i-1]
			r.refuse(name, "%s has no toString(), so Java printed its address, and what it means is lost", name.Text)
		case t.opens():
			open = append(open, t)
		case t.closes() && (len(open) == 0 || closer(open[len(open)-1]) != t.Text):
			r.refuse(t, "the brackets are unbalanced: this '%s' closes nothing, so it is not clear where bodies end", t.Text)
		case t.closes():
			open = open[:len(open)-1]
		}
	}
	if len(open) > 0 {
		r.refuse(open[len(open)-1], "the brackets are unbalanced: this '%s' is never closed, so it is not clear where bodies end", open[len(open)-1].Text)
	}
}

func (r *reader) refuse(at Token, format string, args ...any) {
	panic(&Refusal{at, fmt.Sprintf(format, args...)})
}

// hesitate refuses the text, unless a second reading settles the matter.
func (r *reader) hesitate(at Token, reason string) {
	if r.doubt == nil {
		r.doubt = &Refusal{at, reason}
	}
}

func (r *reader) expected(what string) {
	if r.peek().Kind == end {
		r.refuse(r.peek(), "the text ends where %s should follow", what)
	}
	r.refuse(r.peek(), "expected %s, but found '%s'", what, r.peek().Text)
}

// nested counts a level of nesting until the function is called.
func (r *reader) nested() func() {
	if r.depth++; r.depth > maxDepth {
		r.refuse(r.peek(), "the program nests deeper than the nesting limit of 1,000 levels")
	}
	return func() { r.depth-- }
}

func (t Token) is(texts ...string) bool {
	return t.Kind != String && slices.ContainsFunc(texts, func(text string) bool { return strings.EqualFold(text, t.Text) })
}

func (t Token) opens() bool  { return t.is("(", "{", "[") }
func (t Token) closes() bool { return t.is(")", "}", "]") }

func closer(opener Token) string { return map[string]string{"(": ")", "{": "}", "[": "]"}[opener.Text] }

// as returns t with another spelling.
func (t Token) as(text string) Token {
	t.Kind, t.Text = Word, text
	return t
}

// before returns a token that was not printed, at the start of t.
func (t Token) before(text string) Token { return Token{Word, text, t.Start, t.Start, t.Line} }

func made(text string) code { return code{{Kind: Word, Text: text}} }

func (r *reader) ahead(n int) Token { return r.tokens[min(r.at+n, len(r.tokens)-1)] }
func (r *reader) peek() Token       { return r.ahead(0) }

func (r *reader) next() Token {
	t := r.peek()
	r.at = min(r.at+1, len(r.tokens)-1)
	return t
}

func (r *reader) take(texts ...string) bool {
	found := r.peek().is(texts...)
	if found {
		r.at++
	}
	return found
}

func (r *reader) need(text string) Token {
	if !r.peek().is(text) {
		r.expected("'" + text + "'")
	}
	return r.next()
}

// onNewLine reports whether the next token is the first of its line.
func (r *reader) onNewLine() bool { return r.at > 0 && r.peek().Line > r.tokens[r.at-1].Line }

// arrow returns how many tokens the "->", "-->", "<-" or "=>" has that is n tokens ahead, or 0.
func (r *reader) arrow(n int) int {
	for _, arrow := range []string{"-->", "->", "<-", "=>"} {
		if t := r.ahead(n); t.Kind == Symbol && strings.HasPrefix(r.text[t.Start:], arrow) {
			return len(arrow)
		}
	}
	return 0
}

func (r *reader) isVariable(t Token) bool {
	_, known := r.variables[t.Text]
	return known && t.Kind == Word
}
