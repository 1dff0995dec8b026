package steps

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/logs/compare"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// A replay is our machine after it has taken the turns that the package compare has found.
type replay struct {
	machine *interp.Machine
	steps   []takenStep

	// doubt is set if the program has done something for which Toy and the lab sheets have different rules.
	doubt string
}

func (j judge) replay(ctx context.Context, turns []compare.Turn) *replay {
	config := interp.Config{Open: j.Open}
	_ = config.Schedule.UnmarshalText([]byte("free:")) // this text is always a valid schedule
	r := &replay{machine: j.Compiled.Start(config)}
	operations := j.operationsByStatement()
	for _, turn := range turns {
		for range turn.Steps {
			if r.machine.Choose(turn.Thread) != nil {
				return r
			}
			next, _ := r.machine.Next()
			r.lookForDoubt(ctx, next, operations[next.Span.Start])
			r.take(ctx, next)
		}
	}
	return r
}

// An operation is a part of an expression that must be an int of 32 bits in the student's interpreter.
type operation struct {
	text       string
	expression *interp.Expr
}

// operationsByStatement returns the operations of each statement, by the place where the statement starts.
func (j judge) operationsByStatement() map[int][]operation {
	all := map[int][]operation{}
	add := func(statement, part tree.Node) {
		text := part.Span.Text()
		if expression, err := j.Compiled.ParseExpr(grammar.NewSource("", []byte(text))); err == nil {
			all[statement.Span.Start] = append(all[statement.Span.Start], operation{text, expression})
		}
	}
	for _, statement := range j.statements {
		statement.Head().Walk(func(part tree.Node) {
			switch part.Role {
			case tree.Add, tree.Subtract, tree.Multiply, tree.Divide, tree.Mul:
				add(statement, part)
			case tree.Equal, tree.NotEqual, tree.Switch:
				add(statement, part.Children[0])
			}
		})
	}
	return all
}

func (r *replay) lookForDoubt(ctx context.Context, next interp.Step, operations []operation) {
	if next.Rule == rule.Comp || r.doubt != "" {
		return
	}
	for _, o := range operations {
		value, err := r.machine.Eval(ctx, next.Thread, o.expression)
		if _, notInt := strconv.ParseInt(value, 10, 32); err == nil && notInt != nil {
			r.doubt = fmt.Sprintf("On line %d, %s is %s. toy allows that, but the lab sheets need a Java int there.",
				next.Span.Line(), grammar.Excerpt(o.text), grammar.Excerpt(value))
		}
	}
}

// goOn takes more steps of a program that has one thread.
func (r *replay) goOn(ctx context.Context, steps int) {
	for range steps {
		if next, canStep := r.machine.Next(); canStep {
			r.take(ctx, next)
		}
	}
}

// A takenStep is a step of our machine, with what it has changed. The differences have the old values as Logged.
type takenStep struct {
	interp.Step
	changes []compare.Difference
}

func (r *replay) take(ctx context.Context, next interp.Step) {
	if !slices.Contains([]string{rule.Assign, rule.ReadFile, rule.WriteHeap}, next.Rule) {
		if step, err := r.machine.Step(ctx); err == nil {
			r.steps = append(r.steps, takenStep{Step: step})
		}
		return
	}
	before := r.contents(next.Thread)
	step, err := r.machine.Step(ctx)
	taken := takenStep{Step: step}
	for name, value := range r.contents(next.Thread) {
		if old, existed := before[name]; existed && old != value {
			taken.changes = append(taken.changes, compare.Difference{What: name, Expected: value, Logged: old})
		}
	}
	if err == nil {
		r.steps = append(r.steps, taken)
	}
}

// contents returns the values of a thread's variables and of the heap's cells.
func (r *replay) contents(thread int) map[string]string {
	state := r.machine.State(interp.Detail{Thread: thread, NoStacks: true})
	values := map[string]string{}
	for _, t := range state.Threads.Items {
		for _, variable := range t.Vars.Items {
			values[variable.Name] = variable.Value
		}
	}
	for _, cell := range state.Heap.Items {
		values[fmt.Sprintf("the cell at %d", cell.Address)] = cell.Value
	}
	return values
}
