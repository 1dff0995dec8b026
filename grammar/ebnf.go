package grammar

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/toy/toy/internal/syntax"
)

// The parts of the notes that follow a grammar. They are in a comment that participle's own tools can skip.
const (
	commonNotes = "\n/* A spare \";\" is skipped. <number> is decimal digits.\n   "
	limpName    = "<name> is a letter, then letters and digits. It is not a keyword."
	usualName   = "<name> is letters, digits and _. It does not begin with a digit, and it is not a keyword."

	toyNotes = `
   <operator> = %s .
   <function> = %s .
   <string> is text between " or ' on one line, and <lineend> is the end of a procedure's line.
   Keywords and functions may be in any letter case. A line end or a "}" may stand for ";".
   A Group must close with the kind of bracket that opened it. A Procedure must be at the top level.
   Comparisons do not chain, and "not" may not come directly before one.
   Only %s may be functions in an Operand. They may not be a Stmt.
   Each function has these names and takes these arguments, where v is a variable, e an expression and s a string:
%s */`
)

// EBNF returns the grammar of a language, as its parser has it.
// A comment at the end gives the rules that the grammar does not show.
func EBNF(lang Lang) string {
	switch lang {
	case Limp:
		return limpParser().String() + commonNotes + limpName + " */"
	case While:
		return whileParser().String() + commonNotes + usualName + " */"
	}
	return toyParser().String() + commonNotes + usualName + notesOnToy()
}

func notesOnToy() string {
	var operators, functions, values, calls []string
	for _, operator := range syntax.Operators() {
		operators = append(operators, strconv.Quote(operator.Text))
	}
	for _, b := range syntax.Builtins() {
		functions = append(functions, strconv.Quote(b.Name))
		calls = append(calls, "   "+strings.TrimSpace(b.Name+" "+b.Aliases)+": "+b.Forms)
		if b.IsValue {
			values = append(values, b.Name)
		}
	}
	return fmt.Sprintf(toyNotes, strings.Join(operators, " | "), strings.Join(functions, " | "),
		strings.Join(values, " and "), strings.Join(calls, "\n"))
}
