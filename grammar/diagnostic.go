package grammar

import "github.com/toy/toy/grammar/internal/diag"

// A Code names a kind of diagnostic. Codes do not change between releases, but messages may.
type Code = diag.Code

// The codes of errors.
const (
	Syntax            = diag.Syntax
	UndefinedVariable = diag.UndefinedVariable
	Redeclared        = diag.Redeclared
	TypeMismatch      = diag.TypeMismatch
	DivisionByZero    = diag.DivisionByZero
	FileNotFound      = diag.FileNotFound
	FileUnreadable    = diag.FileUnreadable
	FileAlreadyOpen   = diag.FileAlreadyOpen
	FileNotOpen       = diag.FileNotOpen
	BadNumber         = diag.BadNumber
	BadAddress        = diag.BadAddress
	BadHandle         = diag.BadHandle
	BadCall           = diag.BadCall
	Deadlock          = diag.Deadlock
	Limit             = diag.Limit
	Interrupted       = diag.Interrupted
)

// The codes of warnings.
const (
	AmbiguousBody   = diag.AmbiguousBody
	AssumedLanguage = diag.AssumedLanguage
	LikelySlip      = diag.LikelySlip
)

// A Diagnostic is an error or a warning about a place in a program. Its main fields are Code, Span,
// Message and Hint. A pointer to it is an error, whose text is "FILE:LINE:COLUMN: error[CODE]: message".
type Diagnostic = diag.Diagnostic

// An Edit is the change that a hint proposes: write Replacement in place of Span.
// Its method Apply returns the edited source.
type Edit = diag.Edit

// A Flag is a command-line flag that a hint suggests. It has the flag's Name and Value, and the Rest of the hint.
type Flag = diag.Flag

// Errorf returns an error at a place. It formats the message as [fmt.Sprintf] does.
func Errorf(code Code, at Span, format string, args ...any) *Diagnostic {
	return diag.Errorf(code, at, format, args...)
}

// Closest returns the name that the user most likely meant when they typed word.
// It returns "" if no name is similar. It skips a name that is equal to word.
func Closest(word string, names []string) string { return diag.Closest(word, names) }
