package lsp

import (
	"encoding/json"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/toy/toy/cmd/internal/edit/analysis"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/internal/syntax"
)

// tokenTypes returns the kinds of token that the editor gives colours to.
func tokenTypes() []string {
	return []string{"variable", "keyword", "number", "string", "comment", "operator", "type", "function"}
}

// semanticTokens describes each token by five numbers: its line and its start, both counted from the token
// before it, and then its length, its type and its modifiers. A comment of several lines is several tokens.
func (d *document) semanticTokens(documentParams) (json.RawMessage, *failure) {
	data := []int{}
	var previous position
	var tokens []analysis.Highlight
	if len(d.Source.Text()) <= grammar.MaxSize {
		tokens = d.Highlights()
	}
	for i, token := range tokens {
		typ := slices.Index(tokenTypes(), typeOf(tokens, i, d.Lang))
		at := rangeOf(token.Range).Start
		for line := range strings.SplitSeq(token.Span.Text(), "\n") {
			if typ >= 0 && line != "" {
				if at.Line > previous.Line {
					previous.Character = 0
				}
				length := len(utf16.Encode([]rune(line)))
				data = append(data, at.Line-previous.Line, at.Character-previous.Character, length, typ, 0)
				previous = at
			}
			at = position{Line: at.Line + 1}
		}
	}
	return encode(semanticTokens{data}), nil
}

// typeOf returns the type of token i. For punctuation it returns a text that is not one of the tokenTypes.
func typeOf(tokens []analysis.Highlight, i int, lang grammar.Lang) string {
	token, before, next := tokens[i], tokens[max(i-1, 0)], tokens[min(i+1, len(tokens)-1)]
	isProcedure := before.Kind == grammar.Keyword && (before.Value == "call" || before.Value == "procedure")
	isBuiltin := lang.IsToy() && next.Value == "(" && syntax.FindBuiltin(token.Value).Name != ""
	switch {
	case token.Kind == grammar.Name && (isProcedure || isBuiltin):
		return "function"
	case token.Kind == grammar.Name:
		return "variable"
	case token.Kind == grammar.Keyword && slices.Contains([]string{"int", "bool", "string", "ref"}, token.Value):
		return "type"
	case token.Kind == grammar.Symbol && !strings.ContainsAny(token.Value, "(){};,"):
		return "operator"
	}
	return token.Kind.String()
}
