// Package repl runs statements and expressions one at a time, in one state.
package repl

import (
	"cmp"
	"errors"
	"io/fs"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

const help = `Type a statement to run it, or an expression to see its value. Or paste a program.
An unfinished one goes on in the next line; an empty line gives it up.
  :state       show the variables, the heap and the rest
  :load FILE   run a file in this state
  :reset       start again with an empty state
  :quit        leave, as Ctrl-D does
`

type repl struct {
	*console.Console
	options   interp.Options
	configure func(path string) interp.Config
	chosen    bool // the user has named the language

	program *interp.Program // it is empty, and gives the language
	m       *interp.Machine
	path    string // of the latest file that was loaded, from whose folder data files are found
	pending strings.Builder

	over, interrupted bool
}

// Run reads from the console until its input ends. configure gives the
// configuration for the program at a path. Run fails only if options are at fault.
func Run(c *console.Console, options interp.Options, configure func(path string) interp.Config) error {
	r := &repl{Console: c, options: options, configure: configure, chosen: options.Lang != grammar.Auto}
	if err := r.reset(cmp.Or(options.Lang, grammar.Typed)); err != nil {
		return err
	}
	prompter := c.Prompter("repl")
	defer prompter.Close()
	if prompter.Interactive() {
		c.Out.Printf("This is %s. Type :help for help, or Ctrl-D to leave.\n", r.program.Lang().Title())
	}
	for !r.over {
		r.read(prompter)
	}
	return nil
}

func (r *repl) reset(lang grammar.Lang) error {
	options := r.options
	options.Lang = lang
	options.Strict = options.Strict && lang != grammar.Limp && lang != grammar.While // they refuse an empty program
	program, err := interp.Compile(source(""), options)
	if err != nil {
		return err
	}
	config := r.configure("")
	config.Output, config.Open = r.Out, func(name string) (fs.File, error) { return r.configure(r.path).Open(name) }
	r.program, r.m, r.path = program, program.Start(config), ""
	return nil
}

// read takes a line and all that has come with it, and runs what is finished.
func (r *repl) read(prompter *console.Prompter) {
	held := r.pending.Len()
	for first := true; ; first = false {
		prompt := "> "
		if r.pending.Len() > 0 {
			prompt = "... "
		}
		line, err := prompter.Pasted(prompt)
		command, isCommand := asCommand(line)
		switch {
		case errors.Is(err, console.ErrAborted):
			r.pending.Reset()
			return
		case err != nil || isCommand:
			prompter.Pause()
			if command != "reset" {
				r.flush(everything)
			}
			if r.over = r.over || err != nil; !r.over {
				r.command(command)
			}
			return
		}
		r.pending.WriteString(line + "\n")
		more := prompter.More()
		switch {
		case !more && first && strings.TrimSpace(line) == "" && prompter.Interactive(), r.pending.Len() > 2*grammar.MaxSize && held > grammar.MaxSize:
			r.flush(everything)
		case !more && prompter.Interactive():
			r.flush(finished)
		case !more:
			r.flush(final)
		case r.pending.Len() > held+grammar.MaxSize:
			prompter.Pause()
			r.flush(allButLast)
		default:
			continue
		}
		return
	}
}

// asCommand returns the command that a line is. A line of a program may begin with ":" too.
func asCommand(line string) (string, bool) {
	command, found := strings.CutPrefix(strings.TrimSpace(line), ":")
	return command, found && command != "" && unicode.IsLetter(rune(command[0]))
}

func source(text string) *grammar.Source { return grammar.NewSource("<repl>", []byte(text)) }

func (r *repl) command(line string) {
	switch name, argument, _ := strings.Cut(line, " "); name {
	case "state":
		r.Out.Printf("%s", render.State(r.m.State(interp.Detail{Items: 1000}), r.program.Lang(), ""))
	case "load", "l":
		render.Error(r.Err, r.load(strings.Trim(strings.TrimSpace(argument), `"'`)))
	case "reset":
		r.pending.Reset()
		render.Error(r.Err, r.reset(r.program.Lang()))
	case "help", "h":
		r.Out.Printf("%s", help)
	case "quit", "q", "exit":
		r.over = true
	default:
		r.Err.Printf("There is no command :%s. The commands are :state, :load, :reset, :help and :quit.\n", grammar.Excerpt(name))
	}
}

// load runs a file. One that only another language can read starts that language afresh.
func (r *repl) load(path string) error {
	if path == "" {
		return errors.New("name the file, as in :load sum.toy")
	}
	src, err := files.Load(path)
	if err != nil {
		return err
	}
	warnings, err := r.m.Load(src)
	if tree, _ := grammar.Tokenize(src, grammar.Auto); err != nil && !r.chosen && tree.Lang != r.program.Lang() {
		if _, otherErr := interp.Compile(src, r.options); otherErr != nil {
			return otherErr
		}
		if err := r.reset(tree.Lang); err != nil {
			return err
		}
		r.Err.Printf("%s is in %s, so that is the language now, with an empty state.\n", console.Safe(filepath.Base(path)), tree.Lang.Title())
		warnings, err = r.m.Load(src)
	}
	if err == nil {
		r.path = path
		r.run(warnings)
	}
	return err
}
