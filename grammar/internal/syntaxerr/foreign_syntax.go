package syntaxerr

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/toy/toy/grammar/internal/lexer"
	"github.com/toy/toy/grammar/internal/source"
	"github.com/toy/toy/internal/syntax"
)

// Many syntax errors are correct code in another language, such as x++ or elif. This file looks for
// such code near an error. The patterns are in foreign_table.go.

// searchRadius is how many bytes before and after an error we look at.
const searchRadius = 300

// A patternSet holds the compiled regular expressions.
type patternSet struct {
	rows      []foreignPattern
	foreign   []*regexp.Regexp // one for each row
	reference *regexp.Regexp   // $1 or @1 in a piece of advice
	atom      *regexp.Regexp
}

// compiled waits for the first syntax error, so that a correct program starts faster.
var compiled = sync.OnceValue(func() patternSet {
	set := patternSet{reference: regexp.MustCompile(`[$@]\d`), atom: regexp.MustCompile(`^` + atom + `$`)}
	set.rows = foreignPatterns()
	for _, row := range set.rows {
		set.foreign = append(set.foreign, regexp.MustCompile(row.pattern))
	}
	return set
})

// A patternMatch is a place where a pattern matches the source.
type patternMatch struct {
	src     *source.Source
	pattern *regexp.Regexp
	offsets []int // the start and the end of each group
}

// group returns the text of group i of the pattern. Group 0 is the whole match.
func (m patternMatch) group(i int) source.Span {
	return source.Range(m.src, m.offsets[2*i], m.offsets[2*i+1])
}

// subject returns the text that the message names: the group "it", or else the whole match.
func (m patternMatch) subject() source.Span { return m.group(max(0, m.pattern.SubexpIndex("it"))) }

// expand replaces each $1 and @1 in a template by the text of that group.
func (m patternMatch) expand(template string) string {
	return compiled().reference.ReplaceAllStringFunc(template, func(reference string) string {
		text := m.group(int(reference[1] - '0')).Text()
		if reference[0] == '@' && !compiled().atom.MatchString(text) {
			return "(" + text + ")"
		}
		return text
	})
}

// advise gives e the hint for this match, and returns e.
func (m patternMatch) advise(e *Error, a advice) *Error {
	var parts []string
	if a.isEdit {
		replacement := m.expand(a.replacement)
		e.Propose(m.group(0), replacement)
		parts = append(parts, "write "+strings.TrimSpace(replacement))
		if replacement == "" {
			parts = []string{"leave it out"}
		}
	}
	if a.probe != "" {
		e.Propose(m.group(0), m.expand(a.probe))
		e.editIsProbe = true
	}
	if a.text != "" {
		parts = append(parts, m.expand(a.text))
	}
	e.hint("%s", strings.Join(parts, "; "))
	if a.flag.Name != "" {
		e.SuggestFlag(a.flag.Name, a.flag.Value, a.flagText)
	}
	return e
}

// foreignSyntax returns an error for each piece of foreign syntax that could be the cause of e.
// They are in the order of the table.
func foreignSyntax(file *lexer.File, e *Error) (found []*Error) {
	suspect := suspectText(file, e.Span)
	start, code := codeAround(file, e.Span)
	for i, row := range compiled().rows {
		advice := row.adviceFor(file.Lang)
		if advice.isEmpty() {
			continue
		}
		pattern := compiled().foreign[i]
		for _, offsets := range pattern.FindAllStringSubmatchIndex(code, -1) {
			for k := range offsets {
				offsets[k] += start
			}
			match := patternMatch{file.Source, pattern, offsets}
			if overlaps(match.group(0), suspect) && !isVariable(file, match.subject()) {
				found = append(found, match.advise(foreignError(file.Lang, match.subject(), e), advice))
			}
		}
	}
	return found
}

func overlaps(a, b source.Span) bool { return a.End > b.Start && a.Start < b.End }

// foreignError returns the error for a subject that the language lacks, or uses in another way.
// It takes the place of the error cause.
func foreignError(lang lexer.Lang, subject source.Span, cause *Error) *Error {
	text := strings.TrimSpace(subject.Text())
	family := lang.Properties().Family
	e := errorIn(subject, "%s has no '%s'", family, source.Excerpt(text))
	if hasWord(lang, text) {
		e = errorIn(subject, "%s does not use '%s' in this way", family, text)
	}
	e.Incomplete = cause.Incomplete
	return onLineOf(cause, e)
}

// onLineOf returns e, moved to the place of cause if that is on another line. Its old place becomes See.
// A suite expects an error on a certain line, so a better explanation must not change the line.
func onLineOf(cause, e *Error) *Error {
	if e.Span.Line() != cause.Span.Line() {
		e.See = e.Span
		e.Span = cause.Span
	}
	return e
}

// hasWord reports whether text is a keyword, a symbol or a built-in of the language.
func hasWord(lang lexer.Lang, text string) bool {
	if lang.IsToy() {
		text = strings.ToLower(text)
	}
	return slices.Contains(lexer.Keywords(lang), text) || slices.Contains(lexer.Symbols(lang), text) ||
		lang.IsToy() && syntax.FindBuiltin(text).Name != ""
}

// isVariable reports whether the program assigns or declares a variable with the text of word.
// For example, "end" is not a foreign keyword in a program that has "end = 5".
func isVariable(file *lexer.File, word source.Span) bool {
	assign := file.Lang.Properties().Assign
	for i, t := range file.Code() {
		if t.Kind != lexer.Name || t.Span.Text() != word.Text() {
			continue
		}
		isDeclared := i > 0 && file.Tokens[i-1].IsType() && t.Span != word
		if isDeclared || file.Tokens[i+1].Is(assign) {
			return true
		}
	}
	return false
}

// suspectText returns the text in which the cause of an error must be. That is the error's own text.
// The token before it is included too, if it is a name or if it touches the error.
func suspectText(file *lexer.File, at source.Span) source.Span {
	tokens := file.Tokens
	i := file.IndexAt(at.Start)
	afterOneWord := i > 1 && tokens[i-1].Is(";") && (i == 2 || tokens[i-3].CanEnd() || tokens[i-3].Is(";", "{"))
	if afterOneWord { // In "break; x = 1" the parser stops after the ";".
		i--
	}
	suspect := source.Range(at.Source, at.Start, max(at.End, at.Start+1))
	if i > 0 && (tokens[i-1].Kind == lexer.Name || tokens[i-1].Span.End == at.Start) {
		suspect.Start = tokens[i-1].Span.Start
	}
	return suspect
}

// codeAround returns the text near a place, and the offset at which that text starts.
// It overwrites strings and comments, so that no pattern matches inside them.
func codeAround(file *lexer.File, at source.Span) (start int, code string) {
	whole := file.Source.Text()
	start = max(0, at.Start-searchRadius)
	text := []byte(whole[start:min(at.Start+searchRadius, len(whole))])
	overwrite := func(span source.Span, filler byte) {
		for i := max(span.Start, start); i < min(span.End, start+len(text)); i++ {
			text[i-start] = filler
		}
	}
	for _, t := range file.Tokens {
		if t.Kind == lexer.String {
			overwrite(t.Span, '0')
		}
	}
	for _, comment := range file.Comments {
		overwrite(comment.Span, ' ')
	}
	return start, string(text)
}
