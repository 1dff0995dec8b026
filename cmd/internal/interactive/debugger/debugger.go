// Package debugger runs a program step by step, forward and back, as the user commands.
//
// The machine can only run forward, but it takes the same steps in every run. So to go back, the debugger
// starts from a saved copy of the machine and runs forward again. timeline.go does that.
//
// This file reads the commands. move.go has the commands that change the current step, stops.go has the
// breakpoints and watches, and look.go has the commands that only show something.
package debugger

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/interactive/prompt"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

type debugger struct {
	*console.Console
	*timeline
	program *interp.Program
	limits  interp.Limits

	thread     int // the selected thread, which "print" and "next" use
	stops      []*stop
	lastStopID int
	lastMove   string // the command that an empty line repeats, or ""
	hasQuit    bool
}

// An action carries out a command. The argument is the rest of the line.
type action func(ctx context.Context, argument string) error

type command struct {
	names      string // the full name, the short name, and then other names that gdb has
	parameters string // It is "" if the command takes no argument.
	help       string
	run        action
	repeats    bool // An empty line repeats it.
}

func (c command) name() string { return strings.Fields(c.names)[0] }

func (d *debugger) commands() []command {
	return []command{
		{"step s stepi si", "[N]", "take N steps", d.step, true},
		{"back rs reverse-step", "[N]", "undo N steps", d.back, true},
		{"next n", "[N]", "run to the next line of this thread, over any call", d.repeated(d.next), true},
		{"finish fin", "", "run until this procedure has returned", d.finish, true},
		{"goto g", "N", "go to the state after step N", d.goTo, false},
		{"continue c cont", "[N]", "run to a breakpoint, a watched change or the end", d.repeated(d.resume), true},
		{"reverse rc reverse-continue", "[N]", "go back to the last breakpoint or watched change",
			d.repeated(d.reverse), true},
		{"break b", "LINE [if EXPR]", "stop before a line, or in a procedure; without LINE, list them all",
			d.addBreakpoint, false},
		{"watch w", "VAR", "stop when a variable, or an expression, changes", d.addWatch, false},
		{"delete d", "[N]", "remove breakpoint or watch N, or all of them", d.delete, false},
		{"print p", "EXPR", "show a value", d.print, false},
		{"state i info bt where backtrace", "[TOPIC]", "show the whole state, or only the breakpoints or the threads", d.state, false},
		{"list l", "[LINE]", "show the source", d.list, false},
		{"threads", "", "list the threads", d.threads, false},
		{"thread t", "ID", "select a thread and show it", d.selectThread, false},
		{"restart r run", "", "go back to step 0", d.restart, false},
		{"help h ?", "[COMMAND]", "show this list, or one line of it", d.help, false},
		{"quit q exit", "", "leave", d.quit, false},
	}
}

// Run debugs a program until the user quits or the input ends.
func Run(c *console.Console, program *interp.Program, config interp.Config) {
	d := &debugger{
		Console:  c,
		timeline: newTimeline(program.Start(config), c.Out),
		program:  program,
		limits:   config.Limits,
		thread:   1,
	}
	prompter := prompt.New(c, "debug")
	defer prompter.Close()
	if prompter.Interactive() {
		c.Out.Printf("Type help to see the commands. Enter repeats a move.\n")
	}
	c.Out.Printf("%s", render.Step(c.Out, interp.Step{}))
	d.showNextStatement()
	for !d.hasQuit {
		line, err := prompter.Line("(toy) ")
		if errors.Is(err, prompt.ErrAborted) {
			continue
		}
		if err != nil {
			return
		}
		line = strings.TrimSpace(line)
		if line == "" && prompter.Interactive() {
			line = d.lastMove
		}
		if line != "" && !strings.HasPrefix(line, "#") {
			render.Error(d.Err, d.execute(line))
		}
	}
}

func (d *debugger) execute(line string) error {
	name, argument, _ := strings.Cut(strings.ReplaceAll(line, "\t", " "), " ")
	argument = strings.TrimSpace(argument)
	d.lastMove = ""
	c, err := d.findCommand(name)
	switch {
	case err != nil:
		return err
	case strings.HasPrefix(argument, "=") || strings.HasPrefix(argument, ":="):
		return fmt.Errorf("the debugger cannot change a variable; to see it, write print %s", grammar.Excerpt(name))
	case argument != "" && c.parameters == "":
		return fmt.Errorf("%s takes nothing after it", c.name())
	case c.repeats:
		d.lastMove = line
	}
	ctx, done := d.Busy()
	defer done()
	ctx, cancel := d.limits.Context(ctx)
	defer cancel()
	return c.run(ctx, argument)
}

func (d *debugger) findCommand(name string) (command, error) {
	var fullNames []string
	for _, c := range d.commands() {
		if slices.Contains(strings.Fields(c.names), strings.ToLower(name)) {
			return c, nil
		}
		fullNames = append(fullNames, c.name())
	}
	advice := "type help to see the commands"
	if closest := grammar.Closest(name, fullNames); closest != "" {
		advice = "did you mean " + closest + "?"
	}
	return command{}, fmt.Errorf("there is no command '%s'; %s", grammar.Excerpt(name), advice)
}

func (d *debugger) help(_ context.Context, name string) error {
	commands := d.commands()
	if name != "" {
		c, err := d.findCommand(name)
		if err != nil {
			return err
		}
		commands = []command{c}
	}
	for _, c := range commands {
		shortName := ""
		if names := strings.Fields(c.names); len(names) > 1 {
			shortName = names[1]
		}
		d.Out.Printf("  %-22s %-3s %s\n", c.name()+" "+c.parameters, shortName, c.help)
	}
	return nil
}

func (d *debugger) quit(context.Context, string) error {
	d.hasQuit = true
	return nil
}

// number reads an argument that is a whole number. The example is for the error message.
func number(argument, example string) (int64, error) {
	n, err := strconv.ParseInt(strings.NewReplacer(",", "", "_", "").Replace(argument), 10, 64)
	if err != nil || n < 0 {
		return 0, fmt.Errorf("this command needs a whole number, as in %s", example)
	}
	return n, nil
}

// optionalNumber is like number, but it returns a default if there is no argument.
func optionalNumber(argument string, defaultValue int64, example string) (int64, error) {
	if argument == "" {
		return defaultValue, nil
	}
	return number(argument, example)
}
