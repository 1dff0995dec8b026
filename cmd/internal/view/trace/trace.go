// Package trace writes the steps of a run in several formats.
//
// [Write] makes a machine take one step at a time, and gives each step to a [Format].
// No format evaluates a program itself. Limp's tree and While's equations are other views of the same steps.
package trace

import (
	"cmp"
	"context"
	"errors"
	"io"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// DefaultSteps is the step limit of a trace.
const DefaultSteps = 10_000

// A Format writes a trace.
type Format interface {
	// Step writes the state that m is in after a step. A step with no rule
	// stands for the state at which the trace begins. It reports false if the output has failed.
	Step(step interp.Step, m *interp.Machine) bool

	// End finishes the trace. The error is that of the run, if it had one.
	End(m *interp.Machine, err error)
}

// Write traces the steps of m whose numbers are in the range from..to, both included.
// It returns the run's error, if the run fails before the range ends.
func Write(ctx context.Context, m *interp.Machine, format Format, from, to int64) (err error) {
	writing := true
	if from <= m.Steps() {
		writing = format.Step(interp.Step{Number: m.Steps()}, m)
	} else {
		err = m.RunTo(ctx, from-1)
	}
	for err == nil && writing && m.Steps() < to {
		var step interp.Step
		step, err = m.Step(ctx)
		if err == nil {
			writing = format.Step(step, m)
		}
	}
	if err == nil || errors.Is(err, io.EOF) {
		err = m.Err()
	}
	format.End(m, err)
	return err
}

// WithoutSequences returns a format that gives format every step, except those that only split a sequence.
func WithoutSequences(format Format) Format { return withoutSequences{format} }

type withoutSequences struct{ Format }

func (f withoutSequences) Step(step interp.Step, m *interp.Machine) bool {
	return step.Rule == rule.Comp || f.Format.Step(step, m)
}

// RuleName returns the name that a language's course has for the rule of a step. It is "" if the step has no rule.
func RuleName(step interp.Step, lang grammar.Lang) string {
	if lang.IsToy() {
		return step.Rule
	}
	names := map[string]string{
		rule.Comp: "Sequence", rule.Assign: "Assignment", rule.If: "If", rule.While: "While", rule.Nop: "Skip",
	}
	return cmp.Or(names[step.Rule], step.Rule)
}
