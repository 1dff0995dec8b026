// Package repl runs statements and expressions one at a time, in one state.
package repl

import (
	"cmp"
	"errors"
	"math"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/show"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

const help = `Type a statement to run it, or an expression to see its value.
An unfinished one goes on in the next line; an empty line gives it up.
  :state   show the variables, the heap and the rest
  :reset   start again with an empty state
  :quit    leave, as Ctrl-D does
`

type repl struct {
	*console.Console
	program *interp.Program // it is empty, and gives the language
	m       *interp.Machine
	open    int // brackets that the unfinished text has not closed
}

// Run reads from the console until its input ends. It fails only if options are at fault.
func Run(c *console.Console, options interp.Options, config interp.Config) error {
	options.Lang = cmp.Or(options.Lang, grammar.Typed)
	options.Strict = options.Strict && options.Lang != grammar.Limp && options.Lang != grammar.While // they refuse an empty program
	program, err := interp.Compile(source(""), options)
	if err != nil {
		return err
	}
	config.Output = c.Out
	r := &repl{Console: c, program: program, m: program.Start(config)}
	prompter := c.Prompter("repl")
	defer prompter.Close()
	if prompter.Interactive() {
		c.Out.Printf("This is %s. Type :help for help, or Ctrl-D to leave.\n", options.Lang.Title())
	}
	for pending := ""; ; {
		prompt := "> "
		if pending != "" {
			prompt = "... "
		}
		line, err := prompter.Line(prompt)
		switch command := strings.TrimSpace(line); {
		case errors.Is(err, console.ErrAborted):
			pending = ""
		case err != nil || command == ":quit" || command == ":q":
			r.enter(pending, true)
			return nil
		case command == ":reset":
			r.m, pending = program.Start(config), ""
		case pending == "" && strings.HasPrefix(command, ":"):
			r.command(command)
		default:
			pending = r.add(pending, line, command == "" && prompter.Interactive())
		}
	}
}

func source(text string) *grammar.Source { return grammar.NewSource("<repl>", []byte(text)) }

func (r *repl) command(command string) {
	switch command {
	case ":state":
		r.Out.Printf("%s", show.State(r.m.State(interp.Detail{Items: 1000}), r.program.Lang(), ""))
	case ":help", ":h":
		r.Out.Printf("%s", help)
	default:
		r.Err.Printf("There is no command %s. The commands are :state, :reset, :help and :quit.\n", grammar.Excerpt(command))
	}
}

// add returns what is still unfinished after one more line.
func (r *repl) add(pending, line string, final bool) string {
	const short = 2000 // a longer text is not parsed again at each line, while it is plainly unfinished
	if pending == "" {
		r.open = 0
	}
	for _, token := range grammar.Scan(source(line), r.program.Lang()) {
		switch token.Value {
		case "(", "{":
			r.open++
		case ")", "}":
			r.open--
		}
	}
	if pending += line + "\n"; !final && r.open > 0 && len(pending) > short && len(pending) <= grammar.MaxSize || !r.enter(pending, final) {
		return pending
	}
	return ""
}

// enter runs or evaluates text. Unless it is final, it reports false if text is unfinished.
func (r *repl) enter(text string, final bool) bool {
	ctx, done := r.Busy()
	defer done()
	expr, exprErr := r.program.ParseExpr(source(strings.TrimRight(text, "; \t\n")))
	if exprErr == nil {
		value, err := r.m.Eval(ctx, 1, expr)
		if show.Error(r.Err, err); err == nil {
			r.Out.Printf("%s\n", value)
		}
		return true
	}
	warnings, err := r.m.Load(source(text))
	if err != nil {
		err = likelier(err, exprErr)
		if show.Diagnostics(err)[0].Incomplete && !final {
			return false
		}
		show.Error(r.Err, err)
		return true
	}
	show.Report(r.Err, warnings...)
	if err := r.m.RunTo(ctx, math.MaxInt64); err != nil && r.Out.Failure() == nil {
		show.Error(r.Err, err)
		_, _ = r.m.Load(source("")) // it leaves the procedures that the error was in
	}
	return true
}

// likelier returns the error of the reading that got further: as statements, or as an expression.
func likelier(asStatements, asExpression error) error {
	s, e := show.Diagnostics(asStatements)[0], show.Diagnostics(asExpression)[0]
	if s.Code == grammar.Syntax && !s.Incomplete && (e.Incomplete || e.Span.Start > s.Span.Start) {
		return asExpression
	}
	return asStatements
}
