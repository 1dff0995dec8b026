package layout

import (
	"github.com/toy/toy/grammar/internal/lexer"
	"github.com/toy/toy/internal/syntax"
)

// This file says which tokens open and close frames.

// updateFrames opens or closes the frame that the last token stands for. That token is a keyword or a symbol.
func (p *pass) updateFrames(before Token, next lexer.Token) {
	switch t := p.last(); t.Value {
	case "{", "(":
		p.openBracket(t, before, next)
	case ")", "}":
		if open := p.top.Bracket(); open != nil {
			p.top = open.Outer
		}
	case "-", "not", "ref":
		isSubtraction := t.Is("-") && before.CanEnd()
		if !isSubtraction {
			p.push(InPrefix)
		}
	case "case":
		p.push(InHead)
		p.top.depth = p.top.Outer.depth
	case "default":
		p.starts = !next.Is(":")
	case ":":
		p.afterColon(before)
	case "else":
		p.openElse()
	default:
		p.afterKeyword(t)
	}
}

// push opens a frame at the last token.
func (p *pass) push(kind FrameKind) {
	f := &Frame{Kind: kind, Opener: p.last().Token, Start: len(p.out), Outer: p.top, depth: p.top.depth + 1}
	if p.sharesLevel(f) {
		f.depth--
	}
	p.top = f
}

// sharesLevel reports whether the new frame f and the top frame count as one level of nesting.
// They do when a statement and a bracket follow each other directly, as in "(while" or "else {".
func (p *pass) sharesLevel(f *Frame) bool {
	top := p.top
	followsDirectly := top.Start == len(p.out)-1 && top.Outer != nil
	if !followsDirectly || f.isBracket() == top.isBracket() {
		return false
	}
	return f.isBracket() || top.depth > top.Outer.depth && f.Kind != InPrefix
}

// changeTop replaces the top frame by one of another kind, for the next part of the same statement.
func (p *pass) changeTop(kind FrameKind) {
	f := *p.top
	f.Kind = kind
	f.Start = len(p.out)
	p.top = &f
}

// closePrefixes closes the frames of "-", "not" and "Ref", because their operand has ended.
func (p *pass) closePrefixes() {
	for p.top.Kind == InPrefix {
		p.top = p.top.Outer
	}
}

// openBody ends the head of a statement. The body begins with the token first.
func (p *pass) openBody(first lexer.Token) {
	keyword := p.top.Opener
	switch {
	case p.lang == lexer.Limp:
		return // In Limp a head ends only at "then" or "do".
	case keyword.Is("case"):
		p.top = p.top.Outer
	case keyword.Is("if") && first.Opens():
		p.changeTop(InThenOne)
	case keyword.Is("if"):
		p.changeTop(InThenList)
	case keyword.Is("procedure") && !first.Opens():
		p.changeTop(InLine)
	default:
		p.changeTop(InBody)
	}
	p.starts = true
}

func (p *pass) openBracket(t, before Token, next lexer.Token) {
	kind := InParens
	if t.Is("{") || p.lang.IsToy() && (t.Starts || before.Shape() == syntax.BodyFirst || next.Is("case", "default")) {
		kind = InGroup
		p.starts = true
	}
	if p.lang == lexer.While && p.top.Kind == InHead && t.Is("{") {
		p.changeTop(InThenOne)
		p.top.Start-- // The body began at the brace, which is in the output already.
	}
	p.push(kind)
	if before.Kind == lexer.Function && before.Starts {
		p.top.depth = p.top.Outer.depth // The brackets of Print(...) cannot hold another Print, so they do not count.
	}
}

// afterColon starts the statements of a case or a default.
func (p *pass) afterColon(before Token) {
	if p.top.Kind == InHead && p.top.Opener.Is("case") {
		p.top = p.top.Outer
		p.starts = true
	}
	if before.Is("default") {
		p.starts = true
	}
}

// openElse ends the nearest Then branch, and begins its Else branch.
func (p *pass) openElse() {
	p.starts = true
	then := p.top
	for then.Kind == InBody {
		then = then.Outer
	}
	if then.Kind != InThenOne && then.Kind != InThenList {
		return
	}
	p.top = then
	if p.lang == lexer.Limp {
		p.changeTop(InElseList)
	} else {
		p.changeTop(InBody)
	}
}

// afterKeyword handles the other keywords that begin a statement, or that begin or end a body.
func (p *pass) afterKeyword(t Token) {
	open := p.top.AfterStatement()
	inLimpHead := p.lang == lexer.Limp && p.top.Kind == InHead
	switch {
	case t.Shape() == syntax.HeadAndBody:
		p.push(InHead)
	case inLimpHead && t.Is("then"):
		p.changeTop(InThenList)
		p.starts = true
	case inLimpHead && t.Is("do"):
		p.changeTop(InLoopList)
		p.starts = true
	case t.Is("repeat"):
		p.push(InLoopList)
		p.starts = true
	case t.Is("do") && p.lang.IsToy():
		p.push(InDo)
		p.starts = true
	case t.Is("until", "as", "endwhile") && open.Kind == InLoopList, t.Is("endif") && open.Kind == InElseList:
		p.top = open.Outer
	}
}
