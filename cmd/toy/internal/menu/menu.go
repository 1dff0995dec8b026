// Package menu is the text menu: it builds and loads programs, and steps, runs
// and traces them. It asks with plain numbered lists, so it works through a pipe.
package menu

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/cmd/internal/trace"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

type menu struct {
	asker
	options   interp.Options
	configure func(path string) interp.Config

	programs []*entry // the repository
	current  *entry
	quitted  bool
}

// An entry is a program with a state of its own.
type entry struct {
	program *interp.Program
	config  interp.Config
	m       *interp.Machine
	unsaved bool
}

func (e *entry) reset()       { e.m = e.program.Start(e.config) }
func (e *entry) name() string { return console.Safe(e.program.Source().Name()) }

type action struct {
	label        string
	needsProgram bool
	run          func()
}

// Run shows the menu until the user quits or the input ends, with the files at
// paths loaded. configure gives the configuration for the program at a path.
func Run(c *console.Console, options interp.Options, configure func(path string) interp.Config, paths []string) {
	m := &menu{asker: asker{Console: c, prompter: c.Prompter("")}, options: options, configure: configure}
	defer m.prompter.Close()
	for _, path := range paths {
		m.loadFile(path)
	}
	if len(m.programs) > 0 {
		m.current = m.programs[0]
	}
	actions := []action{
		{"Enter a program", false, m.enter}, {"Load a file", false, m.load},
		{"List the programs", true, m.list}, {"Select a program", true, m.pick},
		{"Show the state", true, m.showState}, {"One step", true, m.step},
		{"Run to the end", true, m.runToEnd}, {"Debug run, with every state", true, m.debugRun},
		{"Reset", true, m.reset}, {"Save as a file", true, m.save},
	}
	for m.round(actions) {
	}
	if names := m.unsaved(); names != "" && !m.quitted {
		m.Err.Printf("Not saved: %s.\n", names)
	}
}

// unsaved names the programs that were entered and are in no file.
func (m *menu) unsaved() string {
	var names []string
	for _, e := range m.programs {
		if e.unsaved {
			names = append(names, e.name())
		}
	}
	return strings.Join(names, ", ")
}

// quit asks first, if that would lose programs.
func (m *menu) quit() {
	names := m.unsaved()
	m.quitted = names == "" || m.choose("Not saved: "+names+". Quit all the same?", []string{"Yes, quit", "No, go back"}, 0) == 0
}

// round asks for one action and does it. It reports whether the menu goes on.
func (m *menu) round(actions []action) bool {
	title, labels := "Main menu", []string{"Quit"}
	if m.current != nil {
		title += fmt.Sprintf(" (%s, at step %d)", m.current.name(), m.current.m.Steps())
	}
	for _, a := range actions {
		labels = append(labels, a.label)
	}
	choice := 0
	err := m.dialogue(func() {
		if choice = m.choose(title, labels, 0); choice == 0 {
			m.quit()
			return
		}
		if a := actions[choice-1]; a.needsProgram && m.current == nil {
			m.Out.Printf("There is no program yet: enter or load one first.\n")
		} else {
			a.run()
		}
	})
	return errors.Is(err, console.ErrAborted) || err == nil && !m.quitted
}

func (m *menu) add(program *interp.Program, path string) {
	m.current = &entry{program: program, config: m.configure(path)}
	m.current.config.Output = m.Out
	m.current.reset()
	m.programs = append(m.programs, m.current)
	render.Report(m.Err, program.Warnings()...)
	m.Out.Printf("Program %d is %s, in %s.\n", len(m.programs), m.current.name(), program.Lang().Title())
}

func (m *menu) load() {
	for {
		path := m.ask("The file's name (or nothing, to go back):")
		if path == "" || m.loadFile(path) {
			return
		}
	}
}

func (m *menu) loadFile(path string) bool {
	src, err := files.Load(path)
	var program *interp.Program
	if err == nil {
		program, err = interp.Compile(src, m.options)
	}
	if render.Error(m.Err, err); err == nil {
		m.add(program, path)
	}
	return err == nil
}

func (m *menu) labels() (labels []string) {
	for _, e := range m.programs {
		text := grammar.Excerpt(strings.Join(strings.Fields(e.program.String()), " "))
		labels = append(labels, fmt.Sprintf("%s (%s, at step %d): %s", e.name(), e.program.Lang().Title(), e.m.Steps(), text))
	}
	return labels
}

func (m *menu) list() {
	for i, label := range m.labels() {
		mark := " "
		if m.programs[i] == m.current {
			mark = "*"
		}
		m.Out.Printf("%s%2d. %s\n", mark, i+1, label)
	}
}

func (m *menu) pick() { m.current = m.programs[m.choose("Which program?", m.labels(), 1)-1] }

func (m *menu) showState() {
	m.Out.Printf("%s", render.State(m.current.m.State(interp.Detail{Items: 1000, Width: 1000, Frames: 3}), m.current.program.Lang(), "  "))
}

func (m *menu) reset() {
	m.current.reset()
	m.showState()
}

// running calls run on the current machine, unless that is done.
func (m *menu) running(run func(ctx context.Context, machine *interp.Machine)) {
	if machine := m.current.m; machine.Done() {
		m.Out.Printf("%s Reset it to run it again.\n", trace.Ending(machine, machine.Err()))
		return
	}
	ctx, done := m.Busy()
	defer done()
	ctx, cancel := m.current.config.Limits.Context(ctx)
	defer cancel()
	run(ctx, m.current.m)
}

func (m *menu) step() {
	m.running(func(ctx context.Context, machine *interp.Machine) {
		step, err := machine.Step(ctx)
		if err == nil {
			trace.Text(m.Out, m.current.program.Lang()).Step(step, machine)
			err = machine.Err()
		}
		if err != nil || machine.Done() {
			m.Out.Printf("%s\n", trace.Ending(machine, err))
		}
		render.Error(m.Err, err)
	})
}

func (m *menu) runToEnd() {
	m.running(func(ctx context.Context, machine *interp.Machine) {
		err := machine.Run(ctx)
		m.Out.Printf("%s\n", trace.Ending(machine, err))
		m.showState()
		render.Error(m.Err, err)
	})
}

// debugRun stops after as many steps as a trace has, and can be chosen again to go on.
func (m *menu) debugRun() {
	m.running(func(ctx context.Context, machine *interp.Machine) {
		to := machine.Steps() + min(trace.DefaultSteps, math.MaxInt64-machine.Steps())
		_ = trace.Write(ctx, machine, trace.Text(m.Out, m.current.program.Lang()), machine.Steps(), to) // it shows the error
	})
}

func (m *menu) save() {
	for {
		path := m.ask("The file's name (or nothing, to go back):")
		if path == "" {
			return
		}
		if filepath.Ext(path) == "" {
			path += cmp.Or(map[grammar.Lang]string{grammar.Limp: ".limp", grammar.While: ".while"}[m.current.program.Lang()], ".toy")
		}
		if _, err := os.Lstat(path); err == nil && m.choose(console.Safe(path)+" exists. Replace it?", []string{"Yes", "No"}, 1) == 2 {
			continue
		}
		err := files.Replace(path, []byte(savedText(m.current.program, path)))
		if err == nil {
			m.current.unsaved = false
			m.Out.Printf("Saved as %s.\n", console.Safe(path))
			return
		}
		render.Error(m.Err, fmt.Errorf("cannot write %s: %w", path, err))
	}
}

// savedText is the program's source, after a comment that names its language
// if a file of that name would be taken for another.
func savedText(program *interp.Program, path string) string {
	text := program.Source().Text()
	again, err := interp.Compile(grammar.NewSource(filepath.Base(path), []byte(text)), interp.Options{NoCheck: true})
	if err == nil && again.Lang() == program.Lang() && len(again.Warnings()) == 0 {
		return text
	}
	return "// lang: " + string(program.Lang()) + "\n" + text
}
