package machine

import (
	"iter"
	"reflect"
)

// Evaluated yields every expression that the step of s uses, with all its parts. A variable that the
// step stores to is among them. It yields nothing from the statements that s only pushes.
func Evaluated(s Stmt) iter.Seq[Expr] {
	return func(yield func(Expr) bool) {
		if _, onlyPushes := s.(Rewritten); !onlyPushes {
			walkFields(reflect.ValueOf(s).Elem(), yield)
		}
	}
}

// Inner returns the statements that the step of s may push, or may give to a new thread.
// It leaves out s itself and the body of a procedure.
func Inner(s Stmt) []Stmt {
	switch s := s.(type) {
	case *CompStmt:
		return []Stmt{s.first, s.second}
	case Rewritten:
		return []Stmt{s.Into()}
	}
	var inner []Stmt
	node := reflect.ValueOf(s).Elem()
	for i := range node.NumField() {
		if field := node.Field(i); field.Type() == reflect.TypeFor[Stmt]() && field.CanInterface() && !field.IsNil() {
			inner = append(inner, field.Interface().(Stmt))
		}
	}
	return inner
}

// walk yields the expressions in v. It reports false if yield asked it to stop.
// It finds them by reflection, in the exported fields. So a new kind of node needs no code here.
func walk(v reflect.Value, yield func(Expr) bool) bool {
	switch v.Kind() {
	case reflect.Interface, reflect.Pointer:
		e, isExpr := reflect.TypeAssert[Expr](v)
		if !isExpr || v.IsNil() {
			return true
		}
		return yield(e) && walkFields(reflect.ValueOf(e).Elem(), yield)
	case reflect.Slice:
		if v.Type().Elem() == reflect.TypeFor[Stmt]() {
			return true // A sequence can be very long, and it has no expression of its own.
		}
		for i := range v.Len() {
			if !walk(v.Index(i), yield) {
				return false
			}
		}
	case reflect.Struct:
		return walkFields(v, yield)
	}
	return true
}

func walkFields(node reflect.Value, yield func(Expr) bool) bool {
	for i := range node.NumField() {
		if field := node.Field(i); field.CanInterface() && !walk(field, yield) {
			return false
		}
	}
	return true
}
