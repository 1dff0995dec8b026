package syntaxerr

import (
	"slices"
	"strings"

	"github.com/toy/toy/grammar/internal/lexer"
)

// toy accepts a little more than the published grammars of Limp and While do, such as comments.
// This file finds those additions, for the flag --strict.

func checkStrictComments(file *lexer.File) *Error {
	for _, comment := range file.Comments {
		key, _ := comment.Directive()
		if !slices.Contains(lexer.Directives(), key) && !strings.HasPrefix(comment.Value, "#!") {
			return notPublished(file, comment, "comments")
		}
	}
	return nil
}

func checkStrictCode(file *lexer.File) *Error {
	if len(file.Code()) == 0 {
		return notPublished(file, file.Tokens[0], "empty program")
	}
	before := lexer.Token{Kind: lexer.End}
	for i, t := range file.Code() {
		if what := addition(file.Lang, before, t, file.Tokens[i+1]); what != "" {
			return notPublished(file, t, what)
		}
		before = t
	}
	return nil
}

// addition names the addition to the language that t is part of. It returns "" if t is part of none.
func addition(lang lexer.Lang, before, t, next lexer.Token) string {
	startsList := before.Kind == lexer.End || before.Is(";", "{", "then", "else", "do")
	switch {
	case t.Is(";") && (startsList || before.CanEnd() && next.EndsList()):
		return "spare ';'"
	case lang != lexer.While: // The cases below are additions to While only.
		return ""
	case t.Is("*", "/"):
		return t.Quoted()
	case t.Is("-") && !before.CanEnd() && (next.Kind != lexer.Number || !t.Touches(next)):
		return "unary minus, except directly before a number"
	case t.Is("}") && before.Is("{"):
		return "empty body"
	case t.Kind == lexer.Name && strings.Trim(t.Value, "abcdefghijklmnopqrstuvwxyz") != "":
		return "names with anything but the letters a to z"
	}
	return ""
}

func notPublished(file *lexer.File, at lexer.Token, what string) *Error {
	return errorIn(at.Span, "the published grammar of %s has no %s", file.Lang.Title(), what).
		suggestFlag("--strict", "", "this is an error only with --strict").markCauseKnown()
}
