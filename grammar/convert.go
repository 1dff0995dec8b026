package grammar

import (
	"github.com/toy/toy/grammar/internal/diag"
	"github.com/toy/toy/grammar/internal/lexer"
	"github.com/toy/toy/grammar/internal/source"
)

// This package imports its stages, so they cannot import it. They have their own types for spans, tokens and
// diagnostics, and this file converts those to the public ones and back.
//
// The public types are not aliases. With an alias, go doc would not show the fields and methods,
// and the tool apidiff would report a type that has moved as a broken API.

func (s *Source) internal() *source.Source { return (*source.Source)(s) }

func (s Span) internal() source.Span { return source.Range(s.Source.internal(), s.Start, s.End) }

func publicSpan(s source.Span) Span { return Span{(*Source)(s.Source), s.Start, s.End} }

func publicToken(t lexer.Token) Token {
	return Token{Kind: Kind(t.Kind), Span: publicSpan(t.Span), Value: t.Value}
}

// convertAll applies convert to each item.
func convertAll[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

func (e *Edit) internal() *diag.Edit {
	if e == nil {
		return nil
	}
	return &diag.Edit{Span: e.Span.internal(), Replacement: e.Replacement}
}

func (d *Diagnostic) internal() *diag.Diagnostic {
	return &diag.Diagnostic{
		Code: diag.Code(d.Code), Warning: d.Warning, Span: d.Span.internal(), Message: d.Message, Notes: d.Notes,
		Hint: d.Hint, See: d.See.internal(), Edit: d.Edit.internal(), Flag: (*diag.Flag)(d.Flag),
		Incomplete: d.Incomplete, HasOwnCause: d.hasOwnCause,
	}
}

// set makes d equal to from, and returns d.
func (d *Diagnostic) set(from *diag.Diagnostic) *Diagnostic {
	*d = Diagnostic{
		Code: Code(from.Code), Warning: from.Warning, Span: publicSpan(from.Span), Message: from.Message,
		Notes: from.Notes, Hint: from.Hint, See: publicSpan(from.See), Flag: (*Flag)(from.Flag),
		Incomplete: from.Incomplete, hasOwnCause: from.HasOwnCause,
	}
	if from.Edit != nil {
		d.Edit = &Edit{publicSpan(from.Edit.Span), from.Edit.Replacement}
	}
	return d
}

func publicDiagnostic(d *diag.Diagnostic) *Diagnostic {
	if d == nil {
		return nil
	}
	return new(Diagnostic).set(d)
}
