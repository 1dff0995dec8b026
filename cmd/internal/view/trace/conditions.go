package trace

import (
	"context"

	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// An explanation such as "because eval(x) = 1" shows a condition and its value.
// Each of the two is shortened if it has more than quoteWidth bytes.
const quoteWidth = 200

// conditions tells which condition a step has tested, and what its value was.
type conditions struct {
	program *interp.Program
	texts   map[grammar.Span]string
	parsed  map[grammar.Span]*interp.Expr
}

func newConditions(program *interp.Program) conditions {
	return conditions{program, program.Conditions(), map[grammar.Span]*interp.Expr{}}
}

// tested requires that m has just taken the step of an if or a while. Such a step
// changes no variable, so the machine gives the same value again.
func (c conditions) tested(step interp.Step, m *interp.Machine) (text, value string) {
	text = c.texts[step.Span]
	value, err := c.evaluate(step.Span, m)
	if err != nil {
		value = "?" // The run has reached its limit of time or memory, and ends with that error.
	}
	return render.Shorten(text, quoteWidth), render.Shorten(value, quoteWidth)
}

func (c conditions) evaluate(statement grammar.Span, m *interp.Machine) (string, error) {
	if c.parsed[statement] == nil {
		expr, err := c.program.ParseExpr(grammar.NewSource("condition", []byte(c.texts[statement])))
		if err != nil {
			return "", err
		}
		c.parsed[statement] = expr
	}
	return m.Eval(context.Background(), 1, c.parsed[statement])
}
