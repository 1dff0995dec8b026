package lexer

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/toy/toy/grammar/internal/source"
	"github.com/toy/toy/internal/syntax"
)

// A Detection says which language a program is in.
type Detection struct {
	Lang Lang

	// MaybeTyped is true for a program such as Print(1 < 2), which names no variable.
	// Lang is then Untyped, but the program is typed Toy if it passes the type checker.
	MaybeTyped bool

	// Doubt is set if Limp was only a guess. It is the first operator that means something else in While.
	Doubt *Token

	// Err is set if a "// lang:" comment names no language. Comment is the place of that comment.
	Err     error
	Comment source.Span
}

// Detect finds the language of a file that was scanned as Toy.
// It looks first for a "// lang:" comment, then at the file's extension, and last at the code.
func Detect(f *File) Detection {
	for _, comment := range f.Comments {
		if key, name := comment.Directive(); key == "lang" {
			found := Detection{Lang: Untyped, Comment: comment.Span}
			found.Err = found.Lang.UnmarshalText([]byte(strings.TrimSpace(source.Plain(name))))
			return found
		}
	}
	byName, isKnown := languageOfName(f.Source.Name())
	switch {
	case !byName.IsToy():
		return Detection{Lang: byName}
	case !isKnown && indexOf(f.Tokens, ":=") >= 0 && !isMostlyToy(f.Tokens):
		return limpOrWhile(f.Tokens)
	case needsTypes(f.Tokens):
		return Detection{Lang: Typed}
	}
	return Detection{Lang: Untyped, MaybeTyped: !namesVariable(f.Tokens)}
}

// languageOfName returns the first language whose files have the extension of name.
func languageOfName(name string) (lang Lang, found bool) {
	extension := strings.ToLower(filepath.Ext(name))
	for _, lang := range Languages() {
		if slices.Contains(strings.Fields(lang.Properties().Extensions), extension) {
			return lang, true
		}
	}
	return Auto, false
}

// isMostlyToy reports whether more statements look like Toy than like Limp or While.
// Such a program is wrong in all three. But its mistake is the ":=", so the error must be there.
func isMostlyToy(tokens []Token) bool {
	votes := 0
	for i, t := range tokens[:len(tokens)-1] {
		next := tokens[i+1]
		startsStatement := i == 0 || tokens[i-1].Is(";", "{") || tokens[i-1].Line() < t.Line()
		isAssignment := t.Kind == Name && next.Is("=")
		isDeclaration := t.IsBasicType() && next.Kind == Name || t.Is("ref") && next.IsType()
		isBuiltin := t.Kind == Name && next.Is("(") && syntax.FindBuiltin(t.Value).Name != ""
		switch {
		case t.Is(":=") || isLimpWord(t):
			votes--
		case startsStatement && (isAssignment || isDeclaration || isBuiltin):
			votes++
		}
	}
	return votes > 0
}

func isLimpWord(t Token) bool {
	return t.Value == "endif" || t.Value == "endwhile" || t.Value == "skip"
}

// limpOrWhile decides between the two languages that assign with ":=".
// Only While has braces and a unary minus.
func limpOrWhile(tokens []Token) Detection {
	hasLimpKeyword := false
	for i, t := range tokens {
		isUnaryMinus := t.Is("-") && (i == 0 || !endsOperandOutsideToy(tokens[i-1]))
		if t.Is("{") || isUnaryMinus {
			return Detection{Lang: While}
		}
		hasLimpKeyword = hasLimpKeyword || isLimpWord(t)
	}
	if i := indexOf(tokens, "-", "/"); i >= 0 && !hasLimpKeyword {
		return Detection{Lang: Limp, Doubt: &tokens[i]}
	}
	return Detection{Lang: Limp}
}

// endsOperandOutsideToy is [Token.CanEnd] for Limp or While that was scanned as Toy.
// A word such as "as" is a keyword of Toy, but a name in those languages.
func endsOperandOutsideToy(t Token) bool {
	return t.CanEnd() || t.Kind == Keyword && !slices.Contains(Keywords(Limp), t.Span.Text())
}

func indexOf(tokens []Token, values ...string) int {
	return slices.IndexFunc(tokens, func(t Token) bool { return t.Is(values...) })
}

// needsTypes reports whether there is a token that only typed Toy has.
func needsTypes(tokens []Token) bool {
	for i, t := range tokens {
		if t.IsType() || t.Is("true", "false") || t.Kind == String && !isFileName(tokens, i) {
			return true
		}
	}
	return false
}

// isFileName reports whether token i is the string in openRFile(v, "name").
func isFileName(tokens []Token, i int) bool {
	return i >= 4 && syntax.FindBuiltin(tokens[i-4].Value).Name == "openRFile" &&
		tokens[i-3].Is("(") && tokens[i-2].Kind == Name && tokens[i-1].Is(",")
}

// namesVariable reports whether some name is neither a built-in nor a procedure.
// The last token must be the End token.
func namesVariable(tokens []Token) bool {
	for i, t := range tokens {
		if t.Kind != Name {
			continue
		}
		isProcedure := i > 0 && tokens[i-1].Is("call", "procedure")
		isCalled := tokens[i+1].Is("(") && (isProcedure || syntax.FindBuiltin(t.Value).Name != "")
		if !isCalled {
			return true
		}
	}
	return false
}
