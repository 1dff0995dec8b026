package format

import (
	"strings"

	"github.com/toy/toy/grammar"
)

// unwrapped returns the statements in a group. In "(while (c) s1; s2)" that is one loop.
func unwrapped(g *grammar.Group) []*grammar.Stmt {
	if g.Body == nil {
		return nil
	}
	loop, more := g.Owner()
	if more == nil {
		return g.Body.Stmts
	}
	whole := *loop
	body := func(first *grammar.Stmt) *grammar.Stmt {
		return &grammar.Stmt{Group: &grammar.Group{Node: g.Node, Bracket: "{", Body: &grammar.Block{Stmts: append([]*grammar.Stmt{first}, more...)}}}
	}
	if loop.While != nil {
		whole.While = &grammar.WhileLoop{Cond: loop.While.Cond, Body: body(loop.While.Body)}
	} else {
		whole.For = &grammar.For{Init: loop.For.Init, Cond: loop.For.Cond, Next: loop.For.Next, Body: body(loop.For.Body)}
	}
	return []*grammar.Stmt{&whole}
}

// statements drops the brackets that cost nothing. Those round an earlier part of a sequence decide the order of its steps.
func (l *layout) statements(stmts []*grammar.Stmt) {
	for i, s := range stmts {
		for s.Group != nil && len(unwrapped(s.Group)) == 1 {
			s = unwrapped(s.Group)[0]
		}
		switch span := l.tree.Span(s.Node); {
		case s.Group == nil:
			l.statement(s, span)
		case s.Group.Body == nil:
			l.add("nop", span.Start, span.End)
		case i == len(stmts)-1:
			l.statements(unwrapped(s.Group))
		default:
			l.add("{", span.Start, span.Start+1)
			l.body(s, "}")
		}
	}
}

// body lays s out one level in, and then the line that closes it.
func (l *layout) body(s *grammar.Stmt, closer string) { l.block([]*grammar.Stmt{s}, closer) }

func (l *layout) block(stmts []*grammar.Stmt, closer string) {
	l.indent++
	end := -1
	if len(stmts) == 1 && stmts[0].Group != nil {
		end = l.tree.Span(stmts[0].Group.Node).End - 1
		stmts = unwrapped(stmts[0].Group)
	}
	l.statements(stmts)
	l.indent--
	l.add(closer, end, end+1)
	l.lines[len(l.lines)-1].closes = true
}

// ends makes the last line reach over a part that follows its bracket.
func (l *layout) ends(part grammar.Node) {
	last, span := l.lines[len(l.lines)-1], l.tree.Span(part)
	if last.last = span.End; last.first < 0 {
		last.first = span.Start
	}
}

func inBlock(b *grammar.Block) []*grammar.Stmt {
	if b == nil {
		return nil
	}
	return b.Stmts
}

func (l *layout) statement(s *grammar.Stmt, span grammar.Span) {
	head := func(text string, upTo grammar.Node) { l.add(text+" {", span.Start, l.tree.Span(upTo).End) }
	switch {
	case s.If != nil:
		head("If "+bare(s.If.Cond)+" Then", s.If.Cond.Node)
		l.branches(s.If)
	case s.While != nil:
		head("while ("+bare(s.While.Cond)+")", s.While.Cond.Node)
		l.body(s.While.Body, "}")
	case s.For != nil:
		head("for ("+update(s.For.Init)+"; "+bare(s.For.Cond)+"; "+update(s.For.Next)+")", s.For.Next.Node)
		l.body(s.For.Body, "}")
	case s.Repeat != nil:
		l.add("repeat {", span.Start, span.Start+1)
		word, cond := "until", s.Repeat.Until
		if cond == nil {
			word, cond = "as", s.Repeat.As
		}
		l.block(s.Repeat.Body.Stmts, "} "+word+" ("+bare(cond)+")")
		l.ends(cond.Node)
	case s.Do != nil:
		l.add("do {", span.Start, span.Start+1)
		l.body(s.Do.Body, "} while ("+bare(s.Do.Cond)+")")
		l.ends(s.Do.Cond.Node)
	case s.Switch != nil:
		l.add("switch ("+bare(s.Switch.Subject)+")", span.Start, l.tree.Span(s.Switch.Subject.Node).End)
		l.arms(s.Switch)
	case s.Fork != nil:
		l.add("fork {", span.Start, span.Start+1)
		l.body(&grammar.Stmt{Group: s.Fork}, "}")
	case s.Procedure != nil:
		head(signature(s.Procedure), s.Procedure.Name.Node)
		l.block(either(s.Procedure.Group, s.Procedure.Line), "}")
	default:
		l.add(simple(s), span.Start, span.End)
	}
}

func either(g *grammar.Group, b *grammar.Block) []*grammar.Stmt {
	if g != nil {
		return []*grammar.Stmt{{Group: g}}
	}
	return b.Stmts
}

func (l *layout) branches(s *grammar.If) {
	if s.Else == nil {
		l.block(either(s.Group, s.Then), "}")
		return
	}
	l.block(either(s.Group, s.Then), "} Else {")
	word := s.Else.Node
	word.EndPos.Offset = word.Pos.Offset + 1
	l.ends(word)
	l.body(s.Else.Body, "}")
}

func (l *layout) arms(s *grammar.Switch) {
	l.indent++
	for _, arm := range s.Cases {
		l.add("(case "+bare(arm.Value)+": {", arm.Pos.Offset, l.tree.Span(arm.Value.Node).End)
		l.block(inBlock(arm.Body), "})")
	}
	if s.Default != nil {
		l.add("(default: {", s.Default.Pos.Offset, s.Default.Pos.Offset+1)
		l.block(inBlock(s.Default.Body), "})")
	}
	l.indent--
}

func signature(p *grammar.Procedure) string {
	var params []string
	for _, param := range p.Params {
		params = append(params, typed(param.Type)+param.Name.Name)
	}
	return "procedure " + p.Name.Name + "(" + strings.Join(params, ", ") + ")"
}
