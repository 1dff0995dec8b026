// Package lower turns the typed tree of each language into the machine's nodes.
// What the languages disagree on is settled here.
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

// A Result is a lowered program, not yet checked.
type Result struct {
	*machine.Program

	// Diagnostics are warnings, and errors in the use of procedures. The
	// program must not run if there is an error.
	Diagnostics []*grammar.Diagnostic

	// First has, for each line on which a statement begins, the first that does.
	First map[int]machine.Stmt

	procedures map[string]*machine.Procedure
}

type lowerer struct {
	Result
	tree    *grammar.Tree
	scope   *machine.Scope // of the statements being lowered
	presets map[string]value.Value
}

// Program lowers a tree as a program of lang.
func Program(tree *grammar.Tree, lang grammar.Lang, presets []Preset) *Result {
	l := newLowerer(tree, lang, &machine.Scope{})
	for _, preset := range presets {
		l.presets[preset.Name] = preset.Value
		l.Presets = append(l.Presets, machine.Preset{Slot: l.scope.Slot(preset.Name), Value: preset.Value})
	}
	return l.program()
}

// After lowers a tree that goes on from an earlier program, and has its
// procedures. It adds to scope, which must have the earlier program's slots.
func After(tree *grammar.Tree, earlier *Result, scope *machine.Scope) *Result {
	l := newLowerer(tree, earlier.Dialect.Syntax, scope)
	maps.Copy(l.procedures, earlier.procedures)
	return l.program()
}

// Expr lowers a tree from [grammar.ParseExpr] with the arithmetic of lang, and adds its new names to scope.
func Expr(tree *grammar.Tree, lang grammar.Lang, scope *machine.Scope) machine.Expr {
	switch l := newLowerer(tree, lang, scope); {
	case tree.Limp != nil:
		return l.limpExpr(tree.Limp.Stmts[0].Assign.Value)
	case tree.While != nil:
		return l.whileExpr(tree.While.Stmts[0].Assign.Value)
	default:
		return l.expr(tree.Toy.Stmts[0].Assign.Value.Expr)
	}
}

func newLowerer(tree *grammar.Tree, lang grammar.Lang, scope *machine.Scope) *lowerer {
	dialect := machine.Dialect{Truth: value.Int, Syntax: lang}
	if lang == grammar.Typed {
		dialect.Truth, dialect.Declared = value.Bool, true
	}
	return &lowerer{
		Result: Result{
			Program: &machine.Program{Scope: scope, Dialect: dialect},
			First:   map[int]machine.Stmt{}, procedures: map[string]*machine.Procedure{},
		},
		tree: tree, scope: scope, presets: map[string]value.Value{},
	}
}

func (l *lowerer) program() *Result {
	switch tree := l.tree; {
	case tree.Toy != nil:
		l.toyProgram(tree.Toy)
	case tree.Limp != nil:
		l.Main = l.limpBlock(tree.Limp)
	case tree.While != nil:
		l.Main = l.whileBlock(tree.While)
	}
	return &l.Result
}

func (l *lowerer) at(n grammar.Node) machine.Place { return machine.At(l.tree.Span(n)) }

// token returns the place of the first token of n.
func (l *lowerer) token(n grammar.Node) machine.Place {
	n.EndPos.Offset = n.Pos.Offset + 1
	return l.at(n)
}

// variable returns the variable that is the first token of n.
func (l *lowerer) variable(n grammar.Node, name string) *machine.Var {
	return &machine.Var{Place: l.token(n), Name: name, Slot: l.scope.Slot(name)}
}

func (l *lowerer) number(n grammar.Node, text string) machine.Expr {
	v, _ := value.ParseInt(text) // the lexer has read it as digits
	return &machine.Const{Place: l.at(n), Value: v}
}

// note records s as a statement that begins at n, and returns it.
func (l *lowerer) note(n grammar.Node, s machine.Stmt) machine.Stmt {
	first := machine.Leftmost(s)
	if known := l.First[n.Pos.Line]; known == nil || first.Span().Start < known.Span().Start {
		l.First[n.Pos.Line] = first
	}
	return s
}

func (l *lowerer) report(d *grammar.Diagnostic) { l.Diagnostics = append(l.Diagnostics, d) }

// An operand is an expression with its text, brackets included.
type operand struct {
	expr machine.Expr
	span grammar.Span
}

// A chain is operands with operators between them, to be grouped by precedence.
type chain struct {
	lang  grammar.Lang
	terms []machine.Term
	spans []grammar.Span // of each term's operand
}

func (l *lowerer) newChain(terms int) *chain {
	return &chain{l.Dialect.Syntax, make([]machine.Term, 0, terms), make([]grammar.Span, 0, terms)}
}

func (c *chain) add(at machine.Place, op string, right operand) {
	c.terms = append(c.terms, machine.Term{Place: at, Op: machine.ParseOp(op, c.lang), Right: right.expr})
	c.spans = append(c.spans, right.span)
}

// group joins left with the following terms of at least that precedence.
func (c *chain) group(left operand, precedence int) operand {
	for len(c.terms) > 0 && c.terms[0].Op.Precedence(c.lang) >= precedence {
		level, span := c.terms[0].Op.Precedence(c.lang), left.span
		var rest []machine.Term
		for len(c.terms) > 0 && c.terms[0].Op.Precedence(c.lang) == level {
			term, right := c.terms[0], operand{c.terms[0].Right, c.spans[0]}
			c.terms, c.spans = c.terms[1:], c.spans[1:]
			right = c.group(right, level+1)
			term.Right, span = right.expr, span.To(right.span)
			rest = append(rest, term)
		}
		left = operand{&machine.Operation{Place: machine.At(span), Left: left.expr, Rest: rest}, span}
	}
	return left
}
