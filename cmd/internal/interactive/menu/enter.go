package menu

import (
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// The choices after each statement.
const (
	discard = iota
	finish
	addAtEnd
	addAtStart
	removeLast
)

// enter builds a program, one statement at a time. A program with errors is kept until the user discards it.
func (m *menu) enter() {
	langs := []grammar.Lang{grammar.Untyped, grammar.Typed}
	choice := m.choose("Which Toy?", []string{"Untyped: integers only", "Typed: declarations, bool, string"}, 1)
	b := builder{m.asker, langs[choice-1]}
	labels := []string{
		discard:    "Discard the program",
		finish:     "Finish",
		addAtEnd:   "Add a statement at the end",
		addAtStart: "Add a statement at the start",
		removeLast: "Remove the last statement",
	}
	statements := b.askWithUndo("The first statement")
	for len(statements) > 0 {
		program, err := m.showAndCompile(b.lang, statements)
		render.Error(m.Err, err)
		switch m.choose("And now?", labels, 0) {
		case discard:
			return
		case finish:
			if err == nil {
				m.add(program, "")
				m.current.unsaved = true
				return
			}
			m.Out.Printf("The program has errors. Fix them first; you can add a declaration at the start.\n")
		case addAtEnd:
			statements = append(statements, b.askWithUndo("The next statement")...)
		case addAtStart:
			statements = slices.Concat(b.askWithUndo("The new first statement"), statements)
		case removeLast:
			statements = statements[:len(statements)-1]
			if len(statements) == 0 {
				statements = b.askWithUndo("The first statement")
			}
		}
	}
}

// showAndCompile shows the program without the brackets that it does not need.
// It compiles that same text, so that type errors point at the lines that the user sees.
func (m *menu) showAndCompile(lang grammar.Lang, statements []string) (*interp.Program, error) {
	name := fmt.Sprintf("program%d", len(m.programs)+1)
	joined := grammar.NewSource(name, []byte(strings.Join(statements, ";\n")))
	unchecked, err := interp.Compile(joined, interp.Options{Lang: lang, NoCheck: true})
	if err != nil {
		return nil, err
	}
	text := unchecked.String()
	m.Out.Printf("\nThe program so far:\n%s", text)
	options := m.options
	options.Lang = lang
	options.Printed = false
	return interp.Compile(grammar.NewSource(name, []byte(text)), options)
}
