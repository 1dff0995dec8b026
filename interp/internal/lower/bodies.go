package lower

import (
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// Where a body of Toy ends, and the warnings for a reading that the writer may
// not have meant.

// stmts adds the lowered statements to done. Brackets round the last cost
// nothing, because "a; (b; c)" is "a; b; c".
func (l *lowerer) stmts(done []machine.Stmt, stmts []*grammar.Stmt) []machine.Stmt {
	for i, s := range stmts {
		last := i == len(stmts)-1
		if last && s.Group != nil && s.Group.Body != nil && l.takenByLoop(s.Group) == nil {
			return l.stmts(done, s.Group.Body.Stmts)
		}
		if !last {
			l.warnIfOutside(s, stmts[i+1])
		}
		if s.Procedure == nil {
			done = append(done, l.stmt(s))
		}
	}
	return done
}

// block lowers b, or if it is nil the nop that stands for it in owner.
func (l *lowerer) block(b *grammar.Block, owner grammar.Node) machine.Stmt {
	if b == nil {
		return &machine.NopStmt{Place: l.at(owner)}
	}
	return machine.Sequence(l.stmts(nil, b.Stmts)...)
}

func (l *lowerer) group(g *grammar.Group) machine.Stmt {
	more := l.takenByLoop(g)
	if more == nil {
		return l.block(g.Body, g.Node)
	}
	loop := g.Body.Stmts[0]
	if first := loopBody(loop).Group; first != nil && first.Body != nil && len(first.Body.Stmts) > 1 && l.takenByLoop(first) == nil {
		l.warn(loop.Node, "this loop goes on after its bracketed statements, up to the ')' that matches the '(' before it",
			"write while (c) {s1; s2; s3} if it should, or while (c) {s1; s2}; s3 if it should not")
	}
	return l.note(loop.Node, l.loop(loop, more))
}

// ownGroup lowers a group whose brackets belong to a fork or a body.
func (l *lowerer) ownGroup(g *grammar.Group) machine.Stmt {
	if l.takenByLoop(g) != nil {
		l.warn(g.Body.Stmts[0].Node, "a '(' stands directly before this loop, so its body is everything up to the ')'",
			"write {while (c) {s1; s2}} if you mean that, or {while (c) {s1}; s2} if only the first statement is in the loop")
	}
	return l.group(g)
}

func (l *lowerer) body(s *grammar.Stmt) machine.Stmt {
	if s.Group != nil {
		return l.ownGroup(s.Group)
	}
	return l.stmt(s)
}

// loopBody returns the statement after the head of a while or a for; else nil.
func loopBody(s *grammar.Stmt) *grammar.Stmt {
	switch {
	case s.While != nil:
		return s.While.Body
	case s.For != nil:
		return s.For.Body
	}
	return nil
}

// takenByLoop returns s2 and what follows it in "(while (c) s1; s2)"; else nil.
func (l *lowerer) takenByLoop(g *grammar.Group) []*grammar.Stmt {
	_, more := g.Owner()
	return more
}

// warnIfOutside warns if next looks as if it were in a body that s ends with.
func (l *lowerer) warnIfOutside(s, next *grammar.Stmt) {
	for {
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
			l.warn(s.Node, "only one statement is in this loop; the one after it runs once, when the loop has ended",
				"write while (c) {s1; s2} to repeat both, or while (c) {s1}; s2 to repeat only the first")
			return
		case s.If != nil && (indented || sameLine && s.If.Then != nil && len(s.If.Then.Stmts) > 1):
			l.warn(s.If.Else.Node, "only one statement is in this Else; the one after it runs whichever branch is taken",
				"write Else {s1; s2} to put both in the branch, or Else {s1}; s2 to put only the first")
			return
		}
		s = body
	}
}

// warn puts an ambiguous-body warning on the first token of n.
func (l *lowerer) warn(n grammar.Node, message, hint string) {
	at := l.token(n)
	l.report(&grammar.Diagnostic{Code: grammar.AmbiguousBody, Warning: true, Span: at.Span(), Message: message, Hint: hint})
}
