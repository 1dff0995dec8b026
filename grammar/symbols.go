package grammar

import (
	"fmt"
	"unicode/utf8"
)

// Errors of single characters, and of the symbols for assigning and comparing.

func (f *failure) invalidText() *Diagnostic {
	t := *f.found.Token
	if t.Kind != Invalid {
		return nil
	}
	first, _ := utf8.DecodeRuneInString(t.Value)
	switch {
	case t.Value == "/*":
		return syntax(t, "this comment is never closed").Hintf("end it with */").sure()
	case isDigit(first), first == '.' && len(t.Value) > 1:
		return syntax(t, "%s is a decimal number, and %s has only whole numbers", t.text(), f.lang.family()).sure()
	case f.lang.isToy() && (first == '"' || first == '\''):
		return syntax(t, "this string is never closed").Hintf("end it with %c on the same line", first).sure()
	case first == '=' && f.before.Kind == Name && f.before.starts:
		return syntax(t, "%s assigns with ':=', not '='", f.lang.Title()).instead(t.Span, ":=").sure()
	}
	d := syntax(t, "%s has no %s", f.lang.family(), t.quoted())
	if first >= utf8.RuneSelf {
		d.Message += fmt.Sprintf(" (character %U)", first)
	}
	return f.insteadOf(d, first)
}

// insteadOf explains a character that the language lacks, where that is no habit from another.
func (f *failure) insteadOf(d *Diagnostic, r rune) *Diagnostic {
	switch {
	case r == '\x1b':
		return d.Hintf("it begins a terminal's colour code; copy the program again as plain text").sure()
	case r == '.' && f.lang.isToy() && f.before.Kind == Name && f.before.Span.End == f.found.Span.Start && !f.before.starts && f.next.Kind == Name && !f.token(f.at+2).is("("):
		name := f.before.Span.To(f.next.Span)
		return Errorf(Syntax, name, "a file's name needs quotes").instead(name, `"`+name.Text()+`"`)
	case (r == '{' || r == '}') && f.lang == Limp:
		return d.Hintf("in Limp, bodies end with endif or endwhile; for While, use --lang while")
	case r == '_' && f.lang == Limp:
		return d.Hintf("a name in Limp has only letters and digits")
	case r == '"' && !f.lang.isToy():
		return d.Hintf("there are no strings: every value is a whole number")
	}
	return d
}

// wrongAssignment covers "=", "==" and ":=" in each other's places in Toy.
func (f *failure) wrongAssignment() *Diagnostic {
	assigns := f.before.Kind == Name && (f.before.starts || f.token(f.at-2).isType())
	switch t := *f.found.Token; {
	case !f.lang.isToy():
	case t.is(":="):
		return syntax(t, "Toy assigns with '=', not ':='").Hintf("write '='; if this program is Limp or While, run it with --lang limp or --lang while").Propose(t.Span, "=")
	case t.is("==") && assigns:
		return syntax(t, "'==' compares two values, and cannot assign one").instead(t.Span, "=")
	case t.is("=") && f.afterOperand() && f.found.in.kind != inHead && f.found.in.kind != inParens && f.before.Kind == Name && f.before.line > f.token(f.at-2).line:
		return syntax(*f.before.Token, "expected a value after %s, but the next statement begins", f.token(f.at-2).quoted())
	case t.is("=") && f.before.Kind == Name && f.token(f.at-2).is("=") && f.found.in.kind != inParens && f.found.in.kind != inHead:
		return f.chainedAssignment()
	case t.is("=") && f.afterOperand():
		return syntax(t, "'=' assigns a value, and cannot compare two").Hintf("to test whether two values are equal, write '=='").Propose(t.Span, "==")
	}
	return nil
}

// chainedAssignment covers "a = b = 0".
func (f *failure) chainedAssignment() *Diagnostic {
	d, first, end := syntax(*f.found.Token, "a statement assigns to one variable only"), f.token(f.at-3), f.at+1
	for t := f.token(end); !t.is(";") && (!t.endsList() || t.is(")") && t.in.kind == inParens); t = f.token(end) {
		end++
	}
	value := f.before.Span.To(f.token(end - 1).Span)
	if !first.starts || end == f.at+1 {
		return d
	}
	both := value.Text() + "; " + first.Span.Text() + " = " + f.before.Span.Text()
	return d.Hintf("write two assignments: %s", Excerpt(both)).Propose(first.Span.To(value), both)
}

// typeAsValue covers "k = int" and "k: int".
func (f *failure) typeAsValue() *Diagnostic {
	name, typ := f.token(f.at-2), f.found
	if f.found.is(":") {
		name, typ = f.before, f.next
	} else if !f.before.is("=") || f.next.is("(") && !typ.is("ref") {
		return nil
	}
	if !name.starts || name.Kind != Name || !typ.is("int", "bool", "string") {
		return nil
	}
	return syntax(*f.found.Token, "a declaration has the type before the name").instead(name.Span.To(typ.Span), typ.Value+" "+name.Span.Text())
}
