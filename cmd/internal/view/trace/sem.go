package trace

import (
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// While's course defines a run by equations for the function sem. They match the machine's steps.
// The statement on top of the stack is the argument of the innermost sem. Each statement
// below it is the second part of a sequence that waits for the result. So the height of the stack
// gives the indentation:
//
//	{y := 1; z := 2}      sem(y := 1; z := 2, {})
//	{y := 1 | z := 2}         sem(y := 1, {})
//	                          = {y=1}
//	{z := 2}              = sem(z := 2, {y=1})
//	{}                    = {y=1, z=2}

// An Equation is one line in the unfolding of sem.
type Equation struct {
	Level     int    `json:"level"`     // how many sequences wait for this result
	Continues bool   `json:"continues"` // the line begins with "="
	Program   string `json:"program"`   // the first argument of sem; empty if the line is a result
	Valuation string `json:"valuation"` // such as "{x=1, y=2}"
	Reason    string `json:"reason"`    // such as "eval(x) = 1", or empty
}

// String returns the line as toy trace prints it.
func (e Equation) String() string {
	text := e.Valuation
	if e.Program != "" {
		text = "sem(" + e.Program + ", " + e.Valuation + ")"
	}
	if e.Continues {
		text = "= " + text
	}
	if e.Reason != "" {
		text += "    because " + e.Reason
	}
	return strings.Repeat("    ", e.Level) + text
}

// An Unfolder turns the steps of a While program into equations.
type Unfolder struct {
	conditions conditions
	detail     interp.Detail
}

// NewUnfolder returns an Unfolder that shortens programs and values to about width characters.
func NewUnfolder(program *interp.Program, width int) Unfolder {
	return Unfolder{newConditions(program), interp.Detail{Items: width / 2, Width: width}}
}

// Equations returns the one or two lines that a step adds. The machine must have just taken that step.
// A step with no rule gives the line with which a trace begins.
func (u Unfolder) Equations(step interp.Step, m *interp.Machine) []Equation {
	thread := m.State(u.detail).Threads.Items[0]
	stack := thread.Stack.Items
	height := len(stack) + int(thread.Stack.Omitted)
	result := Equation{Level: height, Continues: true, Valuation: valuation(thread.Vars)}
	next := Equation{Level: height - 1, Valuation: result.Valuation}
	if height > 0 {
		next.Program = whileText(stack[0])
	}
	reason := ""
	if step.Rule == rule.If || step.Rule == rule.While {
		condition, value := u.conditions.tested(step, m)
		reason = "eval(" + condition + ") = " + value
	}

	switch {
	case step.Rule == "" && height == 0:
		return []Equation{{Program: "{}", Valuation: result.Valuation}, result}
	case step.Rule == "" || step.Rule == rule.Comp:
		return []Equation{next}
	case step.Rule == rule.If:
		next.Continues, next.Reason = true, reason
		return []Equation{next}
	case step.Rule == rule.While && !step.LoopEnds:
		return []Equation{{height - 2, true, next.Program + "; " + stack[1], next.Valuation, reason}, next}
	}
	result.Reason = reason
	if height == 0 {
		return []Equation{result}
	}
	next.Continues = true
	return []Equation{result, next}
}

// Sentence says which equation a step has used. The machine must have just taken that step.
func (u Unfolder) Sentence(step interp.Step, m *interp.Machine) string {
	switch step.Rule {
	case "":
		return ""
	case rule.Comp:
		return "The first part of the sequence is worked out first. The second part gets its result."
	case rule.Assign:
		stored := step.Stored[0]
		return "The valuation is updated: " + stored.Name + " becomes " + render.Shorten(stored.Value, quoteWidth) + "."
	case rule.If, rule.While:
		condition, value := u.conditions.tested(step, m)
		return "eval(" + condition + ") is " + value + ", so " + consequence(step, value) + "."
	}
	return "An empty body leaves the valuation as it is."
}

func consequence(step interp.Step, value string) string {
	switch {
	case step.LoopEnds:
		return "the loop leaves the valuation as it is"
	case step.Rule == rule.While:
		return "the loop means its body, followed by the loop again"
	case value == "0":
		return "the if means its else branch"
	}
	return "the if means its then branch"
}

// whileText writes an empty body as While does. The machine has "skip" for it, which While lacks.
func whileText(statement string) string {
	if statement == "skip" {
		return "{}"
	}
	return statement
}

func valuation(vars interp.List[interp.Var]) string {
	slices.SortFunc(vars.Items, func(a, b interp.Var) int { return strings.Compare(a.Name, b.Name) })
	return bindings(vars, "=")
}

// bindings returns variables as "{x=1, y=2}", with equals between each name and its value.
func bindings(vars interp.List[interp.Var], equals string) string {
	return "{" + render.Join(vars, ", ", func(v interp.Var) string { return v.Name + equals + v.Value }) + "}"
}

// Sem returns the format that unfolds the equations of a While program.
func Sem(w *styled.Stream, program *interp.Program) Format {
	const width = 2000
	return semFormat{w, NewUnfolder(program, width)}
}

type semFormat struct {
	w        *styled.Stream
	unfolder Unfolder
}

func (s semFormat) Step(step interp.Step, m *interp.Machine) bool {
	for _, equation := range s.unfolder.Equations(step, m) {
		s.w.Printf("%s\n", equation)
	}
	return s.w.Failure() == nil
}

func (s semFormat) End(m *interp.Machine, err error) { explainEarlyEnd(s.w, m, err) }

// explainEarlyEnd says why a trace stops, unless the program has ended without an error.
func explainEarlyEnd(w *styled.Stream, m *interp.Machine, err error) {
	if err != nil || !m.Done() {
		w.Printf("\n")
		text{w: w}.End(m, err)
	}
}
