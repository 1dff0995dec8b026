package grammar

import (
	"cmp"

	"github.com/toy/toy/grammar/internal/lexer"
	"github.com/toy/toy/grammar/internal/source"
	"github.com/toy/toy/grammar/internal/syntaxerr"
)

// Options say how to read a program. With the zero value, its language is detected.
type Options struct {
	Lang Lang

	// Strict allows only the published grammars of Limp and While, without toy's additions.
	Strict bool

	// Printed reads Toy as students' toString() methods print it. The tree then has the tokens of plain Toy.
	Printed bool

	// Settings has a line such as "x=5" for each variable with a starting value. Only Printed needs it,
	// to tell such a variable from a string that was printed without quotes.
	Settings string
}

// Parse returns the tree of src. If the program has a syntax error, or is too large or too deeply nested,
// Parse also returns the first such problem. The tree is never nil. After an error it still has its language.
func Parse(src *Source, options Options) (*Tree, *Diagnostic) {
	tree, problem := tokenize(src, options)
	if problem != nil {
		return tree, problem
	}
	if !tree.Lang.IsToy() {
		options.Lang = tree.Lang // When we try the edit of a hint, it must not help by changing the language.
	}
	reparse := func(edited *source.Source) (*lexer.File, *syntaxerr.Error) {
		tree, problem := tokenize((*Source)(edited), options)
		if problem != nil {
			return tree.file, syntaxerr.Wrap(problem.internal())
		}
		return tree.file, tree.parse(options.Strict)
	}
	if failure := tree.parse(options.Strict); failure != nil {
		return tree, publicDiagnostic(syntaxerr.Explain(tree.file, failure, reparse))
	}
	tree.Warnings = append(tree.Warnings, convertAll(syntaxerr.Warnings(tree.file), publicDiagnostic)...)
	return tree, nil
}

// parse sets the root of a tree that has only tokens.
func (t *Tree) parse(strict bool) (failure *syntaxerr.Error) {
	switch t.Lang {
	case Limp:
		t.Limp, failure = parseWith(limpParser, t.file, strict)
	case While:
		t.While, failure = parseWith(whileParser, t.file, strict)
	default:
		t.Toy, failure = parseWith(toyParser, t.file, strict)
	}
	return failure
}

// Tokenize is the first half of [Parse]. It returns a tree that has its language and its tokens, but no root.
// It fails only if src is not text, is too large, or names an unknown language in a "// lang:" comment.
func Tokenize(src *Source, lang Lang) (*Tree, *Diagnostic) { return tokenize(src, Options{Lang: lang}) }

func tokenize(src *Source, options Options) (*Tree, *Diagnostic) {
	refusal := checkSource(src)
	if refusal != nil {
		src = NewSource(src.Name(), nil) // We go on without the text, so that the tree gets a language.
	}
	file := lexer.ScanFile(src.internal(), lexer.Lang(options.Lang))
	if options.Printed && refusal == nil && options.Lang.IsToy() {
		if problem := translatePrinted(file, options.Settings); problem != nil {
			file.Lang = cmp.Or(lexer.Lang(options.Lang), lexer.Untyped)
			return newTree(file), problem
		}
	}
	if options.Lang != Auto {
		return newTree(file), refusal
	}
	tree, problem := detectLanguage(file)
	return tree, cmp.Or(problem, refusal)
}

// checkSource returns an error for a source that cannot be a program.
func checkSource(src *Source) *Diagnostic {
	start := Span{Source: src}
	format := source.Format(src.internal())
	switch {
	case format != "":
		return Errorf(Syntax, start, "this is %s, not the text of a program", format).
			Hintf("copy the program into a text editor, and save it as plain text")
	case len(src.Text()) > MaxSize:
		return Errorf(Limit, start, "the program is larger than the size limit of 1 MiB")
	}
	return nil
}

// detectLanguage returns the tree for a file that was scanned as Toy. It scans the file again if it is not Toy.
func detectLanguage(file *lexer.File) (*Tree, *Diagnostic) {
	found := lexer.Detect(file)
	file.Lang = found.Lang
	if !found.Lang.IsToy() {
		file = lexer.ScanFile(file.Source, found.Lang)
	}
	tree := newTree(file)
	tree.MaybeTyped = found.MaybeTyped
	if found.Err != nil {
		return tree, Errorf(Syntax, publicSpan(found.Comment), "%v", found.Err)
	}
	if found.Doubt != nil {
		tree.Warnings = append(tree.Warnings, assumedLimp(publicSpan(found.Doubt.Span)))
	}
	return tree, nil
}

func assumedLimp(operator Span) *Diagnostic {
	d := Errorf(AssumedLanguage, operator, "this program is read as Limp, where 3 - 6 is 0 and 12/2*3 is 2")
	d.Warning = true
	return d.SuggestFlag("--lang", "",
		"say which you mean with --lang limp or --lang while, or end the file's name in .limp or .while")
}
