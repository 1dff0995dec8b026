package grammar

import (
	"slices"
	"strings"

	"github.com/toy/toy/grammar/internal/lexer"
	"github.com/toy/toy/grammar/internal/printed"
	"github.com/toy/toy/grammar/internal/source"
)

// translatePrinted replaces the tokens of a file, which a toString() method printed, by those of plain Toy.
func translatePrinted(file *lexer.File, settings string) *Diagnostic {
	kinds := map[lexer.Kind]printed.Kind{
		lexer.Name: printed.Word, lexer.Keyword: printed.Word, lexer.Number: printed.Number,
		lexer.String: printed.String, lexer.Symbol: printed.Symbol, lexer.Invalid: printed.Symbol,
	}
	var tokens []printed.Token
	for _, t := range file.Code() {
		tokens = append(tokens, printed.Token{
			Kind: kinds[t.Kind], Text: t.Value, Start: t.Span.Start, End: t.Span.End, Line: t.Line(),
		})
	}
	translation, refusal := printed.Translate(file.Source.Text(), tokens, givenVariables(settings))
	if refusal != nil {
		at := source.Range(file.Source, refusal.At.Start, refusal.At.End)
		code := Syntax
		if refusal.TooDeep {
			code = Limit
		}
		failure := Errorf(code, publicSpan(at), "%s", source.Escape(refusal.Reason, 200))
		failure.Hint = refusal.Hint
		return failure
	}
	end := file.Tokens[len(file.Tokens)-1]
	file.Tokens = nil
	for _, t := range translation {
		plain := lexer.Token{Kind: lexer.String, Value: t.Text}
		if t.Kind != printed.String {
			plain = lexer.ScanText(t.Text, lexer.Auto)[0]
		}
		span := source.Range(file.Source, t.Start, t.End)
		file.Tokens = append(file.Tokens, lexer.NewToken(plain.Kind, span, plain.Value))
	}
	file.Tokens = append(file.Tokens, end)
	file.Printed = true
	return nil
}

// givenVariables returns the variables in [Options.Settings], in the form that the package printed needs.
func givenVariables(settings string) map[string]string {
	given := map[string]string{}
	for setting := range strings.Lines(settings) {
		name, text, _ := strings.Cut(setting, "=")
		isString := slices.ContainsFunc(lexer.ScanText(text, lexer.Auto), func(t lexer.Token) bool {
			return t.Kind != lexer.Number && !t.Is("-", "true", "false")
		})
		given[strings.TrimSpace(name)] = ""
		if isString {
			given[strings.TrimSpace(name)] = "string"
		}
	}
	return given
}
