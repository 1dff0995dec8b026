package grammar

import (
	"errors"
	"io"
	"sort"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// A Node is the place of a part of a tree. [Tree.Span] gives its text.
type Node struct {
	Pos    lexer.Position // of its first token
	EndPos lexer.Position // of the token after it
}

// Options say how to read a program. The zero value detects its language.
type Options struct {
	Lang Lang

	// Strict holds Limp and While to their published grammars.
	Strict bool
}

// A Tree is a parsed program. The root of its language is set, unless the
// program is empty.
type Tree struct {
	Source *Source
	Lang   Lang
	Toy    *Block
	Limp   *LimpBlock
	While  *WhileBlock

	// MaybeTyped marks a program that was taken for untyped Toy and names no
	// variable. It is typed Toy if it passes the type checker.
	MaybeTyped bool
	Warnings   []*Diagnostic

	tokens   []Token // without comments; the last is the end
	comments []Token
}

// Span returns the text of a node of t.
func (t *Tree) Span(n Node) Span {
	next := sort.Search(len(t.tokens), func(i int) bool { return t.tokens[i].Span.Start >= n.EndPos.Offset })
	if next == 0 {
		return Span{Source: t.Source}
	}
	return Span{t.Source, n.Pos.Offset, max(n.Pos.Offset, t.tokens[next-1].Span.End)}
}

// Tokens returns the program's tokens, without comments. The caller must not change them.
func (t *Tree) Tokens() []Token { return t.tokens[:len(t.tokens)-1] }

// Before returns the token before a node of t, which must not be the first.
func (t *Tree) Before(n Node) Token {
	i := sort.Search(len(t.tokens), func(i int) bool { return t.tokens[i].Span.Start >= n.Pos.Offset })
	return t.tokens[i-1]
}

// Tokenize returns a tree that has the language of src and no root. It is the
// first half of [Parse], and fails only for what is not a program at all.
func Tokenize(src *Source, lang Lang) (*Tree, *Diagnostic) {
	t := &Tree{Source: src, Lang: lang}
	refusal := refuse(src)
	if refusal != nil {
		t.Source = &Source{name: src.name}
	}
	t.scan()
	if lang != Auto {
		return t, refusal
	}
	if err := t.detect(); err != nil {
		return t, err
	}
	if !t.Lang.isToy() {
		t.scan()
	}
	return t, refusal
}

// Parse returns the tree of src, or the first syntax error or passed limit.
// The tree is never nil: after an error it still has its language.
func Parse(src *Source, options Options) (*Tree, *Diagnostic) {
	t, err := Tokenize(src, options.Lang)
	if err != nil {
		return t, err
	}
	return t, t.parse(options.Strict)
}

// ParseExpr reads src as one expression of lang, which must not be Auto. The
// tree is that of an assignment of the expression, to a variable with no place.
func ParseExpr(src *Source, lang Lang) (*Tree, *Diagnostic) {
	t, err := Tokenize(src, lang)
	if err != nil {
		return nil, err
	}
	if len(t.tokens) == 1 {
		return nil, syntax(t.tokens[0], "an expression is missing")
	}
	for i, token := range t.tokens {
		if token.is(";", "?") || i > 0 && t.tokens[i-1].finishes() && token.begins() && (!token.is("(") || token.line > t.tokens[i-1].line) {
			return nil, syntax(token, "expected an operator or the end of the expression, but found %s", token.quoted())
		}
	}
	start := Span{Source: src}
	t.tokens = append([]Token{{Name, start, "(it)", 1, 1}, {Symbol, start, lang.assignSymbol(), 1, 1}}, t.tokens...)
	return t, t.parse(false)
}

func (t *Tree) parse(strict bool) (err *Diagnostic) {
	switch t.Lang {
	case Limp:
		t.Limp, err = parseWith(limpParser, t, strict)
	case While:
		t.While, err = parseWith(whileParser, t, strict)
	default:
		t.Toy, err = parseWith(toyParser, t, false)
	}
	return err
}

// EBNF returns the grammar of a language, as its parser has it.
func EBNF(lang Lang) string {
	switch lang {
	case Limp:
		return limpParser().String()
	case While:
		return whileParser().String()
	}
	return toyParser().String() + `
<operator> = "+" | "-" | "*" | "/" | "<" | "<=" | ">" | ">=" | "==" | "!=" | "and" | "or" .`
}

func refuse(src *Source) *Diagnostic {
	start := Span{Source: src}
	switch {
	case src.format != "":
		return Errorf(Syntax, start, "this is %s, not the text of a program", src.format).
			Hintf("copy the program into a text editor, and save it as plain text")
	case len(src.text) > MaxSize:
		return Errorf(Limit, start, "the program is larger than the size limit of 1 MiB")
	}
	return nil
}

func (t *Tree) scan() {
	all := Scan(t.Source, t.Lang)
	t.tokens, t.comments = all[:0], nil
	last := Token{Kind: end, Span: Span{Source: t.Source}}
	for _, token := range all {
		if token.Kind == Comment {
			t.comments = append(t.comments, token)
			continue
		}
		t.tokens = append(t.tokens, token)
		last.Span.Start, last.Span.End = token.Span.End, token.Span.End
	}
	line, column := last.Span.Position()
	last.line, last.column = int32(line), int32(column)
	t.tokens = append(t.tokens, last)
}

// Building a parser takes a millisecond or two, so each waits for its first use.
var (
	toyParser   = sync.OnceValue(build[Block])
	limpParser  = sync.OnceValue(build[LimpBlock])
	whileParser = sync.OnceValue(build[WhileBlock])
)

// build makes a parser that never backtracks. So it takes linear time, and
// fails at the first token that no program could have there.
func build[Root any]() *participle.Parser[Root] {
	return participle.MustBuild[Root](participle.Lexer(&feed{}), participle.UseLookahead(0))
}

// parseWith lays out the tokens of t and parses them. Of the parser's failure
// and the faults that the grammar cannot see, it reports the earliest.
func parseWith[Root any](parser func() *participle.Parser[Root], t *Tree, strict bool) (*Root, *Diagnostic) {
	tokens, err := layOut(t)
	if err != nil {
		return nil, err
	}
	fault := screen(t, tokens, strict)
	if tokens[0].Kind == end {
		return nil, fault
	}
	peeking, _ := lexer.Upgrade(&feed{tokens: tokens}) // a feed never fails
	root, failure := parser().ParseFromLexer(peeking)
	if failure != nil {
		at := failedAt(failure, peeking, tokens)
		if fault == nil || tokens[at].Span.Start < fault.Span.Start {
			fault = diagnose(t.Lang, tokens, at)
		}
	}
	if fault != nil {
		return nil, fault
	}
	return root, nil
}

// failedAt returns the index of the token that the parser could not take.
func failedAt(failure error, peeking *lexer.PeekingLexer, tokens []laid) int {
	token := *peeking.Peek()
	if unexpected, ok := errors.AsType[*participle.UnexpectedTokenError](failure); ok && unexpected.Unexpected.Pos.Offset >= token.Pos.Offset {
		token = unexpected.Unexpected
	}
	i := sort.Search(len(tokens), func(i int) bool { return tokens[i].Span.Start >= token.Pos.Offset })
	for i < len(tokens)-1 && tokens[i].forParser() != token { // an added token shares its offset with the next
		i++
	}
	return i
}

// A feed hands tokens that are already scanned to participle.
type feed struct {
	tokens []laid
	next   int
}

func (f *feed) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF": lexer.EOF, "Name": lexer.TokenType(Name), "Number": lexer.TokenType(Number), "String": lexer.TokenType(String),
		"Function": lexer.TokenType(function), "Operator": lexer.TokenType(operator), "LineEnd": lexer.TokenType(lineEnd),
	}
}

func (f *feed) Lex(string, io.Reader) (lexer.Lexer, error) { return f, nil }

func (f *feed) Next() (lexer.Token, error) {
	f.next++
	return f.tokens[f.next-1].forParser(), nil
}

func (t Token) forParser() lexer.Token {
	token := lexer.Token{
		Type: lexer.TokenType(t.Kind), Value: t.Value,
		Pos: lexer.Position{Offset: t.Span.Start, Line: int(t.line), Column: int(t.column)},
	}
	if t.Kind == end {
		token.Type = lexer.EOF
	} else if t.isOperator() && t.Value != "not" {
		token.Type = lexer.TokenType(operator)
	}
	return token
}
