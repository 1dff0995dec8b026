package grammar

import (
	"errors"
	"io"
	"sort"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// How laid tokens get to participle.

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

// batch is about how many tokens participle is given at once. It keeps several
// hundred bytes for each until the list that they are in has ended.
const batch = 4096

// A root is a list of statements, to which more of them can be added.
type root[Root any] interface {
	*Root
	extend(more *Root)
}

func (b *Block) extend(more *Block) { b.Stmts, b.EndPos = append(b.Stmts, more.Stmts...), more.EndPos }

func (b *LimpBlock) extend(more *LimpBlock) {
	b.Stmts, b.EndPos = append(b.Stmts, more.Stmts...), more.EndPos
}

func (b *WhileBlock) extend(more *WhileBlock) {
	b.Stmts, b.EndPos = append(b.Stmts, more.Stmts...), more.EndPos
}

// parseWith lays out the tokens of t and parses them. Of the parser's failure
// and the faults that the grammar cannot see, it reports the earliest.
func parseWith[Root any, R root[Root]](parser func() *participle.Parser[Root], t *Tree, strict bool) (*Root, *Diagnostic) {
	tokens, err := layOut(t)
	if err != nil {
		return nil, err
	}
	fault := screen(t, tokens, strict)
	if tokens[0].Kind == end {
		return nil, fault
	}
	var whole R
	for rest := tokens; len(rest) > 0; {
		size := batchSize(rest)
		peeking, _ := lexer.Upgrade(&feed{tokens: rest[:size]}) // a feed never fails
		part, failure := parser().ParseFromLexer(peeking)
		if failure != nil {
			if at := failedAt(failure, peeking, tokens); fault == nil || tokens[at].Span.Start < fault.Span.Start {
				fault = diagnose(t.Lang, tokens, at)
			}
			break
		}
		if rest = rest[size:]; whole == nil {
			whole = part
		} else {
			whole.extend(part)
		}
	}
	if fault != nil {
		return nil, fault
	}
	return whole, nil
}

// batchSize returns how many tokens there are up to the end, or to a ";" between two statements of the program.
func batchSize(tokens []laid) int {
	for i := batch; i < len(tokens)-1; i++ {
		if tokens[i-1].is(";") && tokens[i].starts && tokens[i].in.kind == inProgram {
			return i
		}
	}
	return len(tokens)
}

// failedAt returns the index of the token that the parser could not take.
func failedAt(failure error, peeking *lexer.PeekingLexer, tokens []laid) int {
	token := *peeking.Peek()
	if unexpected, ok := errors.AsType[*participle.UnexpectedTokenError](failure); ok && unexpected.Unexpected.Pos.Offset >= token.Pos.Offset {
		token = unexpected.Unexpected
	}
	if token.EOF() && token.Pos == tokens[len(tokens)-1].forParser().Pos {
		return len(tokens) - 1
	}
	i := sort.Search(len(tokens), func(i int) bool { return tokens[i].Span.Start >= token.Pos.Offset })
	for i < len(tokens)-1 && tokens[i].Span.Start == token.Pos.Offset && !token.EOF() && tokens[i].forParser() != token { // an added token shares its offset with the next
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
	token := f.tokens[f.next-1].forParser()
	if f.next == len(f.tokens) { // the end, or the ";" that ends a batch
		token.Type, token.Value = lexer.EOF, ""
	}
	return token, nil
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
