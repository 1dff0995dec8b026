package grammar

import (
	"fmt"

	"github.com/toy/toy/grammar/internal/diag"
	"github.com/toy/toy/grammar/internal/lexer"
	"github.com/toy/toy/grammar/internal/source"
)

// A Code names a kind of diagnostic. Codes do not change between releases, but messages may.
type Code string

// The codes of errors.
const (
	Syntax            = Code(diag.Syntax)
	UndefinedVariable = Code(diag.UndefinedVariable)
	Redeclared        = Code(diag.Redeclared)
	TypeMismatch      = Code(diag.TypeMismatch)
	DivisionByZero    = Code(diag.DivisionByZero)
	FileNotFound      = Code(diag.FileNotFound)
	FileUnreadable    = Code(diag.FileUnreadable)
	FileAlreadyOpen   = Code(diag.FileAlreadyOpen)
	FileNotOpen       = Code(diag.FileNotOpen)
	BadNumber         = Code(diag.BadNumber)
	BadAddress        = Code(diag.BadAddress)
	BadHandle         = Code(diag.BadHandle)
	BadCall           = Code(diag.BadCall)
	Deadlock          = Code(diag.Deadlock)
	Limit             = Code(diag.Limit)
	Interrupted       = Code(diag.Interrupted)
)

// The codes of warnings.
const (
	AmbiguousBody   = Code(diag.AmbiguousBody)
	AssumedLanguage = Code(diag.AssumedLanguage)
	LikelySlip      = Code(diag.LikelySlip)
)

// A Diagnostic is an error or a warning about a place in a program.
type Diagnostic struct {
	Code    Code
	Warning bool
	Span    Span
	Message string   // one line
	Notes   []string // more facts, one line each
	Hint    string   // what to do about it, or ""
	See     Span     // a second place that the hint speaks of, if there is one

	// Incomplete is true for a syntax error that more text at the end could fix.
	Incomplete bool

	// Edit is the change that the hint proposes, or nil. For a problem that is found before the run,
	// the edit has been tried, and it removes this diagnostic. For a run-time error it has not been tried.
	Edit *Edit

	// Flag is the command-line flag that the hint suggests, or nil.
	Flag *Flag

	hasOwnCause bool // see the field HasOwnCause in the package diag
}

// A Flag is a command-line flag that a hint suggests.
// A program that has no command line, such as the playground, can use it to give advice of its own.
type Flag struct {
	Name  string // such as "--set"
	Value string // such as "x=0"; it is "" if the user must choose the value
	Rest  string // the part of the hint that is not about the flag, or ""
}

// An Edit is the change that a hint proposes: write Replacement in place of Span.
type Edit struct {
	Span        Span
	Replacement string
}

// Apply returns the edited source, under the same name.
func (e *Edit) Apply() *Source { return (*Source)(e.internal().Apply()) }

// Errorf returns an error at a place. It formats the message as [fmt.Sprintf] does.
func Errorf(code Code, at Span, format string, args ...any) *Diagnostic {
	return &Diagnostic{Code: code, Span: at, Message: fmt.Sprintf(format, args...)}
}

// Hintf replaces the hint, and returns d.
func (d *Diagnostic) Hintf(format string, args ...any) *Diagnostic {
	return d.set(d.internal().Hintf(format, args...))
}

// Propose attaches an edit to the hint, and returns d.
func (d *Diagnostic) Propose(at Span, replacement string) *Diagnostic {
	d.Edit = &Edit{at, replacement}
	return d
}

// SuggestFlag adds advice about a command-line flag to the end of the hint, and returns d.
// It records the flag's name and value in d.Flag.
func (d *Diagnostic) SuggestFlag(name, value, advice string) *Diagnostic {
	return d.set(d.internal().SuggestFlag(name, value, advice))
}

// DropHint removes the hint, together with its edit, its flag and its second place.
func (d *Diagnostic) DropHint() {
	inner := d.internal()
	inner.DropHint()
	d.set(inner)
}

// HintHabit gives a hint to an error about an undefined name, if that name is a word of another
// language, such as null. It reports whether it did.
func (d *Diagnostic) HintHabit(lang Lang) bool {
	inner := d.internal()
	hinted := inner.HintHabit(lexer.Lang(lang))
	d.set(inner)
	return hinted
}

// Verify tries the edit of d, and drops the hint if the edit does not help. The function diagnose
// must return the diagnostics of the edited program. Verify reports whether d has an edit afterwards.
func (d *Diagnostic) Verify(diagnose func(*Source) []*Diagnostic) bool {
	inner := d.internal()
	helps := inner.Verify(func(edited *source.Source) (found []*diag.Diagnostic) {
		for _, next := range diagnose((*Source)(edited)) {
			found = append(found, next.internal())
		}
		return found
	})
	d.set(inner)
	return helps
}

// Severity returns "error" or "warning".
func (d *Diagnostic) Severity() string {
	if d.Warning {
		return "warning"
	}
	return "error"
}

// Error returns "FILE:LINE:COLUMN: error[CODE]: message". Editors can jump to a place in that form.
func (d *Diagnostic) Error() string {
	text := fmt.Sprintf("%s[%s]: %s", d.Severity(), d.Code, d.Message)
	if d.Span.Source == nil {
		return text
	}
	return d.Span.Source.Name() + ":" + d.Span.GoString() + ": " + text
}

// Closest returns the name that the user most likely meant when they typed word.
// It returns "" if no name is similar. It skips a name that is equal to word.
func Closest(word string, names []string) string { return diag.Closest(word, names) }
