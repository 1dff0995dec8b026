package grammar

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// A Lang is one of the four languages, or Auto.
type Lang string

// The languages.
const (
	Auto    Lang = "" // tell the language from the program
	Untyped Lang = "untyped"
	Typed   Lang = "typed"
	Limp    Lang = "limp"
	While   Lang = "while"
)

// UnmarshalText sets l to the language of that name, in any letter case.
func (l *Lang) UnmarshalText(name []byte) error {
	lang := Lang(strings.ToLower(string(name)))
	if !slices.Contains([]Lang{Untyped, Typed, Limp, While}, lang) {
		return fmt.Errorf("there is no language called '%s': choose untyped, typed, limp or while", Excerpt(string(name)))
	}
	*l = lang
	return nil
}

// Title returns the language's name as a sentence would have it.
func (l Lang) Title() string {
	switch l {
	case Limp:
		return "Limp"
	case While:
		return "While"
	case Auto:
		return "Toy"
	}
	return string(l) + " Toy"
}

func (l Lang) isToy() bool { return l != Limp && l != While }

func (l Lang) assignSymbol() string {
	if l.isToy() {
		return "="
	}
	return ":="
}

// family is Title without the difference between typed and untyped Toy.
func (l Lang) family() string {
	if l.isToy() {
		return "Toy"
	}
	return l.Title()
}

// Directives returns the keys of the comments that toy itself reads: the language, and what a suite expects.
func Directives() []string { return strings.Fields("out var heap steps error warning flags lang") }

// Directive splits a comment of the form "// key: text". The text is what
// follows the colon and one space. For any other token, key is "".
func (t Token) Directive() (key, text string) {
	body, isLine := strings.CutPrefix(t.Value, "//")
	key, text, found := strings.Cut(body, ":")
	if t.Kind != Comment || !isLine || !found {
		return "", ""
	}
	for _, space := range []string{" ", "\u00a0", "\t"} {
		if rest, cut := strings.CutPrefix(text, space); cut {
			text = rest
			break
		}
	}
	return strings.TrimSpace(Plain(key)), text
}

// detect sets the language of a tree that holds its source's tokens, scanned as Toy.
func (t *Tree) detect() *Diagnostic {
	for _, comment := range t.comments {
		if key, name := comment.Directive(); key == "lang" {
			if err := t.Lang.UnmarshalText([]byte(strings.TrimSpace(Plain(name)))); err != nil {
				t.Lang = Untyped
				return Errorf(Syntax, comment.Span, "%v", err)
			}
			return nil
		}
	}
	switch ending := strings.ToLower(filepath.Ext(t.Source.name)); {
	case ending == ".limp":
		t.Lang = Limp
	case ending == ".while" || ending == ".whl":
		t.Lang = While
	case ending != ".toy" && t.find(":=") >= 0:
		t.detectLimpOrWhile()
	case firstTyped(t.tokens, Token.isType) >= 0:
		t.Lang = Typed
	default:
		t.Lang, t.MaybeTyped = Untyped, !namesVariable(t.tokens)
	}
	return nil
}

func (t *Tree) detectLimpOrWhile() {
	t.Lang = Limp
	surelyLimp := false
	for i, token := range t.tokens {
		if token.is("{") || token.is("-") && (i == 0 || !t.tokens[i-1].endsForeignOperand()) {
			t.Lang = While
			return
		}
		surelyLimp = surelyLimp || token.Value == "endif" || token.Value == "endwhile" || token.Value == "skip"
	}
	if i := t.find("-", "/"); i >= 0 && !surelyLimp {
		d := Errorf(AssumedLanguage, t.tokens[i].Span, "this program was taken for Limp, where 3 - 6 is 0 and 12/2*3 is 2")
		d.Warning = true
		t.Warnings = append(t.Warnings, d.Hintf("say which you mean with --lang limp or --lang while, or end the file's name in .limp or .while"))
	}
}

// endsForeignOperand is finishes for Limp or While that was scanned as Toy,
// whose other keywords are names there.
func (t Token) endsForeignOperand() bool {
	return t.finishes() || t.Kind == Keyword && !slices.Contains(keywords(Limp), t.Span.Text())
}

func (t *Tree) find(values ...string) int {
	return slices.IndexFunc(t.tokens, func(token Token) bool { return token.is(values...) })
}

// firstTyped returns the index of the first token that only typed Toy has, or
// -1. Of the types, those count for which isType holds.
func firstTyped(tokens []Token, isType func(Token) bool) int {
	for i, t := range tokens {
		if isType(t) || t.is("true", "false") || t.Kind == String && !namesFile(tokens, i) {
			return i
		}
	}
	return -1
}

// namesFile reports whether token i is the string in openRFile(v, "name").
func namesFile(tokens []Token, i int) bool {
	return i >= 4 && findBuiltin(tokens[i-4].Value).name == "openRFile" &&
		tokens[i-3].is("(") && tokens[i-2].Kind == Name && tokens[i-1].is(",")
}

// namesVariable requires that tokens end with the end token.
func namesVariable(tokens []Token) bool {
	for i, t := range tokens {
		if t.Kind != Name {
			continue
		}
		called := tokens[i+1].is("(") && (findBuiltin(t.Value).name != "" || i > 0 && tokens[i-1].is("call", "procedure"))
		if !called {
			return true
		}
	}
	return false
}
