// Package debugger steps a program forward and back at the user's command.
package debugger

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

type debugger struct {
	*console.Console
	*timeline
	program *interp.Program
	limits  interp.Limits
	thread  int // the one that print and next are about
	stops   []*stop
	made    int // how many stops there have been
}

type command struct {
	names, usage, help string
	run                func(d *debugger, ctx context.Context, argument string) error
	repeats            bool // at an empty line
}

func commands() []command {
	return []command{
		{"step s stepi si", "step [N]", "take N steps", (*debugger).step, true},
		{"back rs reverse-step", "back [N]", "undo N steps", (*debugger).back, true},
		{"next n", "next [N]", "run to the next line of this thread, over any call", times((*debugger).next), true},
		{"finish fin", "finish", "run until this procedure has returned", (*debugger).finish, true},
		{"goto g", "goto N", "go to the state after step N", (*debugger).goTo, false},
		{"continue c cont", "continue [N]", "run to a breakpoint, a watched change or the end", times((*debugger).resume), true},
		{"reverse rc reverse-continue", "reverse [N]", "go back to the last breakpoint or watched change", times((*debugger).reverse), true},
		{"break b", "break LINE [if EXPR]", "stop before that line, or in that procedure; alone, list the stops", (*debugger).addBreak, false},
		{"watch w", "watch VAR", "stop when a variable, or an expression, changes", (*debugger).addWatch, false},
		{"delete d", "delete [N]", "remove stop N, or all", (*debugger).delete, false},
		{"print p", "print EXPR", "show a value", (*debugger).print, false},
		{"state i info bt", "state", "show the whole state", (*debugger).state, false},
		{"list l", "list [LINE]", "show the source", (*debugger).list, false},
		{"threads", "threads", "list the threads", (*debugger).threads, false},
		{"thread t", "thread ID", "look at a thread", (*debugger).selectThread, false},
		{"restart r run", "restart", "go back to step 0", (*debugger).restart, false},
		{"help h ?", "help", "show this list", (*debugger).help, false},
		{"quit q exit", "quit", "leave", func(*debugger, context.Context, string) error { return errQuit }, false},
	}
}

var errQuit = errors.New("quit")

// Run debugs a program until the user quits or the input ends.
func Run(c *console.Console, program *interp.Program, config interp.Config) {
	d := &debugger{Console: c, timeline: newTimeline(program.Start(config), c.Out), program: program, limits: config.Limits, thread: 1}
	prompter := c.Prompter("debug")
	defer prompter.Close()
	if prompter.Interactive() {
		c.Out.Printf("Type help to see the commands. Enter repeats a move.\n")
	}
	c.Out.Printf("%s", render.Step(c.Out, interp.Step{}))
	d.showPlace()
	for last := ""; ; {
		line, err := prompter.Line("(toy) ")
		if errors.Is(err, console.ErrAborted) {
			continue
		}
		if line = strings.TrimSpace(line); line == "" && prompter.Interactive() {
			line = last
		}
		if err == nil && line != "" && line[0] != '#' {
			last, err = d.execute(line)
		}
		if err != nil {
			return
		}
	}
}

// execute runs a command, and returns it if an empty line is to repeat it.
// The error is errQuit or nil.
func (d *debugger) execute(line string) (string, error) {
	name, argument, _ := strings.Cut(strings.ReplaceAll(line, "\t", " "), " ")
	var names []string
	for _, c := range commands() {
		if names = append(names, strings.Fields(c.names)[0]); !slices.Contains(strings.Fields(c.names), strings.ToLower(name)) {
			continue
		}
		ctx, done := d.Busy()
		defer done()
		ctx, cancel := d.limits.Context(ctx)
		defer cancel()
		err := c.refusal(name, strings.TrimSpace(argument))
		if err == nil {
			err = c.run(d, ctx, strings.TrimSpace(argument))
		}
		if errors.Is(err, errQuit) {
			return "", err
		}
		if render.Error(d.Err, err); !c.repeats {
			line = ""
		}
		return line, nil
	}
	advice := "type help to see them"
	if meant := grammar.Closest(name, names); meant != "" {
		advice = "did you mean " + meant + "?"
	}
	render.Error(d.Err, fmt.Errorf("there is no command '%s'; %s", grammar.Excerpt(name), advice))
	return "", nil
}

// refusal says why a command cannot take an argument, or is nil.
func (c command) refusal(name, argument string) error {
	switch {
	case strings.HasPrefix(argument, "=") || strings.HasPrefix(argument, ":="):
		return fmt.Errorf("the debugger cannot change a variable; to see it, write print %s", grammar.Excerpt(name))
	case argument != "" && !strings.Contains(c.usage, " ") && c.usage != "state":
		return fmt.Errorf("%s takes nothing after it", c.usage)
	}
	return nil
}

func (d *debugger) help(context.Context, string) error {
	for _, c := range commands() {
		short := append(strings.Fields(c.names), "")[1]
		d.Out.Printf("  %-22s %-3s %s\n", c.usage, short, c.help)
	}
	return nil
}

// number reads an argument that is a whole number, for which "" stands for
// fallback unless that is negative.
func number(argument string, fallback int64, example string) (int64, error) {
	if argument == "" && fallback >= 0 {
		return fallback, nil
	}
	n, err := strconv.ParseInt(strings.NewReplacer(",", "", "_", "").Replace(argument), 10, 64)
	if err != nil || n < 0 {
		return 0, fmt.Errorf("this command needs a whole number, as in %s", example)
	}
	return n, nil
}
