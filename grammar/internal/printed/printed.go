// Package printed reads a Toy program as a student's toString() methods printed it. It translates the
// tokens into those of plain Toy, with every body in braces, and the usual parser then reads those.
// Each token keeps its place in the text, so errors point at what the student wrote.
//
// The translation has three passes. records.go rewrites what an IDE generates, such as
// PrintStmt{exp=VarExp{id='v'}}, into Print(v). spelling.go finds words such as vMINUS1 and END_WHILE. Then a
// recursive-descent reader goes through the statements (sequence.go, control.go, simple.go) and expressions
// (expression.go). It knows a name by the words in it (words.go), so heapRead and ReadHeapExp are the same.
// A text that could mean two things is refused.
package printed

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// maxDepth protects Go's stack. It is above the grammar's limit on nesting, which normally applies first.
const maxDepth = 2500

// A Kind is a class of tokens.
type Kind int8

// The kinds. A character that Toy has no token for is a Symbol too.
const (
	Word Kind = iota
	Number
	String
	Symbol
	end
	packed // several tokens; see pack.go
)

// A Token is a text in its usual spelling, with its place in bytes. A token that the translation adds has no width.
type Token struct {
	Kind       Kind
	Text       string
	Start, End int
	Line       int
	inner      *[]Token // of a packed token
}

// A Refusal says why a text cannot be read with certainty.
type Refusal struct {
	At      Token
	Reason  string
	Hint    string // what to do about it, or ""
	TooDeep bool   // the text is past the limit on nesting
}

type reader struct {
	text   string
	tokens []Token // the last is the end
	at     int
	depth  int

	inRecord bool // the next token is in a field of a record

	given     map[string]string // the variables at the start
	variables map[string]string // the type of each, or "" if it has none
	files     map[string]bool   // the variables that an openRFile has named
	closed    map[string]bool   // the keywords whose statements end with a word such as END_WHILE
	ambiguity *Refusal          // the first place that has two meanings; a second reading may resolve it

	// One statement can show how the student prints all statements of its kind. When the first reading finds
	// such a statement, the text is read a second time, and these facts then apply from its start.
	pairs    bool            // sequences are printed in pairs, as (s1; s2)
	reversed map[string]bool // the built-ins whose two arguments are printed in the opposite order
	sawPair  bool            // the first reading has found a pair
}

// Translate returns the tokens of plain Toy for the tokens of a printed text. Their places never go backwards. The keys
// of given are the variables that exist before the program starts. The value is "string" for a variable of that type,
// and "" for any other.
func Translate(text string, tokens []Token, given map[string]string) (plain []Token, refusal *Refusal) {
	defer func() { // the reader panics with a Refusal, so that each of its functions need not pass one on
		failure := recover()
		refusal, _ = failure.(*Refusal)
		if failure != nil && refusal == nil {
			panic(failure)
		}
	}()
	last := Token{Kind: end}
	if len(tokens) > 0 {
		last.Start = tokens[len(tokens)-1].End
		last.End = last.Start
	}
	r := &reader{text: text, tokens: append(slices.Clip(tokens), last), given: given, reversed: map[string]bool{}}
	r.checkTokens()
	r.tokens = append(unpack(nil, r.expandRecords()), last)
	r.tokens = r.splitOperators()
	r.tokens = r.joinClosingWords()
	r.markClosingWords()
	plain = r.program()
	if r.sawPair || len(r.reversed) > 0 {
		r.pairs = r.sawPair
		plain = r.program()
	}
	if r.ambiguity != nil {
		panic(r.ambiguity)
	}
	return inOrder(unpack(nil, plain)), nil
}

func (r *reader) program() []Token {
	r.at = 0
	r.ambiguity = nil
	r.variables = map[string]string{}
	maps.Copy(r.variables, r.given)
	r.files = map[string]bool{}
	stmts := r.sequence()
	if r.peek().Kind != end {
		refuse(r.peek(), "'%s' belongs to no statement", r.peek().Text)
	}
	return joinStatements(stmts)
}

// inOrder gives each token that was moved or added an empty place after the token before it.
func inOrder(tokens []Token) []Token {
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

// checkTokens refuses a text with unbalanced brackets, or with an object that Java printed as Name@1a2b.
func (r *reader) checkTokens() {
	const unbalanced = "the brackets are unbalanced: this '%s' %s, so it is not clear where bodies end"
	var open []Token
	for i, t := range r.tokens {
		switch {
		case t.is("@") && i > 0:
			name := r.tokens[i-1]
			refuse(name, "%s has no toString(), so Java printed its address, and what it means is lost", name.Text)
		case t.opens():
			open = append(open, t)
		case t.closes() && (len(open) == 0 || open[len(open)-1].closer() != t.Text):
			refuse(t, unbalanced, t.Text, "closes nothing")
		case t.closes():
			open = open[:len(open)-1]
		}
	}
	if len(open) > 0 {
		refuse(open[len(open)-1], unbalanced, open[len(open)-1].Text, "is never closed")
	}
}

func refuse(at Token, format string, args ...any) {
	panic(&Refusal{At: at, Reason: fmt.Sprintf(format, args...)})
}

func (r *reader) expected(what string) {
	if r.peek().Kind == end {
		refuse(r.peek(), "the text ends where %s should follow", what)
	}
	refuse(r.peek(), "expected %s, but found '%s'", what, r.peek().Text)
}

// nest counts one level of nesting. The returned function leaves that level.
func (r *reader) nest() func() {
	r.depth++
	if r.depth > maxDepth {
		const reason = "the program nests deeper than the nesting limit of 1,000 levels"
		panic(&Refusal{At: r.peek(), Reason: reason, TooDeep: true})
	}
	return func() { r.depth-- }
}

// is reports whether a token is one of the texts, in any letter case. A string is none of them.
func (t Token) is(texts ...string) bool {
	matches := func(text string) bool { return strings.EqualFold(text, t.Text) }
	return t.Kind != String && slices.ContainsFunc(texts, matches)
}

func (t Token) opens() bool  { return t.is("(", "{", "[") }
func (t Token) closes() bool { return t.is(")", "}", "]") }

// closer returns the bracket that closes t, or "" if t is no opening bracket.
func (t Token) closer() string {
	if !t.opens() {
		return ""
	}
	return string(")}]"[strings.Index("({[", t.Text)])
}

// as returns a token with another text, in the place of t.
func (t Token) as(text string) Token { return Token{Word, text, t.Start, t.End, t.Line, nil} }

// before returns a new token that is not in the printed text. Its place is the start of t, and it has no width.
func (t Token) before(text string) Token { return Token{Word, text, t.Start, t.Start, t.Line, nil} }

// added returns a token that was not printed, and has no place yet.
func added(text string) []Token { return []Token{{Kind: Word, Text: text}} }

func inBraces(inner []Token) []Token   { return slices.Concat(added("{"), pack(inner), added("}")) }
func inBrackets(inner []Token) []Token { return slices.Concat(added("("), pack(inner), added(")")) }

// prefixed returns a token followed by the parts.
func prefixed(first Token, parts ...[]Token) []Token {
	return append([]Token{first}, slices.Concat(parts...)...)
}

func (r *reader) ahead(n int) Token { return r.tokens[min(r.at+n, len(r.tokens)-1)] }
func (r *reader) peek() Token       { return r.ahead(0) }

func (r *reader) next() Token {
	t := r.peek()
	r.at = min(r.at+1, len(r.tokens)-1)
	return t
}

// take skips the next token if it is one of the texts, and reports whether it was.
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

// arrow returns the number of tokens in the arrow that starts n tokens ahead, or 0 if none starts there.
func (r *reader) arrow(n int) int {
	for _, arrow := range []string{"-->", "->", "<-", "=>"} {
		if t := r.ahead(n); t.Kind == Symbol && t.Start < t.End && strings.HasPrefix(r.text[t.Start:], arrow) {
			return len(arrow)
		}
	}
	return 0
}

// skipColonOrArrow skips the sign that some texts put before a body or an argument, as in "else -> nop".
func (r *reader) skipColonOrArrow() {
	r.take(":")
	r.at += r.arrow(0)
}

func (r *reader) isVariable(t Token) bool {
	_, known := r.variables[t.Text]
	return known && t.Kind == Word
}

// stringBetween returns the text from one token to another as a string. It is for strings without quotes.
func (r *reader) stringBetween(first, last Token) []Token {
	text := r.text[first.Start:max(first.Start, last.End)]
	return []Token{{String, `"` + text + `"`, first.Start, last.End, first.Line, nil}}
}
