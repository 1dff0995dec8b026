package logfile

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/toy/toy/cmd/internal/lazy"
)

// This file learns which phrases are the headings of one log.
//
// Any phrase at the start of a line may be a heading. Take these two entries:
//
//	Stack: int list; list = 5        Stack: list = 5
//	Symbols:                         Symbols:
//	Output:                          list: 0
//	                                 Output:
//
// "Stack:", "Symbols:" and "Output:" are regular: they are in the first entry, and come back about once
// in each. Stems such as "sym" give their roles. "list:" looks like a heading too, but it is not in the
// first entry, and the program has mentioned it before. So it is data. A heading that is not regular,
// such as a "LockTable:" that appears with the first lock, must look clearly like a title.

// A role is the kind of section that a heading opens.
type role int8

const (
	noRole role = iota
	idRole      // the thread's id, or a banner at the start of an entry
	stackRole
	tableRole
	outRole
	heapRole
	programRole // the whole program, which some logs repeat in each entry
	otherRole   // a section that is not compared
	roleCount
)

// A rolePattern gives a role to the phrases that match it. A weak one counts only if no strong one has the role.
type rolePattern struct {
	stems *regexp.Regexp
	role  role
	weak  bool
}

// rolePatterns has English stems, and a few Romanian ones, because the course is taught in both languages.
var rolePatterns = sync.OnceValue(func() []rolePattern {
	return []rolePattern{
		{regexp.MustCompile(`^(int|bool|string|ref|no)|empty`), noRole, false}, // a declaration, or "empty heap"
		{regexp.MustCompile(`file|fi[sșş]ier|lock|latch|barrier|sem|proc($|[^e]|ed)|garbage`), otherRole, false},
		{regexp.MustCompile(`s[yi]m|^var(iable)?s?(t|$)`), tableRole, false},
		{regexp.MustCompile(`heap`), heapRole, false},
		{regexp.MustCompile(`stack|stk|stiv[aă]`), stackRole, false},
		{regexp.MustCompile(`out|console|ie[sșş]ir`), outRole, false},
		{regexp.MustCompile(`^(original|initial)(program|prg|statement|stmt)$`), programRole, false},
		{regexp.MustCompile(`^p?id|id$|thread|process|state|step|program|prg`), idRole, false},
		{regexp.MustCompile(`table|dict|memory`), tableRole, true},
		{regexp.MustCompile(`list|print`), outRole, true},
	}
})

// A spelling is how a label is written: "* Out:" has the lead '*', the phrase "Out" and the mark ':'.
type spelling struct {
	lead   rune // '0' for a number, ',' in the middle of a line, or 0 for none
	phrase string
	mark   byte // ':', '=', '-' for an arrow, or 0 for none
}

// A label is a phrase that may be a heading, with what the whole log shows about it.
type label struct {
	spelling
	role      role
	weak      bool
	notation  bool // all its words are notation
	first     int  // the offset of its first use
	count     int
	everBare  bool // at least one of its places is bare
	isHeading bool
	mayBeData bool // it is not regular, and the text before it has the same phrase
	namesAnID bool
	lastEntry int // the latest entry that had it, counted from 1
}

// A place is one use of a label.
type place struct {
	*label
	start, end int  // of the label with its lead and mark
	bare       bool // nothing follows it on its line, or a bracket does
}

// A template collects the labels of a log.
type template struct {
	text   string
	byName map[spelling]*label
	labels []*label // in order of first use
	places []place
}

// findHeadings returns the places of the headings of a log, in order.
func findHeadings(text string) []place {
	t := &template{text: text, byName: map[spelling]*label{}}
	offset := 0
	for line := range strings.Lines(text) {
		t.scanLine(offset, offset+len(line))
		offset += len(line)
	}
	t.chooseHeadings()
	return slices.DeleteFunc(t.places, func(p place) bool { return !p.isHeading })
}

func isPhrasePart(r rune) bool { return unicode.IsLetter(r) || strings.ContainsRune(" _'", r) }

// scanLine records the label at the start of a line. If that has a role, the line may hold a whole
// state, so it records the labels in the middle too.
func (t *template) scanLine(start, end int) {
	text := t.text[:end]
	at := indexFrom(text, start, unicode.IsLetter)
	var lead rune
	for _, r := range text[start:at] {
		if unicode.IsDigit(r) {
			lead = '0'
		} else if lead == 0 && !unicode.IsSpace(r) && !strings.ContainsRune("[]{},", r) {
			lead = r
		}
	}
	if hasTitleInBrackets(text[start:]) {
		lead = '['
	}
	if at == end || strings.ContainsRune(`"'(`, lead) {
		return
	}
	first := t.record(text, start, at, lead)
	for i := first.end; first.label != nil && first.role != noRole && i < end; i++ {
		if text[i] == ':' || text[i] == '=' || strings.HasPrefix(text[i-1:], " {") {
			phrase := text[len(strings.TrimRightFunc(text[:i], isPhrasePart)):i]
			at = indexFrom(text[:i], i-len(phrase), unicode.IsLetter)
			t.record(text, at, at, ',')
		}
	}
}

var titleInBrackets = lazy.Regexp(`^\s*\[([\pL ]+)#?\d*\]`)

// hasTitleInBrackets reports whether a line begins with a title such as "[Heap]" or "[Program #1]", and not a list.
func hasTitleInBrackets(line string) bool {
	const longest = 60
	if !strings.HasPrefix(strings.TrimSpace(line), "[") {
		return false
	}
	match := titleInBrackets().FindStringSubmatch(line[:min(len(line), longest)])
	return match != nil && (len(Words(match[1])) == 0 || joinedWords().MatchString(match[1]) && hasRole(match[1]))
}

// joinedWords matches a Java name of several words, such as stmtStack.
var joinedWords = lazy.Regexp(`^\pL*\p{Ll}\p{Lu}\pL*$`)

func hasRole(phrase string) bool {
	isStrong := func(p rolePattern) bool {
		return p.stems.MatchString(squeeze(phrase)) && stackRole <= p.role && p.role <= heapRole && !p.weak
	}
	return slices.ContainsFunc(rolePatterns(), isStrong)
}

// afterPhrase matches what stands between a phrase and its content: perhaps a number or a remark in
// brackets, and then the mark.
var afterPhrase = lazy.Regexp(`^(?:\d* *(?:\([\w ]*\) *)?([:=])>?|(-+>|→))`)

// record notes the label whose phrase begins at text[at], if there is one. The text ends with its line.
func (t *template) record(text string, start, at int, lead rune) place {
	const longest = 60
	end := indexFrom(text, at, func(r rune) bool { return !isPhrasePart(r) })
	verb := strings.Index(text[at:end], " contains ")
	if verb >= 0 && len(Words(text[at:at+verb])) == 0 { // the phrase of "Stack contains int v" ends with its verb
		end = at + verb + len(" contains ")
	}
	name := spelling{lead: lead, phrase: strings.TrimRight(text[at:end], " _")}
	if name.phrase == "" || end-at > longest {
		return place{}
	}
	if lead == '[' && strings.HasPrefix(text[end:], "]") {
		end++
	}
	if mark := afterPhrase().FindString(text[end:min(len(text), end+longest)]); mark != "" {
		end += len(mark)
		name.mark = '-'
		if i := strings.IndexAny(mark, ":="); i >= 0 {
			name.mark = mark[i]
		}
	} else if strings.HasPrefix(text[end:], "(") {
		return place{} // a statement, such as lock(m)
	}
	l := t.byName[name]
	if l == nil {
		l = newLabel(name, at)
		t.byName[name] = l
		t.labels = append(t.labels, l)
	}
	content := indexFrom(text, end, func(r rune) bool { return isWordPart(r) && r != '_' || r == '{' || r == '[' })
	p := place{l, start, end, content == len(text) || text[content] == '{' || text[content] == '['}
	l.count++
	l.everBare = l.everBare || p.bare
	t.places = append(t.places, p)
	return p
}

func newLabel(name spelling, at int) *label {
	l := &label{spelling: name, first: at, notation: len(Words(name.phrase)) == 0}
	letters := squeeze(name.phrase)
	l.namesAnID = strings.Contains(letters, "id") || strings.Contains(letters, "thread")
	i := slices.IndexFunc(rolePatterns(), func(p rolePattern) bool { return p.stems.MatchString(letters) })
	if i >= 0 && (l.notation || l.mark == ':' || l.isDecorated() || l.lead != ',' && l.mark == '=') {
		l.role, l.weak = rolePatterns()[i].role, rolePatterns()[i].weak
	}
	return l
}

func (l *label) isDecorated() bool { return l.lead != 0 && l.lead != '0' && l.lead != ',' }

// rank is higher for a label that looks more like a heading.
func (l *label) rank() (rank int) {
	for _, good := range []bool{l.lead != ',', l.everBare, !l.weak, l.notation} {
		rank *= 2
		if good {
			rank++
		}
	}
	return rank
}

// bestLabel returns the first of the labels with that role that have the highest rank, or nil.
func bestLabel(labels []*label, r role) (best *label) {
	for _, l := range labels {
		if l.role == r && (best == nil || l.rank() > best.rank()) {
			best = l
		}
	}
	return best
}

// chooseHeadings decides which labels are headings. The SymTable's heading shows how many entries there are.
func (t *template) chooseHeadings() {
	anchor := bestLabel(t.labels, tableRole)
	if anchor == nil {
		return
	}
	secondEntry := len(t.text)
	isAnchorAgain := func(p place) bool { return p.label == anchor && p.start > anchor.first }
	if i := slices.IndexFunc(t.places, isAnchorAgain); i >= 0 {
		secondEntry = t.places[i].start
	}
	// A fifth of the entries may lack a heading, and the last entry may be cut short.
	enough := anchor.count - anchor.count/5 - min(1, anchor.count/3)
	isRegular := func(l *label) bool { return l.first < secondEntry && l.count >= enough }
	regular := slices.DeleteFunc(slices.Clone(t.labels), func(l *label) bool { return !isRegular(l) })
	var owners [roleCount]*label
	for r := idRole; r < roleCount; r++ {
		owners[r] = bestLabel(regular, r)
	}
	searches := 200 // each one reads the log, so their number needs a bound
	for _, l := range t.labels {
		if isRegular(l) && l.role != noRole {
			l.acceptRegular(owners[l.role], anchor)
		} else if searches > 0 && l.looksLikeTitle(isRegular(l), owners[l.role] != nil) {
			searches--
			l.isHeading = true
			l.mayBeData = hasPhrase(t.text[:l.first], l.phrase)
		}
	}
}

// acceptRegular decides whether a regular label is a heading. Several labels may have the same role, such as
// "Stack:" and "Call stack:". Only the best of them, the owner, keeps the role. The anchor is the SymTable's label.
func (l *label) acceptRegular(owner, anchor *label) {
	inLine := l.lead == ','
	switch {
	case l.role == otherRole:
		isTitle := l.notation || l.everBare || l.namesProcedures() && l.isWrittenLike(anchor)
		l.isHeading = isTitle && (!inLine || anchor.lead == ',' || l.namesATable())
	case l == owner || l.role == idRole && !inLine:
		l.isHeading = true
	case (l.everBare || l.notation) && !inLine && l.isWrittenLike(owner):
		l.isHeading = true
		l.role = otherRole
	}
}

// isWrittenLike reports whether a label begins with a capital letter, and has the decoration of another.
func (l *label) isWrittenLike(other *label) bool {
	return unicode.IsUpper(rune(l.phrase[0])) && l.mark == other.mark && l.isDecorated() == other.isDecorated()
}

func (l *label) namesATable() bool { return strings.HasSuffix(squeeze(l.phrase), "table") }

func (l *label) namesProcedures() bool { return strings.Contains(squeeze(l.phrase), "proc") }

// looksLikeTitle judges a label that is not regular, or that has no role.
func (l *label) looksLikeTitle(regular, roleIsTaken bool) bool {
	switch {
	case l.lead == '0': // a banner such as "(#1) STATE LOG", or else a numbered item of a list
		return regular && l.everBare && l.role == noRole && unicode.IsUpper(rune(l.phrase[0]))
	case l.lead == ',' || l.weak:
		return false
	case roleIsTaken && l.role >= stackRole && l.role <= heapRole && !l.notation:
		return false // a statement in words, such as "print read heap a"
	case l.role == idRole && l.phrase == "Thread" && l.mark == 0: // it may appear only after the first fork
		return true
	case l.role == noRole:
		return l.everBare && !l.notation && (l.isDecorated() || regular && l.mark == ':')
	}
	return l.everBare || l.notation && l.mark != 0 && (!roleIsTaken || l.namesATable())
}

// hasPhrase reports whether text has the phrase, and not only as a part of a longer word.
func hasPhrase(text, phrase string) bool {
	for {
		before, after, found := strings.Cut(text, phrase)
		startsWord := strings.TrimRightFunc(before, isWordPart) == before
		endsWord := strings.TrimLeftFunc(after, isWordPart) == after
		if !found || startsWord && endsWord {
			return found
		}
		text = after
	}
}
