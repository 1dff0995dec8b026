package logfile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// A splitter cuts a log into entries, and those into sections. A heading that
// comes again begins the next entry.
type splitter struct {
	text    string
	entries []Entry

	number, offset int // of the line
	kinds          map[string]kind
	spellings      map[string]bool // labels that have been headings outside a SymTable
	crowded        bool            // a line has had several headings
	bareIDs        bool            // a number on a line of its own begins each entry

	entry             Entry
	labels            []string // of its other sections
	start             int      // of its text
	open              kind     // the section that is being read
	from              int      // of that section's text
	lastLine, lastEnd int      // the latest line with anything in it
	lastStart         int
}

func (s *splitter) line(line string) {
	for rest := line; rest != ""; {
		h := s.headingAt(rest)
		at := s.offset + len(line) - len(rest)
		if h.kind == none || s.isBinding(h, rest) || s.open == stack && h.kind == other && s.kinds[h.label] == none && strings.ContainsAny(rest, "|") {
			s.content(rest, at)
			break
		}
		s.begin(h, at)
		rest = rest[h.to:]
		size := s.beforeHeading(rest, h.kind)
		if h.kind == identity && !strings.EqualFold(h.label, "step") && !strings.HasSuffix(strings.TrimSpace(rest), ".") { // that is a sentence
			s.entry.ID = cmp.Or(s.entry.ID, idIn(rest[:size]))
		}
		rest = rest[size:]
	}
	if strings.Trim(line, decoration) != "" {
		s.lastLine, s.lastStart, s.lastEnd = s.number, s.offset, s.offset+len(line)
	}
	s.offset += len(line)
}

// isBinding tells "out = 3" in a SymTable or a stack from a heading.
func (s *splitter) isBinding(h heading, line string) bool {
	plain := !strings.Contains(h.label, " ") && h.label == strings.ToLower(h.label) && !s.spellings[h.label]
	if value := strings.TrimSpace(line[h.to:]); s.open == stack && plain && line[h.to-1] == '=' && value != "" && !strings.ContainsAny(value[:1], "{[") {
		return true
	}
	if s.open != table {
		s.spellings[h.label] = s.spellings[h.label] || s.kinds[h.label] != none
		return false
	}
	return plain && len(s.entries) > 0 && !strings.ContainsAny(line, "{[")
}

// beforeHeading returns the length of the part of a line that has no further heading.
// Only a log whose first lines have one is searched, since that is slow.
func (s *splitter) beforeHeading(rest string, k kind) int {
	if k == identity && strings.HasPrefix(rest, "{") && strings.Trim(rest, "{ \n") != "" {
		return 1
	}
	if s.crowded || len(s.entries) == 0 {
		if found := inner().FindStringIndex(rest); found != nil {
			s.crowded = true
			return found[0] + 1
		}
	}
	return len(rest)
}

func idIn(text string) string {
	if n, ok := FirstNumber(strings.ReplaceAll(text, "--", " ")); ok {
		return strconv.Itoa(n)
	}
	return ""
}

// content ends a section at a message, and takes an id that stands under its heading or has none.
func (s *splitter) content(line string, at int) {
	word := strings.TrimSpace(line)
	_, err := strconv.Atoi(word)
	switch {
	case err == nil && s.open == identity && s.entry.ID == "":
		s.entry.ID = word
	case err == nil && s.entry.First == 0 && len(s.entries) == 0:
		s.bareIDs = true
	case s.open != stack && (strings.Contains(word, "Exception") || strings.HasPrefix(strings.ToLower(word), "error ") || strings.HasPrefix(word, "The ") && strings.HasSuffix(word, ".")):
		s.closeSection(at)
	}
}

func (s *splitter) begin(h heading, at int) {
	seen := s.entry.sections[h.kind].present
	switch h.kind {
	case identity: // it may take several lines
		seen = seen && (s.entry.sections[table].present || s.entry.sections[stack].present)
	case other:
		seen = s.kinds[h.label] == other && slices.Contains(s.labels, h.label) && s.entry.sections[table].present
	}
	first, start, id := s.number, at, ""
	if _, err := strconv.Atoi(strings.TrimSpace(s.text[s.lastStart:s.lastEnd])); err == nil && s.bareIDs && (seen || s.entry.First == 0) {
		first, start, id = s.lastLine, s.lastStart, strings.TrimSpace(s.text[s.lastStart:s.lastEnd])
	}
	if s.closeSection(start); seen {
		s.closeEntry(start)
	}
	if s.entry.First == 0 {
		s.entry.First, s.entry.ID, s.start = first, id, start
	}
	if s.entry.sections[h.kind].present = true; h.kind == other {
		s.labels = append(s.labels[:min(len(s.labels), 20)], h.label)
	}
	s.entry.outFirst = s.entry.outFirst || h.kind == out && !s.entry.sections[table].present
	s.open, s.from = h.kind, at+h.to
}

func (s *splitter) closeSection(end int) {
	s.entry.sections[s.open].text = s.text[min(s.from, end):end]
	s.open = none
}

func (s *splitter) closeEntry(end int) {
	if s.entry.sections[table].present {
		s.entry.Text = strings.TrimRight(s.text[s.start:end], decoration)
		s.entry.Last = s.entry.First + strings.Count(s.entry.Text, "\n")
		s.entries = append(s.entries, s.entry)
	}
	s.entry, s.labels = Entry{}, s.labels[:0]
}
