package diag

import (
	"slices"

	"github.com/toy/toy/grammar/internal/lexer"
	"github.com/toy/toy/grammar/internal/source"
)

// An Edit is the change that a hint proposes: write Replacement in place of Span.
type Edit struct {
	Span        source.Span
	Replacement string
}

// Apply returns the edited source, under the same name.
func (e *Edit) Apply() *source.Source {
	src := e.Span.Source
	text := src.Text()
	return source.FromText(src.Name(), text[:e.Span.Start]+e.Replacement+text[e.Span.End:])
}

// Propose attaches an edit to the hint, and returns d.
func (d *Diagnostic) Propose(at source.Span, replacement string) *Diagnostic {
	d.Edit = &Edit{at, replacement}
	return d
}

// Verify tries the edit of d, and drops the hint if the edit does not help. The function diagnose
// must return the diagnostics of the edited program. Verify reports whether d has an edit afterwards.
func (d *Diagnostic) Verify(diagnose func(*source.Source) []*Diagnostic) bool {
	if d.Edit == nil {
		return false
	}
	if slices.ContainsFunc(diagnose(d.Edit.Apply().AsTrial()), d.remainsAs) {
		d.DropHint()
		return false
	}
	return true
}

// remainsAs reports whether next shows that the edit of d did not help.
// The diagnostic next is one of the edited program. It may be d again, or the edit may have caused it.
func (d *Diagnostic) remainsAs(next *Diagnostic) bool {
	edit := d.Edit
	growth := len(edit.Replacement) - len(edit.Span.Text())
	start := min(edit.Span.Start, d.Span.Start)
	end := max(edit.Span.End, d.Span.End) + growth
	switch {
	case next.Warning && next.Code != d.Code:
		return false
	case next.Code != Syntax:
		return d.Code != Syntax && next.Span.Start >= start && next.Span.Start < max(end, start+1)
	case d.Code != Syntax || next.Span.Start < end:
		return true
	case next.HasOwnCause:
		return false
	}
	return staysInPhrase(next.Span.Source.Text()[end:next.Span.Start])
}

// staysInPhrase reports whether the text between an edit and the next error is only a few words of the
// same statement. If so, the edit has only moved the error a little.
func staysInPhrase(between string) bool {
	for _, t := range lexer.ScanText(between+" .", lexer.Auto) { // The dot stands for the token with the error.
		if t.Line() > 1 || t.Is(";", "{", "}", "=", ":=") || t.Kind == lexer.Keyword {
			return false
		}
	}
	return true
}
