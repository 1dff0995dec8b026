package printed

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// This file finds the words that can be understood only by looking at the whole text.

// joinClosingWords makes one word of two such as END IF.
func (r *reader) joinClosingWords() (tokens []Token) {
	for i, t := range r.tokens {
		before := r.tokens[max(0, i-1)]
		if before.is("end") && before.Line == t.Line && t.is(closable()...) {
			tokens[len(tokens)-1] = Token{Word, before.Text + "_" + t.Text, before.Start, t.End, t.Line, nil}
		} else {
			tokens = append(tokens, t)
		}
	}
	return tokens
}

// closable returns the keywords whose statements may end with a closing word.
func closable() []string { return []string{"if", "while", "for", "fork"} }

// markClosingWords finds words such as END_WHILE and endif, and turns each into a symbol such as "end while".
// They count only if the text has one for each statement of that kind.
func (r *reader) markClosingWords() {
	r.closed = map[string]bool{}
	places := map[string][]int{}
	for i, t := range r.tokens {
		if t.Kind == Word {
			word := strings.ReplaceAll(keyword(t), "_", "")
			places[word] = append(places[word], i)
		}
	}
	for _, word := range closable() {
		closers := places["end"+word]
		if len(closers) != len(places[word]) {
			continue
		}
		for _, i := range closers {
			r.tokens[i].Kind = Symbol
			r.tokens[i].Text = "end " + word
			r.closed[word] = true
		}
	}
}

var capitals = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[A-Z][A-Z_]+`) })

// splitOperators takes apart the words such as vMINUS1, which Java prints for left + operator + right if the operator
// is an enum.
func (r *reader) splitOperators() (tokens []Token) {
	words := map[string]bool{"true": true, "false": true}
	assigned := map[string]bool{}
	for i, t := range r.tokens {
		if t.Kind == Word {
			words[t.Text] = true
			assigned[t.Text] = assigned[t.Text] || r.tokens[i+1].is("=")
		}
	}
	for i, t := range r.tokens {
		before := r.tokens[max(0, i-1)]
		followsOperand := before.End == t.Start && (before.Kind == Number || before.is(")"))
		if t.Kind == Word && capitals().MatchString(t.Text) && !assigned[t.Text] {
			tokens = append(tokens, splitWord(t, words, followsOperand, r.tokens[i+1].is("("))...)
		} else {
			tokens = append(tokens, t)
		}
	}
	return tokens
}

// splitWord returns the operands and operators in a word, or just the word if that is not certain. Each operand must
// be a number or one of the words of the text. An operand may also stand before the word, or go on after it.
func splitWord(t Token, words map[string]bool, followsOperand, goesOn bool) []Token {
	const longest = 100
	if len(t.Text) > longest {
		return []Token{t}
	}
	piece := func(from, to int) Token {
		part := Token{Word, t.Text[from:to], t.Start + from, min(t.Start+to, t.End), t.Line, nil}
		if strings.Trim(part.Text, "0123456789") == "" {
			part.Kind = Number
		}
		return part
	}
	bounds := slices.Concat([]int{0}, slices.Concat(capitals().FindAllStringIndex(t.Text, -1)...), []int{len(t.Text)})
	var pieces []Token
	for i := range len(bounds) - 1 {
		part := piece(bounds[i], bounds[i+1])
		fits := part.Text != "" && (part.Kind == Number || words[part.Text])
		switch {
		case i%2 == 1:
			fits = operatorNamed(part) != "" && !reachesInto(t.Text, bounds[i-1:i+3], words)
		case i == 0:
			fits = fits || part.Text == "" && followsOperand
		case i == len(bounds)-2:
			fits = fits || goesOn
		}
		if !fits {
			return []Token{t}
		}
		pieces = append(pieces, part)
	}
	return slices.DeleteFunc(pieces, func(part Token) bool { return part.Text == "" })
}

// reachesInto reports whether an operand may take some of the capitals of its operator, as vR does in vRMINUS1.
// The four bounds are those of the left operand, the operator and the right operand.
func reachesInto(text string, bounds []int, words map[string]bool) bool {
	for cut := bounds[1] + 1; cut < bounds[2]; cut++ {
		if words[text[bounds[0]:cut]] || words[text[cut:bounds[3]]] {
			return true
		}
	}
	return false
}
