package machine

import (
	"fmt"
	"slices"

	"github.com/dustin/go-humanize"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
)

// The type checker finds type errors before a run. With --no-check, the machine finds the same errors
// during the run. Both use the functions in this file, so both give the same messages.
// A function whose name begins with "check" returns nil if nothing is wrong.

// Hints that several errors have.
const (
	declareFirst   = "declare it first, with its type"
	onlyParameters = "a procedure sees only its parameters and its own variables, so pass this one as an argument"
)

// raise stops the current step with the error d, unless d is nil.
func raise(d *grammar.Diagnostic) {
	if d != nil {
		panic(d)
	}
}

// fits reports whether a value of the type got may be used where want is needed. An unknown type fits all.
func fits(want, got value.Type) bool { return want == got || want == value.None || got == value.None }

func errorAt(at Node, code grammar.Code, format string, args ...any) *grammar.Diagnostic {
	return grammar.Errorf(code, at.Span(), format, args...)
}

func mismatch(at Node, format string, args ...any) *grammar.Diagnostic {
	return errorAt(at, grammar.TypeMismatch, format, args...)
}

// subject returns the word by which a message names an expression.
func subject(e Node) string {
	if v, ok := e.(*Var); ok {
		return v.label()
	}
	return "this"
}

// checkType checks that e, whose type is got, may be given to user, who needs the type want.
func checkType(user string, want, got value.Type, e Node) *grammar.Diagnostic {
	if fits(want, got) {
		return nil
	}
	d := mismatch(e, "%s needs %s, but %s is %s", user, want.WithArticle(), subject(e), got.WithArticle())
	return suggestReadHeap(d, want, got, e)
}

// suggestReadHeap adds a hint to d if the program uses a reference where it needs the value in the cell.
func suggestReadHeap(d *grammar.Diagnostic, want, got value.Type, e Node) *grammar.Diagnostic {
	if v, ok := e.(*Var); ok && got == want.Ref() {
		d.Hintf("to read the cell that it refers to, write rH(%s)", v.label()).Propose(v.at, "rH("+v.Name+")")
	}
	return d
}

func checkOperand(op Op, want, got value.Type, operand Expr) *grammar.Diagnostic {
	if fits(want, got) {
		return nil
	}
	d := checkType("'"+op.String()+"'", want, got, operand)
	if op == Add && got == value.String {
		d.Hintf("'+' does not join strings; print each on its own")
	}
	return d
}

func checkRef(user string, got value.Type, e Expr) *grammar.Diagnostic {
	if got.IsRef() || got == value.None {
		return nil
	}
	return mismatch(e, "%s needs a reference, but %s is %s", user, subject(e), got.WithArticle()).
		Hintf("a reference is declared as in Ref int p")
}

// checkCell checks that v, whose type is ref, refers to a cell that may hold a value of the type got.
func checkCell(user string, v *Var, ref, got value.Type, source Expr) *grammar.Diagnostic {
	if !ref.IsRef() {
		return checkRef(user, ref, v)
	}
	if fits(ref.Elem(), got) {
		return nil
	}
	return mismatch(source, "%s is %s, so its cell cannot hold %s", v.label(), ref.WithArticle(), got.WithArticle())
}

// checkComparison checks the two sides of == or !=.
func checkComparison(left, right value.Type, at Expr) *grammar.Diagnostic {
	if fits(left, right) {
		return nil
	}
	return mismatch(at, "%s cannot be compared with %s", left.WithArticle(), right.WithArticle())
}

// checkAssignment checks that v, whose type is has, may get a value of the type got.
func checkAssignment(v *Var, has, got value.Type, source Node) *grammar.Diagnostic {
	if fits(has, got) {
		return nil
	}
	d := mismatch(source, "%s is %s, so it cannot take %s", v.label(), has.WithArticle(), got.WithArticle())
	if _, isExpr := source.(Expr); isExpr && has == got.Ref() {
		d.Hintf("new(%[1]s, ...) makes a cell for it, and wH(%[1]s, ...) writes to that cell", v.label())
	}
	if _, isExpr := source.(Expr); isExpr && has == value.Bool && got == value.Int {
		d.Hintf("write true, false, or a comparison such as x != 0")
	}
	return suggestReadHeap(d, has, got, source)
}

func notCondition(got value.Type, cond Expr) *grammar.Diagnostic {
	d := mismatch(cond, "a condition must be a bool, but %s is %s", subject(cond), got.WithArticle())
	if got == value.Int {
		d.Hintf("compare it, as in %s != 0", Format(cond, grammar.Typed, briefWidth)).
			Propose(d.Span, d.Span.Text()+" != 0")
	}
	return d
}

func undefined(v *Var) *grammar.Diagnostic {
	return errorAt(v, grammar.UndefinedVariable, "variable %s is not defined", v.label())
}

// suggestName gives d a hint if the undefined variable v is a word of another language, or a typo
// for one of the names. It reports whether it did.
func suggestName(d *grammar.Diagnostic, lang grammar.Lang, v *Var, names []string) bool {
	if d.HintHabit(lang) {
		return true
	}
	similar := grammar.Closest(v.Name, names)
	if similar != "" {
		d.Hintf("did you mean %s?", similar).Propose(v.at, similar)
	}
	return similar != ""
}

// undefinedError returns the run-time error for reading a variable that has no value.
func (t *Thread) undefinedError(v *Var) *grammar.Diagnostic {
	var names []string
	for name := range t.Vars(0) {
		names = append(names, name)
	}
	program := t.m.program
	inProcedure := t.Scope() != program.Scope
	d := undefined(v)
	switch {
	case inProcedure && program.Scope.Has(v.Name):
		return d.Hintf(onlyParameters)
	case suggestName(d, program.Dialect.Syntax, v, names):
		return d
	case program.Dialect.Declared:
		return d.Hintf(declareFirst)
	}
	d.Hintf("give it a value before it is read")
	if setting := v.label() + "=0"; !inProcedure {
		d.Flag = &grammar.Flag{Name: "--set", Value: setting, Rest: d.Hint}
		d.Hint += ", or start it with --set " + setting
	}
	return d
}

// addContext completes a run-time error of t. It gives the error a place if it has none,
// and adds notes that name the thread and the calls in progress.
func (t *Thread) addContext(d *grammar.Diagnostic) *grammar.Diagnostic {
	if d.Span.Source == nil && t.Top() != nil {
		d.Span = Leftmost(t.Top()).Span()
	}
	if (d.Code == grammar.DivisionByZero || d.Code == grammar.BadAddress) && isAfterAndOr(t.Top(), d.Span) {
		d.Notes = append(d.Notes, "both sides of 'and' and 'or' are always evaluated; "+
			"to guard one, use an If of its own")
	}
	if t.m.Started > 1 && d.Code != grammar.Deadlock {
		d.Notes = append(d.Notes, fmt.Sprintf("in thread %d", t.ID))
	}
	d.Notes = append(d.Notes, t.callNotes()...)
	return d
}

// isAfterAndOr reports whether a place in s is to the right of an "and" or an "or".
// In Java such an operand may be skipped, so students often expect that here too.
func isAfterAndOr(s Stmt, at grammar.Span) bool {
	for n := range Evaluated(s) {
		e, ok := n.(*Operation)
		if ok && e.Rest[0].Op.IsLogical() && e.Rest[0].at.Start < at.Start && at.End <= e.at.End {
			return true
		}
	}
	return false
}

// callNotes describes the latest calls in progress, with the latest one first.
func (t *Thread) callNotes() (notes []string) {
	const mostShown = 3
	calls := t.frames[1:]
	for _, f := range slices.Backward(calls[max(0, len(calls)-mostShown):]) {
		notes = append(notes, fmt.Sprintf("in %s, called on line %d", grammar.Excerpt(f.call.Name), f.call.at.Line()))
	}
	if more := len(calls) - mostShown; more > 0 {
		notes = append(notes, fmt.Sprintf("and in %s more calls", humanize.Comma(int64(more))))
	}
	return notes
}
