package debugger

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A stop is a breakpoint, with a line or a procedure and perhaps a condition, or a watch.
type stop struct {
	number int
	line   int
	callee string
	expr   *interp.Expr
	text   string // of expr
}

func (s *stop) String() string {
	switch {
	case s.isWatch():
		return fmt.Sprintf("Watch %d: %s", s.number, s.text)
	case s.expr == nil:
		return fmt.Sprintf("Breakpoint %d %s", s.number, s.place())
	}
	return fmt.Sprintf("Breakpoint %d %s if %s", s.number, s.place(), s.text)
}

func (s *stop) isWatch() bool { return s.line == 0 && s.callee == "" }

func (s *stop) place() string {
	if s.callee != "" {
		return "in " + s.callee
	}
	return fmt.Sprint("at line ", s.line)
}

func (d *debugger) parse(text string) (*interp.Expr, error) {
	return d.program.ParseExpr(grammar.NewSource("<expression>", []byte(text)))
}

func (d *debugger) add(s *stop) (err error) {
	if s.text != "" || s.isWatch() {
		if s.expr, err = d.parse(s.text); err != nil {
			return err
		}
		if unknown := s.expr.Unknown(); len(unknown) > 0 {
			return fmt.Errorf("the program has no variable called %s", grammar.Excerpt(unknown[0]))
		}
	}
	d.made++
	s.number, s.text, d.stops = d.made, console.Safe(s.text), append(d.stops, s)
	d.Out.Printf("%s\n", s)
	return nil
}

func (d *debugger) addBreak(_ context.Context, argument string) error {
	if argument == "" {
		for _, s := range d.stops {
			d.Out.Printf("%s\n", s)
		}
		if len(d.stops) == 0 {
			d.Out.Printf("There are no breakpoints or watches.\n")
		}
		return nil
	}
	where, condition, _ := strings.Cut(argument, " if ")
	if where = strings.TrimSpace(where); slices.Contains(d.program.Procedures(), where) {
		return d.add(&stop{callee: where, text: strings.TrimSpace(condition)})
	}
	n, err := number(where, -1, "break 4 if x > 2, or else a procedure's name")
	if err != nil {
		return err
	}
	line := d.program.StatementLine(int(min(n, grammar.MaxSize)))
	if line == 0 || n == 0 {
		return fmt.Errorf("no statement begins on line %d; the program has %s", n, render.Count(d.program.Source().Lines(), "line"))
	}
	return d.add(&stop{line: line, text: strings.TrimSpace(condition)})
}

func (d *debugger) addWatch(_ context.Context, argument string) error {
	if argument == "" {
		return errors.New("say what to watch, as in watch x")
	}
	return d.add(&stop{text: argument})
}

func (d *debugger) delete(_ context.Context, argument string) error {
	n, err := number(argument, 0, "delete 2")
	if err != nil {
		return err
	}
	had := len(d.stops)
	d.stops = slices.DeleteFunc(d.stops, func(s *stop) bool { return argument == "" || int64(s.number) == n })
	if argument != "" && len(d.stops) == had {
		return fmt.Errorf("there is no breakpoint or watch %d; 'break' lists them", n)
	}
	d.Out.Printf("Deleted %s.\n", render.Count(had-len(d.stops), "stop"))
	return nil
}

// picked returns the statements at which a stop could be hit.
func (d *debugger) picked() (pause interp.Pause) {
	for _, s := range d.stops {
		switch {
		case s.isWatch():
			pause.Changes = append(pause.Changes, s.expr)
		case s.callee != "":
			pause.Calls = append(pause.Calls, s.callee)
		default:
			pause.Lines = append(pause.Lines, s.line)
		}
	}
	return pause
}

// hitBreak returns the breakpoint at a line that is hit before the next step, or "".
func (d *debugger) hitBreak(ctx context.Context, next interp.Step) string {
	return d.hit(ctx, next.Thread, func(s *stop) bool { return s.line != 0 && s.line == next.Line })
}

// hitCall returns the breakpoint in a procedure that a step has entered, or "".
func (d *debugger) hitCall(ctx context.Context, step interp.Step) string {
	return d.hit(ctx, step.Thread, func(s *stop) bool { return s.callee != "" && s.callee == step.Callee })
}

// hit also stops at a condition that fails, since nobody can tell whether it holds.
func (d *debugger) hit(ctx context.Context, thread int, here func(*stop) bool) string {
	for _, s := range d.stops {
		if !here(s) {
			continue
		}
		holds, err := "true", error(nil)
		if s.expr != nil {
			holds, err = d.m.Eval(ctx, thread, s.expr)
		}
		if all := render.Diagnostics(err); all != nil && ctx.Err() == nil {
			return fmt.Sprintf("The condition of breakpoint %d fails, %s: %s.", s.number, s.place(), console.Safe(all[0].Message))
		}
		if err == nil && holds != "0" && holds != "false" {
			return fmt.Sprintf("Breakpoint %d is hit, %s.", s.number, s.place())
		}
	}
	return ""
}

const noValue = "(no value)"

// watched returns the value of each watch in the thread of a step.
func (d *debugger) watched(ctx context.Context, step interp.Step) (values []string) {
	if step.Rule == "CallStmt" || step.Rule == "ReturnStmt" { // they change the SymTable in use, not a variable
		return nil
	}
	for _, s := range d.stops {
		v := noValue
		if s.isWatch() {
			if value, err := d.m.Eval(ctx, step.Thread, s.expr); err == nil {
				v = value
			}
		}
		values = append(values, v)
	}
	return values
}

// hitWatch returns the watch that a step has changed from the values before it, or "".
func (d *debugger) hitWatch(ctx context.Context, step interp.Step, before []string) string {
	for i, now := range d.watched(ctx, step) {
		if now != before[i] {
			return fmt.Sprintf("%s changed from %s to %s", d.stops[i], grammar.Excerpt(before[i]), grammar.Excerpt(now))
		}
	}
	return ""
}
