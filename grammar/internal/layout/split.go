package layout

import (
	"github.com/toy/toy/grammar/internal/lexer"
	"github.com/toy/toy/grammar/internal/source"
)

// Split cuts a text into the entries that a REPL takes one at a time. An entry is one or more whole
// lines, and holds statements or an expression. No entry ends inside a block, even a wrong one.
// The result open says whether a group of the last entry is still open.
func Split(file *lexer.File) (entries []source.Span, open bool) {
	p := newPass(file)
	tokens := file.Tokens
	start := 0
	indent := tokens[0].Column()
	for i, t := range file.Code() {
		beginsLine := i > 0 && t.Line() > tokens[i-1].Line()
		if beginsLine && t.Column() <= indent && p.entryEndsBefore(t, tokens[i+1]) {
			cut := lastLineStart(file, tokens[i-1].Span.End, t.Span.Start)
			entries = append(entries, source.Range(file.Source, start, cut))
			p = newPass(file)
			start = cut
			indent = t.Column()
		}
		p.read(tokens, i)
	}
	for f := p.top; f != nil; f = f.Outer {
		open = open || f.Kind == InGroup
	}
	return append(entries, source.Range(file.Source, start, len(file.Source.Text()))), open
}

// lastLineStart returns the offset of the last line that starts between two tokens, outside any comment.
func lastLineStart(file *lexer.File, from, to int) int {
	between := file.Source.Text()[from:to]
	comments := lexer.ScanText(between, file.Lang)
	for i := len(between) - 1; i >= 0; i-- {
		if last := len(comments) - 1; last >= 0 && i < comments[last].Span.End {
			i = comments[last].Span.Start
			comments = comments[:last]
		} else if between[i] == '\n' {
			return from + i + 1
		}
	}
	return to
}

// entryEndsBefore reports whether the tokens so far are a whole entry. The next line begins with t and next.
func (p *pass) entryEndsBefore(t, next lexer.Token) bool {
	last := p.last()
	isBadCharacter := last.Kind == lexer.Invalid && last.Value != "/*"
	mayEnd := last.CanEnd() || isBadCharacter || last.Kind == lexer.End
	return mayEnd && p.openBefore(t).Kind == InProgram && !p.continuesWith(t, next) && !p.afterProcedureName()
}

// openBefore returns the frame that would stay open if t began a new entry.
// A "(" that the user forgot to close does not count, unless it is in the head of a statement.
func (p *pass) openBefore(t lexer.Token) *Frame {
	f := p.top
	for f.endsWithStatement() || f.Kind == InLine || f.Kind == InParens && t.CanBegin() && f.Outer.Kind != InHead {
		f = f.Outer
	}
	return f
}

// continuesWith reports whether a line that begins with t and next belongs to the entry before it.
func (p *pass) continuesWith(t, next lexer.Token) bool {
	if t.IsBinary() {
		return p.isStatement()
	}
	return t.EndsList() || t.Is("{", ";", "?", ":", ",", "then", "=", ":=") || t.Is("(") && next.Is("case", "default")
}

// isStatement reports whether the tokens so far are a statement that no ";" has ended, and not an expression.
func (p *pass) isStatement() bool {
	if p.semicolon != nil || len(p.out) < 2 {
		return false
	}
	return p.out[1].Is("=", ":=") || p.out[0].Kind == lexer.Keyword && p.out[0].CanBegin()
}
