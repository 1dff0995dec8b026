package format

import (
	"strings"

	"github.com/toy/toy/grammar"
)

// This file writes the parts of Toy that fit on one line.

func ifHead(s *grammar.If) string { return "If " + expression(s.Cond) + " Then {" }

func forHead(s *grammar.For) string {
	return "for (" + update(s.Init) + "; " + expression(s.Cond) + "; " + update(s.Next) + ") {"
}

func procedureHead(p *grammar.Procedure) string {
	var params []string
	for _, param := range p.Params {
		params = append(params, typePrefix(param.Type)+param.Name.Name)
	}
	return "procedure " + p.Name.Name + "(" + strings.Join(params, ", ") + ") {"
}

// simpleStatement returns the text of a statement, which must have no body.
func simpleStatement(s *grammar.Stmt) string {
	switch {
	case s.Assign != nil:
		return s.Assign.Name + assigned(s.Assign.Value)
	case s.Builtin != nil:
		return call(s.Builtin.Name, s.Builtin.Args)
	case s.Call != nil:
		return call("call "+s.Call.Name.Name, s.Call.Args)
	case s.Declare != nil:
		names := []string{s.Declare.Name.Name + assigned(s.Declare.Value)}
		if s.Declare.More != nil {
			for _, more := range s.Declare.More.List {
				names = append(names, more.Name.Name+assigned(more.Value))
			}
		}
		return typePrefix(s.Declare.Type) + strings.Join(names, ", ")
	case s.Nop:
		return "nop"
	}
	panic(unknownNode{s.Node, "statement"})
}

// typePrefix returns a type and a space, or "" for none.
func typePrefix(t *grammar.Type) string {
	switch {
	case t == nil:
		return ""
	case t.Ref != nil:
		return "Ref " + typePrefix(t.Ref)
	}
	return t.Basic + " "
}

// assigned returns " = value", or "" if there is no value.
func assigned(v *grammar.Value) string {
	switch {
	case v == nil:
		return ""
	case v.Then == nil:
		return " = " + expression(v.Expr)
	}
	return " = " + expression(v.Expr) + " ? " + expression(v.Then) + " : " + expression(v.Else)
}

func update(u *grammar.Update) string { return u.Name + " = " + expression(u.Value) }

func call(name string, args []*grammar.Expr) string {
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = expression(arg)
	}
	return name + "(" + strings.Join(texts, ", ") + ")"
}

// expression returns an expression without brackets around the whole of it.
func expression(e *grammar.Expr) string {
	if len(e.Rest) == 0 && e.First.Group != nil {
		return expression(e.First.Group)
	}
	parts := []string{operand(e.First)}
	for _, next := range e.Rest {
		parts = append(parts, next.Op, operand(next.Right))
	}
	return strings.Join(parts, " ")
}

func operand(o *grammar.Operand) string {
	switch {
	case o.Group != nil:
		return "(" + expression(o.Group) + ")"
	case o.Builtin != nil:
		return call(o.Builtin.Name, o.Builtin.Args)
	case o.Not != nil:
		return "not " + operand(o.Not)
	case o.Minus != nil && o.Minus.Minus != nil && o.Minus.Pos.Offset > o.Pos.Offset+1:
		return "- " + operand(o.Minus) // "--x" would get a warning.
	case o.Minus != nil:
		return "-" + operand(o.Minus)
	case o.String != "":
		return quoted(o.String[1 : len(o.String)-1])
	case o.Name+o.Number+o.Bool != "":
		return o.Name + o.Number + o.Bool
	}
	panic(unknownNode{o.Node, "operand"})
}

// quoted puts text in a kind of quotes that it does not contain.
func quoted(text string) string {
	switch {
	case !strings.Contains(text, `"`):
		return `"` + text + `"`
	case !strings.Contains(text, "'"):
		return "'" + text + "'"
	}
	return "“" + text + "”"
}
