package format

import (
	"strings"

	"github.com/toy/toy/grammar"
)

// The parts of Toy that stand on one line.

func simple(s *grammar.Stmt) string {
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
		return typed(s.Declare.Type) + strings.Join(names, ", ")
	}
	return "nop"
}

// typed returns a type and a space, or "" for none.
func typed(t *grammar.Type) string {
	switch {
	case t == nil:
		return ""
	case t.Ref != nil:
		return "Ref " + typed(t.Ref)
	}
	return t.Basic + " "
}

func assigned(v *grammar.Value) string {
	switch {
	case v == nil:
		return ""
	case v.Then == nil:
		return " = " + bare(v.Expr)
	}
	return " = " + bare(v.Expr) + " ? " + bare(v.Then) + " : " + bare(v.Else)
}

func update(u *grammar.Update) string { return u.Name + " = " + bare(u.Value) }

func call(name string, args []*grammar.Expr) string {
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = bare(arg)
	}
	return name + "(" + strings.Join(texts, ", ") + ")"
}

// bare returns an expression without brackets round the whole of it.
func bare(e *grammar.Expr) string {
	if len(e.Rest) == 0 && e.First.Group != nil {
		return bare(e.First.Group)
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
		return "(" + bare(o.Group) + ")"
	case o.Builtin != nil:
		return call(o.Builtin.Name, o.Builtin.Args)
	case o.Not != nil:
		return "not " + operand(o.Not)
	case o.Minus != nil && o.Minus.Minus != nil && o.Minus.Pos.Offset > o.Pos.Offset+1:
		return "- " + operand(o.Minus)
	case o.Minus != nil:
		return "-" + operand(o.Minus)
	case o.String != "":
		return quoted(o.String[1 : len(o.String)-1])
	}
	return o.Name + o.Number + o.Bool
}

func quoted(text string) string {
	switch {
	case !strings.Contains(text, `"`):
		return `"` + text + `"`
	case !strings.Contains(text, "'"):
		return "'" + text + "'"
	}
	return "“" + text + "”"
}
