package answer

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/view/syntaxtree"
	"github.com/toy/toy/grammar"
)

// A tokenLayout is a list with one token in each line.
type tokenLayout struct {
	frame
	isToken      map[string]bool            // the shapes that we have seen
	kinds        map[syntaxtree.Kind]string // the interpreter's name for each kind that we have seen
	hasMoreAfter bool                       // What follows the list looks like tokens too.
}

// endMarker matches the shape of a token that some scanners add at the end of a line or of the file.
var endMarker = lazy.Regexp(`\b(eof|eol|newline)\b`)

func (t *tokenLayout) learn(lines []line, places []int, tokens []Item) bool {
	t.frame = frameOf(lineOfNumber(lines, places, tokens))
	t.isToken = map[string]bool{}
	t.kinds = map[syntaxtree.Kind]string{}
	for i, token := range tokens {
		l := lines[places[i]]
		t.isToken[l.shape] = true
		t.kinds[token.Kind] = kindName(l, token)
		if !t.shows(l, token) {
			return false
		}
	}
	return true
}

// readTokens returns the lines that may be tokens, and the lines after the tokens that are right.
func (l *Layout) readTokens(lines []line, want []Item) (tokens, rest []line) {
	rest = lines
	right := 0
	for i, at := range lines {
		if l.isNoise(at) {
			continue
		}
		if right == len(tokens) && right < len(want) && l.tokens.shows(at, want[right]) {
			right++
			rest = lines[i+1:]
		}
		tokens = append(tokens, at)
	}
	return tokens, rest
}

func (t *tokenLayout) compare(want Expected, got []line) Difference {
	tokens := want.Tokens
	i := 0
	for i < min(len(tokens), len(got)) && t.shows(got[i], tokens[i]) {
		i++
	}
	isToken := i < len(got) && t.looksLikeToken(got[i])
	var d Difference
	switch {
	case i == len(tokens) && isToken && !t.hasMoreAfter && !slices.Contains(want.Parts, Tree):
		d.Problem = "There is a token after the last one."
	case i == len(tokens):
		return d
	case isToken:
		d.Problem = fmt.Sprintf("Token %d should be '%s'.", i+1, grammar.Excerpt(tokens[i].Text))
	default:
		d.Problem = fmt.Sprintf("Token %d, '%s', is missing.", i+1, grammar.Excerpt(tokens[i].Text))
		d.IsAbsent = true
	}
	const linesBefore = 2
	first := max(0, i-linesBefore)
	d.Expected = Expected{Tokens: tokens[first:min(i+1, len(tokens))]}.Text(Tokens)
	d.Got = linesText(got[first:min(i+1, len(got))])
	return d
}

// looksLikeToken tells a token from a message. The token's text may be a word that the program does not have.
func (t *tokenLayout) looksLikeToken(l line) bool {
	for shape := range t.isToken {
		if strings.Contains(l.shape, shape) && len(strings.Fields(l.shape)) <= len(strings.Fields(shape))+1 {
			return true
		}
	}
	return l.hasProgramWord
}

// kindName returns what a line calls the kind of its token. Some scanners use a number.
func kindName(l line, token Item) string {
	if strings.ContainsFunc(l.shape, unicode.IsLetter) && !strings.Contains(l.shape, token.Text) {
		return l.shape
	}
	return withoutSpaces(strings.Replace(l.text, token.Text, "", 1))
}

// compareKinds requires a line for each token. The kinds may have any names, and each symbol or keyword may have its
// own. But two kinds may not share a name.
func (t *tokenLayout) compareKinds(tokens []Item, got []line) Difference {
	kindWithName := map[string]syntaxtree.Kind{}
	for _, kind := range []syntaxtree.Kind{syntaxtree.Symbol, syntaxtree.Identifier, syntaxtree.Number} {
		if name, isKnown := t.kinds[kind]; isKnown {
			kindWithName[name] = kind
		}
	}
	for i, token := range tokens {
		name := kindName(got[i], token)
		other, isTaken := kindWithName[name]
		usual, isKnown := t.kinds[token.Kind]
		isRenamed := token.isAtom() && isKnown && name != usual && got[i].shape == name
		if isTaken && other != token.Kind || isRenamed {
			return Difference{
				Problem:  fmt.Sprintf("The kind of '%s' is wrong, or is not told apart from another kind.", token.Text),
				Expected: Expected{Tokens: tokens[i : i+1]}.Text(Tokens),
				Got:      got[i].text,
			}
		}
		kindWithName[name] = token.Kind
	}
	return Difference{}
}
