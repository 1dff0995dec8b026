// Package menu is the text menu. It keeps several programs, and can build, load, step, run and save them.
// It asks its questions with plain numbered lists, so it also works through a pipe.
//
// This file has the main menu, and actions.go has most of its items. enter.go and build.go let the user build
// the text of a program from submenus. ask.go asks single questions, and draft.go lets the user go back.
package menu

import (
	"errors"
	"fmt"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/interactive/prompt"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/interp"
)

type menu struct {
	asker
	options   interp.Options
	configure func(path string) interp.Config

	programs []*entry // The course calls this list the repository.
	current  *entry   // It is nil if there are no programs.
	hasQuit  bool
}

// An entry is a program with its own state.
type entry struct {
	program *interp.Program
	config  interp.Config
	machine *interp.Machine
	unsaved bool
}

func (e *entry) reset()       { e.machine = e.program.Start(e.config) }
func (e *entry) name() string { return styled.Safe(e.program.Source().Name()) }

// An item is a line of the main menu.
type item struct {
	label        string
	needsProgram bool
	run          func()
}

func (m *menu) items() []item {
	return []item{
		{"Quit", false, m.quit},
		{"Enter a program", false, m.enter},
		{"Load a file", false, m.load},
		{"List the programs", true, m.list},
		{"Select a program", true, m.selectProgram},
		{"Show the state", true, m.showState},
		{"One step", true, m.whileRunning(m.step)},
		{"Run to the end", true, m.whileRunning(m.runToEnd)},
		{"Debug run, with every state", true, m.whileRunning(m.debugRun)},
		{"Reset", true, m.reset},
		{"Save as a file", true, m.save},
	}
}

// Run loads the files at paths, and shows the menu until the user quits or the input ends.
// configure returns the configuration for the program at a path.
func Run(c *console.Console, options interp.Options, configure func(path string) interp.Config, paths []string) {
	m := &menu{asker: asker{Console: c, prompter: prompt.New(c, "")}, options: options, configure: configure}
	defer m.prompter.Close()
	for _, path := range paths {
		render.Error(m.Err, m.loadFile(path))
	}
	if len(m.programs) > 0 {
		m.current = m.programs[0]
	}
	for !m.hasQuit {
		err := askAll(m.chooseAndRunItem)
		if err != nil && !errors.Is(err, prompt.ErrAborted) {
			break
		}
	}
	if names := m.unsavedNames(); names != "" && !m.hasQuit {
		m.Err.Printf("Not saved: %s.\n", names)
	}
}

func (m *menu) chooseAndRunItem() {
	title := "Main menu"
	if m.current != nil {
		title += fmt.Sprintf(" (%s, at step %d)", m.current.name(), m.current.machine.Steps())
	}
	items := m.items()
	var labels []string
	for _, item := range items {
		labels = append(labels, item.label)
	}
	chosen := items[m.choose(title, labels, 0)]
	if chosen.needsProgram && m.current == nil {
		m.Out.Printf("There is no program yet: enter or load one first.\n")
		return
	}
	chosen.run()
}

// quit asks first if some programs would be lost.
func (m *menu) quit() {
	if names := m.unsavedNames(); names != "" {
		answer := m.choose("Not saved: "+names+". Quit anyway?", []string{"Yes, quit", "No, go back"}, 0)
		if answer != 0 {
			return
		}
	}
	m.hasQuit = true
}

// unsavedNames lists the programs that were entered, and are not in a file.
func (m *menu) unsavedNames() string {
	var names []string
	for _, e := range m.programs {
		if e.unsaved {
			names = append(names, e.name())
		}
	}
	return strings.Join(names, ", ")
}

// add adds a program and selects it. The path is "" if the program is not from a file.
func (m *menu) add(program *interp.Program, path string) {
	m.current = &entry{program: program, config: m.configure(path)}
	m.current.config.Output = m.Out
	m.current.reset()
	m.programs = append(m.programs, m.current)
	render.Report(m.Err, program.Warnings()...)
	m.Out.Printf("Program %d is %s, in %s.\n", len(m.programs), m.current.name(), program.Lang().Title())
}
