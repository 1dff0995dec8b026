package lower

import (
	"maps"
	"slices"

	"github.com/dustin/go-humanize/english"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// maxSuggestions limits how many wrong calls get a "did you mean" hint, because each hint compares all names.
const maxSuggestions = 50

// A definition is a lowered procedure, with what we need to lower it again.
type definition struct {
	*machine.Procedure
	tree    *grammar.Tree
	syntax  *grammar.Procedure
	callees map[string]*machine.Procedure // what its calls are connected with, by name
}

// toyProgram declares every procedure before it lowers any call.
// So a procedure can call itself, and can call a procedure that is written later.
func (l *lowerer) toyProgram(b *grammar.Block) {
	earlier := maps.Clone(l.definitions)
	var written []*definition
	for _, s := range b.Stmts {
		if s.Procedure != nil {
			written = append(written, l.declare(s.Procedure))
		}
	}
	l.reconnect(earlier, written)
	for _, f := range written {
		l.lowerBody(f)
	}
	l.scope = l.Scope
	l.current = nil
	if main := l.stmts(nil, b.Stmts); len(main) > 0 {
		l.Main = machine.Sequence(main...)
	}
	l.warnAboutProgram(b, written)
}

// declare adds a procedure with its parameters, but with no body yet.
func (l *lowerer) declare(p *grammar.Procedure) *definition {
	procedure := &machine.Procedure{Place: l.at(p.Name.Node), Name: p.Name.Name, Scope: &machine.Scope{}}
	f := &definition{procedure, l.tree, p, map[string]*machine.Procedure{}}
	l.Procedures = append(l.Procedures, procedure)
	l.scope = f.Scope
	for _, param := range p.Params {
		l.addParam(f, param)
	}
	if other := l.definitions[f.Name]; other != nil && other.Span().Source == l.tree.Source {
		d := grammar.Errorf(grammar.Redeclared, f.Span(), "procedure %s is defined already", grammar.Excerpt(f.Name))
		d.Hintf("it was defined on line %d; choose another name", other.Span().Line())
		d.See = other.Span()
		l.report(d)
		return f
	}
	l.definitions[f.Name] = f
	return f
}

func (l *lowerer) addParam(f *definition, param *grammar.Param) {
	v := l.variable(param.Name.Node, param.Name.Name)
	if v.Slot < f.Scope.Params {
		l.report(grammar.Errorf(grammar.Redeclared, v.Span(), "%s has two parameters called %s",
			grammar.Excerpt(f.Name), grammar.Excerpt(v.Name)))
	}
	f.Params = append(f.Params, machine.Param{Type: lowerType(param.Type), Var: v})
	f.Scope.Params = len(f.Scope.Names)
}

func (l *lowerer) lowerBody(f *definition) {
	l.scope = f.Scope
	l.current = f
	if f.syntax.Group != nil {
		f.Body = l.bodyGroup(f.syntax.Group)
	} else {
		f.Body = l.block(f.syntax.Line, f.syntax.Node)
	}
}

func (l *lowerer) call(c *grammar.Call) machine.Stmt {
	f := l.callee(c.Name.Name)
	args := l.exprs(c.Args)
	switch {
	case f == nil:
		l.report(l.unknownProcedure(c.Name))
	case len(f.Params) != len(args):
		d := grammar.Errorf(grammar.BadCall, l.tree.Span(c.Name.Node), "procedure %s takes %s, but is given %d",
			grammar.Excerpt(f.Name), english.Plural(len(f.Params), "argument", ""), len(args))
		d.Hintf("it is defined on line %d", f.Span().Line())
		d.See = f.Span()
		l.report(d)
	default:
		return machine.NewCall(l.at(c.Node), f, args)
	}
	return &machine.NopStmt{Place: l.at(c.Node)}
}

// callee returns the procedure that a call of this name enters, or nil if there is none.
func (l *lowerer) callee(name string) *machine.Procedure {
	f := l.definitions[name]
	switch {
	case f == nil:
		return nil
	case l.current == nil:
		return f.Procedure
	}
	if old := l.current.callees[name]; old == nil || takeSameArguments(old, f.Procedure) {
		l.current.callees[name] = f.Procedure
	}
	return l.current.callees[name]
}

func (l *lowerer) unknownProcedure(name *grammar.Ident) *grammar.Diagnostic {
	span := l.tree.Span(name.Node)
	d := grammar.Errorf(grammar.BadCall, span, "there is no procedure called %s", grammar.Excerpt(name.Name))
	if len(l.Diagnostics) >= maxSuggestions {
		return d
	}
	if closest := grammar.Closest(name.Name, slices.Sorted(maps.Keys(l.definitions))); closest != "" {
		d.Hintf("did you mean %s?", closest).Propose(span, closest)
	}
	return d
}
