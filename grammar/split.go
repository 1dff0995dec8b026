package grammar

// Split cuts a text into the entries that a REPL would take one at a time: each
// is whole lines, and holds statements or an expression. No entry ends inside a
// block, even a broken one. It also reports whether the last one's braces are still open.
func Split(src *Source, lang Lang) (entries []Span, open bool) {
	t := &Tree{Source: src, Lang: lang}
	t.scan()
	l := layout{lang: lang, top: outermost(), starts: true}
	start, indent := 0, t.tokens[0].column
	for i, token := range t.tokens[:len(t.tokens)-1] {
		if i > 0 && token.line > t.tokens[i-1].line && token.column <= indent && l.endsBefore(token, t.tokens[i+1]) {
			cut := lineStart(t, t.tokens[i-1].Span.End, token.Span.Start)
			entries = append(entries, Span{src, start, cut})
			l, start, indent = layout{lang: lang, top: outermost(), starts: true}, cut, token.column
		}
		l.take(t.tokens, i)
	}
	for f := l.top; f != nil; f = f.outer {
		open = open || f.kind == inGroup
	}
	return append(entries, Span{src, start, len(src.text)}), open
}

// lineStart returns the offset of the last line between two tokens that does not begin inside a comment.
func lineStart(t *Tree, from, to int) int {
	between := &Source{text: t.Source.text[from:to]}
	comments := Scan(between, t.Lang)
	for i := len(between.text) - 1; i >= 0; i-- {
		if n := len(comments) - 1; n >= 0 && i < comments[n].Span.End {
			i, comments = comments[n].Span.Start, comments[:n]
		} else if between.text[i] == '\n' {
			return from + i + 1
		}
	}
	return to
}

// endsBefore reports whether what has been laid out is over, given the first tokens of the next line.
func (l *layout) endsBefore(t, next Token) bool {
	last, open := l.last(), l.top
	for open.kind == inBody || open.kind == inThenOne || open.kind == inPrefix || open.kind == inLine || open.kind == inParens && t.begins() && open.outer.kind != inHead {
		open = open.outer
	}
	goesOn := t.endsList() || t.is("{", ";", "?", ":", ",", "then", "=", ":=") || t.is("(") && next.is("case", "default") ||
		t.isOperator() && !t.is("not") && l.isStatement()
	return open.kind == inProgram && !goesOn && (last.finishes() || last.Kind == Invalid && last.Value != "/*" || last.Kind == end) && !l.inSignature()
}

// isStatement reports whether what has been laid out is more than an expression.
func (l *layout) isStatement() bool {
	return l.held == nil && len(l.out) > 1 && (l.out[1].is("=", ":=") || l.out[0].Kind == Keyword && l.out[0].begins())
}
