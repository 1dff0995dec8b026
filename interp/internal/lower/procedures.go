package lower

import (
	"fmt"
	"maps"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// toyProgram declares every procedure before it lowers any call, so that a
// procedure may call itself and later ones.
func (l *lowerer) toyProgram(b *grammar.Block) {
	var written []*grammar.Procedure
	for _, s := range b.Stmts {
		if s.Procedure != nil {
			written = append(written, s.Procedure)
			l.Procedures = append(l.Procedures, l.declare(s.Procedure))
		}
	}
	for i, p := range written {
		f := l.Procedures[i]
		if l.scope = f.Scope; p.Group != nil {
			f.Body = l.ownGroup(p.Group)
		} else {
			f.Body = l.block(p.Line, p.Node)
		}
	}
	l.scope = l.Scope
	if main := l.stmts(nil, b.Stmts); len(main) > 0 {
		l.Main = machine.Sequence(main...)
	} else if last := written[len(written)-1]; last.Line != nil && len(last.Line.Stmts) > 1 {
		l.warn(last.Node, "this procedure takes the whole rest of its line, so no main program is left to run",
			"write procedure f(a) {s1}; s2 to end it earlier, or procedure f(a) {s1; s2} if all of it is the body")
		return
	}
	for _, p := range written {
		l.warnOfSwallowedCall(p)
	}
	l.warnOfPairs(b)
}

func (l *lowerer) declare(p *grammar.Procedure) *machine.Procedure {
	f := &machine.Procedure{Place: l.at(p.Name.Node), Name: p.Name.Name, Scope: &machine.Scope{}}
	l.scope = f.Scope
	for _, param := range p.Params {
		v := l.variable(param.Name.Node, param.Name.Name)
		if v.Slot < f.Scope.Params {
			l.report(grammar.Errorf(grammar.Redeclared, v.Span(), "%s has two parameters called %s", grammar.Excerpt(f.Name), grammar.Excerpt(v.Name)))
		}
		f.Params, f.Scope.Params = append(f.Params, machine.Param{Type: lowerType(param.Type), Var: v}), len(f.Scope.Names)
	}
	if earlier := l.procedures[f.Name]; earlier != nil && earlier.Span().Source == l.tree.Source {
		d := grammar.Errorf(grammar.Redeclared, f.Span(), "procedure %s is defined already", grammar.Excerpt(f.Name))
		d.Hintf("it was defined on line %d; choose another name", earlier.Span().Line()).See = earlier.Span()
		l.report(d)
	} else {
		l.procedures[f.Name] = f
	}
	return f
}

func (l *lowerer) call(c *grammar.Call) machine.Stmt {
	f, args, name := l.procedures[c.Name.Name], l.exprs(c.Args), grammar.Excerpt(c.Name.Name)
	if f != nil && len(f.Params) == len(args) {
		return machine.NewCall(l.at(c.Node), f, args)
	}
	d := grammar.Errorf(grammar.BadCall, l.tree.Span(c.Name.Node), "there is no procedure called %s", name)
	if f != nil {
		d.Message = fmt.Sprintf("procedure %s takes %d %s, but is given %d", name, len(f.Params), plural(len(f.Params), "argument"), len(args))
		d.Hintf("it is defined on line %d", f.Span().Line()).See = f.Span()
	} else if len(l.Diagnostics) < 50 { // each suggestion looks at every name
		if meant := grammar.Closest(c.Name.Name, slices.Sorted(maps.Keys(l.procedures))); meant != "" {
			d.Hintf("did you mean %s?", meant).Propose(d.Span, meant)
		}
	}
	l.report(d)
	return &machine.NopStmt{Place: l.at(c.Node)}
}

func plural(n int, noun string) string {
	if n == 1 {
		return noun
	}
	return noun + "s"
}
