package steps

import (
	"context"
	"fmt"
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
	steps   []interp.Step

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
			if step, err := r.machine.Step(ctx); err == nil {
				r.steps = append(r.steps, step)
			}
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
	for _, statement := range j.statements() {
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
			r.doubt = fmt.Sprintf("On line %d, %s is %s. toy allows that, but the lab sheets need an int of 32 bits there.",
				next.Span.Line(), grammar.Excerpt(o.text), grammar.Excerpt(value))
		}
	}
}

// failsLater reports whether the program ends with an error if it goes on.
func (r *replay) failsLater(ctx context.Context) bool {
	const maxSteps = 1000
	return r.machine.Err() != nil || r.machine.RunTo(ctx, r.machine.Steps()+maxSteps) != nil
}
