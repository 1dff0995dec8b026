package lower

import (
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// This file decides where a body ends in Toy. That is easy if the body is in braces. But the lab sheets
// also write loops like this:
//
//	(while (v > 0) Print(v); v = v - 1); Print(v)
//
// The bracket before "while" belongs to the loop, so the body has both statements inside the brackets.
// Without that bracket, the body would be only Print(v). Students often mix the two forms up,
// so we warn when a program may mean the other one.

// stmts appends the lowered statements to done. If the last statement is in brackets, we drop the brackets,
// because "a; (b; c)" is the same as "a; b; c".
func (l *lowerer) stmts(done []machine.Stmt, stmts []*grammar.Stmt) []machine.Stmt {
	for i, s := range stmts {
		isLast := i == len(stmts)-1
		if isLast && isPlainGroup(s.Group) {
			return l.stmts(done, s.Group.Body.Stmts)
		}
		if !isLast {
			l.warnIfOutsideBody(s, stmts[i+1])
		}
		if s.Procedure == nil {
			done = append(done, l.stmt(s))
		}
	}
	return done
}

// block lowers b. If b is nil, it returns a nop at the place of owner.
func (l *lowerer) block(b *grammar.Block, owner grammar.Node) machine.Stmt {
	if b == nil {
		return &machine.NopStmt{Place: l.at(owner)}
	}
	return machine.Sequence(l.stmts(nil, b.Stmts)...)
}

// group lowers statements in brackets or braces.
func (l *lowerer) group(g *grammar.Group) machine.Stmt {
	rest := restOfLoopBody(g)
	if rest == nil {
		return l.block(g.Body, g.Node)
	}
	loop := g.Body.Stmts[0]
	if first := loopBody(loop).Group; isPlainGroup(first) && len(first.Body.Stmts) > 1 {
		l.warnAboutBody(loop.Node,
			"this loop goes on after its bracketed statements, up to the ')' that matches the '(' before it",
			"write while (c) {s1; s2; s3} if it should, or while (c) {s1; s2}; s3 if it should not")
	}
	return l.recordLine(loop.Node, l.loop(loop, rest))
}

// bodyGroup lowers a group that is the body of something, as in "fork(...)" or "Then (...)".
func (l *lowerer) bodyGroup(g *grammar.Group) machine.Stmt {
	if restOfLoopBody(g) != nil {
		l.warnAboutBody(g.Body.Stmts[0].Node,
			"a '(' stands directly before this loop, so its body is everything up to the ')'",
			"write {while (c) {s1; s2}} if you mean that, "+
				"or {while (c) {s1}; s2} if only the first statement is in the loop")
	}
	return l.group(g)
}

func (l *lowerer) body(s *grammar.Stmt) machine.Stmt {
	if s.Group != nil {
		return l.bodyGroup(s.Group)
	}
	return l.stmt(s)
}

// loopBody returns the statement after the head of a while or a for. It returns nil if s is no such loop.
func loopBody(s *grammar.Stmt) *grammar.Stmt {
	switch {
	case s.While != nil:
		return s.While.Body
	case s.For != nil:
		return s.For.Body
	}
	return nil
}

// restOfLoopBody returns s2 and s3 if g is "(while (c) s1; s2; s3)". For other groups it returns nil.
func restOfLoopBody(g *grammar.Group) []*grammar.Stmt {
	_, rest := g.Owner()
	return rest
}

// isPlainGroup reports whether g has statements, and its brackets do not belong to a loop. It may be nil.
func isPlainGroup(g *grammar.Group) bool {
	return g != nil && g.Body != nil && restOfLoopBody(g) == nil
}

// warnIfOutsideBody warns if s ends with a body without brackets, and next looks like a part of that body.
func (l *lowerer) warnIfOutsideBody(s, next *grammar.Stmt) {
	body := loopBody(s)
	if s.If != nil && s.If.Else != nil {
		body = s.If.Else.Body
	}
	if body == nil || body.Group != nil {
		return
	}
	span := l.tree.Span(body.Node)
	lastLine, _ := span.Source.Position(span.End)
	sameLine := next.Pos.Line == lastLine
	indented := !sameLine && next.Pos.Column >= body.Pos.Column
	switch {
	case s.If == nil && (sameLine || indented):
		l.warnAboutBody(s.Node,
			"only one statement is in this loop; the one after it runs once, when the loop has ended",
			"write while (c) {s1; s2} to repeat both, or while (c) {s1}; s2 to repeat only the first")
	case s.If != nil && (indented || sameLine && s.If.Then != nil && len(s.If.Then.Stmts) > 1):
		l.warnAboutBody(s.If.Else.Node,
			"only one statement is in this Else; the one after it runs whichever branch is taken",
			"write Else {s1; s2} to put both in the branch, or Else {s1}; s2 to put only the first")
	default:
		l.warnIfOutsideBody(body, next)
	}
}

// warnAboutBody puts the warning ambiguous-body on the first token of n.
func (l *lowerer) warnAboutBody(n grammar.Node, message, hint string) {
	at := l.firstToken(n)
	l.report(&grammar.Diagnostic{
		Code: grammar.AmbiguousBody, Warning: true, Span: at.Span(), Message: message, Hint: hint,
	})
}
