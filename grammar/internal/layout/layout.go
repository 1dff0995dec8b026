// Package layout prepares the tokens of a program for the parser.
//
// Our grammars are struct tags. A struct tag cannot see a line end, and it cannot look back. But in
// Toy a line end may stand for ";", and a spare ";" is allowed. This pass removes that freedom, so that
// the grammars can stay small. It does three things:
//
//   - It leaves exactly one ";" between two statements.
//   - It gives the kind Function to a name that is called, such as Print in Print(x).
//   - It counts the levels of nesting, and refuses a program that nests too deeply.
//
// # How it works
//
// The pass reads the tokens once, from left to right. It keeps a stack of frames. A [Frame] is something
// that has begun and has not ended: a bracket, the head of a loop, a body. The top frame says what a
// line end means. For example:
//
//	while (x > 0)
//	    x = x - 1
//	Print(x);
//
// The word "while" pushes the frame InHead. At the first line end, ")" can end an expression and "x" can
// begin a statement. The top frame is InHead, so the body begins here, and the frame becomes InBody.
// At the second line end, "1" can end a statement and "Print" can begin one. Now the top frame is
// InBody, so the pass adds a ";" and pops that frame. The last ";" has no statement after it, so it is
// dropped. The parser gets:
//
//	while ( x > 0 ) x = x - 1 ; Print ( x )
//
// Every token remembers the frame that it is in. The package syntaxerr uses that to explain errors,
// as in "the if on line 3 has not been ended". The pass itself reports no syntax error. It hands
// wrong tokens on, and the parser stops at them.
package layout

import (
	"cmp"

	"github.com/toy/toy/grammar/internal/diag"
	"github.com/toy/toy/grammar/internal/lexer"
	"github.com/toy/toy/grammar/internal/source"
	"github.com/toy/toy/internal/syntax"
)

// MaxNesting is the deepest that brackets, bodies and prefix operators may nest.
// The parser calls itself for each level, and Go cannot recover from a stack overflow.
const MaxNesting = 1000

// A Token is a token as the parser will get it.
type Token struct {
	*lexer.Token
	In     *Frame // what is open just before the token
	Starts bool   // a statement must or may start here
	Added  bool   // this pass added the token; nobody typed it
}

// Missing returns a token that stands for the places before the first token and after the last one.
func Missing() Token { return Token{Token: &lexer.Token{Kind: lexer.End}, In: Outermost()} }

// A pass is the state of the layout while it reads the tokens.
type pass struct {
	lang       lexer.Lang
	ignoreEnds bool // every ";" is there already, so a line end means nothing

	out       []Token
	top       *Frame
	starts    bool         // the next token starts a statement
	semicolon *lexer.Token // a ";" that we keep only if a statement follows it
}

func newPass(file *lexer.File) *pass {
	return &pass{lang: file.Lang, ignoreEnds: file.Printed, top: Outermost(), starts: true}
}

// Apply returns the tokens of a file as the parser needs them. The last one has the kind End.
// It fails only if the program nests deeper than [MaxNesting].
func Apply(file *lexer.File) ([]Token, *diag.Diagnostic) {
	p := newPass(file)
	for i, token := range file.Tokens {
		p.read(file.Tokens, i)
		if p.top.depth > MaxNesting {
			return nil, diag.Errorf(diag.Limit, token.Span,
				"the program nests deeper than the nesting limit of 1,000 levels")
		}
	}
	return p.out, nil
}

// read handles token i.
func (p *pass) read(tokens []lexer.Token, i int) {
	if tokens[i].Is(";") && p.semicolonSeparates() {
		p.semicolon = &tokens[i]
		return
	}
	p.emit(&tokens[i], tokens[min(i+1, len(tokens)-1)])
}

func (p *pass) last() Token {
	if len(p.out) == 0 {
		return Missing()
	}
	return p.out[len(p.out)-1]
}

// semicolonSeparates reports whether a ";" here ends a statement or is a spare one.
// Any other ";" goes to the parser unchanged, such as those in the head of a for loop.
func (p *pass) semicolonSeparates() bool {
	if p.starts {
		return p.top.Kind != InBody && p.top.Kind != InDo
	}
	if p.top.Kind == InHead {
		return p.top.Opener.Is("case") && p.last().CanEnd()
	}
	return p.last().CanEnd() && p.top.Kind != InParens
}

// emit adds a typed token to the output. If a separator belongs before it, emit adds that first.
func (p *pass) emit(typed *lexer.Token, next lexer.Token) {
	t := *typed
	mayBeCalled := t.Kind == lexer.Name && p.lang.IsToy() && next.Is("(")
	if mayBeCalled && p.isValueCall(t, next) {
		t.Kind = lexer.Function
	}
	endsDo := p.separate(t, next)
	if mayBeCalled && p.starts {
		t.Kind = lexer.Function
	}
	if t.Kind == lexer.Function {
		t.Value = cmp.Or(syntax.FindBuiltin(t.Value).Name, t.Value)
		typed = new(t)
	}

	before := p.last()
	p.out = append(p.out, Token{Token: typed, In: p.top, Starts: p.starts})
	p.starts = false
	p.semicolon = nil

	if endsDo {
		p.top = p.top.Outer
	} else if t.Kind == lexer.Symbol || t.Kind == lexer.Keyword {
		p.updateFrames(before, next)
	}
	if t.CanEnd() || t.IsBasicType() {
		p.closePrefixes()
	}
}

// isValueCall reports whether a name and the bracket after it begin a call of rH or MUL.
func (p *pass) isValueCall(name, bracket lexer.Token) bool {
	onOneLine := name.Line() == bracket.Line() || p.ignoreEnds
	return onOneLine && syntax.FindBuiltin(name.Value).IsValue && !p.last().Is("call", "procedure")
}

// separate closes the frames that t cannot belong to, and adds a ";" if t starts the next statement.
// It reports whether t is the "while" at the end of a do loop.
func (p *pass) separate(t, next lexer.Token) (endsDo bool) {
	last := p.last()
	onNewLine := t.Line() > last.Line() && !p.ignoreEnds
	opensCase := t.Is("(") && next.Is("case", "default")
	atBoundary := last.CanEnd() && !p.starts && t.CanBegin() && !opensCase && !p.afterProcedureName()

	if p.top.Kind == InHead && (atBoundary || p.semicolon != nil) {
		p.openBody(t)
		return false
	}
	if p.top.Kind == InHead && p.lang.IsToy() && last.Is("then") {
		p.openBody(t)
	}
	if p.starts || p.top.Kind == InParens {
		return false
	}
	open := p.top.AfterStatement()
	if atBoundary && t.Is("while") && open.Kind == InDo {
		p.top = open
		return true
	}
	if open.Kind == InLine && last.CanEnd() && (t.Kind == lexer.End || onNewLine && atBoundary) {
		p.add(lexer.LineEnd, source.After(last.Span), "")
		p.top = open.Outer
	}
	implied := p.lang.IsToy() && atBoundary && (onNewLine || last.Is("}"))
	typed := p.semicolon != nil && !opensCase && !t.EndsList()
	if implied || typed {
		p.endStatement(t)
	}
	return false
}

// afterProcedureName reports whether the last token is the name of a procedure.
// A "(" after it holds arguments or parameters, and begins no statement.
func (p *pass) afterProcedureName() bool {
	return len(p.out) > 1 && p.out[len(p.out)-2].Is("call", "procedure")
}

// add emits a token that nobody typed.
func (p *pass) add(kind lexer.Kind, at source.Span, value string) {
	p.out = append(p.out, Token{Token: new(lexer.NewToken(kind, at, value)), In: p.top, Added: true})
}

// endStatement emits the ";" before next. It uses the typed ";" if there is one.
func (p *pass) endStatement(next lexer.Token) {
	if p.semicolon != nil && p.last().Kind != lexer.LineEnd {
		p.out = append(p.out, Token{Token: p.semicolon, In: p.top})
	} else {
		p.add(lexer.Symbol, source.Before(next.Span), ";")
	}
	p.top = p.top.AfterStatement()
	p.starts = true
	p.semicolon = nil
}
