package grammar

import (
	"slices"

	"github.com/toy/toy/grammar/internal/lexer"
	"github.com/toy/toy/grammar/internal/source"
	"github.com/toy/toy/grammar/internal/syntaxerr"
)

// ParseExpr reads src as one expression of lang, which must not be Auto. The tree holds one assignment,
// whose value is the expression. The variable of that assignment is made up. After an error the tree is nil.
func ParseExpr(src *Source, lang Lang) (*Tree, *Diagnostic) {
	tree, problem := parseExpression(src, func(src *Source) (*Tree, *Diagnostic) { return Tokenize(src, lang) })
	if problem != nil {
		return nil, problem
	}
	return tree, nil
}

// ParseLexp is like [ParseExpr], but for Lexp. A program in Lexp is one expression of Limp, and no word
// is reserved in it. The tree is never nil.
func ParseLexp(src *Source) (*Tree, *Diagnostic) { return parseExpression(src, tokenizeLexp) }

func tokenizeLexp(src *Source) (*Tree, *Diagnostic) {
	tree, problem := Tokenize(src, Limp)
	for i, t := range tree.file.Tokens {
		if t.Kind == lexer.Keyword {
			tree.file.Tokens[i].Kind = lexer.Name
		}
	}
	return tree, problem
}

func parseExpression(src *Source, tokenize func(*Source) (*Tree, *Diagnostic)) (*Tree, *Diagnostic) {
	parse := func(src *Source) (*Tree, *syntaxerr.Error) {
		tree, problem := tokenize(src)
		if problem != nil {
			return tree, syntaxerr.Wrap(problem.internal())
		}
		return tree, tree.parseAsAssignment()
	}
	reparse := func(edited *source.Source) (*lexer.File, *syntaxerr.Error) {
		tree, failure := parse((*Source)(edited))
		return tree.file, failure
	}
	tree, failure := parse(src)
	return tree, publicDiagnostic(syntaxerr.Explain(tree.file, failure, reparse))
}

// parseAsAssignment puts a variable and "=" before the tokens, so that the usual grammar can parse them.
func (t *Tree) parseAsAssignment() *syntaxerr.Error {
	if failure := syntaxerr.CheckExpression(t.file); failure != nil {
		return failure
	}
	start := source.Span{Source: t.file.Source}
	variable := lexer.NewToken(lexer.Name, start, "(it)")
	assign := lexer.NewToken(lexer.Symbol, start, t.Lang.Properties().Assign)
	t.file.Tokens = slices.Insert(t.file.Tokens, 0, variable, assign)
	return t.parse(false)
}
