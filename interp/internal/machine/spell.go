package machine

import (
	"strconv"
	"strings"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
)

// briefWidth is how much of a value or a statement a sentence quotes.
const briefWidth = 60

// A printer spells nodes so that parsing the text gives the same nodes.
type printer struct {
	strings.Builder
	lang   grammar.Lang
	width  int  // stop after about this many characters; 0 for never
	lines  bool // a statement a line
	indent int
}

// Spell returns n on one line, in the syntax of lang. If width is not 0, the
// text is cut after that many characters, at a cost that depends only on width.
func Spell(n Node, lang grammar.Lang, width int) string {
	p := printer{lang: lang, width: width}
	n.spell(&p)
	if width == 0 {
		return p.String()
	}
	return value.Shorten(p.String(), width)
}

// String returns the program as indented text, a statement a line.
func (prog *Program) String() string {
	p := printer{lang: prog.Dialect.Syntax, lines: true}
	for _, procedure := range prog.Procedures {
		procedure.spell(&p)
		p.write("\n")
	}
	if prog.Main != nil {
		prog.Main.spell(&p)
		p.write("\n")
	}
	return p.String()
}

// full reports whether the width is passed even if every character took four bytes.
func (p *printer) full() bool { return p.width > 0 && p.Len() > 4*p.width+4 }

func (p *printer) isToy() bool { return p.lang != grammar.Limp && p.lang != grammar.While }

func (p *printer) choose(toy, limp, while string) string {
	switch p.lang {
	case grammar.Limp:
		return limp
	case grammar.While:
		return while
	}
	return toy
}

func (p *printer) write(texts ...string) {
	for _, text := range texts {
		if p.width > 0 {
			text = text[:min(len(text), 4*p.width+8)]
		}
		p.WriteString(text)
	}
}

// then writes text, and n after it.
func (p *printer) then(text string, n Node) {
	if p.write(text); !p.full() {
		n.spell(p)
	}
}

func (p *printer) call(name string, args ...Expr) {
	p.write(name, "(")
	for i, arg := range args {
		if p.full() {
			return
		}
		p.then(strings.Repeat(", ", min(i, 1)), arg)
	}
	p.write(")")
}

func (p *printer) newLine() { p.write("\n", strings.Repeat("    ", p.indent)) }

// body writes s between two delimiters, on lines of its own if lines are wanted.
func (p *printer) body(before string, s Stmt, after string) {
	if _, empty := s.(*NopStmt); empty && p.lang == grammar.While {
		p.write(before, after)
		return
	}
	if !p.lines {
		p.then(before, s)
		p.write(after)
		return
	}
	p.write(strings.TrimRight(before, " "))
	p.indent++
	p.newLine()
	s.spell(p)
	p.indent--
	if after = strings.TrimLeft(after, " "); after != "" || p.lang == grammar.Limp {
		p.newLine()
	}
	p.write(after)
}

func (p *printer) sequence(stmts []Stmt) {
	for i, s := range stmts {
		switch {
		case p.full():
			return
		case i > 0 && p.lines:
			p.write(";")
			p.newLine()
		case i > 0:
			p.write("; ")
		}
		if _, nested := s.(*CompStmt); nested {
			p.body("{", s, "}")
		} else {
			s.spell(p)
		}
	}
}

// isSimple reports whether s can be a branch without braces.
func isSimple(s Stmt) bool {
	switch s.(type) {
	case *CompStmt, *IfStmt, *WhileStmt, *ForkStmt, Rewritten:
		return false
	}
	return true
}

func (p *printer) bracketed(e Expr, needed bool) {
	if !needed {
		p.then("", e)
		return
	}
	p.then("(", e)
	p.write(")")
}

// unary is the precedence of what binds tighter than any operator.
const unary = 10

func (p *printer) precedenceOf(e Expr) int {
	switch e := e.(type) {
	case *NotExpr:
		return Less.Precedence(p.lang) // "not x < 3" is an error, so it needs brackets there
	case *Operation:
		return e.Rest[0].Op.Precedence(p.lang)
	}
	return unary
}

func (t *Thread) quote(n Node) string { return Spell(n, t.m.program.Dialect.Syntax, briefWidth) }

func brief(v value.Value) string {
	if v.Type() == value.String {
		v = value.FromString(v.Brief(briefWidth))
		return v.Literal()
	}
	return v.Brief(briefWidth)
}

// because makes a sentence of an effect and the value of e that causes it.
func (t *Thread) because(e Expr, effect string) string {
	if _, plain := e.(*Const); plain {
		if rest, isPhrase := strings.CutPrefix(effect, "the "); isPhrase {
			return "The value is " + t.quote(e) + ", so the " + rest + "."
		}
		return effect + "."
	}
	return t.quote(e) + " is " + brief(e.eval(t)) + ", so " + effect + "."
}

// Thousands returns n, which must not be negative, with commas: "100,000".
func Thousands(n int64) string {
	text := strconv.FormatInt(n, 10)
	for i := len(text) - 3; i > 0; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	return text
}
