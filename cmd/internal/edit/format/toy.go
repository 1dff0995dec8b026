package format

import "github.com/toy/toy/grammar"

// This file turns the statements of Toy into lines.

// statements adds a sequence. It drops the brackets that change nothing. The brackets in "(a; b); c" stay,
// because the machine splits that sequence in another order than "a; b; c".
func (l *layout) statements(stmts []*grammar.Stmt) {
	for i, s := range stmts {
		for s.Group != nil && len(inGroup(s.Group)) == 1 {
			s = inGroup(s.Group)[0]
		}
		span := l.tree.Span(s.Node)
		switch {
		case s.Group == nil:
			l.statement(s)
		case s.Group.Body == nil:
			l.add("nop", span.Start, span.End)
		case i == len(stmts)-1:
			l.statements(inGroup(s.Group))
		default:
			l.addKeyword("{", s.Node)
			l.body(s, "}")
		}
	}
}

// statement adds a statement that is not a group.
func (l *layout) statement(s *grammar.Stmt) {
	switch {
	case s.If != nil:
		l.addUpTo(ifHead(s.If), s.Node, s.If.Cond.Node)
		l.branches(s.If)
	case s.While != nil:
		l.addUpTo("while ("+expression(s.While.Cond)+") {", s.Node, s.While.Cond.Node)
		l.body(s.While.Body, "}")
	case s.For != nil:
		l.addUpTo(forHead(s.For), s.Node, s.For.Next.Node)
		l.body(s.For.Body, "}")
	case s.Repeat != nil:
		l.addKeyword("repeat {", s.Node)
		l.repeatBody(s.Repeat)
	case s.Do != nil:
		l.addKeyword("do {", s.Node)
		l.body(s.Do.Body, "} while ("+expression(s.Do.Cond)+")")
		l.extendLastLine(l.tree.Span(s.Do.Cond.Node))
	case s.Switch != nil:
		l.addUpTo("switch ("+expression(s.Switch.Subject)+")", s.Node, s.Switch.Subject.Node)
		l.cases(s.Switch)
	case s.Fork != nil:
		l.addKeyword("fork {", s.Node)
		l.body(&grammar.Stmt{Group: s.Fork}, "}")
	case s.Procedure != nil:
		l.addUpTo(procedureHead(s.Procedure), s.Node, s.Procedure.Name.Node)
		l.block(groupOrBlock(s.Procedure.Group, s.Procedure.Line), "}")
	default:
		l.addUpTo(simpleStatement(s), s.Node, s.Node)
	}
}

// addUpTo adds a line that stands for the source from the start of first to the end of last.
func (l *layout) addUpTo(text string, first, last grammar.Node) {
	l.add(text, first.Pos.Offset, l.tree.Span(last).End)
}

// addKeyword adds a line that stands only for the first token of a node.
func (l *layout) addKeyword(text string, node grammar.Node) {
	l.add(text, node.Pos.Offset, node.Pos.Offset+1)
}

// extendLastLine makes the last line stand for a later part of the source too.
func (l *layout) extendLastLine(part grammar.Span) {
	last := l.lastLine()
	last.end = part.End
	if last.start == noOffset {
		last.start = part.Start
	}
}

func (l *layout) body(s *grammar.Stmt, closingLine string) { l.block([]*grammar.Stmt{s}, closingLine) }

// block adds statements one level further in, and then the line that closes them.
func (l *layout) block(stmts []*grammar.Stmt, closingLine string) {
	closingBracket := noOffset
	if len(stmts) == 1 && stmts[0].Group != nil {
		closingBracket = l.tree.Span(stmts[0].Group.Node).End - 1
		stmts = inGroup(stmts[0].Group)
	}
	l.indent++
	l.statements(stmts)
	l.indent--
	l.add(closingLine, closingBracket, closingBracket+1)
	l.lastLine().closesBody = true
}

// branches adds all of an If after its first line. An "Else If" stays at the same level, unless the
// source has brackets around the second If.
func (l *layout) branches(s *grammar.If) {
	then := groupOrBlock(s.Group, s.Then)
	if s.Else == nil {
		l.block(then, "}")
		return
	}
	elseWord := grammar.Span{Start: s.Else.Pos.Offset, End: s.Else.Pos.Offset + 1}
	nextIf := s.Else.Body.If
	if nextIf == nil {
		l.block(then, "} Else {")
		l.extendLastLine(elseWord)
		l.body(s.Else.Body, "}")
		return
	}
	l.block(then, "} Else "+ifHead(nextIf))
	l.extendLastLine(elseWord)
	l.extendLastLine(l.tree.Span(nextIf.Cond.Node))
	l.branches(nextIf)
}

func (l *layout) repeatBody(s *grammar.Repeat) {
	word, condition := "until", s.Until
	if condition == nil {
		word, condition = "as", s.As
	}
	l.block(s.Body.Stmts, "} "+word+" ("+expression(condition)+")")
	l.extendLastLine(l.tree.Span(condition.Node))
}

func (l *layout) cases(s *grammar.Switch) {
	l.indent++
	for _, c := range s.Cases {
		l.addUpTo("(case "+expression(c.Value)+": {", c.Node, c.Value.Node)
		l.block(groupOrBlock(nil, c.Body), "})")
	}
	if s.Default != nil {
		l.addKeyword("(default: {", s.Default.Node)
		l.block(groupOrBlock(nil, s.Default.Body), "})")
	}
	l.indent--
}

// groupOrBlock returns the statements of a body that may have either form. Both may be nil.
func groupOrBlock(group *grammar.Group, block *grammar.Block) []*grammar.Stmt {
	switch {
	case group != nil:
		return []*grammar.Stmt{{Group: group}}
	case block != nil:
		return block.Stmts
	}
	return nil
}

// inGroup returns the statements in a group. For "(while (c) s1; s2)" that is one loop: "while (c) {s1; s2}".
func inGroup(g *grammar.Group) []*grammar.Stmt {
	loop, restOfBody := g.Owner()
	if loop == nil {
		return groupOrBlock(nil, g.Body)
	}
	wholeBody := func(first *grammar.Stmt) *grammar.Stmt {
		block := &grammar.Block{Stmts: append([]*grammar.Stmt{first}, restOfBody...)}
		return &grammar.Stmt{Group: &grammar.Group{Node: g.Node, Bracket: "{", Body: block}}
	}
	whole := *loop
	if loop.While != nil {
		whole.While = &grammar.WhileLoop{Cond: loop.While.Cond, Body: wholeBody(loop.While.Body)}
	} else {
		whole.For = new(*loop.For)
		whole.For.Body = wholeBody(loop.For.Body)
	}
	return []*grammar.Stmt{&whole}
}
