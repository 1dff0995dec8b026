package lower

import (
	"maps"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// In the REPL, an entry can replace a procedure g that an earlier procedure f calls. From then on, f should
// call the new g. We cannot change the nodes of f, because saved states share them. So we lower f again.

// reconnect lowers the earlier procedures again, if one of the written ones replaces an earlier one.
func (l *lowerer) reconnect(earlier map[string]*definition, written []*definition) {
	replaces := func(f *definition) bool { return earlier[f.Name] != nil }
	if !slices.ContainsFunc(written, replaces) {
		return
	}
	var copies []*definition
	for _, name := range slices.Sorted(maps.Keys(earlier)) {
		if old := earlier[name]; l.definitions[name] == old {
			copies = append(copies, l.declareAgain(old))
			l.warnAboutOldCallees(old, written)
		}
	}
	for _, f := range copies {
		l.silentLowerer(f.tree).lowerBody(f)
		l.Procedures = append(l.Procedures, f.Procedure)
	}
}

// declareAgain replaces a procedure by a copy that has no body yet.
func (l *lowerer) declareAgain(old *definition) *definition {
	delete(l.definitions, old.Name)
	f := l.silentLowerer(old.tree).declare(old.syntax)
	f.callees = maps.Clone(old.callees)
	return f
}

// silentLowerer returns a lowerer for an earlier entry. It shares the procedures of l, but not the
// diagnostics, because the user has seen the warnings about that entry already.
func (l *lowerer) silentLowerer(tree *grammar.Tree) *lowerer {
	silent := newLowerer(tree, l.Dialect.Syntax, &machine.Scope{})
	silent.definitions = l.definitions
	return silent
}

// warnAboutOldCallees warns if the calls in caller do not fit one of the written procedures.
func (l *lowerer) warnAboutOldCallees(caller *definition, written []*definition) {
	for _, f := range written {
		old := caller.callees[f.Name]
		if old == nil || takeSameArguments(old, f.Procedure) {
			continue
		}
		callerName, name := grammar.Excerpt(caller.Name), grammar.Excerpt(f.Name)
		message := callerName + " still calls the old " + name + ", because the new one has other parameters"
		l.warnAboutMistake(f.Span(), message).
			Hintf("define %s again, with a call that fits the new %s", callerName, name)
	}
}

func takeSameArguments(f, g *machine.Procedure) bool {
	return slices.EqualFunc(f.Params, g.Params, func(a, b machine.Param) bool { return a.Type == b.Type })
}
