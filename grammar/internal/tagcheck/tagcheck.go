// Package tagcheck checks the struct tags of a grammar. It finds three mistakes that participle does not report: a word
// that the lexer never produces, a missing "|", and an alternative that an earlier one hides.
package tagcheck

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/toy/toy/grammar/internal/lexer"
	"github.com/toy/toy/internal/syntax"
)

// Mistakes describes each mistake in a grammar of lang, in whole sentences. The root is the grammar's top struct,
// and text is the EBNF that participle gives for it.
func Mistakes(root reflect.Type, text string, lang lexer.Lang) []string {
	g, err := parseEBNF(text)
	if err != nil {
		return []string{"The tags could not be checked: " + err.Error()}
	}
	mistakes := missingBars(root, map[reflect.Type]bool{})
	var words []string
	for _, r := range g.Rules {
		for _, c := range r.Body.withGroups() {
			mistakes = append(mistakes, g.hiddenAlternatives(r, c)...)
			for _, t := range c.terms() {
				words = append(words, t.word())
				mistakes = append(mistakes, checkWord(r, t.word(), lang)...)
			}
		}
	}
	if mistakes == nil && lang.IsToy() {
		return unusedStatements(words)
	}
	return slices.Compact(mistakes)
}

// checkWord returns one mistake if the lexer never gives a word as a keyword or a symbol. The word may be "".
func checkWord(r *rule, word string, lang lexer.Lang) []string {
	tokens := lexer.ScanText(word, lang)
	if word == "" || len(tokens) == 1 && tokens[0].Is(word) {
		return nil
	}
	advice := "Add it to the language's row in grammar/internal/lexer/lang.go."
	switch {
	case len(tokens) == 1 && tokens[0].Is(tokens[0].Value):
		advice = fmt.Sprintf("It gives '%s' for that text, so write '%[1]s' in the tag.", tokens[0].Value)
	case len(tokens) == 1 && slices.Contains(lexer.Keywords(lang), strings.ToLower(word)):
		advice = fmt.Sprintf("Write '%s' in the tag.", strings.ToLower(word))
	case lang.IsToy():
		advice = "Add it to a table in internal/syntax/toy.go."
	}
	const message = "A tag of %s has '%s', but the lexer never produces that keyword or symbol. %s"
	return []string{fmt.Sprintf(message, r.Name, word, advice)}
}

func unusedStatements(words []string) (mistakes []string) {
	for _, s := range syntax.Statements() {
		if !slices.Contains(words, s.Keyword) {
			const message = "The table of statements has '%s', but no tag has that word. " +
				"Add a struct for the statement to grammar/toy.go, and a field for it to Stmt."
			mistakes = append(mistakes, fmt.Sprintf(message, s.Keyword))
		}
	}
	return mistakes
}

// missingBars checks a type and the structs inside it. If one field of a struct is an alternative, then all are.
func missingBars(t reflect.Type, seen map[reflect.Type]bool) (mistakes []string) {
	for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
		t = t.Elem()
	}
	if t.Kind() != reflect.Struct || seen[t] {
		return nil
	}
	seen[t] = true
	fields := slices.DeleteFunc(reflect.VisibleFields(t), func(f reflect.StructField) bool { return tagOf(f) == "" })
	for i, field := range fields {
		if i > 0 && isChoice(fields) && !strings.HasPrefix(tagOf(field), "|") {
			const message = `In %s, the tag of the field %s does not begin with "|". ` +
				"So it is no alternative: the parser expects it after every %s."
			mistakes = append(mistakes, fmt.Sprintf(message, t.Name(), field.Name, fields[i-1].Name))
		}
		mistakes = append(mistakes, missingBars(field.Type, seen)...)
	}
	return mistakes
}

func tagOf(field reflect.StructField) string { return strings.TrimSpace(field.Tag.Get("parser")) }

// isChoice reports whether some tag begins with a "|" that is not inside brackets.
func isChoice(fields []reflect.StructField) bool {
	depth := 0
	for _, field := range fields {
		if depth == 0 && strings.HasPrefix(tagOf(field), "|") {
			return true
		}
		brackets := strings.NewReplacer("'('", "", "')'", "").Replace(tagOf(field))
		depth += strings.Count(brackets, "(") - strings.Count(brackets, ")")
	}
	return false
}
