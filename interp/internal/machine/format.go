package machine

import (
	"strings"
	"unicode/utf8"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
)

// This file turns nodes back into program text. Parsing that text gives the same nodes again.

// Format returns n on one line, in the syntax of lang. If width is not 0, the text is cut after that many
// characters. The time that this takes then depends only on width, even if n is huge.
func Format(n Node, lang grammar.Lang, width int) string {
	p := newPrinter(lang)
	p.width = width
	n.format(p)
	if width == 0 {
		return p.String()
	}
	return value.Shorten(p.String(), width)
}

// String returns the program as indented text, with one statement on each line.
func (prog *Program) String() string {
	p := newPrinter(prog.Dialect.Syntax)
	p.multiline = true
	for _, procedure := range prog.Procedures {
		procedure.format(p)
		p.write("\n")
	}
	if prog.Main != nil {
		prog.Main.format(p)
		p.write("\n")
	}
	return p.String()
}

// delimiters are the texts before and after a body.
type delimiters struct{ open, close string }

// A notation says how a language writes the statements that all languages have.
type notation struct {
	assign, nop       string
	ifHead, whileHead string // before the condition

	thenBranch, elseBranch, loopBody delimiters

	bareBranches bool // an If with two simple branches needs no delimiters
	emptyBodies  bool // a body that does nothing is written as nothing
}

func notationOf(lang grammar.Lang) notation {
	switch lang {
	case grammar.Limp:
		return notation{
			assign: " := ", nop: "skip", ifHead: "if ", whileHead: "while ",
			thenBranch: delimiters{" then ", " "},
			elseBranch: delimiters{"else ", " endif"},
			loopBody:   delimiters{" do ", " endwhile"},
		}
	case grammar.While:
		return notation{
			assign: " := ", nop: "skip", ifHead: "if (", whileHead: "while (", emptyBodies: true,
			thenBranch: delimiters{") then {", "}"},
			elseBranch: delimiters{" else {", "}"},
			loopBody:   delimiters{") {", "}"},
		}
	}
	return notation{
		assign: "=", nop: "nop", ifHead: "If ", whileHead: "while (", bareBranches: true,
		thenBranch: delimiters{" Then {", "}"},
		elseBranch: delimiters{" Else {", "}"},
		loopBody:   delimiters{") {", "}"},
	}
}

// A printer collects the text that the format methods write.
type printer struct {
	strings.Builder
	notation   notation
	precedence func(operator string) int
	width      int  // stop after about this many characters; 0 means never
	multiline  bool // put each statement on its own line
	indent     int
}

func newPrinter(lang grammar.Lang) *printer {
	return &printer{notation: notationOf(lang), precedence: lang.Properties().Precedence}
}

// isFull reports whether the text is surely longer than the width. A character has at most four bytes.
func (p *printer) isFull() bool { return p.width > 0 && p.Len() > utf8.UTFMax*(p.width+1) }

func (p *printer) write(texts ...string) {
	for _, text := range texts {
		if p.width > 0 { // Copy only enough of a huge name or string to make the printer full.
			text = text[:min(len(text), utf8.UTFMax*(p.width+2))]
		}
		p.WriteString(text)
	}
}

// node writes the prefix, and then n.
func (p *printer) node(prefix string, n Node) {
	p.write(prefix)
	if !p.isFull() {
		n.format(p)
	}
}

// call writes "name(a, b)".
func (p *printer) call(name string, args ...Expr) {
	p.write(name, "(")
	separator := ""
	for _, arg := range args {
		if p.isFull() {
			return
		}
		p.node(separator, arg)
		separator = ", "
	}
	p.write(")")
}

func (p *printer) newLine() { p.write("\n", strings.Repeat("    ", p.indent)) }

// body writes s between two delimiters.
func (p *printer) body(d delimiters, s Stmt) {
	_, isNop := s.(*NopStmt)
	switch {
	case isNop && p.notation.emptyBodies:
		p.write(d.open, d.close)
	case !p.multiline:
		p.node(d.open, s)
		p.write(d.close)
	default:
		p.write(strings.TrimRight(d.open, " "))
		p.indent++
		p.newLine()
		s.format(p)
		p.indent--
		p.newLine()
		p.write(strings.TrimLeft(d.close, " "))
	}
}

func (p *printer) sequence(stmts []Stmt) {
	for i, s := range stmts {
		switch {
		case p.isFull():
			return
		case i > 0 && p.multiline:
			p.write(";")
			p.newLine()
		case i > 0:
			p.write("; ")
		}
		if _, isNested := s.(*CompStmt); isNested {
			p.body(delimiters{"{", "}"}, s)
		} else {
			s.format(p)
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

func (p *printer) operand(e Expr, inBrackets bool) {
	if !inBrackets {
		p.node("", e)
		return
	}
	p.node("(", e)
	p.write(")")
}

// tightest is the precedence of an expression that never needs brackets, such as a variable.
const tightest = 10

func (p *printer) precedenceOf(e Expr) int {
	switch e := e.(type) {
	case *NotExpr:
		return p.precedence("<") // "not x < 3" is a syntax error, so "not x" needs brackets in a comparison.
	case *Operation:
		return p.precedence(e.Rest[0].Op.String())
	}
	return tightest
}
