package debugger

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// A stop is a breakpoint or a watch. A breakpoint has either a line or a callee. A watch has neither.
type stop struct {
	number int
	line   int
	callee string       // the name of a procedure
	expr   *interp.Expr // what is watched, or the condition of a breakpoint; nil if there is no condition
	text   string       // expr as the user typed it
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

func (d *debugger) add(s *stop) error {
	if s.text != "" {
		expr, err := d.parse(s.text)
		if err != nil {
			return err
		}
		if unknown := expr.Unknown(); len(unknown) > 0 {
			return fmt.Errorf("the program has no variable called %s", grammar.Excerpt(unknown[0]))
		}
		s.expr = expr
		s.text = styled.Safe(s.text)
	}
	d.lastStopID++
	s.number = d.lastStopID
	d.stops = append(d.stops, s)
	d.Out.Printf("%s\n", s)
	return nil
}

func (d *debugger) listStops() {
	for _, s := range d.stops {
		d.Out.Printf("%s\n", s)
	}
	if len(d.stops) == 0 {
		d.Out.Printf("There are no breakpoints or watches.\n")
	}
}

func (d *debugger) addBreakpoint(_ context.Context, argument string) error {
	if argument == "" {
		d.listStops()
		return nil
	}
	place, condition, _ := strings.Cut(argument, " if ")
	place = strings.TrimSpace(place)
	condition = strings.TrimSpace(condition)
	if slices.Contains(d.program.Procedures(), place) {
		return d.add(&stop{callee: place, text: condition})
	}
	n, err := number(place, "break 4 if x > 2, or else a procedure's name")
	if closest := grammar.Closest(place, d.program.Procedures()); err != nil && closest != "" {
		return fmt.Errorf("there is no procedure called %s; did you mean %s?", grammar.Excerpt(place), closest)
	}
	if err != nil {
		return err
	}
	line := d.program.StatementLine(int(min(n, grammar.MaxSize)))
	if line == 0 || n == 0 {
		size := render.Count(d.program.Source().Lines(), "line")
		return fmt.Errorf("no statement begins on line %d; the program has %s", n, size)
	}
	return d.add(&stop{line: line, text: condition})
}

func (d *debugger) addWatch(_ context.Context, argument string) error {
	if argument == "" {
		return errors.New("say what to watch, as in watch x")
	}
	return d.add(&stop{text: argument})
}

func (d *debugger) delete(_ context.Context, argument string) error {
	n, err := optionalNumber(argument, 0, "delete 2")
	if err != nil {
		return err
	}
	if argument == "" {
		d.stops = nil
		d.Out.Printf("There are now no breakpoints or watches.\n")
		return nil
	}
	i := slices.IndexFunc(d.stops, func(s *stop) bool { return int64(s.number) == n })
	if i < 0 {
		return fmt.Errorf("there is no breakpoint or watch %d; 'break' lists them", n)
	}
	d.Out.Printf("Deleted: %s\n", d.stops[i])
	d.stops = slices.Delete(d.stops, i, i+1)
	return nil
}

// pauseForStops chooses the statements at which a stop can be hit.
func (d *debugger) pauseForStops() (pause interp.Pause) {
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

// The functions whose names begin with "hit" return a sentence about the stop that is hit, or "".

// hitLine checks the breakpoints at the line of the next step.
func (d *debugger) hitLine(ctx context.Context, next interp.Step) string {
	return d.hit(ctx, next.Thread, func(s *stop) bool { return s.line != 0 && s.line == next.Line })
}

// hitCall checks the breakpoints in the procedure that a step has entered.
func (d *debugger) hitCall(ctx context.Context, step interp.Step) string {
	return d.hit(ctx, step.Thread, func(s *stop) bool { return s.callee != "" && s.callee == step.Callee })
}

// hit checks the conditions of the breakpoints for which isHere is true.
// A condition that gives an error stops the run too, because we cannot know whether it holds.
func (d *debugger) hit(ctx context.Context, thread int, isHere func(*stop) bool) string {
	for _, s := range d.stops {
		if !isHere(s) {
			continue
		}
		holds, err := d.conditionHolds(ctx, thread, s)
		if diagnostics := render.Diagnostics(err); diagnostics != nil && ctx.Err() == nil {
			message := styled.Safe(diagnostics[0].Message)
			return fmt.Sprintf("The condition of breakpoint %d fails, %s: %s.", s.number, s.place(), message)
		}
		if holds {
			return fmt.Sprintf("Breakpoint %d is hit, %s.", s.number, s.place())
		}
	}
	return ""
}

func (d *debugger) conditionHolds(ctx context.Context, thread int, s *stop) (bool, error) {
	if s.expr == nil {
		return true, nil
	}
	return d.machine.Holds(ctx, thread, s.expr)
}

const noValue = "(no value)"

// watchedValues returns one value for each stop, as the thread of a step sees it. A breakpoint gets noValue.
func (d *debugger) watchedValues(ctx context.Context, step interp.Step) (values []string) {
	if step.Rule == rule.Call || step.Rule == rule.Return {
		return nil // These steps switch to another SymTable. No variable changes.
	}
	for _, s := range d.stops {
		v := noValue
		if s.isWatch() {
			if value, err := d.machine.Eval(ctx, step.Thread, s.expr); err == nil {
				v = value
			}
		}
		values = append(values, v)
	}
	return values
}

// hitWatch compares the watched values after a step with those before it.
func (d *debugger) hitWatch(ctx context.Context, step interp.Step, before []string) string {
	for i, now := range d.watchedValues(ctx, step) {
		if now != before[i] {
			from, to := grammar.Excerpt(before[i]), grammar.Excerpt(now)
			return fmt.Sprintf("%s changed from %s to %s", d.stops[i], from, to)
		}
	}
	return ""
}
