package analysis

import (
	"slices"
	"strings"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// A Name is a use of a variable or a procedure.
type Name struct {
	Range       Range
	Definition  Range  // its declaration; in a language without declarations, its first use
	Description string // as a program would write it, such as "Ref int p" or "procedure f(int a)"
}

// NameAt returns the name that touches a position, whose Offset is ignored. It reports false if there is none,
// if the name is not defined, or if the text has a syntax error. Type errors do not matter.
func (d *Document) NameAt(at Position) (Name, bool) {
	tokens := d.Highlights()
	i := slices.IndexFunc(tokens, func(t Highlight) bool { return t.Kind == grammar.Name && t.Range.Has(at) })
	if i < 0 {
		return Name{}, false
	}
	trees := d.outline()
	name := Name{Range: tokens[i].Range}
	if i > 0 && (tokens[i-1].Value == "call" || tokens[i-1].Value == "procedure") && tokens[i-1].Kind == grammar.Keyword {
		return d.procedureNamed(name, tokens[i].Value, trees, tokens)
	}
	r := resolver{use: tokens[i].Token, isDeclared: d.Lang.Properties().Declared}
	r.visitAll(trees, definition{})
	if r.found.variable == nil {
		return Name{}, false
	}
	name.Definition = d.Range(r.found.variable.Span)
	name.Description = strings.TrimSpace(r.found.typ + " " + r.use.Value)
	return name, true
}

// outline returns the trees of the program, also if it has type errors.
func (d *Document) outline() []*interp.Outline {
	program := d.Program
	if program == nil {
		options := d.options
		options.NoCheck = true
		program, _ = interp.Compile(d.Source, options) // The document has shown the errors already.
	}
	if program == nil {
		return nil
	}
	return program.Outline()
}

func (d *Document) procedureNamed(name Name, text string, trees []*interp.Outline, tokens []Highlight) (Name, bool) {
	i := slices.IndexFunc(trees, func(t *interp.Outline) bool { return t.Rule == rule.Procedure && t.Text == text })
	if i < 0 {
		return Name{}, false
	}
	var params []string
	for _, child := range trees[i].Children {
		if child.Rule == rule.Var {
			params = append(params, strings.TrimSpace(child.Type+" "+child.Text))
		}
	}
	isName := func(t Highlight) bool { return t.Kind == grammar.Name && t.Span.Start >= trees[i].Span.Start }
	name.Definition = tokens[slices.IndexFunc(tokens, isName)].Range
	name.Description = "procedure " + text + "(" + strings.Join(params, ", ") + ")"
	return name, true
}

// A definition is the place where a variable gets its type. The zero value means that there is none.
type definition struct {
	variable *interp.Outline
	typ      string
}

// A resolver finds the definition for one use of a variable.
type resolver struct {
	use        grammar.Token
	isDeclared bool // the language has declarations, and each ends with its branch or body
	found      definition
}

func (r *resolver) visitAll(trees []*interp.Outline, current definition) definition {
	for _, tree := range trees {
		current = r.visit(tree, current)
	}
	return current
}

// visit takes the definition that is in scope before a node, and returns the one after it.
func (r *resolver) visit(node *interp.Outline, current definition) definition {
	switch node.Rule {
	case rule.Var:
		return r.visitVariable(node, current)
	case rule.Procedure:
		r.visitProcedure(node)
		return current
	case rule.Comp:
		return r.visitAll(node.Children, current)
	case rule.VarDecl:
		current = r.define(current, node.Children[0], node.Type)
		return r.visitAll(node.Children, current)
	case rule.For: // It declares its variable if that is new.
		if current.variable == nil {
			current = r.define(current, node.Children[0].Children[0], "int")
		}
	}
	inner := current
	for _, child := range node.Children {
		if r.isDeclared && node.Rule != rule.Repeat && node.Rule != rule.DoWhile { // Their condition sees the body.
			inner = current
		}
		inner = r.visit(child, inner)
	}
	if r.isDeclared {
		return current
	}
	return inner
}

// visitProcedure begins a new scope, because a procedure sees only its parameters.
func (r *resolver) visitProcedure(procedure *interp.Outline) {
	var current definition
	for _, child := range procedure.Children {
		if child.Rule == rule.Var {
			current = r.define(current, child, child.Type)
		}
	}
	r.visitAll(procedure.Children, current)
}

func (r *resolver) visitVariable(v *interp.Outline, current definition) definition {
	if !r.isDeclared && current.variable == nil {
		current = r.define(current, v, "int")
	}
	if v.Span.Start == r.use.Span.Start {
		r.found = current
	}
	return current
}

// define returns the definition that is in scope after v has got a type. The definition changes only if v has the name
// that we look for.
func (r *resolver) define(current definition, v *interp.Outline, typ string) definition {
	if v.Text != r.use.Value {
		return current
	}
	return definition{v, typ}
}
