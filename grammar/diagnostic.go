package grammar

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Code names a kind of diagnostic. Messages may improve; codes are stable.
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
type Diagnostic struct {
	Code    Code
	Warning bool
	Span    Span
	Message string   // one line
	Notes   []string // facts that do not fit the message, a line each
	Hint    string   // what to do about it, or ""
	See     Span     // the place that the hint speaks of, if any

	// Incomplete marks a syntax error that more text could mend.
	Incomplete bool

	// Edit is the change that the hint proposes, or nil. The edited program gets past this diagnostic.
	Edit *Edit

	habit    bool   // its cause is a habit from another language
	exact    bool   // its cause is known, so no habit is to be looked for
	unproven string // the message if the edit does not help
}

// Errorf returns an error at a place, with a message formatted by [fmt.Sprintf].
func Errorf(code Code, at Span, format string, args ...any) *Diagnostic {
	return &Diagnostic{Code: code, Span: at, Message: fmt.Sprintf(format, args...)}
}

// Hintf sets the hint and returns d.
func (d *Diagnostic) Hintf(format string, args ...any) *Diagnostic {
	d.Hint = fmt.Sprintf(format, args...)
	return d
}

// Severity returns "error" or "warning".
func (d *Diagnostic) Severity() string {
	if d.Warning {
		return "warning"
	}
	return "error"
}

// Error returns "FILE:LINE:COLUMN: error[CODE]: message", which editors can follow.
func (d *Diagnostic) Error() string {
	text := fmt.Sprintf("%s[%s]: %s", d.Severity(), d.Code, d.Message)
	if d.Span.Source == nil {
		return text
	}
	return d.Span.Source.name + ":" + d.Span.GoString() + ": " + text
}

func (d *Diagnostic) see(at Span) *Diagnostic {
	d.See = at
	return d
}

// instead makes the hint that text is to be written in place of a span.
func (d *Diagnostic) instead(at Span, text string) *Diagnostic {
	return d.Hintf("write %s", strings.TrimSpace(text)).Propose(at, text)
}

// meant makes the hint that a token is a slip for a word.
func (d *Diagnostic) meant(at Token, word string) *Diagnostic {
	return d.Hintf("did you mean %s?", word).Propose(at.Span, word)
}

// sure marks an error that no habit explains better.
func (d *Diagnostic) sure() *Diagnostic {
	d.exact = true
	return d
}

// Excerpt returns users' text as a message may quote it: at most 60
// characters, with those that a terminal would obey or hide written as escapes.
func Excerpt(text string) string { return escaped(text, 60) }

func escaped(text string, width int) string {
	var b strings.Builder
	n := 0
	for _, r := range text {
		if n++; n > width {
			return b.String() + "..."
		}
		if strconv.IsGraphic(r) && r != utf8.RuneError {
			b.WriteRune(r)
		} else {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return b.String()
}

// Closest returns the first of the names that word is most likely a slip for,
// or "" if it resembles none. A name equal to word is passed over.
func Closest(word string, names []string) string {
	typed := []rune(strings.ToLower(word))
	if len(typed) > 40 {
		return ""
	}
	best, least := "", min((len(typed)+1)/3, 2)+1
	if len(typed) < 3 {
		least = 1 // only letter case can be wrong in so short a name
	}
	for _, name := range names {
		if name == word || len(name) > len(word)+8 {
			continue
		}
		if d := distance(typed, []rune(strings.ToLower(name))); d < least {
			best, least = name, d
		}
	}
	return best
}

// distance counts the insertions, deletions, replacements and swaps of
// neighbours that turn a into b.
func distance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range old {
		old[j] = j
	}
	for i := range a {
		row[0] = i + 1
		for j := range b {
			replace := old[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, row[j]+1, old[j+1]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
		older, old, row = old, row, older
	}
	return old[len(b)]
}
