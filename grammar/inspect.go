package grammar

import (
	"reflect"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2"
	participlelexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/toy/toy/grammar/internal/layout"
	"github.com/toy/toy/grammar/internal/lexer"
	"github.com/toy/toy/grammar/internal/tagcheck"
)

// An Inspection shows what the parser itself does with a program. It is for a person who changes a grammar.
// Its texts are for people, and may change in any release.
type Inspection struct {
	Tokens []string // as the parser gets them: the place, the kind and the value, with tabs between them
	Trace  []string // each struct that the parser has tried, if that was asked for
	Tree   *Tree    // as far as the parser has come

	Err       error    // participle's own error, or nil if it has accepted the program
	OpenRules []string // the structs that had begun and had not ended at that error, from the outermost
	Mistakes  []string // in the tags of the grammar, whatever the program is
}

// Inspect parses src like [Parse], but with none of the checks and hints around the parser. It fails only if
// src is not text, or is too large or too deeply nested. A trace is made only for up to 10,000 tokens.
func Inspect(src *Source, options Options, trace bool) (*Inspection, *Diagnostic) {
	const maxTraced = 10_000
	tree, problem := tokenize(src, options)
	if problem != nil {
		return nil, problem
	}
	tokens, tooDeep := layout.Apply(tree.file)
	if tooDeep != nil {
		return nil, publicDiagnostic(tooDeep)
	}
	if trace && len(tokens) > maxTraced {
		return nil, Errorf(Limit, publicSpan(tokens[maxTraced].Span), "a trace can follow at most 10,000 tokens")
	}
	in := &Inspection{Tree: tree, Tokens: convertAll(tokens, describeToken)}
	switch tree.Lang {
	case Limp:
		tree.Limp = inspectWith(in, limpParser(), tokens, trace)
	case While:
		tree.While = inspectWith(in, whileParser(), tokens, trace)
	default:
		tree.Toy = inspectWith(in, toyParser(), tokens, trace)
	}
	return in, nil
}

// inspectWith fills in what a parser does with the tokens, and returns the root of the tree so far.
func inspectWith[Root any, R root[Root]](
	in *Inspection, parser *participle.Parser[Root], tokens []layout.Token, trace bool,
) *Root {
	in.Mistakes = tagcheck.Mistakes(reflect.TypeFor[Root](), parser.String(), lexer.Lang(in.Tree.Lang))
	if len(tokens) == 1 {
		return nil // The program is empty.
	}
	whole, _, err := parseBatches[Root, R](parser, tokens)
	if err != nil {
		in.Err = err
		in.OpenRules = openRules(reflect.ValueOf(whole))
	}
	if trace {
		t := &tracer{tokens: tokens}
		stream, _ := participlelexer.Upgrade(&tokenStream{rest: tokens}) // A tokenStream never fails.
		_, _ = parser.ParseFromLexer(stream, participle.Trace(t))        // We have the tree and the error already.
		in.Trace = t.lines(len(in.OpenRules))
	}
	return whole
}

// openRules returns the names of the structs in v that have begun and have not ended.
// participle gives a struct its EndPos only when the whole of it has matched.
func openRules(v reflect.Value) []string {
	switch {
	case v.Kind() == reflect.Slice && v.Len() > 0:
		return openRules(v.Index(v.Len() - 1))
	case v.Kind() != reflect.Pointer || v.IsNil():
		return nil
	}
	var inner []string
	for _, field := range v.Elem().Fields() {
		inner = append(inner, openRules(field)...)
	}
	end := v.Elem().FieldByName("EndPos")
	if inner == nil && (!end.IsValid() || !end.IsZero()) {
		return nil
	}
	return slices.Insert(inner, 0, v.Elem().Type().Name())
}

func describeToken(t layout.Token) string {
	parts := []string{publicSpan(t.Span).GoString(), className(t)}
	if t.Value != "" {
		parts = append(parts, t.Value)
	}
	if t.Added {
		parts = append(parts, "(added)")
	}
	return strings.Join(parts, "\t")
}

// className returns the kind of a token as the tags write it. They name a Keyword or a Symbol only by its value.
func className(t layout.Token) string {
	class := forParser(t).Type
	for name, known := range (*tokenStream).Symbols(nil) {
		if known == class {
			return name
		}
	}
	return map[lexer.Kind]string{lexer.Keyword: "Keyword", lexer.Symbol: "Symbol", lexer.Invalid: "Invalid"}[t.Kind]
}
