// Package lower turns the syntax tree of a program into the nodes that the machine runs.
//
// Each language has its own kind of tree, but there is only one kind of node for each rule. For example,
// "x = 1" in Toy and "x := 1" in Limp both become a machine.AssignStmt. So the machine needs to know very
// little about languages. The files toy.go, limp.go and while.go each walk one kind of tree.
//
// Lowering also does these jobs:
//
//   - It gives each variable a slot, which is its index in the SymTable.
//   - It groups operators by precedence (precedence.go).
//   - It decides where the body of a loop ends (bodies.go).
//   - It connects each call with its procedure (procedures.go).
//   - It warns about text that is probably a mistake (warnings.go).
package lower

import (
	"maps"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// A Preset is the starting value of a variable.
type Preset struct {
	Name  string
	Value value.Value
}

// A Result is a lowered program. Its types have not been checked yet.
type Result struct {
	*machine.Program

	// Diagnostics are warnings, and errors in the use of procedures.
	// The program must not run if one of them is an error.
	Diagnostics []*grammar.Diagnostic

	// First maps a line number to the first statement that begins on that line. Breakpoints use it.
	First map[int]machine.Stmt

	definitions map[string]*definition // the procedures, by name
}

type lowerer struct {
	Result
	tree    *grammar.Tree
	presets map[string]value.Value
	scope   *machine.Scope // the scope of the statements that are being lowered
	current *definition    // the procedure that is being lowered; nil in the main program
}

// Program lowers a tree as a program of lang. The tree must have been parsed without an error.
func Program(tree *grammar.Tree, lang grammar.Lang, presets []Preset) *Result {
	l := newLowerer(tree, lang, &machine.Scope{})
	for _, preset := range presets {
		l.presets[preset.Name] = preset.Value
		l.Presets = append(l.Presets, machine.Preset{Slot: l.scope.Slot(preset.Name), Value: preset.Value})
	}
	return l.program()
}

// After lowers the next entry of a REPL. The entry can call the procedures of the earlier program, and can
// replace them. The scope must have the slots of the earlier program, and After adds the new ones to it.
// The earlier program does not change.
func After(tree *grammar.Tree, earlier *Result, scope *machine.Scope) *Result {
	l := newLowerer(tree, earlier.Dialect.Syntax, scope)
	maps.Copy(l.definitions, earlier.definitions)
	return l.program()
}

// Expr lowers a tree from [grammar.ParseExpr], with the arithmetic of lang. It adds new names to scope.
func Expr(tree *grammar.Tree, lang grammar.Lang, scope *machine.Scope) machine.Expr {
	l := newLowerer(tree, lang, scope)
	switch { // ParseExpr returns the expression as the right side of an assignment.
	case tree.Limp != nil:
		return l.limpExpr(tree.Limp.Stmts[0].Assign.Value)
	case tree.While != nil:
		return l.whileExpr(tree.While.Stmts[0].Assign.Value)
	}
	return l.expr(tree.Toy.Stmts[0].Assign.Value.Expr)
}

func newLowerer(tree *grammar.Tree, lang grammar.Lang, scope *machine.Scope) *lowerer {
	dialect := machine.Dialect{Truth: value.Int, Declared: lang.Properties().Declared, Syntax: lang}
	if dialect.Declared {
		dialect.Truth = value.Bool
	}
	result := Result{
		Program:     &machine.Program{Scope: scope, Dialect: dialect},
		First:       map[int]machine.Stmt{},
		definitions: map[string]*definition{},
	}
	return &lowerer{Result: result, tree: tree, scope: scope, presets: map[string]value.Value{}}
}

func (l *lowerer) program() *Result {
	switch {
	case l.tree.Toy != nil:
		l.toyProgram(l.tree.Toy)
	case l.tree.Limp != nil:
		l.Main = l.limpBlock(l.tree.Limp)
	case l.tree.While != nil:
		l.Main = l.whileBlock(l.tree.While)
	}
	l.warnAboutLostPresets()
	return &l.Result
}

// at returns the place of n.
func (l *lowerer) at(n grammar.Node) machine.Place { return machine.At(l.tree.Span(n)) }

// firstToken returns the place of the first token of n.
func (l *lowerer) firstToken(n grammar.Node) machine.Place {
	n.EndPos.Offset = n.Pos.Offset + 1
	return l.at(n)
}

// variable returns the variable whose name is the first token of n.
func (l *lowerer) variable(n grammar.Node, name string) *machine.Var {
	return &machine.Var{Place: l.firstToken(n), Name: name, Slot: l.scope.Slot(name)}
}

func (l *lowerer) number(n grammar.Node, text string) machine.Expr {
	v, _ := value.ParseInt(text) // The lexer has checked that text is a number.
	return &machine.Const{Place: l.at(n), Value: v}
}

// recordLine adds s to First, if no earlier statement begins on the line of n. It returns s.
func (l *lowerer) recordLine(n grammar.Node, s machine.Stmt) machine.Stmt {
	first := machine.Leftmost(s)
	known := l.First[n.Pos.Line]
	if known == nil || first.Span().Start < known.Span().Start {
		l.First[n.Pos.Line] = first
	}
	return s
}

func (l *lowerer) report(d *grammar.Diagnostic) { l.Diagnostics = append(l.Diagnostics, d) }
