package jvm

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf16"
)

const (
	lineWidth = 100
	indentBy  = "    "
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
	var arguments []string
	for _, argument := range t.Arguments {
		arguments = append(arguments, p.Line(argument))
	}
	switch t.Kind {
	case New, Static:
		return p.head(t) + "(" + strings.Join(arguments, ", ") + ")"
	case Field:
		return p.head(t)
	case ClassOf:
		return p.Name(t.Owner) + ".class"
	case Method:
		return fmt.Sprintf("%s /* and then %s(%s) */", arguments[0], t.Text, strings.Join(arguments[1:], ", "))
	case List:
		return "new ArrayList<>(List.of(" + strings.Join(arguments, ", ") + "))"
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

// Block returns a term on as many lines as it needs. The lines after the first start with indent.
func (p *Printer) Block(t Term, indent string) string {
	var text strings.Builder
	p.writeBlock(&text, t, indent)
	return text.String()
}

func (p *Printer) writeBlock(text *strings.Builder, t Term, indent string) {
	if len(t.Arguments) == 0 || t.Owner != p.Sequence && len(indent)+len(p.Line(t)) <= lineWidth {
		text.WriteString(p.Line(t))
		return
	}
	text.WriteString(p.head(t) + "(")
	for i, argument := range t.Arguments {
		inner := indent + indentBy
		if i > 0 {
			text.WriteString(",")
			if t.Owner == p.Sequence && argument.Owner == p.Sequence {
				inner = indent
			}
		}
		text.WriteString("\n" + inner)
		p.writeBlock(text, argument, inner)
	}
	text.WriteString(")")
}

// head returns what stands before the arguments.
func (p *Printer) head(t Term) string {
	if t.Hidden {
		p.hidden = append(p.hidden, t.Owner)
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
