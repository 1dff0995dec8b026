package machine

import (
	"fmt"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
)

// The errors that the checker finds before a run and the machine during an
// unchecked one. Those that may find nothing wrong then return nil.

// raise stops the current step with d, unless d is nil.
func raise(d *grammar.Diagnostic) {
	if d != nil {
		panic(d)
	}
}

func fits(want, got value.Type) bool { return want == got || want == value.None || got == value.None }

func mismatch(at Node, format string, args ...any) *grammar.Diagnostic {
	return grammar.Errorf(grammar.TypeMismatch, at.Span(), format, args...)
}

// subject is how a message names an expression.
func subject(e Node) string {
	if v, ok := e.(*Var); ok {
		return v.label()
	}
	return "this"
}

func withRefHint(d *grammar.Diagnostic, want, got value.Type, e Node) *grammar.Diagnostic {
	if v, ok := e.(*Var); ok && got == want.Ref() {
		d.Hintf("to read the cell that it refers to, write rH(%s)", v.label()).Propose(v.at, "rH("+v.Name+")")
	}
	return d
}

func needs(user string, want, got value.Type, e Node) *grammar.Diagnostic {
	if fits(want, got) {
		return nil
	}
	return withRefHint(mismatch(e, "%s needs %s, but %s is %s", user, want.WithArticle(), subject(e), got.WithArticle()), want, got, e)
}

func needsRef(user string, got value.Type, e Expr) *grammar.Diagnostic {
	if got.IsRef() || got == value.None {
		return nil
	}
	return mismatch(e, "%s needs a reference, but %s is %s", user, subject(e), got.WithArticle()).Hintf("a reference is declared as in Ref int p")
}

func notCondition(got value.Type, cond Expr) *grammar.Diagnostic {
	d := mismatch(cond, "a condition must be a bool, but %s is %s", subject(cond), got.WithArticle())
	if got == value.Int {
		d.Hintf("compare it, as in %s != 0", Spell(cond, grammar.Typed, briefWidth)).Propose(d.Span, d.Span.Text()+" != 0")
	}
	return d
}

func compareTypes(left, right value.Type, at Expr) *grammar.Diagnostic {
	if fits(left, right) {
		return nil
	}
	return mismatch(at, "%s cannot be compared with %s", left.WithArticle(), right.WithArticle())
}

func storeTypes(v *Var, has, got value.Type, source Node) *grammar.Diagnostic {
	if fits(has, got) {
		return nil
	}
	d := mismatch(source, "%s is %s, so it cannot take %s", v.label(), has.WithArticle(), got.WithArticle())
	if _, isExpr := source.(Expr); isExpr && has == got.Ref() {
		d.Hintf("new(%[1]s, ...) makes a cell for it, and wH(%[1]s, ...) writes to that cell", v.label())
	}
	return withRefHint(d, has, got, source)
}

func undefined(v *Var, lang grammar.Lang, defined []string, advice string) *grammar.Diagnostic {
	d := grammar.Errorf(grammar.UndefinedVariable, v.at, "variable %s is not defined", v.label())
	if d.HintHabit(lang) {
		return d
	}
	if meant := grammar.Closest(v.Name, defined); meant != "" {
		return d.Hintf("did you mean %s?", meant).Propose(v.at, meant)
	}
	return d.Hintf("%s", advice)
}

const onlyParameters = "a procedure sees only its parameters and its own variables, so pass this one as an argument"

func (t *Thread) undefined(v *Var) *grammar.Diagnostic {
	var names []string
	for name := range t.Vars(0) {
		names = append(names, name)
	}
	program, advice := t.m.program, "give it a value before it is read, or start it with --set "+v.label()+"=0"
	switch {
	case t.Scope() != program.Scope && program.Scope.Has(v.Name):
		names, advice = nil, onlyParameters
	case program.Dialect.Declared:
		advice = "declare it first, with its type"
	case t.Scope() != program.Scope:
		advice = "give it a value before it is read"
	}
	return undefined(v, program.Dialect.Syntax, names, advice)
}

// isGuarded reports whether a place in a statement lies to the right of "and" or "or".
func isGuarded(s Stmt, at grammar.Span) bool {
	for n := range Walk(s, false) {
		if e, ok := n.(*Operation); ok && e.Rest[0].Op >= And && e.Rest[0].at.Start < at.Start && at.End <= e.at.End {
			return true
		}
	}
	return false
}

// locate gives an error of t its place, if it has none, and says how t got there.
func (t *Thread) locate(d *grammar.Diagnostic) *grammar.Diagnostic {
	if d.Span.Source == nil && t.Top() != nil {
		d.Span = Leftmost(t.Top()).Span()
	}
	if (d.Code == grammar.DivisionByZero || d.Code == grammar.BadAddress) && isGuarded(t.Top(), d.Span) {
		d.Notes = append(d.Notes, "both sides of 'and' and 'or' are always evaluated; to guard one, use an If of its own")
	}
	if t.m.Started > 1 && d.Code != grammar.Deadlock {
		d.Notes = append(d.Notes, fmt.Sprintf("in thread %d", t.ID))
	}
	const shown = 3
	calls := t.frames[1:]
	for _, f := range slices.Backward(calls[max(0, len(calls)-shown):]) {
		d.Notes = append(d.Notes, fmt.Sprintf("in %s, called on line %d", grammar.Excerpt(f.call.Name), f.call.at.Line()))
	}
	if len(calls) > shown {
		d.Notes = append(d.Notes, fmt.Sprintf("and in %s more calls", Thousands(int64(len(calls)-shown))))
	}
	return d
}

// Leftmost returns the first statement of s that is not a sequence.
func Leftmost(s Stmt) Stmt {
	for {
		comp, ok := s.(*CompStmt)
		if !ok {
			return s
		}
		s = comp.first
	}
}
