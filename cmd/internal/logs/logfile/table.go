package logfile

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/toy/toy/cmd/internal/lazy"
)

// A Binding is a variable's name or a heap address, with the text of its value.
type Binding struct {
	Key   string `json:"key"`
	Value string `json:"value"`
}

// A Table is one way to read a logged SymTable or heap.
type Table struct {
	Bindings  []Binding
	Shortened bool // it ends as in "... 3 more"
	Unclear   bool // one of its lines is no binding
	IsGroup   bool // it has only one group of the bindings, which may be the SymTable of a call
}

// readTables returns the ways to read a table, the likeliest first. There is at least one.
//
// The first binding shows the sign between key and value. In "Key: a --> 1" that may be ":" or "-->",
// so both are tried. "s = x, y = 2" may be two bindings or one string, so both are tried too. And in
// "{a=1}|{v=2}" either group may be the current SymTable of a call, or each binding may have its own brackets.
func readTables(text string, isKey func(string) bool) (tables []Table) {
	var signs []string
	for start, end := nextToken(text, 0); start < end; start, end = nextToken(text, end) {
		if !isKey(text[start:end]) {
			continue
		}
		sign := signAfter(text[end:])
		if !isNotation(text[start:end]) {
			signs = slices.Compact(slices.Insert(signs, 0, sign))
			break
		}
		if signs == nil || sign != "" && !slices.Contains(signs, sign) {
			signs = append(signs, sign)
		}
	}
	if slices.Equal(signs, []string{""}) && saysEmpty(text) {
		return []Table{{}}
	}
	for _, sign := range signs {
		if sign != "" {
			tables = append(tables, scanTable(text, sign, isKey, false)...)
		}
		tables = append(tables, scanTable(text, sign, isKey, true)[0])
	}
	if tables == nil {
		return []Table{{Unclear: len(Words(text)) > 0}}
	}
	return slices.CompactFunc(tables, func(a, b Table) bool { return slices.Equal(a.Bindings, b.Bindings) })
}

// skipType skips the spaces after a key, and the type in brackets that may come before them.
func skipType(text string) string {
	const longestType = 80
	if strings.HasPrefix(text, "(") {
		head := text[:min(len(text), longestType)]
		text = text[len(head)-len(afterBrackets(head)):]
	}
	return strings.TrimLeft(text, " \t")
}

// signPattern matches a sign. It leaves out a last "-" before a digit, which belongs to a negative number.
var signPattern = lazy.Regexp(`^(?:([-=:<]+>|<-+?|[-=:]+?|,)(?:-?\d|[^-=:]|$)|([→⇒↦←]))`)

// signAfter returns the sign at the start of the text that follows a key. It is "" if there is only a space.
func signAfter(text string) string {
	rest := skipType(text)
	match := signPattern().FindStringSubmatch(rest[:min(len(rest), 12)])
	if match == nil || match[1] == "-" && rest != text && isDigit(match[0][len(match[0])-1]) {
		return ""
	}
	return match[1] + match[2]
}

var shortenedEnd = lazy.Regexp(`, \.\.\. [\d,]+ more}`)

// scanTable reads the bindings that have a given sign. It returns the table of all of them. If they
// stand in several groups of brackets, the first group and the last group follow.
func scanTable(text, sign string, isKey func(string) bool, onePerLine bool) []Table {
	s := tableScanner{sign: sign, isKey: isKey, onePerLine: onePerLine}
	if strings.Contains(text, " more}") && !onePerLine {
		s.all.Shortened = shortenedEnd().MatchString(text)
		text = shortenedEnd().ReplaceAllString(text, "}")
	}
	hasStrayBracket := openBrackets(text) > 0 // it is a part of a string, so it must not hide the next lines
	for line := range strings.Lines(text) {
		count := len(s.all.Bindings)
		s.scanLine(line)
		if hasStrayBracket {
			s.depth = min(s.depth, s.keyDepth)
		}
		s.all.Unclear = s.all.Unclear || count == len(s.all.Bindings) && len(Words(line)) > 0
	}
	if s.groups == nil {
		return []Table{s.all}
	}
	first := s.all
	first.IsGroup = true
	last := first
	first.Bindings = s.all.Bindings[:s.groups[0]]
	last.Bindings = s.all.Bindings[s.groups[len(s.groups)-1]:]
	return []Table{s.all, first, last}
}

type tableScanner struct {
	sign       string
	isKey      func(string) bool
	onePerLine bool

	all             Table
	groups          []int // the index of the first binding of each group but the first
	depth, keyDepth int   // of brackets: now, and at the latest key
	leftGroup       bool  // a bracket around the latest key has closed
}

func (s *tableScanner) scanLine(line string) {
	var value string // the rest of the line after the latest sign
	depthBefore := s.depth
	end := 0
	for start, depth := range depths(line) {
		s.depth = depthBefore + depth
		s.leftGroup = s.leftGroup || s.depth < s.keyDepth
		if first, _ := utf8.DecodeRuneInString(line[start:]); start < end || !isWordPart(first) {
			continue
		}
		end = indexFrom(line, start, func(r rune) bool { return !isWordPart(r) })
		key := line[start:end]
		rest, hasSign := strings.CutPrefix(skipType(line[end:]), s.sign)
		if !hasSign || isRule(key) || !s.isKey(key) || !s.accepts(key, rest) {
			continue
		}
		if len(value) >= len(line)-start {
			s.setValue(value[:len(value)-len(line[start:])])
		}
		if s.leftGroup && s.all.Bindings != nil {
			s.groups = append(s.groups, len(s.all.Bindings))
		}
		s.all.Bindings = append(s.all.Bindings, Binding{Key: key})
		s.keyDepth, s.leftGroup, value = s.depth, false, rest
		if s.onePerLine {
			break
		}
	}
	if value != "" {
		s.setValue(value)
	}
}

// accepts reports whether a word before the sign is a key. The "address" in "p=Ref{address=1}" is not,
// because it is inside a value. The "map" in "map={a=1}" is not, because it names the table itself.
func (s *tableScanner) accepts(key, rest string) bool {
	if s.onePerLine {
		return s.sign != "" || !isNotation(key)
	}
	if s.all.Bindings == nil {
		return !isNotation(key) || !strings.HasPrefix(rest, "{") && !strings.HasPrefix(rest, "[")
	}
	return s.depth <= s.keyDepth
}

// setValue gives the latest binding its value, which ends at a bracket that closes the table.
func (s *tableScanner) setValue(text string) {
	if !s.onePerLine {
		after := afterBrackets("(" + text + ")")
		text = text[:len(text)-len(after)]
	}
	s.all.Bindings[len(s.all.Bindings)-1].Value = strings.Trim(text, " \t\n,;|")
}
