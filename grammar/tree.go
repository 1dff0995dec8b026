package grammar

import (
	"sync"

	participlelexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/toy/toy/grammar/internal/lexer"
)

// A Node is the place of a part of a tree. Every struct of the grammars embeds one.
// [Tree.Span] gives its text.
type Node struct {
	Pos    participlelexer.Position // of its first token
	EndPos participlelexer.Position // of the token after it
}

// A Tree is a parsed program. One of Toy, Limp and While is set, unless the program is empty.
type Tree struct {
	Source *Source
	Lang   Lang
	Toy    *Block
	Limp   *LimpBlock
	While  *WhileBlock

	// MaybeTyped is true for a program such as Print(1 < 2), which names no variable.
	// Lang is then Untyped, but the program is typed Toy if it passes the type checker.
	MaybeTyped bool
	Warnings   []*Diagnostic

	file             *lexer.File    // nil if the tree was built by hand
	tokens, comments func() []Token // Each makes its list when it is first called.
}

func newTree(file *lexer.File) *Tree {
	return &Tree{
		Source:   (*Source)(file.Source),
		Lang:     Lang(file.Lang),
		file:     file,
		tokens:   sync.OnceValue(func() []Token { return convertAll(file.Code(), publicToken) }),
		comments: sync.OnceValue(func() []Token { return convertAll(file.Comments, publicToken) }),
	}
}

// Span returns the text of a node of t.
func (t *Tree) Span(n Node) Span {
	if t.file == nil {
		return Span{Source: t.Source}
	}
	next := t.file.IndexAt(n.EndPos.Offset)
	if next == 0 {
		return Span{Source: t.Source}
	}
	end := t.file.Tokens[next-1].Span.End
	return Span{t.Source, n.Pos.Offset, max(n.Pos.Offset, end)}
}

// Tokens returns the tokens of the program, without comments. The caller must not change them.
func (t *Tree) Tokens() []Token {
	if t.file == nil {
		return nil
	}
	return t.tokens()
}

// Comments returns the comments of the program. The caller must not change them.
func (t *Tree) Comments() []Token {
	if t.file == nil {
		return nil
	}
	return t.comments()
}

// Before returns the token before a node of a parsed tree. The node must not begin the program.
func (t *Tree) Before(n Node) Token {
	return publicToken(t.file.Tokens[t.file.IndexAt(n.Pos.Offset)-1])
}
