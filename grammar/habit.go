package grammar

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// reach is how far before and after an error a habit is looked for.
const reach = 300

// patterns are those of the habits. Compiling them waits for the first syntax error.
var patterns = sync.OnceValue(func() (compiled []*regexp.Regexp) {
	for _, h := range habits() {
		compiled = append(compiled, regexp.MustCompile(h.pattern))
	}
	return compiled
})

func (h habit) way(lang Lang) string {
	ways := []string{h.toy, h.limp, h.while}
	i := max(0, slices.Index([]Lang{Auto, Limp, While}, lang))
	for ways[i] == same {
		i--
	}
	return ways[i]
}

// A sighting is a match of a habit's pattern in a source.
type sighting struct {
	src     *Source
	pattern *regexp.Regexp
	groups  []int // offsets in the source, in pairs
}

func (s sighting) group(i int) Span { return Span{s.src, s.groups[2*i], s.groups[2*i+1]} }
func (s sighting) it() Span         { return s.group(max(0, s.pattern.SubexpIndex("it"))) }

// advise gives d the way to write what was sighted as its hint.
func (s sighting) advise(d *Diagnostic, way string) *Diagnostic {
	way = regexp.MustCompile(`[$@]\d`).ReplaceAllStringFunc(way, func(reference string) string {
		text := s.group(int(reference[1] - '0')).Text()
		if reference[0] == '@' && !regexp.MustCompile(`^`+atom+`$`).MatchString(text) {
			return "(" + text + ")"
		}
		return text
	})
	edit, isEdit := strings.CutPrefix(way, "edit: ")
	if !isEdit {
		return d.Hintf("%s", way)
	}
	edit, remark, hasRemark := strings.Cut(edit, " -- ")
	if d.Hintf("write %s", strings.TrimSpace(edit)); edit == "" {
		d.Hintf("leave it out")
	}
	if hasRemark {
		d.Hint += "; " + remark
	}
	return d.Propose(s.group(0), edit)
}

// HintHabit gives an error about an undefined name a hint, if the name is a
// word of another language, such as null. It reports whether it is.
func (d *Diagnostic) HintHabit(lang Lang) bool {
	for _, h := range foreignNames() {
		if pattern := regexp.MustCompile(h.pattern); h.way(lang) != "" && pattern.MatchString(d.Span.Text()) {
			sighting{d.Span.Source, pattern, []int{d.Span.Start, d.Span.End}}.advise(d, h.way(lang))
			return true
		}
	}
	return false
}

// sightHabits returns an error for each habit that could be the cause of d, in the table's order.
func (t *Tree) sightHabits(d *Diagnostic) (found []*Diagnostic) {
	first, last := t.suspects(d.Span)
	start, text := t.codeAround(d.Span)
	for i, h := range habits() {
		if h.way(t.Lang) == "" {
			continue
		}
		pattern := patterns()[i]
		for _, groups := range pattern.FindAllStringSubmatchIndex(text, -1) {
			for i := range groups {
				groups[i] += start
			}
			if s := (sighting{t.Source, pattern, groups}); t.isCause(s, first, last) {
				it := s.it()
				e := t.foreign(it)
				if e.habit, e.Incomplete = true, d.Incomplete; it.Line() != d.Span.Line() {
					e.Span, e.See = d.Span, it
				}
				found = append(found, s.advise(e, h.way(t.Lang)))
			}
		}
	}
	return found
}

// foreign returns the error for text that the language lacks, or uses in another way.
func (t *Tree) foreign(it Span) *Diagnostic {
	text := strings.TrimSpace(it.Text())
	if slices.Contains(keywords(t.Lang), text) || slices.Contains(symbols(t.Lang), text) || t.Lang.isToy() && findBuiltin(text).name != "" {
		return Errorf(Syntax, it, "%s does not use '%s' in this way", t.Lang.family(), text)
	}
	return Errorf(Syntax, it, "%s has no '%s'", t.Lang.family(), Excerpt(text))
}

// isCause reports whether a sighting lies at the suspect tokens, and is no use of a variable.
func (t *Tree) isCause(s sighting, first, last int) bool {
	if whole := s.group(0); whole.End <= first || whole.Start >= last {
		return false
	}
	for i, token := range t.tokens[:len(t.tokens)-1] {
		if token.Kind == Name && token.Span.Text() == s.it().Text() && (t.tokens[i+1].is(t.Lang.assignSymbol()) || i > 0 && t.tokens[i-1].isType() && token.Span != s.it()) {
			return false
		}
	}
	return true
}

// suspects returns the offsets between which the cause of an error lies: its
// own text, and the token before it if that is a name or a symbol that touches it.
func (t *Tree) suspects(at Span) (first, last int) {
	i := t.indexAt(at.Start)
	if i > 1 && t.tokens[i-1].is(";") && (i == 2 || t.tokens[i-3].finishes() || t.tokens[i-3].is(";", "{")) { // as in "break;"
		i--
	}
	if first = at.Start; i > 0 {
		if before := t.tokens[i-1]; before.Kind == Name || before.Span.End == at.Start {
			first = before.Span.Start
		}
	}
	return first, max(at.End, at.Start+1)
}

// codeAround returns the text near a place, with blanks for its strings and comments, and its offset.
func (t *Tree) codeAround(at Span) (int, string) {
	start := max(0, at.Start-reach)
	text := []byte(t.Source.text[start:min(at.Start+reach, len(t.Source.text))])
	for _, tokens := range [][]Token{t.tokens, t.comments} {
		for _, token := range tokens {
			for i := max(token.Span.Start, start); i < min(token.Span.End, start+len(text)); i++ {
				switch token.Kind {
				case Comment:
					text[i-start] = ' '
				case String:
					text[i-start] = '0'
				}
			}
		}
	}
	return start, string(text)
}

// explain returns the error that best explains d: a habit whose way gets past it,
// or else d, with its hint only if that gets past it.
func (t *Tree) explain(d *Diagnostic, again func(*Source) (*Tree, *Diagnostic)) *Diagnostic {
	if d == nil || d.Code != Syntax {
		return d
	}
	if t.printed { // its hints would speak of text that was never printed
		d.Edit, d.Hint = nil, ""
		return d
	}
	diagnose := func(src *Source) []*Diagnostic {
		edited, next := again(src)
		if next == nil {
			return nil
		}
		next.habit = len(edited.sightHabits(next)) > 0 || next.Edit != nil && next.Edit.Replacement != ";"
		return []*Diagnostic{next}
	}
	if d.exact && (d.Edit == nil || d.Verify(diagnose)) {
		return d
	}
	for _, e := range append(t.commentedOut(d), t.sightHabits(d)...) {
		if e.Edit == nil || e.Verify(diagnose) {
			return e
		}
	}
	if d.Edit != nil && !d.Verify(diagnose) && d.unproven != "" {
		d.Message = d.unproven
	}
	return d
}
