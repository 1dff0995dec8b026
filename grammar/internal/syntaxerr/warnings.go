package syntaxerr

import (
	"slices"
	"strings"

	"github.com/toy/toy/grammar/internal/diag"
	"github.com/toy/toy/grammar/internal/lexer"
	"github.com/toy/toy/grammar/internal/source"
)

// In Python, "n // 2" is a division. In our languages it is n and a comment, so the program runs and
// gives a wrong result. This file finds comments that were probably meant as divisions.

// Warnings returns a warning for each comment of a parsed file that was probably meant as a division.
func Warnings(file *lexer.File) (warnings []*diag.Diagnostic) {
	var variables map[string]bool
	for _, comment := range file.Comments {
		if !followsOperand(file, comment) {
			continue
		}
		if variables == nil {
			variables = namesIn(file)
		}
		divisor := arithmeticIn(comment, file.Lang, variables)
		if divisor != nil && wantsDivisor(assignmentBefore(file, comment), divisor) {
			warning := notDivision(comment).Diagnostic
			warning.Code = diag.LikelySlip
			warning.Warning = true
			warnings = append(warnings, warning)
		}
	}
	return warnings
}

// divisionsInComments returns an error for each comment near e that may be a division and that hides
// a bracket from the parser, as in "Print(n // 2)".
func divisionsInComments(file *lexer.File, e *Error) (found []*Error) {
	for _, comment := range file.Comments {
		distance := comment.Span.Start - e.Span.Start
		if max(distance, -distance) >= searchRadius || !followsOperand(file, comment) {
			continue
		}
		text := comment.Value
		if strings.Count(text, ")")+strings.Count(text, "{") > strings.Count(text, "(") {
			found = append(found, onLineOf(e, notDivision(comment)))
		}
	}
	return found
}

func notDivision(comment lexer.Token) *Error {
	slashes := source.Range(comment.Span.Source, comment.Span.Start, comment.Span.Start+len("//"))
	return errorIn(slashes, "'//' starts a comment, so nothing is divided here").
		hint("'/' divides, and drops the remainder").propose(slashes, "/")
}

// followsOperand reports whether a comment comes after an operand, with at most one space between them.
func followsOperand(file *lexer.File, comment lexer.Token) bool {
	next := file.IndexAt(comment.Span.Start)
	if next == 0 || !strings.HasPrefix(comment.Value, "//") {
		return false
	}
	before := file.Tokens[next-1]
	isOperand := before.Kind == lexer.Name || before.Kind == lexer.Number || before.Is(")")
	return isOperand && before.Line() == comment.Line() && comment.Span.Start-before.Span.End <= 1
}

func namesIn(file *lexer.File) map[string]bool {
	names := map[string]bool{}
	for _, t := range file.Tokens {
		if t.Kind == lexer.Name {
			names[t.Value] = true
		}
	}
	return names
}

// arithmeticIn returns the tokens inside a comment, up to the end of a statement.
// It returns nil unless they are arithmetic on numbers and on the given variables.
func arithmeticIn(comment lexer.Token, lang lexer.Lang, variables map[string]bool) []lexer.Token {
	tokens := lexer.ScanText(strings.TrimPrefix(comment.Value, "//"), lang)
	endsStatement := func(t lexer.Token) bool {
		return t.Is(";", "}") || t.Kind == lexer.Comment || t.Kind == lexer.Keyword && t.EndsList()
	}
	if end := slices.IndexFunc(tokens, endsStatement); end >= 0 {
		tokens = tokens[:end]
	}
	wantsOperand := true
	for _, t := range tokens {
		switch {
		case wantsOperand && (t.Kind == lexer.Number || t.Kind == lexer.Name && variables[t.Value]):
			wantsOperand = false
		case !wantsOperand && t.Is("+", "-", "*", "/"):
			wantsOperand = true
		case wantsOperand && !t.Is("("), !wantsOperand && !t.Is(")"):
			return nil
		}
	}
	if wantsOperand {
		return nil
	}
	return tokens
}

// An assignment is the statement before a comment.
type assignment struct {
	variable  string
	value     []lexer.Token // empty if there is no such assignment
	operators int           // how many the value has outside brackets
}

// assignmentBefore returns the assignment that ends just before a comment, on the same line.
func assignmentBefore(file *lexer.File, comment lexer.Token) assignment {
	tokens := file.Tokens[:file.IndexAt(comment.Span.Start)]
	depth, operators := 0, 0
	for i := len(tokens) - 1; i > 0 && len(tokens)-i <= searchRadius; i-- {
		switch t := tokens[i]; {
		case t.Is("=", ":=") && depth == 0:
			return assignment{tokens[i-1].Value, tokens[i+1:], operators}
		case t.Is(")"):
			depth++
		case t.Is("("):
			depth--
		case t.Is(";", "{", "}", "=", ":=") || t.Kind == lexer.Keyword || t.Line() < comment.Line():
			return assignment{}
		case depth == 0 && t.IsOperator():
			operators++
		}
	}
	return assignment{}
}

// wantsDivisor reports whether the writer of the assignment probably meant to divide by the comment.
// People also use a comment to note the result, as in "x = a + b // 5". That must get no warning.
func wantsDivisor(a assignment, divisor []lexer.Token) bool {
	if len(a.value) == 0 {
		return false
	}
	last := a.value[len(a.value)-1]
	if len(divisor) > 1 || divisor[0].Kind != lexer.Number {
		isOtherVariable := func(t lexer.Token) bool { return t.Kind == lexer.Name && t.Value != a.variable }
		return slices.ContainsFunc(divisor, isOtherVariable) && (last.Kind != lexer.Number || a.operators > 0)
	}
	number := divisor[0].Value
	switch {
	case last.Is(")"): // "(a + b) // 2" is a division, but "rH(p) // 2" is a note.
		open := slices.IndexFunc(a.value, func(t lexer.Token) bool { return t.Is("(") })
		return open <= 0 || a.value[open-1].Kind != lexer.Name
	case last.Kind == lexer.Name: // "n // 2"
		return a.operators == 0
	}
	return a.operators == 0 && len(last.Value) > len(number) && number != "0" // "100 // 7"
}
