package grammar

import (
	"cmp"
	"sort"
	"strconv"
	"strings"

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

	// Printed reads Toy as students' toString() methods print it. The tree has the tokens of plain Toy.
	Printed bool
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
	printed  bool // the tokens are a translation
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

// Comments returns the program's comments. The caller must not change them.
func (t *Tree) Comments() []Token { return t.comments }

// Before returns the token before a node of t, which must not be the first.
func (t *Tree) Before(n Node) Token {
	i := sort.Search(len(t.tokens), func(i int) bool { return t.tokens[i].Span.Start >= n.Pos.Offset })
	return t.tokens[i-1]
}

// Tokenize returns a tree that has the language of src and no root. It is the
// first half of [Parse], and fails only for what is not a program at all.
func Tokenize(src *Source, lang Lang) (*Tree, *Diagnostic) { return tokenize(src, lang, false) }

func tokenize(src *Source, lang Lang, printed bool) (*Tree, *Diagnostic) {
	t := &Tree{Source: src, Lang: lang}
	refusal := refuse(src)
	if refusal != nil {
		t.Source = &Source{name: src.name}
	}
	if t.scan(); printed && refusal == nil && lang.isToy() {
		if err := t.translate(); err != nil {
			t.Lang = cmp.Or(lang, Untyped)
			return t, err
		}
	}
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
	t, err := tokenize(src, options.Lang, options.Printed)
	if err != nil {
		return t, err
	}
	if options.Lang == Auto && !t.Lang.isToy() { // an edit must not help by changing the language
		options.Lang = t.Lang
	}
	again := func(src *Source) (*Tree, *Diagnostic) {
		edited, err := tokenize(src, options.Lang, options.Printed)
		if err == nil {
			err = edited.parse(options.Strict)
		}
		return edited, err
	}
	if err := t.parse(options.Strict); err != nil {
		return t, t.explain(err, again)
	}
	t.Warnings = append(t.Warnings, t.floorDivisions()...)
	return t, nil
}

// ParseExpr reads src as one expression of lang, which must not be Auto. The
// tree is that of an assignment of the expression, to a variable with no place.
func ParseExpr(src *Source, lang Lang) (*Tree, *Diagnostic) {
	again := func(src *Source) (*Tree, *Diagnostic) { return parseExpr(Tokenize(src, lang)) }
	t, err := again(src)
	if err != nil {
		return nil, t.explain(err, again)
	}
	return t, nil
}

// ParseLexp is [ParseExpr] for Lexp, which is Limp's expressions as a language of
// their own, in which no word is reserved. The tree is never nil.
func ParseLexp(src *Source) (*Tree, *Diagnostic) {
	again := func(src *Source) (*Tree, *Diagnostic) {
		t, err := Tokenize(src, Limp)
		for i := range t.tokens {
			if t.tokens[i].Kind == Keyword {
				t.tokens[i].Kind = Name
			}
		}
		return parseExpr(t, err)
	}
	t, err := again(src)
	return t, t.explain(err, again)
}

func parseExpr(t *Tree, err *Diagnostic) (*Tree, *Diagnostic) {
	if err != nil {
		return t, err
	}
	if len(t.tokens) == 1 {
		return t, syntax(t.tokens[0], "an expression is missing")
	}
	for i, token := range t.tokens {
		if token.is(";", "?") || token.is(":=") && !t.Lang.isToy() || i > 0 && t.tokens[i-1].finishes() && token.begins() && (!token.is("(") || token.line > t.tokens[i-1].line) {
			return t, syntax(token, "expected an operator or the end of the expression, but found %s", token.quoted())
		}
	}
	start := Span{Source: t.Source}
	t.tokens = append([]Token{{Name, start, "(it)", 1, 1}, {Symbol, start, t.Lang.assignSymbol(), 1, 1}}, t.tokens...)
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

// EBNF returns the grammar of a language, as its parser has it, and then in
// comments what else a program must meet.
func EBNF(lang Lang) string {
	const common = "\n(* A spare \";\" is passed over. <number> is decimal digits, and <name> is "
	switch lang {
	case Limp:
		return limpParser().String() + common + "a letter, then letters and digits, but no keyword. *)"
	case While:
		return whileParser().String() + common + "letters, digits and _, but no keyword, and begins with no digit. *)"
	}
	var names, calls []string
	for _, b := range builtins() {
		names = append(names, strconv.Quote(b.name))
		calls = append(calls, "   "+strings.TrimSpace(b.name+" "+b.aliases)+": "+b.forms)
	}
	return toyParser().String() + `
<operator> = "+" | "-" | "*" | "/" | "<" | "<=" | ">" | ">=" | "==" | "!=" | "and" | "or" .
<function> = ` + strings.Join(names, " | ") + " ." + common + `letters, digits and _, but no keyword, and begins with no digit.
   <string> is text between " or ' on one line, and <lineend> is the end of a procedure's line.
   Keywords and functions may be in any letter case. A line end or a "}" may stand for ";".
   A Group must close with the kind of bracket that opened it, and a Procedure must stand at the top level.
   Comparisons do not chain, and "not" may not stand directly before one.
   Only rH and MUL are functions in an Operand, and they are no Stmt.
   Each function has these names and takes these arguments, where v is a variable, e an expression and s a string:
` + strings.Join(calls, "\n") + " *)"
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
