package machine

import (
	"iter"
	"reflect"
)

// Walk yields n and the expressions in it, and with bodies the statements in it
// too, as they are written. It reads the exported fields, so a new node needs no code here.
func Walk(n Node, bodies bool) iter.Seq[Node] {
	return func(yield func(Node) bool) { _ = yield(n) && walk(reflect.ValueOf(n).Elem(), bodies, yield) }
}

// ReadsHeap reports whether the step of s evaluates an rH.
func ReadsHeap(s Stmt) bool {
	switch s.(type) {
	case *CompStmt, Rewritten:
		return false
	}
	for n := range Walk(s, false) {
		if _, reads := n.(*ReadHeapExpr); reads {
			return true
		}
	}
	return false
}

func walk(v reflect.Value, bodies bool, yield func(Node) bool) bool {
	switch v.Kind() {
	case reflect.Interface, reflect.Pointer:
		n, isNode := reflect.TypeAssert[Node](v)
		if _, isStmt := n.(Stmt); v.IsNil() || !isNode || isStmt && !bodies {
			return true
		}
		return yield(n) && walk(reflect.ValueOf(n).Elem(), bodies, yield)
	case reflect.Slice:
		for i := range v.Len() {
			if !walk(v.Index(i), bodies, yield) {
				return false
			}
		}
	case reflect.Struct:
		for i := range v.NumField() {
			if field := v.Field(i); field.CanInterface() && !walk(field, bodies, yield) {
				return false
			}
		}
	}
	return true
}
