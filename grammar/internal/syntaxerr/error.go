// Package syntaxerr explains why a program could not be parsed, in words that a beginner can act on.
//
// The parser tells us only which token it could not take. Its own messages quote the grammar, so we do
// not show them. An error is made in three stages:
//
//  1. [CheckTokens] looks for mistakes that the grammars let through, such as a wrong number of arguments.
//  2. [Diagnose] looks at the tokens around the place where the parser stopped, and writes a message.
//  3. [Explain] checks whether the writer used the syntax of another language, such as x++. It also
//     tries the edit of every hint, and drops a hint whose edit does not help.
//
// A reader who wants to learn how the interpreter works can skip this package.
package syntaxerr

import (
	"strings"

	"github.com/toy/toy/grammar/internal/diag"
	"github.com/toy/toy/grammar/internal/layout"
	"github.com/toy/toy/grammar/internal/lexer"
	"github.com/toy/toy/grammar/internal/source"
	"github.com/toy/toy/internal/hint"
)

// An Error is a diagnostic that [Explain] has not seen yet.
type Error struct {
	*diag.Diagnostic
	causeKnown  bool   // there is no need to look for the syntax of another language
	editIsProbe bool   // the edit only tests whether the hint fits, and is not for the user
	fallback    string // the message to use if the edit does not help; "" to keep the message
}

// Wrap returns d as an Error. It requires that d is not nil.
func Wrap(d *diag.Diagnostic) *Error {
	return &Error{Diagnostic: d}
}

func errorIn(span source.Span, format string, args ...any) *Error {
	return Wrap(diag.Errorf(diag.Syntax, span, format, args...))
}

func errorAt(t layout.Token, format string, args ...any) *Error {
	return errorIn(t.Span, format, args...)
}

// The methods below change an error and return it, so that calls can be chained.

func (e *Error) hint(format string, args ...any) *Error {
	e.Hintf(format, args...)
	return e
}

func (e *Error) propose(at source.Span, replacement string) *Error {
	e.Propose(at, replacement)
	return e
}

func (e *Error) suggestFlag(name, value, advice string) *Error {
	e.SuggestFlag(name, value, advice)
	return e
}

func (e *Error) see(at source.Span) *Error {
	e.See = at
	return e
}

// suggestText gives the hint "write TEXT", with that edit.
func (e *Error) suggestText(at source.Span, text string) *Error {
	return e.hint("write %s", strings.TrimSpace(text)).propose(at, text)
}

// suggestSpelling gives the hint "did you mean WORD?", with that edit.
func (e *Error) suggestSpelling(t layout.Token, word string) *Error {
	return e.hint("did you mean %s?", word).propose(t.Span, word)
}

func (e *Error) markCauseKnown() *Error {
	e.causeKnown = true
	return e
}

// A Reparser parses an edited program in the same way as the original one.
// It returns the scanned file, and the first error or nil.
type Reparser func(*source.Source) (*lexer.File, *Error)

// Explain returns the best diagnostic for the error e in file, or nil if e is nil.
// If the result has an edit, then that edit has been tried, and it removes the error.
func Explain(file *lexer.File, e *Error, reparse Reparser) *diag.Diagnostic {
	switch {
	case e == nil:
		return nil
	case e.Code != diag.Syntax || file.Source.IsTrial():
		return e.Diagnostic
	case file.Printed: // The hint would speak of our translation, which the user has never seen.
		e.DropHint()
		return e.Diagnostic
	}
	var budget hint.Budget
	helps := func(e *Error) bool {
		if e.Edit != nil && !budget.Allows(len(file.Source.Text())) {
			e.DropHint()
			return false
		}
		return e.Edit == nil || e.Verify(reparse.diagnose)
	}
	if e.causeKnown && helps(e) {
		return e.Diagnostic
	}
	for _, better := range append(divisionsInComments(file, e), foreignSyntax(file, e)...) {
		if !helps(better) {
			continue
		}
		if better.editIsProbe {
			better.Edit = nil
		}
		return better.Diagnostic
	}
	if !helps(e) && e.fallback != "" {
		e.Message = e.fallback
	}
	return e.Diagnostic
}

// diagnose returns the first error of an edited program, in the form that [diag.Diagnostic.Verify] needs.
func (reparse Reparser) diagnose(src *source.Source) []*diag.Diagnostic {
	file, next := reparse(src)
	if next == nil {
		return nil
	}
	// Almost any error can be called a missing ";", so that edit does not show that we know the cause.
	hasOwnEdit := next.Edit != nil && next.Edit.Replacement != ";"
	if hasOwnEdit || len(foreignSyntax(file, next)) > 0 {
		next.HasOwnCause = true
	}
	return []*diag.Diagnostic{next.Diagnostic}
}

// tokenAt returns tokens[i]. For an index outside the list, it returns an End token.
func tokenAt(tokens []layout.Token, i int) layout.Token {
	if i < 0 || i >= len(tokens) {
		return layout.Missing()
	}
	return tokens[i]
}

// statementEnd returns the index of the first token from i on that is not part of the current statement.
func statementEnd(tokens []layout.Token, i int) int {
	for ; ; i++ {
		t := tokenAt(tokens, i)
		closesOperand := t.Is(")") && t.In.Kind == layout.InParens
		if t.Is(";") || t.Kind == lexer.LineEnd || t.EndsList() && !closesOperand {
			return i
		}
	}
}
