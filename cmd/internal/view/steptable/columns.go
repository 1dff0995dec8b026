package steptable

import (
	"fmt"
	"strconv"

	"github.com/toy/toy/cmd/internal/outline"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/cmd/internal/view/trace"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// A column has a heading, and makes its cell of each row.
type column struct {
	heading string
	cell    func(moment) string
	isLabel bool // it says which step a row is, and is not a part of the state
	isBlank bool
	width   int // of its longest cell in characters, as if it were not blank
}

// A moment is a step and the state after it. The thread is the one that took the step.
type moment struct {
	step   interp.Step
	state  interp.State
	thread interp.Thread
}

func columnsFor(program *interp.Program) []column {
	uses := map[string]bool{}
	for node := range outline.Nodes(program) {
		uses[node.Rule] = true
	}
	lang := program.Lang()
	var columns []column
	add := func(isNeeded bool, c column) {
		if isNeeded {
			columns = append(columns, c)
		}
	}
	add(true, column{heading: "Step", cell: stepCell, isLabel: true})
	add(uses[rule.Fork], column{heading: "Thread", cell: threadCell, isLabel: true})
	add(true, column{heading: "Rule", cell: ruleCell(lang), isLabel: true})
	add(!lang.IsToy(), column{heading: "Program", cell: programCell})
	add(lang == grammar.Limp, column{heading: "Memory", cell: variablesCell(" = ")})
	add(lang == grammar.While, column{heading: "Valuation", cell: variablesCell("=")})
	add(lang.IsToy(), column{heading: "ExeStack", cell: stackCell})
	add(lang.IsToy(), column{heading: "SymTable", cell: symTableCell})
	add(lang.IsToy(), column{heading: "Out", cell: outCell})
	add(uses[rule.New], column{heading: "Heap", cell: heapCell})
	add(uses[rule.OpenRFile], column{heading: "FileTable", cell: fileTableCell})
	return columns
}

func stepCell(m moment) string      { return strconv.FormatInt(m.step.Number, 10) }
func threadCell(m moment) string    { return strconv.Itoa(m.thread.ID) }
func stackCell(m moment) string     { return braced(m.thread.Stack, " | ", styled.Safe) }
func outCell(m moment) string       { return "{" + render.Out(m.state.Out) + "}" }
func fileTableCell(m moment) string { return braced(m.state.Files, ", ", interp.File.String) }

func ruleCell(lang grammar.Lang) func(moment) string {
	return func(m moment) string { return trace.RuleName(m.step, lang) }
}

// programCell is what a program in Limp or While has still to run.
func programCell(m moment) string {
	if len(m.thread.Stack.Items) == 0 {
		return "{}"
	}
	return render.Join(m.thread.Stack, "; ", styled.Safe)
}

func variablesCell(sign string) func(moment) string {
	return func(m moment) string { return variables(m.thread.Vars, sign) }
}

// symTableCell has the SymTable of the current call, and then those of the callers.
func symTableCell(m moment) string {
	current := variables(m.thread.Vars, "->")
	if len(m.thread.Callers.Items) == 0 {
		return current
	}
	caller := func(f interp.Frame) string { return variables(f.Vars, "->") }
	return current + " | " + render.Join(m.thread.Callers, " | ", caller)
}

func heapCell(m moment) string {
	return braced(m.state.Heap, ", ", func(c interp.Cell) string { return fmt.Sprintf("%d->%s", c.Address, c.Value) })
}

func variables(vars interp.List[interp.Var], sign string) string {
	return braced(vars, ", ", func(v interp.Var) string { return v.Name + sign + v.Value })
}

func braced[T any](list interp.List[T], separator string, toText func(T) string) string {
	return "{" + render.Join(list, separator, toText) + "}"
}
