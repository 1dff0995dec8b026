package grammar

import (
	"errors"
	"io"
	"sort"
	"sync"

	"github.com/alecthomas/participle/v2"
	participlelexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/toy/toy/grammar/internal/layout"
	"github.com/toy/toy/grammar/internal/lexer"
	"github.com/toy/toy/grammar/internal/syntaxerr"
)

// This file connects our tokens to the parser library, participle.

// Building a parser takes a millisecond or two, so each is built when it is first needed.
var (
	toyParser   = sync.OnceValue(buildParser[Block])
	limpParser  = sync.OnceValue(buildParser[LimpBlock])
	whileParser = sync.OnceValue(buildParser[WhileBlock])
)

// buildParser makes a parser that never backtracks. So it takes linear time, and it fails at the first
// token that no program could have in that place.
func buildParser[Root any]() *participle.Parser[Root] {
	return participle.MustBuild[Root](participle.Lexer(&tokenStream{}), participle.UseLookahead(0))
}

// batchTokens is about how many tokens participle gets at once. It keeps several hundred bytes for
// each token until it has finished, so we parse a long program in batches and join the results.
const batchTokens = 4096

// A root is the top of a tree: a list of statements. Its method extend adds those of the next batch.
type root[Root any] interface {
	*Root
	extend(more *Root)
}

func (b *Block) extend(more *Block) {
	b.Stmts = append(b.Stmts, more.Stmts...)
	b.EndPos = more.EndPos
}

func (b *LimpBlock) extend(more *LimpBlock) {
	b.Stmts = append(b.Stmts, more.Stmts...)
	b.EndPos = more.EndPos
}

func (b *WhileBlock) extend(more *WhileBlock) {
	b.Stmts = append(b.Stmts, more.Stmts...)
	b.EndPos = more.EndPos
}

// parseWith lays out the tokens of a file and parses them. The root is nil for an empty program.
// Both the parser and [syntaxerr.CheckTokens] may find an error. The earlier one in the text is returned.
func parseWith[Root any, R root[Root]](
	parser func() *participle.Parser[Root], file *lexer.File, strict bool,
) (*Root, *syntaxerr.Error) {
	tokens, tooDeep := layout.Apply(file)
	if tooDeep != nil {
		return nil, syntaxerr.Wrap(tooDeep)
	}
	failure := syntaxerr.CheckTokens(file, tokens, strict)
	if tokens[0].Kind == lexer.End {
		return nil, failure
	}
	whole, stoppedAt, err := parseBatches[Root, R](parser(), tokens)
	if err != nil && (failure == nil || tokens[stoppedAt].Span.Start < failure.Span.Start) {
		failure = syntaxerr.Diagnose(file.Lang, tokens, stoppedAt)
	}
	if failure != nil {
		return nil, failure
	}
	return whole, nil
}

// parseBatches returns the root of the tree. If the parser fails, it returns the tree so far, the index
// of the token that the parser could not take, and participle's error.
func parseBatches[Root any, R root[Root]](parser *participle.Parser[Root], tokens []layout.Token) (*Root, int, error) {
	var whole R
	for rest := tokens; len(rest) > 0; {
		size := batchSize(rest)
		stream, _ := participlelexer.Upgrade(&tokenStream{rest: rest[:size]}) // A tokenStream never fails.
		part, err := parser.ParseFromLexer(stream)
		if whole == nil {
			whole = part
		} else {
			whole.extend(part)
		}
		if err != nil {
			return whole, indexOfToken(tokens, failedToken(err, stream)), err
		}
		rest = rest[size:]
	}
	return whole, 0, nil
}

// batchSize returns the length of the first batch. A batch ends with the End token, or with a ";"
// between two top-level statements.
func batchSize(tokens []layout.Token) int {
	for i := batchTokens; i < len(tokens)-1; i++ {
		if tokens[i-1].Is(";") && tokens[i].Starts && tokens[i].In.Kind == layout.InProgram {
			return i
		}
	}
	return len(tokens)
}

// failedToken returns the furthest token that the parser has reached.
func failedToken(err error, stream *participlelexer.PeekingLexer) participlelexer.Token {
	next := *stream.Peek()
	unexpected, ok := errors.AsType[*participle.UnexpectedTokenError](err)
	if ok && unexpected.Unexpected.Pos.Offset >= next.Pos.Offset {
		return unexpected.Unexpected
	}
	return next
}

// indexOfToken finds one of participle's tokens among ours.
func indexOfToken(tokens []layout.Token, wanted participlelexer.Token) int {
	last := len(tokens) - 1
	if wanted.EOF() && wanted.Pos == forParser(tokens[last]).Pos {
		return last
	}
	i := sort.Search(len(tokens), func(i int) bool { return tokens[i].Span.Start >= wanted.Pos.Offset })
	// A token that the layout added has the same offset as the token after it.
	for i < last && tokens[i].Span.Start == wanted.Pos.Offset && !wanted.EOF() && forParser(tokens[i]) != wanted {
		i++
	}
	return i
}

// A tokenStream is the lexer that participle sees. It hands out tokens that are already scanned.
type tokenStream struct{ rest []layout.Token }

// Symbols names the classes of token that the struct tags may use.
func (*tokenStream) Symbols() map[string]participlelexer.TokenType {
	return map[string]participlelexer.TokenType{
		"EOF":      participlelexer.EOF,
		"Name":     participlelexer.TokenType(lexer.Name),
		"Number":   participlelexer.TokenType(lexer.Number),
		"String":   participlelexer.TokenType(lexer.String),
		"Function": participlelexer.TokenType(lexer.Function),
		"Operator": participlelexer.TokenType(lexer.Operator),
		"LineEnd":  participlelexer.TokenType(lexer.LineEnd),
	}
}

// Lex is here only because participle's interface needs it.
func (s *tokenStream) Lex(string, io.Reader) (participlelexer.Lexer, error) { return s, nil }

// Next returns the next token. It turns the last token of the batch into participle's end of file.
func (s *tokenStream) Next() (participlelexer.Token, error) {
	token := forParser(s.rest[0])
	s.rest = s.rest[1:]
	if len(s.rest) == 0 {
		token.Type = participlelexer.EOF
		token.Value = ""
	}
	return token, nil
}

func forParser(t layout.Token) participlelexer.Token {
	class := participlelexer.TokenType(t.Kind)
	if t.Kind == lexer.End {
		class = participlelexer.EOF
	} else if t.IsBinary() {
		class = participlelexer.TokenType(lexer.Operator)
	}
	position := participlelexer.Position{Offset: t.Span.Start, Line: t.Line(), Column: t.Column()}
	return participlelexer.Token{Type: class, Value: t.Value, Pos: position}
}
