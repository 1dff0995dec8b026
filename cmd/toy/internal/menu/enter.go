package menu

import (
	"fmt"
	"slices"

	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// enter builds a program a statement at a time. What has been entered is kept
// until the user discards it, even while it has errors.
func (m *menu) enter() {
	langs := []grammar.Lang{grammar.Untyped, grammar.Typed}
	choice := m.choose("Which Toy?", []string{"Untyped: integers only", "Typed: declarations, bool, string"}, 1)
	b := builder{m.asker, langs[choice-1]}
	stmts := b.topStatement("The first statement")
	for len(stmts) > 0 {
		program, err := m.compile(b.lang, stmts, true)
		if err == nil {
			m.Out.Printf("\nThe program so far:\n%s", program)
			program, err = m.compile(b.lang, stmts, m.options.NoCheck)
		}
		render.Error(m.Err, err)
		labels := []string{"Discard the program", "Finish", "Add a statement at the end", "Add a statement at the start", "Remove the last statement"}
		switch m.choose("And now?", labels, 0) {
		case 0:
			return
		case 1:
			if err == nil {
				m.add(program, "")
				m.current.unsaved = true
				return
			}
			m.Out.Printf("The program has errors. Mend them first; a declaration can be added at the start.\n")
		case 2:
			stmts = append(stmts, b.topStatement("The next statement")...)
		case 3:
			stmts = slices.Concat(b.topStatement("The new first statement"), stmts)
		case 4:
			if stmts = stmts[:len(stmts)-1]; len(stmts) == 0 {
				stmts = b.topStatement("The first statement")
			}
		}
	}
}

func (m *menu) compile(lang grammar.Lang, stmts []*grammar.Stmt, noCheck bool) (*interp.Program, error) {
	options := m.options
	options.NoCheck = noCheck
	name := grammar.NewSource(fmt.Sprintf("program%d", len(m.programs)+1), nil)
	return interp.CompileTree(&grammar.Tree{Source: name, Lang: lang, Toy: &grammar.Block{Stmts: stmts}}, options)
}
