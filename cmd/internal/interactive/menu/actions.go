package menu

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/cmd/internal/view/trace"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

const fileQuestion = "The file's name (or nothing, to go back):"

func (m *menu) load() {
	for {
		path := m.ask(fileQuestion)
		if path == "" {
			return
		}
		err := m.loadFile(path)
		if err == nil {
			return
		}
		render.Error(m.Err, err)
	}
}

func (m *menu) loadFile(path string) error {
	src, err := files.Load(path)
	if err != nil {
		return err
	}
	program, err := interp.Compile(src, m.options)
	if err != nil {
		return err
	}
	m.add(program, path)
	return nil
}

func (m *menu) programLabels() []string {
	var labels []string
	for _, e := range m.programs {
		start := grammar.Excerpt(strings.Join(strings.Fields(e.program.String()), " "))
		lang := e.program.Lang().Title()
		labels = append(labels, fmt.Sprintf("%s (%s, at step %d): %s", e.name(), lang, e.machine.Steps(), start))
	}
	return labels
}

func (m *menu) list() {
	for i, label := range m.programLabels() {
		mark := " "
		if m.programs[i] == m.current {
			mark = "*"
		}
		m.Out.Printf("%s%2d. %s\n", mark, i+1, label)
	}
}

func (m *menu) selectProgram() {
	number := m.choose("Which program?", m.programLabels(), 1)
	m.current = m.programs[number-1]
}

func (m *menu) showState() {
	state := m.current.machine.State(interp.Detail{Items: 1000, Width: 1000, Frames: 3})
	m.Out.Printf("%s", render.State(state, m.current.program.Lang(), "  "))
}

func (m *menu) reset() {
	m.current.reset()
	m.showState()
}

// whileRunning turns run into an action on the current machine, which Ctrl-C and the time limit can stop.
// If the program has already ended, the action only says so.
func (m *menu) whileRunning(run func(context.Context, *interp.Machine)) func() {
	return func() {
		machine := m.current.machine
		if machine.Done() {
			m.Out.Printf("%s Reset it to run it again.\n", trace.Ending(machine, machine.Err()))
			return
		}
		ctx, done := m.Busy()
		defer done()
		ctx, cancel := m.current.config.Limits.Context(ctx)
		defer cancel()
		run(ctx, machine)
	}
}

func (m *menu) step(ctx context.Context, machine *interp.Machine) {
	step, err := machine.Step(ctx)
	if err == nil {
		trace.Text(m.Out, m.current.program.Lang()).Step(step, machine)
		err = machine.Err()
	}
	if err != nil || machine.Done() {
		m.Out.Printf("%s\n", trace.Ending(machine, err))
	}
	render.Error(m.Err, err)
}

func (m *menu) runToEnd(ctx context.Context, machine *interp.Machine) {
	err := machine.Run(ctx)
	m.Out.Printf("%s\n", trace.Ending(machine, err))
	m.showState()
	render.Error(m.Err, err)
}

// debugRun takes as many steps as "toy trace" does. The user can choose it again to continue.
func (m *menu) debugRun(ctx context.Context, machine *interp.Machine) {
	from := machine.Steps()
	to := from + min(trace.DefaultSteps, math.MaxInt64-from)
	_ = trace.Write(ctx, machine, trace.Text(m.Out, m.current.program.Lang()), from, to) // The trace shows the error.
}

func (m *menu) save() {
	for {
		path := m.ask(fileQuestion)
		if path == "" {
			return
		}
		if filepath.Ext(path) == "" {
			path += strings.Fields(m.current.program.Lang().Properties().Extensions)[0]
		}
		if !m.mayWrite(path) {
			continue
		}
		err := files.Replace(path, []byte(textToSave(m.current.program, path)))
		if err == nil {
			m.current.unsaved = false
			m.Out.Printf("Saved as %s.\n", styled.Safe(path))
			return
		}
		render.Error(m.Err, fmt.Errorf("cannot write %s: %w", path, err))
	}
}

// mayWrite asks the user before a file is replaced.
func (m *menu) mayWrite(path string) bool {
	if _, err := os.Lstat(path); err != nil {
		return true
	}
	return m.choose(styled.Safe(path)+" exists. Replace it?", []string{"Yes", "No"}, 1) == 1
}

// textToSave returns the source of a program. It adds a "// lang:" comment if
// toy would not be sure of the language when it reads the file.
func textToSave(program *interp.Program, path string) string {
	text := program.Source().Text()
	saved, err := interp.Compile(grammar.NewSource(filepath.Base(path), []byte(text)), interp.Options{NoCheck: true})
	if err == nil && saved.Lang() == program.Lang() && len(saved.Warnings()) == 0 {
		return text
	}
	return "// lang: " + string(program.Lang()) + "\n" + text
}
