package lower

import (
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// warnAboutLostPresets finds a starting value that the main program replaces before it has used it.
// It looks only at the assignments that are in no branch or loop, because those always run.
func (l *lowerer) warnAboutLostPresets() {
	if len(l.presets) == 0 || l.Main == nil {
		return
	}
	uses := map[string][]int{} // the offsets at which each of those variables is named, and not only declared
	for _, t := range l.tree.Tokens() {
		if _, isPreset := l.presets[t.Value]; isPreset && t.Kind == grammar.Name {
			uses[t.Value] = append(uses[t.Value], t.Span.Start)
		}
	}
	l.findLostPresets(l.Main, uses)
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
