package logfile

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
)

// A kind is what a heading is for.
type kind int8

const (
	none     kind = iota // the line is no heading
	identity             // of the thread, or a banner that begins an entry
	stack
	table
	out
	heap
	original
	other
	kinds
)

// The names of the sections, once only their letters are left. Like every
// pattern here they wait for their first use, so that other commands start without them.
var names = sync.OnceValue(func() [kinds]*regexp.Regexp {
	return [kinds]*regexp.Regexp{
		table:    regexp.MustCompile(`^(s[yi]m\w{0,5}(tables?|tbl|dict\w*|map)(stack)?|symbols?|variables?(table)?|stackofsym\w+|table|memory)$`),
		stack:    regexp.MustCompile(`^(ex\w{0,9}|program|statements?)?(stack|stk)$`),
		out:      regexp.MustCompile(`^((print|printed|program|console|standard)?out(put)?s?(list|console|table|queue|stream|values|log|messages|buffer)?|console|prints?|list)$`),
		heap:     regexp.MustCompile(`^(memory)?heap(table|tbl|memory|map|dict\w*|values)?$`),
		original: regexp.MustCompile(`^(original|initial)(program|prg|statement|stmt)$`),
		other:    regexp.MustCompile(`^(files?|\w*(file|lock|latch|barrier|sem|semaphore|proc|procedures?)s?(table|tbl|map|list)|locks|semaphores|procedures|garbage\w*)$`),
		identity: regexp.MustCompile(`^(next|new)?(program|prg|thread|process|state|step|id|number|no|with|of|nr|log|execution|initial|final)+$`),
	}
})

// filler is what a heading may say besides the name.
var filler = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(the|my|current|toy)+|(contains|contents?|is|are|now)$`)
})

func classify(label string) kind {
	name := filler().ReplaceAllString(squeezed(label), "")
	for _, k := range []kind{table, stack, out, heap, original, other, identity} {
		if names()[k].MatchString(name) {
			return k
		}
	}
	return none
}

func isWordly(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// decoration is what rules, banners and bullets are made of.
const decoration = " \t\n\u00a0-=*_#~>•·─━═│|+.,"

// A heading is the start of a line that names a section.
type heading struct {
	kind     kind
	label    string
	from, to int // of the label and what introduces the content, in the line
}

// headingAt reads the heading that a line may begin with.
func (s *splitter) headingAt(line string) (h heading) {
	text := strings.TrimLeft(line, decoration+"[]<")
	size := strings.IndexFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && r != ' ' && r != '_' })
	if size < 0 {
		size = len(text)
	}
	label := strings.TrimRight(text[:size], " _")
	if label == "" || len(label) > 48 {
		return h
	}
	k, known := s.kinds[label]
	if !known {
		if k = classify(label); len(s.kinds) < 1<<12 {
			s.kinds[label] = k
		}
	}
	rest := strings.TrimLeft(text[len(label):], " ")
	h = heading{k, label, len(line) - len(text), len(line) - len(rest)}
	switch bare := strings.Trim(rest, decoration+":<]") == ""; {
	case bare && k == none && (h.from > 1 && strings.Trim(line[:h.from], " \t") != "" || strings.Contains(label, " ") && strings.HasPrefix(rest, ":")) && !isNothing(label):
		h.kind, h.to = other, len(line) // a banner, or a section of the student's own
	case bare:
		h.to = len(line)
	case k == identity && (strings.ContainsAny(rest[:1], "{#0123456789") || strings.HasPrefix(strings.ToLower(rest), "(id") || rest[0] == '-' && !strings.Contains(rest, ">")):
	case strings.HasPrefix(rest, ":"), strings.HasPrefix(rest, "=") && !strings.HasPrefix(rest, "=>"):
		h.to++
	case strings.HasPrefix(rest, "->") && (k != identity || s.open != table) && strings.ContainsAny(rest, "[{"):
		h.to += 2
	case !strings.ContainsAny(rest[:1], "{["):
		h.kind = none
	}
	return h
}

// isNothing reports whether text is a word for an empty section.
func isNothing(text string) bool {
	if len(text) > 60 {
		return false
	}
	word := squeezed(text)
	return word == "none" || word == "nothing" || strings.HasPrefix(word, "empty") && !strings.ContainsAny(text, "=:>") ||
		strings.HasSuffix(word, "isempty") || strings.HasPrefix(word, "no") && (strings.HasSuffix(word, "output") || strings.HasSuffix(word, "elements"))
}

// inner finds a heading in the middle of a line.
var inner = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)[\s,;|{](ex\w* ?stack|sym\w* ?table|out(put)?( ?list)?|file ?table|heap( ?table)?|original ?program|\w+ ?table) ?[:=]`)
})
