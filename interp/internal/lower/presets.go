package lower

import (
	"cmp"
	"maps"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// warnAboutLostPresets finds a starting value that the main program replaces before it has used it, or never names.
// It looks only at the assignments that are in no branch or loop, because those always run.
func (l *lowerer) warnAboutLostPresets() {
	if len(l.presets) == 0 || l.Main == nil {
		return
	}
	uses := map[string][]int{}          // the offsets at which each of those variables is named, and not only declared
	others := map[string]grammar.Span{} // the first place of each other name
	for _, t := range l.tree.Tokens() {
		_, isPreset := l.presets[t.Value]
		if t.Kind == grammar.Name && isPreset {
			uses[t.Value] = append(uses[t.Value], t.Span.Start)
		} else if t.Kind == grammar.Name && l.Scope.Has(t.Value) {
			others[t.Value] = cmp.Or(others[t.Value], t.Span)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(l.presets)) {
		if uses[name] == nil {
			l.warnIfMisspelt(name, others)
		}
	}
	l.findLostPresets(l.Main, uses)
}

// warnIfMisspelt warns if the name of an unused starting value is like that of a variable.
func (l *lowerer) warnIfMisspelt(name string, variables map[string]grammar.Span) {
	if meant := grammar.Closest(name, slices.Sorted(maps.Keys(variables))); meant != "" {
		l.warnAboutMistake(variables[meant], "a starting value was given for "+name+", but the program has no such variable").
			Hintf("did you mean to give it for %s?", meant)
	}
}

func (l *lowerer) findLostPresets(s machine.Stmt, uses map[string][]int) {
	switch s := s.(type) {
	case *machine.CompStmt:
		for _, part := range s.Stmts {
			l.findLostPresets(part, uses)
		}
	case *machine.VarDeclStmt:
		uses[s.Var.Name] = without(uses[s.Var.Name], s.Var)
	case *machine.AssignStmt:
		others, isUndecided := uses[s.Var.Name]
		others = without(others, s.Var)
		delete(uses, s.Var.Name)
		_, isPreset := l.presets[s.Var.Name]
		if isPreset && isUndecided && (len(others) == 0 || others[0] >= s.Span().End) {
			name := grammar.Excerpt(s.Var.Name)
			l.warnAboutMistake(s.Span(), "this replaces the starting value that was given for "+name+", before any use of it").
				Hintf("to use the starting value, leave out this assignment")
		}
	}
}

// without removes the offset of v, if it is the first of the offsets.
func without(offsets []int, v *machine.Var) []int {
	if len(offsets) > 0 && offsets[0] == v.Span().Start {
		return offsets[1:]
	}
	return offsets
}
