package grammar

import "github.com/toy/toy/grammar/internal/printed"

// translate replaces the tokens of t, which were printed by a toString(), with those of plain Toy.
func (t *Tree) translate() *Diagnostic {
	kinds := map[Kind]printed.Kind{Name: printed.Word, Keyword: printed.Word, Number: printed.Number, String: printed.String, Symbol: printed.Symbol, Invalid: printed.Symbol}
	var tokens []printed.Token
	for _, token := range t.Tokens() {
		tokens = append(tokens, printed.Token{Kind: kinds[token.Kind], Text: token.Value, Start: token.Span.Start, End: token.Span.End, Line: int(token.line)})
	}
	plain, refusal := printed.Translate(t.Source.text, tokens)
	if refusal != nil {
		return Errorf(Syntax, Span{t.Source, refusal.At.Start, refusal.At.End}, "%s", escaped(refusal.Reason, 200))
	}
	last := t.tokens[len(t.tokens)-1]
	t.tokens = nil
	for _, p := range plain {
		token := Token{Kind: String, Span: Span{t.Source, p.Start, p.End}, Value: p.Text}
		if p.Kind != printed.String {
			s := scanner{src: &Source{text: p.Text}, keywords: keywords(Auto), symbols: symbols(Auto)}
			token.Kind, token.Value, _ = s.token()
		}
		line, column := token.Span.Position()
		token.line, token.column = int32(line), int32(column)
		t.tokens = append(t.tokens, token)
	}
	t.tokens, t.printed = append(t.tokens, last), true
	return nil
}
