package compare

import (
	"iter"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/logs/search"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/internal/syntax"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// This file tries other programs that a toString() might print as the same text. Many print both
// (2 + 3) * 5 and 2 + (3 * 5) as 2 + 3 * 5, and many do not show where the body of a loop ends.
// If such a variant can reach the entry, we cannot call the entry wrong.

// fitsOtherBrackets reports whether the entry is possible with other brackets in a statement on the way to it.
// It also reports true if there are too many variants to try.
func (dg *diagnosis) fitsOtherBrackets(e expectation) bool {
	const budget = 2_000_000 // entries to match, for all variants together
	source := dg.program.Source().Text()
	tried := map[int]bool{}
	spent := 0
	for _, step := range e.path {
		if step.Rule == rule.Comp || tried[step.Span.Start] {
			continue
		}
		tried[step.Span.Start] = true
		for variant := range dg.variantsOf(source, step) {
			spent += max(e.Entry, budget/1000)
			if spent > budget || dg.searchIn(variant, 1).Agrees {
				return true
			}
		}
		if step.Number >= e.step.Number {
			break
		}
	}
	return false
}

// variantsOf yields the text of a program with other brackets in the statement of one step.
func (dg *diagnosis) variantsOf(source string, step interp.Step) iter.Seq[string] {
	return func(yield func(string) bool) {
		before := source[:step.Span.Start]
		head, _, _ := strings.Cut(step.Span.Text(), "{")
		for variant := range bracketings(head, 2) {
			if !yield(before + variant + source[len(before)+len(head):]) {
				return
			}
		}
		if !dg.reading.hasOpenBody || !isLoop(step) || !strings.HasSuffix(step.Span.Text(), "}") {
			return
		}
		unclosed, after := source[:step.Span.End-1], source[step.Span.End:]
		for _, end := range statementEnds(after) {
			if !yield(unclosed + after[:end] + "}" + after[end:]) {
				return
			}
		}
	}
}

// statementEnds returns where each statement of a text ends, up to the end of the block that the text begins in.
func statementEnds(text string) (ends []int) {
	depth := 0
	for _, token := range scan(text) {
		if token.Kind != grammar.Symbol {
			continue
		}
		depth += oneIf(token.Value == "(" || token.Value == "{") - oneIf(token.Value == ")" || token.Value == "}")
		if token.Span.Start > 0 && (depth < 0 || depth == 0 && token.Value == ";") {
			ends = append(ends, token.Span.Start)
		}
		if depth < 0 {
			return ends
		}
	}
	return append(ends, len(text))
}

// bracketings yields a text with more pairs of brackets, up to the given number. Each pair is around a part of a chain
// of operators.
func bracketings(text string, pairs int) iter.Seq[string] {
	return func(yield func(string) bool) {
		tokens := scan(text)
		for first := range tokens {
			for _, last := range chainEnds(tokens, first) {
				start, end := tokens[first].Span.Start, tokens[last].Span.End
				variant := text[:start] + "(" + text[start:end] + ")" + text[end:]
				if !yield(variant) {
					return
				}
				if pairs == 1 {
					continue
				}
				for deeper := range bracketings(variant, pairs-1) {
					if !yield(deeper) {
						return
					}
				}
			}
		}
	}
}

// chainEnds returns the tokens at which a part of a chain such as a + b * c may end, if it starts at tokens[first].
// The part has an operator inside it, and another one before or after it.
func chainEnds(tokens []grammar.Token, first int) (ends []int) {
	is := func(i int, values string) bool {
		isCode := i >= 0 && i < len(tokens) && tokens[i].Kind != grammar.String
		return isCode && slices.Contains(strings.Fields(values), tokens[i].Value)
	}
	isOperator := func(i int) bool { return i >= 0 && i < len(tokens) && syntax.PrecedenceOf(tokens[i].Value) > 0 }
	if !isOperator(first-1) && !is(first-1, "( , = ? :") {
		return nil
	}
	depth, hasOperator := 0, false
	for i := first; i < len(tokens); i++ {
		depth += oneIf(is(i, "(")) - oneIf(is(i, ")"))
		if depth < 0 || depth == 0 && is(i, ", ; = ? :") {
			break
		}
		hasOperator = hasOperator || depth == 0 && isOperator(i)
		endsOperand := depth == 0 && !isOperator(i) && !is(i+1, "(")
		if hasOperator && endsOperand && (isOperator(first-1) || isOperator(i+1)) {
			ends = append(ends, i)
		}
	}
	return ends
}

// searchIn searches again with a changed program text. It tries to go the given number of entries further than the
// first search did.
func (dg *diagnosis) searchIn(text string, entries int) search.Result {
	options := dg.language
	options.Lang, options.NoCheck, options.Strict = dg.program.Lang(), true, false
	program, err := interp.Compile(grammar.NewSource("", []byte(text)), options)
	if err != nil {
		return search.Result{}
	}
	changed := *dg.logCheck
	changed.program, changed.seenValues = program, map[string]bool{}
	mode := search.Mode{ByID: dg.Furthest.Mode().ByID}
	if dg.facts.forks {
		mode.Pace = search.Dense
	}
	return search.Run(dg.ctx, changed.firstEntries(dg.Furthest.Entry+entries), mode)
}
