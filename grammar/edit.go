package grammar

// maxChecked is the size of the largest program for which an edit is tried,
// which means reading the program again.
const maxChecked = 1 << 17

// An Edit is the change that a hint proposes: Replacement in place of Span.
type Edit struct {
	Span        Span
	Replacement string
}

// Apply returns the edited source, under the same name.
func (e *Edit) Apply() *Source {
	src := e.Span.Source
	return &Source{name: src.name, text: src.text[:e.Span.Start] + e.Replacement + src.text[e.Span.End:]}
}

// Propose makes an edit the substance of the hint, and returns d.
func (d *Diagnostic) Propose(at Span, replacement string) *Diagnostic {
	d.Edit = &Edit{at, replacement}
	return d
}

// Verify drops a hint that proposes an edit, unless the edited program gets
// past d. It asks diagnose for the diagnostics of that program, and reports
// whether d still has an edit.
func (d *Diagnostic) Verify(diagnose func(*Source) []*Diagnostic) bool {
	if d.Edit == nil {
		return false
	}
	past := len(d.Span.Source.text) <= maxChecked
	if past {
		for _, next := range diagnose(d.Edit.Apply()) {
			past = past && !d.persistsAs(next)
		}
	}
	if !past {
		d.Hint, d.Edit, d.See = "", nil, Span{}
	}
	return past
}

// persistsAs reports whether next, of the edited program, is d again or a fault of its edit.
func (d *Diagnostic) persistsAs(next *Diagnostic) bool {
	edit := d.Edit
	start := min(edit.Span.Start, d.Span.Start)
	end := max(edit.Span.End, d.Span.End) + len(edit.Replacement) - len(edit.Span.Text())
	switch {
	case next.Warning && next.Code != d.Code:
		return false
	case next.Code != Syntax:
		return d.Code != Syntax && next.Span.Start >= start && next.Span.Start < max(end, start+1)
	case d.Code != Syntax || next.Span.Start < end:
		return true
	case next.habit:
		return false
	}
	// An error a word or two further on is the same misreading.
	for _, t := range Scan(&Source{text: next.Span.Source.text[end:next.Span.Start] + " ."}, Auto) {
		if t.line > 1 || t.is(";", "{", "}", "=", ":=") || t.Kind == Keyword {
			return false
		}
	}
	return true
}
