// Package diag defines the errors and warnings that toy reports about a program.
//
// A [Diagnostic] is plain data: a code, a place, a message and perhaps a hint. Other packages draw it.
// The words of a message may change in any release, so a program must look only at the other fields.
//
// A hint may come with an [Edit], which is the change that it proposes. A wrong hint does more harm
// than none. So [Diagnostic.Verify] applies the edit, reads the program again, and drops the hint
// if the problem is still there.
package diag

import (
	"fmt"

	"github.com/toy/toy/grammar/internal/source"
)

// A Code names a kind of diagnostic. Codes do not change between releases.
type Code string

// The codes of errors.
const (
	Syntax            Code = "syntax"
	UndefinedVariable Code = "undefined-variable"
	Redeclared        Code = "redeclared"
	TypeMismatch      Code = "type-mismatch"
	DivisionByZero    Code = "division-by-zero"
	FileNotFound      Code = "file-not-found"
	FileUnreadable    Code = "file-unreadable"
	FileAlreadyOpen   Code = "file-already-open"
	FileNotOpen       Code = "file-not-open"
	BadNumber         Code = "bad-number"
	BadAddress        Code = "bad-address"
	BadHandle         Code = "bad-handle"
	BadCall           Code = "bad-call"
	Deadlock          Code = "deadlock"
	Limit             Code = "limit"
	Interrupted       Code = "interrupted"
)

// The codes of warnings.
const (
	AmbiguousBody   Code = "ambiguous-body"
	AssumedLanguage Code = "assumed-language"
	LikelySlip      Code = "likely-slip"
)

// A Diagnostic is an error or a warning about a place in a program.
// The public type grammar.Diagnostic has the same fields, and explains them.
type Diagnostic struct {
	Code       Code
	Warning    bool
	Span       source.Span
	Message    string
	Notes      []string
	Hint       string
	See        source.Span
	Incomplete bool
	Edit       *Edit
	Flag       *Flag

	// HasOwnCause is true if we know what caused this syntax error.
	// [Diagnostic.Verify] then does not blame an earlier edit for it.
	HasOwnCause bool
}

// A Flag is a command-line flag that a hint suggests. See grammar.Flag.
type Flag struct{ Name, Value, Rest string }

// Errorf returns an error at a place. It formats the message as [fmt.Sprintf] does.
func Errorf(code Code, at source.Span, format string, args ...any) *Diagnostic {
	return &Diagnostic{Code: code, Span: at, Message: fmt.Sprintf(format, args...)}
}

// Hintf replaces the hint, and returns d.
func (d *Diagnostic) Hintf(format string, args ...any) *Diagnostic {
	d.Hint = fmt.Sprintf(format, args...)
	d.Flag = nil
	return d
}

// SuggestFlag adds advice about a command-line flag to the end of the hint, and returns d.
// It records the flag's name and value in d.Flag.
func (d *Diagnostic) SuggestFlag(name, value, advice string) *Diagnostic {
	d.Flag = &Flag{Name: name, Value: value, Rest: d.Hint}
	if d.Hint != "" {
		d.Hint += "; "
	}
	d.Hint += advice
	return d
}

// DropHint removes the hint, together with its edit, its flag and its second place.
func (d *Diagnostic) DropHint() {
	d.Hint = ""
	d.Edit = nil
	d.Flag = nil
	d.See = source.Span{}
}
