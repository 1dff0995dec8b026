package syntaxerr

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/toy/toy/grammar/internal/layout"
	"github.com/toy/toy/grammar/internal/lexer"
	"github.com/toy/toy/grammar/internal/source"
)

// This file explains wrong characters, and mistakes with the symbols "=", "==" and ":=".

// escapedQuote explains "say \"hi\"". Its first string ends at the quote after the backslash.
func (f *failure) escapedQuote() *Error {
	text := f.before.Value
	if f.before.Kind != lexer.String || !strings.HasSuffix(text, `\`+text[:1]) || !f.onSameLine() || f.found.Kind == lexer.End {
		return nil
	}
	return errorAt(f.found, "the string has ended before this, because a backslash does not protect a quote").
		hint(`put the other kind of quotes around the string, as in 'say "hi"'`).markCauseKnown()
}

// invalidText explains a token that the lexer could not read.
func (f *failure) invalidText() *Error {
	t := f.found
	if t.Kind != lexer.Invalid {
		return nil
	}
	family := f.lang.Properties().Family
	first, _ := utf8.DecodeRuneInString(t.Value)
	switch {
	case t.Value == "/*":
		return errorAt(t, "this comment is never closed").hint("end it with */").markCauseKnown()
	case lexer.IsDigit(first), first == '.' && len(t.Value) > 1:
		return errorAt(t, "%s is a decimal number, and %s has only whole numbers", t.Text(), family).markCauseKnown()
	case f.lang.IsToy() && (first == '"' || first == '\''):
		return errorAt(t, "this string is never closed").hint("end it with %c on the same line", first).markCauseKnown()
	case first == '=' && f.before.Kind == lexer.Name && f.before.Starts:
		return errorAt(t, "%s assigns with ':=', not '='", family).suggestText(t.Span, ":=").markCauseKnown()
	case first == '.' && f.isDotInFileName():
		name := f.before.Span.To(f.next.Span)
		return errorIn(name, "a file's name needs quotes").suggestText(name, `"`+name.Text()+`"`)
	}
	return f.unknownCharacter(first)
}

// isDotInFileName reports whether the failure is the dot of a name such as data.in.
func (f *failure) isDotInFileName() bool {
	return f.lang.IsToy() && f.before.Kind == lexer.Name && !f.before.Starts && f.before.Touches(*f.found.Token) &&
		f.next.Kind == lexer.Name && !f.token(2).Is("(")
}

func (f *failure) unknownCharacter(r rune) *Error {
	e := errorAt(f.found, "%s has no %s", f.lang.Properties().Family, f.found.Quoted())
	if r >= utf8.RuneSelf {
		e.Message += fmt.Sprintf(" (character %U)", r)
	}
	switch {
	case r == '\x1b':
		return e.hint("it begins a terminal's colour code; copy the program again as plain text").markCauseKnown()
	case (r == '{' || r == '}') && f.lang == lexer.Limp:
		return e.hint("in Limp, bodies end with endif or endwhile").
			suggestFlag("--lang", "while", "for While, use --lang while")
	case r == '_' && f.lang == lexer.Limp:
		return e.hint("a name in Limp has only letters and digits")
	case r == '"' && !f.lang.IsToy():
		return e.hint("there are no strings: every value is a whole number")
	}
	return e
}

// wrongAssignment explains one of "=", "==" and ":=" in the place of another, in Toy.
func (f *failure) wrongAssignment() *Error {
	t := f.found
	afterName := f.before.Kind == lexer.Name
	afterTarget := afterName && (f.before.Starts || f.token(-2).IsType())
	inStatement := t.In.Kind != layout.InHead && !f.inParens()
	switch {
	case !f.lang.IsToy():
		return nil
	case t.Is(":="):
		return errorAt(t, "Toy assigns with '=', not ':='").suggestText(t.Span, "=").hint("write '='").
			suggestFlag("--lang", "", "if this program is Limp or While, run it with --lang limp or --lang while")
	case t.Is("==") && afterTarget:
		return errorAt(t, "'==' compares two values, and cannot assign one").suggestText(t.Span, "=")
	case !t.Is("="):
		return nil
	case afterName && inStatement && f.afterOperand() && f.before.Line() > f.token(-2).Line():
		return errorAt(f.before, "expected a value after %s, but the next statement begins", f.token(-2).Quoted())
	case afterName && inStatement && f.token(-2).Is("=") && f.token(-2).Span.Text() != "": // The user typed both.
		return f.chainedAssignment()
	case f.afterOperand():
		return errorAt(t, "'=' assigns a value, and cannot compare two").
			hint("to test whether two values are equal, write '=='").propose(t.Span, "==")
	}
	return nil
}

// chainedAssignment explains "a = b = 0".
func (f *failure) chainedAssignment() *Error {
	e := errorAt(f.found, "a statement assigns to one variable only")
	first := f.token(-3)
	end := statementEnd(f.tokens, f.at+1)
	if !first.Starts || end == f.at+1 {
		return e
	}
	second := f.before.Span.To(f.tokens[end-1].Span) // "b = 0"
	both := second.Text() + "; " + first.Span.Text() + " = " + f.before.Span.Text()
	return e.hint("write two assignments: %s", source.Excerpt(both)).propose(first.Span.To(second), both)
}

// typeAsValue explains "k = int" and "k: int".
func (f *failure) typeAsValue() *Error {
	var name, typ layout.Token
	switch {
	case f.found.Is(":"):
		name, typ = f.before, f.next
	case f.before.Is("=") && !f.next.Is("("):
		name, typ = f.token(-2), f.found
	default:
		return nil
	}
	if !name.Starts || name.Kind != lexer.Name || !typ.IsBasicType() {
		return nil
	}
	return errorAt(f.found, "a declaration has the type before the name").
		suggestText(name.Span.To(typ.Span), typ.Value+" "+name.Span.Text())
}
