// Package repl runs statements and expressions one at a time, all in one state. REPL stands for
// "read, evaluate, print, loop".
//
// This file collects lines until the user stops typing or pasting, and handles commands such as ":state".
// entries.go cuts the collected text into entries, and runs them. An entry is one or more whole lines that
// hold complete statements, or one expression.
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
	"github.com/toy/toy/cmd/internal/interactive/prompt"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

const help = `Type a statement to run it, or an expression to see its value. You can also paste a whole program.
An unfinished statement continues on the next line. An empty line ends it.
  :state       show the variables, the heap and the rest of the state
  :load FILE   run a file in this state
  :reset       start again with an empty state
  :quit        leave, as Ctrl-D does
`

type repl struct {
	*console.Console
	options   interp.Options
	configure func(path string) interp.Config

	emptyProgram *interp.Program // It knows the language, and parses expressions.
	machine      *interp.Machine
	procedures   map[string]bool // the names of the procedures that are defined so far
	loadedPath   string          // the last file that was loaded; data files are opened from its folder
	pending      strings.Builder // lines that were read, but have not run yet

	hasQuit     bool
	interrupted bool // Ctrl-C has stopped the last entry.
}

// Run reads from the console until the user quits or the input ends. configure returns the configuration
// for the program at a path. Run fails only if the options are wrong.
func Run(c *console.Console, options interp.Options, configure func(path string) interp.Config) error {
	r := &repl{Console: c, options: options, configure: configure}
	if err := r.reset(cmp.Or(options.Lang, grammar.Typed)); err != nil {
		return err
	}
	prompter := prompt.New(c, "repl")
	defer prompter.Close()
	if prompter.Interactive() {
		c.Out.Printf("This is %s. Type :help for help, or Ctrl-D to leave.\n", r.lang().Title())
	}
	for !r.hasQuit {
		r.readAndRun(prompter)
	}
	return nil
}

func (r *repl) lang() grammar.Lang { return r.emptyProgram.Lang() }

func (r *repl) userChoseLanguage() bool { return r.options.Lang != grammar.Auto }

// reset starts again with an empty state.
func (r *repl) reset(lang grammar.Lang) error {
	options := r.options
	options.Lang = lang
	options.Strict = options.Strict && lang.IsToy() // The published grammars of the others refuse an empty program.
	program, err := interp.Compile(source(""), options)
	if err != nil {
		return err
	}
	config := r.configure("")
	config.Output = r.Out
	config.Open = func(name string) (fs.File, error) { return r.configure(r.loadedPath).Open(name) }
	r.emptyProgram = program
	r.machine = program.Start(config)
	r.procedures = map[string]bool{}
	r.loadedPath = ""
	return nil
}

// readAndRun reads a line and all lines that arrive with it. Then it runs the entries that are complete.
func (r *repl) readAndRun(prompter *prompt.Prompter) {
	leftOver := r.pending.Len()
	for isFirst := true; ; isFirst = false {
		line, isCode := r.readLine(prompter)
		if !isCode {
			return
		}
		r.pending.WriteString(line + "\n")
		more := prompter.More()
		stoppedTyping := !more && prompter.Interactive()
		switch {
		case stoppedTyping && isFirst && strings.TrimSpace(line) == "":
			r.runPending(keepNothing)
		case leftOver > grammar.MaxSize && r.pending.Len() > 2*grammar.MaxSize: // No entry may be this large.
			prompter.EndPaste()
			r.runPending(keepNothing)
		case stoppedTyping:
			r.runPending(keepIfUnfinished)
		case !more:
			r.runPending(keepIfItMayContinue)
		case r.pending.Len() > leftOver+grammar.MaxSize:
			prompter.EndPaste()
			r.runPending(keepAlways)
		default:
			continue
		}
		return
	}
}

// readLine returns the next line if it is code. It handles commands, Ctrl-C and the end of the input itself.
func (r *repl) readLine(prompter *prompt.Prompter) (line string, isCode bool) {
	label := "> "
	if r.pending.Len() > 0 {
		label = "... "
	}
	line, err := prompter.LineOfPaste(label)
	command, isCommand := asCommand(line)
	if err == nil && !isCommand {
		return line, true
	}
	prompter.EndPaste()
	switch {
	case errors.Is(err, prompt.ErrAborted):
		r.pending.Reset()
	case err != nil:
		r.runPending(keepNothing)
		r.hasQuit = true
	case command == "reset":
		r.runPending(keepIfUnfinished) // The reset drops an unfinished entry without an error.
		r.runCommand(command)
	default:
		r.runPending(keepNothing)
		r.runCommand(command)
	}
	return "", false
}

// asCommand returns a command without its colon. A letter must follow, because code may begin with ":" too.
func asCommand(line string) (command string, isCommand bool) {
	command, hasColon := strings.CutPrefix(strings.TrimSpace(line), ":")
	return command, hasColon && command != "" && unicode.IsLetter(rune(command[0]))
}

func source(text string) *grammar.Source { return grammar.NewSource("<repl>", []byte(text)) }

func (r *repl) runCommand(line string) {
	if r.hasQuit {
		return
	}
	name, argument, _ := strings.Cut(line, " ")
	switch name {
	case "state":
		r.Out.Printf("%s", render.State(r.machine.State(interp.Detail{Items: 1000}), r.lang(), ""))
	case "load", "l":
		render.Error(r.Err, r.loadFile(strings.Trim(strings.TrimSpace(argument), `"'`)))
	case "reset":
		r.pending.Reset()
		render.Error(r.Err, r.reset(r.lang()))
	case "help", "h":
		r.Out.Printf("%s", help)
	case "quit", "q", "exit":
		r.hasQuit = true
	default:
		r.Err.Printf("There is no command :%s. The commands are :state, :load, :reset, :help and :quit.\n",
			grammar.Excerpt(name))
	}
}

// loadFile runs a file. If the file is in another language, the REPL changes to that language first.
func (r *repl) loadFile(path string) error {
	if path == "" {
		return errors.New("name the file, as in :load sum.toy")
	}
	src, err := files.Load(path)
	if err != nil {
		return err
	}
	warnings, err := r.load(src)
	tree, _ := grammar.Tokenize(src, grammar.Auto)
	if err != nil && !r.userChoseLanguage() && tree.Lang != r.lang() {
		warnings, err = r.loadInLanguage(src, tree.Lang)
	}
	if err != nil {
		return err
	}
	r.loadedPath = path
	r.runLoaded(warnings)
	return nil
}

// loadInLanguage loads a program into an empty state. If the program has errors, the old state stays.
func (r *repl) loadInLanguage(src *grammar.Source, lang grammar.Lang) ([]*grammar.Diagnostic, error) {
	if _, err := interp.Compile(src, r.options); err != nil {
		return nil, err
	}
	if err := r.reset(lang); err != nil {
		return nil, err
	}
	name := styled.Safe(filepath.Base(src.Name()))
	r.Err.Printf("%s is in %s, so that is the language now, with an empty state.\n", name, lang.Title())
	return r.load(src)
}
