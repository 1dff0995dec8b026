package interp

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/internal/hint"
	"github.com/toy/toy/internal/syntax"
)

// The functions in this file improve hints by compiling the program again. A [hint.Budget] bounds that work.

// verifyHints tries the edit that each hint proposes. It drops the hint if the edit does not fix the problem.
// The function diagnose returns the diagnostics of an edited program. The result is what is left of the budget.
func verifyHints(diagnostics []*grammar.Diagnostic, diagnose func(*grammar.Source) []*grammar.Diagnostic) hint.Budget {
	var budget hint.Budget
	for _, d := range diagnostics {
		if d.Edit == nil || d.Code == grammar.Syntax { // The parser has tried its own edits.
			continue
		}
		if !budget.Allows(len(d.Span.Source.Text())) {
			d.DropHint()
		}
		d.Verify(diagnose)
	}
	return budget
}

// diagnose returns the errors and warnings of a text under these options.
func (o Options) diagnose(src *grammar.Source) []*grammar.Diagnostic {
	return diagnosticsOf(compile(src, o))
}

// diagnosticsOf returns the diagnostics in the result of a compilation, whether it failed or not.
func diagnosticsOf(p *Program, err error) []*grammar.Diagnostic {
	if refusal, ok := errors.AsType[*Refusal](err); ok {
		return refusal.Diagnostics
	}
	if p == nil {
		return nil
	}
	return p.warnings
}

// noteWhyTyped adds a note to a type error in a program that declares nothing. The student probably meant
// untyped Toy, so the note says which value made the program typed.
func noteWhyTyped(tree *grammar.Tree, typeError *grammar.Diagnostic) {
	tokens := tree.Tokens()
	cause := slices.IndexFunc(tokens, func(t grammar.Token) bool {
		return t.Kind == grammar.String || isKeyword(t, "true", "false")
	})
	declares := slices.ContainsFunc(tokens, func(t grammar.Token) bool { return isKeyword(t, "int", "bool", "string") })
	if cause < 0 || declares {
		return
	}
	const note = "%s on line %d makes this typed Toy, in which every variable is declared; " +
		"untyped Toy has no strings, true or false"
	at := tokens[cause].Span
	typeError.Notes = append(typeError.Notes, fmt.Sprintf(note, grammar.Excerpt(at.Text()), at.Line()))
}

func isKeyword(t grammar.Token, words ...string) bool {
	return t.Kind == grammar.Keyword && slices.Contains(words, t.Value)
}

// suggestPrinted adds the flag --printed to the hint of a refused program,
// if the text looks printed and compiles with that flag.
func suggestPrinted(src *grammar.Source, options Options, err error, budget hint.Budget) {
	refusal, refused := errors.AsType[*Refusal](err)
	if !refused || options.Printed || !refusal.Lang.IsToy() || !budget.Allows(len(src.Text())) {
		return
	}
	first, _ := errors.AsType[*grammar.Diagnostic](err)
	hasOtherFlag := first.Flag != nil // A hint suggests only one flag, and that one fits the error more closely.
	if hasOtherFlag || first.Code == grammar.AmbiguousBody || !looksPrinted(grammar.Scan(src, grammar.Auto)) {
		return
	}
	options.Printed = true
	if _, err := compile(src, options); err != nil {
		return
	}
	advice := "if a toString() printed this text, read it with --printed"
	if first.Hint != "" {
		advice = "or " + advice
	}
	first.SuggestFlag("--printed", "", advice)
}

// looksPrinted reports whether a text has signs that a person would hardly type. One strong sign is enough:
// the text begins with a bracket, has the name of a Java class, or has a "|" between statements.
// Weak signs are a ";" without a space after it, and a student's own name for a built-in.
func looksPrinted(tokens []grammar.Token) bool {
	const enoughWeakSigns = 3
	weakSigns := 0
	tokens = slices.DeleteFunc(tokens, func(t grammar.Token) bool { return t.Kind == grammar.Comment })
	for i, t := range tokens {
		startsWithBracket := i == 0 && slices.Contains([]string{"(", "[", "{"}, t.Value)
		if startsWithBracket || t.Value == "|" || t.Kind == grammar.Name && isClassName(t.Value) {
			return true
		}
		before := tokens[max(0, i-1)]
		isTight := before.Value == ";" && before.Span.End == t.Span.Start
		isOwnName := t.Value == "(" && before.Kind == grammar.Name && syntax.FindBuiltin(before.Value).Name == ""
		if isTight || isOwnName {
			weakSigns++
		}
	}
	return weakSigns >= enoughWeakSigns
}

func isClassName(name string) bool {
	endings := []string{"Stmt", "Statement", "Exp", "Expr", "Expression", "Type", "Value"}
	hasEnding := slices.ContainsFunc(endings, func(ending string) bool { return strings.HasSuffix(name, ending) })
	return hasEnding && unicode.IsUpper(rune(name[0]))
}
