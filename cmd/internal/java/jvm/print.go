package jvm

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode/utf16"
)

const (
	lineWidth = 100
	indentBy  = "    "
	maxIndent = 40 // without it, the text of a long sum would grow with the square of its length
)

// A Printer writes terms as Java source code, and collects the imports that this code needs.
type Printer struct {
	// Sequence is the class of the compound statement. A chain of these is not indented deeper at each link.
	Sequence string

	imported map[string]string // the class that each simple name stands for
	hidden   []string
}

// Name returns the name to write for a class. It is the simple name, unless another class has taken that.
func (p *Printer) Name(class string) string {
	simple := SimpleName(class)
	if class == "java.lang."+simple {
		return simple
	}
	if p.imported == nil {
		p.imported = map[string]string{}
	}
	if p.imported[simple] == "" && strings.Contains(class, ".") {
		p.imported[simple] = class
	}
	if p.imported[simple] == class {
		return simple
	}
	return strings.ReplaceAll(class, "$", ".")
}

// Imports returns the import lines for all that has been written, in alphabetical order.
func (p *Printer) Imports() []string {
	var lines []string
	for _, class := range slices.Sorted(maps.Values(p.imported)) {
		lines = append(lines, "import "+strings.ReplaceAll(class, "$", ".")+";")
	}
	return lines
}

// Hidden returns the classes that were written but are not public, or whose constructor is not.
func (p *Printer) Hidden() []string { return slices.Compact(slices.Sorted(slices.Values(p.hidden))) }

// Line returns a term on one line.
func (p *Printer) Line(t Term) string {
	line, _ := p.lineWithin(t, math.MaxInt)
	return line
}

// lineWithin returns a term on one line, if that fits into the room. It stops as soon as the line is too long.
func (p *Printer) lineWithin(t Term, room int) (line string, fits bool) {
	line, arguments, end := p.parts(t)
	for i, argument := range arguments {
		if i > 0 {
			line += separator(t, " ")
		}
		if len(line) > room {
			return "", false
		}
		text, fits := p.lineWithin(argument, room-len(line))
		if !fits {
			return "", false
		}
		line += text
	}
	return line + end, len(line+end) <= room
}

// parts returns the text before the arguments of a term, the arguments, and the text after them.
func (p *Printer) parts(t Term) (start string, arguments []Term, end string) {
	switch t.Kind {
	case New, Static:
		return p.head(t) + "(", t.Arguments, ")"
	case Result:
		return p.Line(t.Arguments[0]) + "." + t.Text + "(", t.Arguments[1:], ")"
	case Instance:
		return p.Line(t.Arguments[0]) + " /* and then " + t.Text + "(", t.Arguments[1:], ") */"
	case List:
		return "new " + p.Name(t.Owner) + "<>(" + p.Name("java.util.List") + ".of(", t.Arguments, "))"
	case Array:
		return "new " + p.Name(t.Owner) + "[] {", t.Arguments, "}"
	case Filled:
		if len(t.Arguments) == 1 {
			return p.parts(t.Arguments[0])
		}
		return p.Line(t.Arguments[0]) + " {{ " + t.Text + "(", t.Arguments[1:], "); }}"
	}
	return p.atom(t), nil, ""
}

// separator returns what stands between two arguments. The space is a blank, or a new line with its indentation.
func separator(t Term, space string) string {
	if t.Kind == Filled {
		return ");" + space + t.Text + "("
	}
	return "," + space
}

// atom returns a term that is never split.
func (p *Printer) atom(t Term) string {
	switch t.Kind {
	case Field:
		return p.head(t)
	case Property:
		return p.Line(t.Arguments[0]) + "." + t.Text
	case ClassOf:
		return p.Name(t.Owner) + ".class"
	case Path:
		return p.Name("java.nio.file.Path") + ".of(" + quote(t.Text, '"') + ")"
	case String:
		return quote(t.Text, '"')
	case Char:
		return quote(t.Text, '\'')
	case Null:
		return "null"
	}
	return t.Text
}

// Block returns a term on as many lines as it needs.
func (p *Printer) Block(t Term) string {
	var text strings.Builder
	p.writeBlock(&text, t, "")
	return text.String()
}

func (p *Printer) writeBlock(text *strings.Builder, t Term, indent string) {
	if line, fits := p.lineWithin(t, lineWidth-len(indent)); fits && (t.Owner != p.Sequence || t.Owner == "") {
		text.WriteString(line)
		return
	}
	start, arguments, end := p.parts(t)
	text.WriteString(start)
	for i, argument := range arguments {
		inner := indent
		isNextLink := i > 0 && t.Owner == p.Sequence && argument.Owner == p.Sequence
		if !isNextLink && len(indent) < maxIndent {
			inner += indentBy
		}
		if i > 0 {
			text.WriteString(separator(t, "\n"+inner))
		} else {
			text.WriteString("\n" + inner)
		}
		p.writeBlock(text, argument, inner)
	}
	text.WriteString(end)
}

// head returns what stands before the arguments.
func (p *Printer) head(t Term) string {
	if t.Hidden {
		p.hidden = append(p.hidden, t.Owner)
	}
	if t.Kind == New && t.IsGeneric {
		return "new " + p.Name(t.Owner) + "<>"
	}
	if t.Kind == New {
		return "new " + p.Name(t.Owner)
	}
	return p.Name(t.Owner) + "." + t.Text
}

// quote returns a Java literal. It is in ASCII, so it means the same in a file of any encoding.
func quote(text string, mark rune) string {
	var quoted strings.Builder
	for _, unit := range utf16.Encode([]rune(text)) {
		switch r := rune(unit); {
		case r == mark || r == '\\':
			quoted.WriteString(`\` + string(r))
		case r < ' ':
			fmt.Fprintf(&quoted, `\%03o`, r)
		case r > '~':
			fmt.Fprintf(&quoted, `\u%04x`, r)
		default:
			quoted.WriteRune(r)
		}
	}
	return string(mark) + quoted.String() + string(mark)
}
