package grammar

import (
	"fmt"
	"unicode/utf8"
)

// The slips of people who know another language.

func (f *failure) invalidText() *Diagnostic {
	t := f.found.Token
	if t.Kind != Invalid {
		return nil
	}
	first, _ := utf8.DecodeRuneInString(t.Value)
	switch {
	case t.Value == "/*":
		return syntax(t, "this comment is never closed").Hintf("end it with */")
	case isDigit(first), first == '.' && len(t.Value) > 1:
		return syntax(t, "%s is a decimal number, and %s has only whole numbers", t.text(), f.lang.family())
	case f.lang.isToy() && (first == '"' || first == '\''):
		return syntax(t, "this string is never closed").Hintf("end it with %c on the same line", first)
	case first == '=' && f.before.Kind == Name && f.before.starts:
		return syntax(t, "%s assigns with ':=', not '='", f.lang.Title()).Hintf("write %s := ...", f.before.text())
	}
	d := syntax(t, "%s has no %s", f.lang.family(), t.quoted())
	if first >= utf8.RuneSelf {
		d.Message += fmt.Sprintf(" (character %U)", first)
	}
	d.Hint = f.insteadOf(first)
	return d
}

// insteadOf says what to write in place of a character that the language lacks.
func (f *failure) insteadOf(r rune) string {
	switch r {
	case '%':
		return "the remainder of a divided by b is a - (a / b) * b"
	case '^':
		return "there is no power operator: multiply, as in x * x, or use a loop"
	case '\x1b':
		return "it begins a terminal's colour code; copy the program again as plain text"
	case '#':
		return "a comment begins with //"
	case '×', '·', '∗':
		return "multiply with *"
	case '÷':
		return "divide with /"
	case '[', ']':
		return "there are no arrays; group with ( and )"
	}
	if f.lang.isToy() {
		return map[rune]string{'&': "write and, or &&", '|': "write or, or ||", '≤': "write <=", '≥': "write >=", '≠': "write !="}[r]
	}
	switch r {
	case '<', '>', '=', '!':
		return "there are no comparisons: a condition holds when it is not 0, so test a - b"
	case ':':
		return "write := with no space inside it"
	case '{', '}':
		return "in Limp, bodies end with endif or endwhile; for While, use --lang while"
	case '_':
		return "a name in Limp has only letters and digits"
	}
	return ""
}

// foreignOperator covers operators such as "++" that scan as two symbols.
func (f *failure) foreignOperator() *Diagnostic {
	to := f.lang.assignSymbol()
	hints := map[string]string{
		"++": "write x " + to + " x + 1", "--": "write x " + to + " x - 1",
		"+=": "write x " + to + " x + ...", "-=": "write x " + to + " x - ...",
		"*=": "write x " + to + " x * ...", "/=": "write x " + to + " x / ...",
		"**": f.insteadOf('^'), "<>": "write !=", "=<": "write <=", "=>": "write >=", "===": "write ==", "!==": "write !=",
	}
	for _, first := range []int{f.at, f.at - 1, f.at - 2} {
		a, b := f.token(first), f.token(first+1)
		hint := hints[a.Value+b.Value]
		if hint != "" && a.Kind == Symbol && b.Kind != Name && a.Span.End == b.Span.Start && (first > f.at-2 || b.is("-")) {
			return Errorf(Syntax, a.Span.To(b.Span), "%s has no operator '%s'", f.lang.family(), a.Value+b.Value).Hintf("%s", hint)
		}
	}
	return nil
}

// wrongAssignment covers "=", "==" and ":=" in each other's places in Toy.
func (f *failure) wrongAssignment() *Diagnostic {
	assigns := f.before.Kind == Name && (f.before.starts || f.token(f.at-2).isType())
	switch t := f.found.Token; {
	case !f.lang.isToy():
	case t.is(":="):
		return syntax(t, "Toy assigns with '=', not ':='").Hintf("write '='; if this program is Limp or While, run it with --lang limp or --lang while")
	case t.is("==") && assigns:
		return syntax(t, "'==' compares two values, and cannot assign one").Hintf("write %s = ...", f.before.text())
	case t.is("=") && f.next.is("=") && f.afterOperand():
		return syntax(t, "'= =' is two assignments, not a comparison").Hintf("write == with no space inside it")
	case t.is("=") && f.afterOperand() && f.found.in.kind != inHead && f.found.in.kind != inParens && f.before.Kind == Name && f.before.line > f.token(f.at-2).line:
		return syntax(f.before.Token, "expected a value after %s, but the next statement begins", f.token(f.at-2).quoted())
	case t.is("=") && f.afterOperand():
		return syntax(t, "'=' assigns a value, and cannot compare two").Hintf("to test whether two values are equal, write '=='")
	}
	return nil
}
